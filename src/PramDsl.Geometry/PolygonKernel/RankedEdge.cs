using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace PramDsl.Geometry.Kernel;

/// <summary>
/// An edge from left to right, with the ranks of its ends among all vertices by (x, y), and its position in the ring.
/// </summary>
[StructLayout(LayoutKind.Sequential, Pack = 4)]
internal readonly record struct RankedEdge(Point2 Left, Point2 Right, int LeftRank, int RightRank, int Position)
{
    public bool PassesVertex => RightRank - LeftRank > 1;

    /// <summary>Of the ranks that it passes, the one with the most trailing zeros.</summary>
    public int Node => BridgeTree.Split(LeftRank, RightRank - 1);

    /// <summary>Whether two edges have a point in common.</summary>
    [UnitOperation]
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static bool Meet(RankedEdge one, RankedEdge other) =>
        one.LeftRank <= other.RightRank
        && other.LeftRank <= one.RightRank
        && one.SideOf(other.Left) * one.SideOf(other.Right) <= 0
        && other.SideOf(one.Left) * other.SideOf(one.Right) <= 0;

    /// <summary>
    /// Of two edges that pass one vertex, whether the first is the lower where the later of them starts.
    /// </summary>
    public static bool IsUnder(RankedEdge one, RankedEdge other)
    {
        bool isLater = one.LeftRank > other.LeftRank;
        (RankedEdge early, RankedEdge late) = isLater ? (other, one) : (one, other);
        return early.SideOf(early.LeftRank == late.LeftRank ? late.Right : late.Left) < 0 == isLater;
    }

    /// <summary>A number that grows as the edge goes farther in one direction.</summary>
    public int Reach(bool toTheRight) => toTheRight ? RightRank : -LeftRank;

    /// <summary>1 if the point is above its line, -1 if below, and 0 if on it.</summary>
    public int SideOf(Point2 point) => Orientation.Of(Left, Right, point);
}

/// <summary>
/// An edge where it passes the vertex of its node, which is at this x and on this side of it. The edge is not vertical,
/// or it would hold that vertex.
/// </summary>
internal readonly record struct Passing(RankedEdge Edge, int Side, double X);

/// <summary>
/// By node, and then upwards along the line through the node's vertex. The line leans a little to the left, so that no
/// other vertex is on it.
/// </summary>
internal readonly struct ByNodeThenHeight : IKeyedOrder<Passing>
{
    public bool Precedes(Passing left, Passing right)
    {
        if (Key(left) != Key(right))
            return Key(left) < Key(right);
        (RankedEdge one, RankedEdge other) = (left.Edge, right.Edge);
        int rise = Rise<Estimate>(one, other, left.X).Sign ?? Rise<Precise>(one, other, left.X).Value.Sign;
        return (rise != 0 ? rise : left.Side * Cross.Sign(one.Left, one.Right, other.Left, other.Right)) > 0;
    }

    public double Key(Passing value) => value.Edge.Node - (value.Side / 4.0);

    /// <summary>How far the second edge is above the first at some x, times both their widths.</summary>
    private static T Rise<T>(in RankedEdge one, in RankedEdge other, double x)
        where T : IReal<T>
    {
        T width = T.Difference(one.Right.X, one.Left.X);
        T otherWidth = T.Difference(other.Right.X, other.Left.X);
        T climb = T.Difference(x, one.Left.X) * T.Difference(one.Right.Y, one.Left.Y);
        T otherClimb = T.Difference(x, other.Left.X) * T.Difference(other.Right.Y, other.Left.Y);
        return (((T.Difference(other.Left.Y, one.Left.Y) * otherWidth) + otherClimb) * width) - (climb * otherWidth);
    }
}
