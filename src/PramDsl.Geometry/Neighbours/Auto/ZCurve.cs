using System.Numerics;
using System.Runtime.CompilerServices;

namespace PramDsl.Geometry.Nearest;

/// <summary>
/// Morton's curve through a square of 2^31 by 2^31 cells. A point's code is its cell's place on the curve, and never
/// falls when a coordinate rises. The square is kept at half size, so that no difference overflows.
/// </summary>
/// <param name="HalfLeft">Half of the square's least x.</param>
/// <param name="HalfBottom">Half of its least y.</param>
/// <param name="RootOfScale">The square root of the cells in a unit, which unlike their number cannot overflow.</param>
internal readonly record struct ZCurve(double HalfLeft, double HalfBottom, double RootOfScale)
{
    public const long ColumnBits = 0x5555555555555555;
    public const long RowBits = ~ColumnBits;

    public static ZCurve Through(Box box)
    {
        double halfSide = Math.Max((box.High.X / 2) - (box.Low.X / 2), (box.High.Y / 2) - (box.Low.Y / 2));
        return new(box.Low.X / 2, box.Low.Y / 2, Math.Sqrt(int.MaxValue) / Math.Sqrt(halfSide + double.Epsilon));
    }

    /// <summary>A point outside the square, even at infinity, counts as the nearest one in it.</summary>
    public long Code(Point2 point) =>
        Spread(Cell((point.X * 0.5) - HalfLeft)) | (Spread(Cell((point.Y * 0.5) - HalfBottom)) << 1);

    /// <summary>Puts a zero before each bit.</summary>
    private static long Spread(long bits)
    {
        bits = (bits | (bits << 16)) & 0x0000FFFF0000FFFF;
        bits = (bits | (bits << 8)) & 0x00FF00FF00FF00FF;
        bits = (bits | (bits << 4)) & 0x0F0F0F0F0F0F0F0F;
        bits = (bits | (bits << 2)) & 0x3333333333333333;
        return (bits | (bits << 1)) & ColumnBits;
    }

    /// <summary>The cast stops at the last cell. A cast to long has no vector instruction before AVX-512.</summary>
    private int Cell(double halfOffset) => Math.Max(0, (int)(halfOffset * RootOfScale * RootOfScale));
}

/// <summary>
/// The curve's order, continued inside each cell down to the last bit of the coordinates: the axis on which two points
/// differ in the higher bit decides. See Connor and Kumar, "Fast Construction of k-Nearest Neighbor Graphs for Point
/// Clouds".
/// </summary>
/// <param name="origin">The code that keys count from.</param>
internal readonly struct AlongCurve(long origin) : IKeyedOrder<CodedSite>
{
    private const int FractionBits = 52;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Precedes(CodedSite left, CodedSite right) =>
        left.Code != right.Code ? left.Code < right.Code : PrecedesInCell(left.Site.Point, right.Site.Point);

    public double Key(CodedSite value) => value.Code - origin;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool PrecedesInCell(Point2 left, Point2 right) =>
        HighestDifference(left.X, right.X) > HighestDifference(left.Y, right.Y) ? left.X < right.X : left.Y < right.Y;

    /// <summary>The place of the highest bit that differs, as if both were written out in full after a sign.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int HighestDifference(double a, double b)
    {
        // Adding zero turns -0 into 0.
        long first = BitConverter.DoubleToInt64Bits(a + 0.0);
        long second = BitConverter.DoubleToInt64Bits(b + 0.0);
        long different = first ^ second;
        if (different <= 0)
            return different == 0 ? int.MinValue : int.MaxValue;
        int exponent = (int)(Math.Max(first & long.MaxValue, second & long.MaxValue) >> FractionBits);
        return Math.Max(1, exponent) + Math.Min(FractionBits, BitOperations.Log2((ulong)different));
    }
}

internal readonly record struct CodedSite(long Code, Site Site);
