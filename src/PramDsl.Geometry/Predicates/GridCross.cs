namespace PramDsl.Geometry;

/// <summary>
/// The second stage of a cross product's sign. Steps inline it, so it is short and has neither a branch nor a fused
/// multiply-add, which some targets lack.
/// </summary>
internal static class GridCross
{
    /// <summary>Without these, a double has 26 bits, and the product of two such is not rounded.</summary>
    private const long LastBits = (1 << 27) - 1;

    /// <summary>Two products that nearly cancel did not underflow if they are as large as this.</summary>
    private const double LeastSize = 1e-290;

    /// <summary>
    /// Whether doubles give (b - a) × (d - c) without error, given that its two products nearly cancel. They do along
    /// an axis, and on a grid of up to 2^26 steps of any power of two.
    /// </summary>
    public static bool IsExact(Point2 a, Point2 b, Point2 c, Point2 d)
    {
        Point2 u = b.Minus(a);
        Point2 v = d.Minus(c);
        double size = Math.Abs(u.X * v.Y) + Math.Abs(u.Y * v.X);
        bool bothVanish = (u.X == 0 | v.Y == 0) & (u.Y == 0 | v.X == 0);
        bool areShort = ((Bits(u.X) | Bits(u.Y) | Bits(v.X) | Bits(v.Y)) & LastBits) == 0;
        bool areExact = Joins(a, u, b) & Joins(c, v, d);
        return bothVanish | (areShort & areExact & size > LeastSize & size < double.PositiveInfinity);
    }

    /// <summary>Taking a rounded difference from the larger of its operands is exact, and so shows any error.</summary>
    private static bool Joins(Point2 from, Point2 step, Point2 to) =>
        from.X + step.X == to.X & from.Y + step.Y == to.Y & to.Minus(step).Coincides(from);

    private static long Bits(double value) => BitConverter.DoubleToInt64Bits(value);
}
