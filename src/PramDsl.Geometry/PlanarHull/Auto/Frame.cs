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

    /// <summary>False if the polygon is too thin, too large or too small for that to hold.</summary>
    public bool IsUsable =>
        ScaleX is > 0 and < 1e200 && ScaleY is > 0 and < 1e200 && Math.Abs(Shear) * ScaleY / ScaleX < 1e9;

    /// <summary>
    /// Any rounding here only makes the frame less round: nothing relies on more than <see cref="IsUsable"/>.
    /// </summary>
    public static Frame Of(Point2 origin, Moments sums)
    {
        double x = sums.X / sums.Area;
        double y = sums.Y / sums.Area;
        double xx = (sums.XX / sums.Area) - (x * x);
        double xy = (sums.XY / sums.Area) - (x * y);
        double yy = (sums.YY / sums.Area) - (y * y);
        return new Frame(
            new Point2(origin.X + x, origin.Y + y),
            xy / xx,
            1 / Math.Sqrt(xx),
            1 / Math.Sqrt(yy - (xy / xx * xy))
        );
    }

    public static bool IsWithin(Point2 mapped, double distance) =>
        Math.Abs(mapped.X) < distance && Math.Abs(mapped.Y) < distance;

    public Point2 Map(Point2 point)
    {
        double x = point.X - Centre.X;
        return new Point2(x * ScaleX, (point.Y - Centre.Y - (Shear * x)) * ScaleY);
    }
}

/// <summary>The integrals of 1, x, y and their products over a region.</summary>
internal readonly record struct Moments(double Area, double X, double Y, double XX, double XY, double YY)
{
    /// <summary>Of the triangle between the origin and two points.</summary>
    public static Moments Of(Point2 p, Point2 q)
    {
        double area = ((p.X * q.Y) - (p.Y * q.X)) / 2;
        double x = p.X + q.X;
        double y = p.Y + q.Y;
        return new Moments(
            area,
            area * x / 3,
            area * y / 3,
            area * ((x * x) + (p.X * p.X) + (q.X * q.X)) / 12,
            area * ((x * y) + (p.X * p.Y) + (q.X * q.Y)) / 12,
            area * ((y * y) + (p.Y * p.Y) + (q.Y * q.Y)) / 12
        );
    }
}

internal readonly struct AddMoments : IOperator<Moments>
{
    public Moments Identity => default;

    public Moments Combine(Moments left, Moments right) =>
        new(
            left.Area + right.Area,
            left.X + right.X,
            left.Y + right.Y,
            left.XX + right.XX,
            left.XY + right.XY,
            left.YY + right.YY
        );
}
