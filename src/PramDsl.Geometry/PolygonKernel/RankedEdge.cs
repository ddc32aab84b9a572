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

    public bool EndsAt(int rank) => rank == LeftRank || rank == RightRank;

    public bool Passes(int rank) => LeftRank < rank && rank < RightRank;

    /// <summary>Whether the two edges have a point in common.</summary>
    public bool Meets(RankedEdge other) =>
        LeftRank <= other.RightRank && other.LeftRank <= RightRank && StraddleEachOther(other);

    /// <summary>
    /// Of two edges that pass one vertex, whether this is the lower where the later of them starts.
    /// </summary>
    public bool IsUnder(RankedEdge other)
    {
        bool isLater = LeftRank > other.LeftRank;
        (RankedEdge early, RankedEdge late) = isLater ? (other, this) : (this, other);
        return early.SideOf(early.LeftRank == late.LeftRank ? late.Right : late.Left) < 0 == isLater;
    }

    /// <summary>A number that grows as the edge goes farther in one direction.</summary>
    public int Reach(bool toTheRight) => toTheRight ? RightRank : -LeftRank;

    /// <summary>1 if the point is above its line, -1 if below, and 0 if on it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int SideOf(Point2 point) => Orientation.Of(Left, Right, point);

    [UnitOperation]
    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool StraddleEachOther(RankedEdge other) => Straddles(other) && other.Straddles(this);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Straddles(RankedEdge other) => other.SideOf(Left) * other.SideOf(Right) <= 0;
}

/// <summary>
/// An edge where it passes the vertex of its node, which is at this x and on this side of it. The edge is not vertical,
/// or it would hold that vertex.
/// </summary>
internal readonly record struct Passing(RankedEdge Edge, int Side, double X);

/// <summary>
/// By node, and then upwards along the line through the node's vertex. The line leans a little to the left, so that no
/// other vertex is on it. Edges that overlap there go by position.
/// </summary>
internal readonly struct ByNodeThenHeight : IKeyedOrder<Passing>
{
    public bool Precedes(Passing left, Passing right)
    {
        if (Key(left) != Key(right))
            return Key(left) < Key(right);
        (RankedEdge one, RankedEdge other) = (left.Edge, right.Edge);
        int rise = Heights.Rise(one.Left, one.Right, other.Left, other.Right, left.X);
        if (rise == 0)
            rise = left.Side * Cross.Sign(one.Left, one.Right, other.Left, other.Right);
        return rise != 0 ? rise > 0 : one.Position < other.Position;
    }

    public double Key(Passing value) => value.Edge.Node - (value.Side / 4.0);
}
