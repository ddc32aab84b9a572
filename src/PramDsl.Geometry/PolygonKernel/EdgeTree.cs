namespace PramDsl.Geometry.Kernel;

/// <summary>The stretch of the held edges that belongs to one node.</summary>
internal readonly record struct EdgeList(int Start, int End);

/// <summary>
/// A search among the edges of a list that reach at least so far in one direction. Those before the cut count as below
/// it; if the cut is <see cref="ByPoint"/>, those that pass strictly under the point do.
/// </summary>
internal readonly record struct Probe(bool ToTheRight, int Reach, int Cut, Point2 Point)
{
    public const int ByPoint = -1;
}

/// <summary>
/// An interval tree over the ranks of the vertices. Each edge is held once, by the highest vertex that it passes, and
/// each node's list is sorted upwards. A list is also a binary tree: where it halves a range, it keeps the positions of
/// the range's edges that reach farthest left and right.
/// </summary>
[PramAlgorithm(PramModel.Crew)]
internal static partial class EdgeTree
{
    public static (Shared<RankedEdge> Held, Shared<EdgeList> Lists, Shared<Bridge> Longest) Build(
        Pram pram,
        Shared<RankedEdge> edges,
        Shared<Site> vertices
    )
    {
        Shared<RankedEdge> held = PassesVertex(pram.Round(edges.Length).Keep(edges), edges);
        Round all = pram.Round(held.Length);
        Shared<Passing> passings = pram.AllocateUninitialized<Passing>(held.Length);
        Pass(all, held, vertices, passings);
        Sorting.SortByKey(pram, passings, new ByNodeThenHeight());
        TakeEdge(all, passings, held);
        pram.Free(passings);

        Shared<int> starts = StartsList(all.KeepIds(), held);
        Shared<EdgeList> lists = pram.Allocate<EdgeList>(vertices.Length);
        int most = NoteList(pram.Round(starts.Length).Reduce(new Max<int>()), held, starts, lists);

        Shared<Bridge> longest = pram.Allocate<Bridge>(held.Length);
        for (int half = 1; half < most; half *= 2)
            JoinHalves(all, held, lists, half, longest);
        return (held, lists, longest);
    }

    /// <summary>
    /// The positions of the edges next below and next above a probe, or -1. O(log n) time. The search keeps the nearest
    /// edge found on each side, each the longest of its range. Nothing between the two ranges reaches the probe, so
    /// halving both and trying the longest of each new half misses nothing.
    /// </summary>
    public static (int Below, int Above) Around(
        Probe probe,
        EdgeList list,
        Shared<RankedEdge> held,
        Shared<Bridge> longest
    )
    {
        int below = -1;
        int above = -1;
        int count = list.End - list.Start;
        for (
            int size = count == 0 ? 0 : 2 << int.Log2(count), top = size;
            size > 0;
            size = below < 0 && above < 0 ? 0 : size / 2
        )
        {
            for (int side = 0, lastBelow = below, lastAbove = above; side < 2; side++)
            {
                int found = side == 0 ? lastBelow : lastAbove;
                int first =
                    size == top ? side * size
                    : found < 0 ? count
                    : ((found - list.Start) & -size) ^ size;
                if (first >= count)
                    continue;

                Bridge ends = LongestOf(list, first, size, longest);
                int position = probe.ToTheRight ? ends.To : ends.From;
                RankedEdge edge = held[position];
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

    [ParallelStep]
    private static bool PassesVertex(int i, Shared<RankedEdge> edges) => edges[i].PassesVertex;

    [ParallelStep]
    private static void Pass(int i, Shared<RankedEdge> held, Shared<Site> vertices, Shared<Passing> passings)
    {
        RankedEdge edge = held[i];
        Point2 vertex = vertices[edge.Node].Point;
        passings[i] = new Passing(edge, edge.SideOf(vertex), vertex.X);
    }

    [ParallelStep]
    private static void TakeEdge(int i, Shared<Passing> passings, Shared<RankedEdge> held) =>
        held[i] = passings[i].Edge;

    [ParallelStep]
    private static bool StartsList(int i, Shared<RankedEdge> held) => i == 0 || held[i].Node != held[i - 1].Node;

    [ParallelStep]
    private static int NoteList(
        int i,
        Shared<RankedEdge> held,
        Shared<int> starts,
        [Exclusive("each node has one list")] Shared<EdgeList> lists
    )
    {
        var list = new EdgeList(starts[i], i + 1 < starts.Length ? starts[i + 1] : held.Length);
        lists[held[list.Start].Node] = list;
        return list.End - list.Start;
    }

    [ParallelStep]
    private static void JoinHalves(
        int i,
        Shared<RankedEdge> held,
        Shared<EdgeList> lists,
        int half,
        Shared<Bridge> longest
    )
    {
        EdgeList list = lists[held[i].Node];
        int middle = i - list.Start;
        if ((middle & ((2 * half) - 1)) != half)
            return;
        Bridge lower = LongestOf(list, middle - half, half, longest);
        Bridge upper = LongestOf(list, middle, half, longest);
        longest[i] = new Bridge(
            held[lower.From].LeftRank <= held[upper.From].LeftRank ? lower.From : upper.From,
            held[lower.To].RightRank >= held[upper.To].RightRank ? lower.To : upper.To
        );
    }

    /// <summary>The edges that reach farthest left and right in an aligned range of a list.</summary>
    private static Bridge LongestOf(EdgeList list, int first, int size, Shared<Bridge> longest)
    {
        int last = Math.Min(first + size, list.End - list.Start) - 1;
        return first == last
            ? new Bridge(list.Start + first, list.Start + first)
            : longest[list.Start + BridgeTree.Split(first, last)];
    }
}
