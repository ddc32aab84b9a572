using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace PramDsl.Geometry;

/// <summary>
/// A point that remembers its index. Packing it into 20 bytes saves a sixth of the memory that a sort moves.
/// </summary>
[StructLayout(LayoutKind.Sequential, Pack = 4)]
internal readonly record struct Site(Point2 Point, int Index)
{
    /// <summary>What a gap in an array of sites holds.</summary>
    public static Site None => new(default, -1);

    public bool IsNone => Index < 0;

    public Site HalfTurned => Mirrored(-1, -1);

    /// <summary>With each coordinate multiplied by 1 or -1.</summary>
    public Site Mirrored(double signOfX, double signOfY) =>
        new(new Point2(signOfX * Point.X, signOfY * Point.Y), Index);

    public bool Coincides(Site other) => Point.Coincides(other.Point);
}

/// <summary>
/// By x, then y. This is the order by x after a shear too small to change any turn, so equal x needs no special case.
/// </summary>
internal readonly struct LeftToRight : IKeyedOrder<Site>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Precedes(Point2 left, Point2 right) =>
        left.X < right.X || (left.X == right.X && left.Y < right.Y);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Precedes(Site left, Site right) => Precedes(left.Point, right.Point);

    public double Key(Site value) => value.Point.X;
}

/// <summary>The greatest site is the one with the smallest (x, y).</summary>
internal readonly struct RightToLeft : IOrder<Site>
{
    public bool Precedes(Site left, Site right) => LeftToRight.Precedes(right.Point, left.Point);
}
