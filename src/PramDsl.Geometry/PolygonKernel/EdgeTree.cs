namespace PramDsl.Geometry.Kernel;

/// <summary>
/// A search among the edges of a list that reach at least so far in one direction. Those before the cut count as below
/// it; if the cut is <see cref="ByPoint"/>, those that pass strictly under the point do.
/// </summary>
internal readonly record struct Probe(bool ToTheRight, int Reach, int Cut, Point2 Point = default)
{
    public const int ByPoint = -1;
}

/// <summary>
/// An interval tree over the ranks of the vertices. Each edge is held once, by the highest vertex that it passes, and
/// each node's list is sorted upwards. A list is also a binary tree: where it halves a range, it keeps the positions of
/// the range's edges that reach farthest left and right, in rows 0 and 1.
/// </summary>
internal readonly record struct EdgeTree(Shared<RankedEdge> Held, Shared<Stretch> Lists, Shared2D<int> Longest)
{
    /// <summary>
    /// The positions of the edges next below and next above a probe in a node's list, or -1. O(log n) time. The search
    /// keeps the nearest edge found on each side, each the longest of its range. Nothing between the two ranges reaches
    /// the probe, so halving both and trying the longest of each new half misses nothing.
    /// </summary>
    public (int Below, int Above) Around(int node, Probe probe)
    {
        Stretch list = Lists[node];
        int below = -1;
        int above = -1;
        int top = 2 << int.Log2(list.Length);
        for (int size = top; size > 0; size = below < 0 && above < 0 ? 0 : size / 2)
        {
            for (int side = 0, lastBelow = below, lastAbove = above; side < 2; side++)
            {
                int found = side == 0 ? lastBelow : lastAbove;
                int first = size == top ? side * size : ((found - list.Start) & -size) ^ size;
                if (first < 0 || first >= list.Length)
                    continue;

                int position = LongestOf(list, first, size, probe.ToTheRight);
                RankedEdge edge = Held[position];
                if (edge.Reach(probe.ToTheRight) < probe.Reach)
                    continue;
                if (probe.Cut == Probe.ByPoint ? edge.SideOf(probe.Point) > 0 : position < probe.Cut)
                    below = Math.Max(below, position);
                else if (above < 0 || position < above)
                    above = position;
            }
        }

        return (below, above);
    }

    /// <summary>The edge that reaches farthest in one direction, in an aligned range of a list.</summary>
    public int LongestOf(Stretch list, int first, int size, bool toTheRight)
    {
        int last = Math.Min(first + size, list.Length) - 1;
        return first == last
            ? list.Start + first
            : Longest[toTheRight ? 1 : 0, list.Start + BridgeTree.Split(first, last)];
    }
}
