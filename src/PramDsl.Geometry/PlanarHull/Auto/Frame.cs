namespace PramDsl.Geometry.Auto;

/// <summary>
/// Coordinates in which a convex polygon is about as round as a shear and two scalings can make it: its centre of
/// area is the origin, and its area has variance 1 in every direction. It then lies within 3 of the origin.
/// </summary>
internal readonly record struct Frame(Point2 Centre, double Shear, double ScaleX, double ScaleY)
{
    /// <summary>Only coordinates below this are used.</summary>
    public const double Reach = 4;

    /// <summary>Within reach, a usable frame's rounding moves a point by less than a tenth of this.</summary>
    public const double Margin = 1e-4;

    /// <summary>False if the polygon is too thin, too large or too small for that to hold, or to be measured.</summary>
    public bool IsUsable =>
        ScaleX is > 0 and < 1e200 && ScaleY is > 0 and < 1e200 && Math.Abs(Shear) * ScaleY / ScaleX < 1e7;

    public static bool IsWithin(Point2 mapped, double distance = Reach) =>
        Math.Abs(mapped.X) < distance && Math.Abs(mapped.Y) < distance;

    public Point2 Map(Point2 point)
    {
        double x = point.X - Centre.X;
        return new Point2(x * ScaleX, (point.Y - Centre.Y - (Shear * x)) * ScaleY);
    }
}
