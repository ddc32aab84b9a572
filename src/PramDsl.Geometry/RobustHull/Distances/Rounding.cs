namespace PramDsl.Geometry.Robust;

/// <summary>
/// The error model of the algorithms in plain doubles, for coordinates of magnitude up to T. The papers assume that
/// nothing overflows or underflows. Here distances are taken between points scaled by a power of two, and directions
/// need no such help, so the model holds for all finite input.
/// </summary>
/// <param name="Magnitude">T.</param>
/// <param name="Scale">
/// The power of two. It brings T near enough to 1 that what underflows is far below the rounding error.
/// </param>
internal readonly record struct Rounding(double Magnitude, double Scale)
{
    /// <summary>The survey's κ, 8 units of rounding. <see cref="Steepness"/> errs by little more than 2.</summary>
    public const double SteepnessError = 1.0 / (1L << 50);

    /// <summary>
    /// β, between scaled points: 64 units of rounding times T. <see cref="SegmentDistance.Estimate"/> errs by at most
    /// 37.
    /// </summary>
    public double ScaledDistanceError => Magnitude * Scale / (1L << 47);

    /// <summary>2^-44 T, which is what rounding adds to the bound of one construction.</summary>
    public double Allowance => Upward.Product(Magnitude, 1.0 / (1L << 44));

    /// <summary>
    /// |dy| / (|dx| + |dy|) for two distinct points. Unlike the survey's sine, it tells directions apart near the
    /// vertical as well as anywhere.
    /// </summary>
    public static double Steepness(Point2 a, Point2 b)
    {
        double dx = Math.Abs(b.X - a.X);
        double dy = Math.Abs(b.Y - a.Y);
        if (dx + dy > double.MaxValue)
            (dx, dy) = (Math.Abs((0.25 * b.X) - (0.25 * a.X)), Math.Abs((0.25 * b.Y) - (0.25 * a.Y)));
        return dy / (dx + dy);
    }

    public Point2 Scaled(Point2 point) => new(point.X * Scale, point.Y * Scale);
}
