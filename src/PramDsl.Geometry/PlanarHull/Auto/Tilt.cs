namespace PramDsl.Geometry.Auto;

/// <summary>
/// The shear that lays a line on the x axis, in twice the precision of a double. It shows the shape of points that
/// only rounding keeps off that line.
/// </summary>
internal readonly record struct Tilt(double Slope, double Intercept)
{
    public static Tilt Through(Point2 left, Point2 right)
    {
        double slope = (right.Y - left.Y) / (right.X - left.X);
        return new Tilt(slope, left.Y - (slope * left.X));
    }

    public Point2 Map(Point2 point)
    {
        Exact climb = Exact.ProductOfHalves(Slope, point.X);
        Exact rest = Exact.Sum(point.Y, -climb.Rounded);
        return point with { Y = rest.Rounded - Intercept + (rest.Error - climb.Error) };
    }

    /// <summary>
    /// Whether, within the reach of a frame for the mapped points, <see cref="Map"/> errs by less than a tenth of that
    /// frame's margin. It errs by 2^-52 of its result and 2^-103 of the terms.
    /// </summary>
    public bool Suits(Frame frame)
    {
        double farthest = Math.Abs(frame.Centre.X) + (Frame.Reach / frame.ScaleX);
        double terms = Math.Abs(Intercept) + (Math.Abs(Slope) * farthest);
        return frame.IsUsable && (Math.Abs(frame.Centre.Y) + (terms * 1e-15)) * frame.ScaleY < 1e9;
    }
}
