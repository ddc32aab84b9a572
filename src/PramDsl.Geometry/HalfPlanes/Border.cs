using System.Runtime.InteropServices;

namespace PramDsl.Geometry.HalfPlanes;

/// <summary>A half-plane, or the edge of a polygon that has it on its left, with its index.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 4)]
internal readonly record struct Border(Point2 From, Point2 To, int Index)
{
    /// <summary>
    /// Whether it bounds a region from below. One that runs straight up counts, as it would after a tiny shear.
    /// </summary>
    public bool IsLower => LeftToRight.Precedes(From, To);

    public bool HasLength => !From.Coincides(To);

    public bool IsLine => From.IsFinite && To.IsFinite && HasLength;

    public Border Reversed => new(To, From, Index);

    /// <summary>
    /// 1 if the other points to the left of this one, -1 if to the right, and 0 if they are parallel.
    /// </summary>
    public int TurnTo(Border other) => Cross.Sign(From, To, other.From, other.To);

    /// <summary>1 if the point is strictly inside, 0 if it is on the line, and -1 if it is outside.</summary>
    public int SideOf(Point2 point) => Orientation.Of(From, To, point);
}

/// <summary>
/// Counter-clockwise, from just past straight down. Of half-planes with one direction, the smallest comes first.
/// </summary>
internal readonly struct ByDirection : IOrder<Border>
{
    public bool Precedes(Border left, Border right)
    {
        if (left.IsLower != right.IsLower)
            return left.IsLower;
        int turn = left.TurnTo(right);
        return turn != 0 ? turn > 0 : right.SideOf(left.From) > 0;
    }
}
