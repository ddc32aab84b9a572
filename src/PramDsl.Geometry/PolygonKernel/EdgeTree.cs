namespace PramDsl.Geometry.Kernel;

/// <summary>A search for a point among the edges of a list that reach at least so far in one direction.</summary>
internal readonly record struct Probe(bool ToTheRight, int Reach, Point2 Point);

/// <summary>
/// An interval tree over the ranks of the vertices. Each edge is held once, by the highest vertex that it passes, and
/// each node's list is sorted upwards. A list is also a binary tree: where it halves a range, it keeps the positions of
/// the range's edges that reach farthest left and right, in rows 0 and 1.
/// </summary>
internal readonly record struct EdgeTree(Shared<RankedEdge> Held, Shared<Stretch> Lists, Shared2D<int> Longest)
{
    /// <summary>
    /// The positions of the edges next strictly below and next above a probe in a node's list, or -1. O(log n) time. The search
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
                if (edge.SideOf(probe.Point) > 0)
                    below = Math.Max(below, position);
                else if (above < 0 || position < above)
                    above = position;
            }
        }

        return (below, above);
    }

    /// <summary>
    /// The position of the next edge up or down a list that reaches as far as a given one, or -1. The search tries
    /// ranges of doubling size and then halves one, so its time is logarithmic in the distance, on average.
    /// </summary>
    public int NextNoShorter(int position, bool upwards, bool toTheRight)
    {
        RankedEdge edge = Held[position];
        Stretch list = Lists[edge.Node];
        int reach = edge.Reach(toTheRight);
        int place = position - list.Start;
        int size = 1;
        while (
            size < list.Length
            && !((place & size) == 0 == upwards && Reaches(list, (place & -size) ^ size, size, toTheRight, reach))
        )
            size *= 2;
        if (size >= list.Length)
            return -1;

        int first = (place & -size) ^ size;
        for (size /= 2; size > 0; size /= 2)
        {
            if (Reaches(list, upwards ? first : first + size, size, toTheRight, reach) != upwards)
                first += size;
        }

        return list.Start + first;
    }

    /// <summary>The edge that reaches farthest in one direction, in an aligned range of a list.</summary>
    public int LongestOf(Stretch list, int first, int size, bool toTheRight)
    {
        int last = Math.Min(first + size, list.Length) - 1;
        return first == last
            ? list.Start + first
            : Longest[toTheRight ? 1 : 0, list.Start + BridgeTree.Split(first, last)];
    }

    private bool Reaches(Stretch list, int first, int size, bool toTheRight, int reach) =>
        first < list.Length && Held[LongestOf(list, first, size, toTheRight)].Reach(toTheRight) >= reach;
}
