using System.Runtime.CompilerServices;

namespace PramDsl.Geometry.Robust;

/// <summary>
/// The distance from a point to a segment, whose ends may coincide: estimated in doubles, and compared exactly for all
/// finite doubles.
/// </summary>
internal static class SegmentDistance
{
    /// <summary>
    /// 16 units of rounding. An estimate errs by at most 13 of them times the point's distance from the farther end.
    /// </summary>
    private const double RelativeError = 1.0 / (1L << 49);

    /// <summary>
    /// In plain doubles. Nothing above 1 is squared, so only the differences can overflow, and then the error is
    /// infinite.
    /// </summary>
    public static (double Value, double Error) Estimate(Point2 point, Point2 a, Point2 b)
    {
        Point2 along = b.Minus(a);
        double longer = along.Magnitude();
        along = longer == 0 ? new(1, 0) : new(along.X / longer, along.Y / longer);
        Point2 u = point.Minus(a);
        Point2 v = point.Minus(b);
        double across = Math.Abs(along.QuarterTurn().Dot(u));
        double beyond = Math.Max(0, Math.Max(-along.Dot(u), along.Dot(v)));
        double larger = Math.Max(across, beyond);
        double ratio = larger == 0 ? 0 : Math.Min(across, beyond) / larger;
        double value = larger * Math.Sqrt((1 + (ratio * ratio)) / along.Dot(along));
        double error =
            (RelativeError * (Math.Abs(u.X) + Math.Abs(u.Y) + Math.Abs(v.X) + Math.Abs(v.Y)))
            + Orientation.UnderflowError;
        return double.IsFinite(value) ? (value, error) : (0, double.PositiveInfinity);
    }

    /// <summary>
    /// Whether the distance is above a multiple of a length. The two are given apart because their product may not be a
    /// double.
    /// </summary>
    [UnitOperation]
    public static bool Exceeds(Point2 point, Point2 a, Point2 b, double times, double length)
    {
        (double value, double error) = Estimate(point, a, b);
        double excess = value - (times * length);
        return Math.Abs(excess) > error ? excess > 0 : ExceedsExactly(point, a, b, times, length);
    }

    /// <summary>The least double that is not below the distance, by bisection on its bits.</summary>
    [UnitOperation]
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static double RoundedUp(Point2 point, Point2 a, Point2 b)
    {
        (Dyadic, Dyadic) square = Squared(point, a, b);
        long low = 0;
        long high = BitConverter.DoubleToInt64Bits(double.PositiveInfinity);
        while (low < high)
        {
            long middle = low + ((high - low) / 2);
            if (IsAbove(square, BitConverter.Int64BitsToDouble(middle)))
                low = middle + 1;
            else
                high = middle;
        }

        return BitConverter.Int64BitsToDouble(low);
    }

    /// <summary>
    /// The exact sign of (b - a) · (point - b): 1 if the point's projection on the line from a to b falls beyond b.
    /// </summary>
    public static int Overshoot(Point2 point, Point2 a, Point2 b) =>
        Cross.Sign(a, b, b.QuarterTurn(), point.QuarterTurn());

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool ExceedsExactly(Point2 point, Point2 a, Point2 b, double times, double length) =>
        double.IsFinite(length) && IsAbove(Squared(point, a, b), (Dyadic)times * length);

    private static bool IsAbove((Dyadic Numerator, Dyadic Denominator) square, Dyadic limit) =>
        (square.Numerator - (limit * limit * square.Denominator)).Sign > 0;

    private static (Dyadic Numerator, Dyadic Denominator) Squared(Point2 point, Point2 a, Point2 b)
    {
        var along = DyadicVector.Between(a, b);
        var u = DyadicVector.Between(a, point);
        var v = DyadicVector.Between(b, point);
        if (along.Dot(u).Sign <= 0)
            return (u.Squared, 1.0);
        if (along.Dot(v).Sign >= 0)
            return (v.Squared, 1.0);
        Dyadic cross = along.Cross(u);
        return (cross * cross, along.Squared);
    }
}
