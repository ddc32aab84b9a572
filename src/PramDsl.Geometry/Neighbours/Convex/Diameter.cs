namespace PramDsl.Geometry.Nearest;

/// <summary>
/// Two farthest vertices of a convex polygon, by Shamos's method with a parallel merge: merging the lower and upper
/// edges by slope lists the pairs of vertices that parallel lines can support. EREW, O(log n) time, O(n) work.
/// </summary>
[PramAlgorithm(PramModel.Erew)]
internal static partial class Diameter
{
    /// <summary>
    /// Their positions, the smaller first. The ring has distinct vertices, counter-clockwise from the leftmost.
    /// </summary>
    public static (int A, int C) Of(Pram pram, Shared<Site> ring)
    {
        using PramScope scope = pram.Scope();
        Round all = pram.Round(ring.Length);
        int rightmost = Ring.First(pram, ring, new RightToLeft());
        Shared<Edge> edges = pram.AllocateUninitialized<Edge>(ring.Length);
        MakeEdge(all, ring, rightmost, edges);
        (Shared<Edge> lower, Shared<Edge> upper) = Ring.Cut(edges, rightmost);
        Shared<Edge> bySlope = ErewMerging.Merge(pram, lower, upper, new BySlope());

        // While the lines roll along one chain, they rest where they last left the other.
        Shared<Site> opposite = pram.AllocateUninitialized<Site>(ring.Length);
        Shared<bool> changesChain = pram.AllocateUninitialized<bool>(ring.Length);
        NoteChange(
            all,
            bySlope,
            new Site(pram.Read(ring, 0).Point, 0),
            new Site(pram.Read(ring, rightmost).Point, rightmost),
            opposite,
            changesChain
        );
        SegmentedBroadcast.FromFirst(pram, opposite, changesChain);

        (Site one, Site other) = Antipodes(all.Reduce(new Longest()), bySlope, opposite);
        return (Math.Min(one.Index, other.Index), Math.Max(one.Index, other.Index));
    }

    [ParallelStep]
    private static void MakeEdge(int i, Shared<Site> ring, int rightmost, Shared<Edge> edges) =>
        edges[i] = new Edge(
            ring[i].Point,
            new Site(Ring.Next(ring, i).Point, i + 1 == ring.Length ? 0 : i + 1),
            i < rightmost
        );

    [ParallelStep]
    private static void NoteChange(
        int i,
        Shared<Edge> bySlope,
        Site leftmost,
        Site rightmost,
        Shared<Site> opposite,
        Shared<bool> changesChain
    )
    {
        bool isLower = bySlope[i].IsLower;
        Edge before = i > 0 ? bySlope[i - 1] : new Edge(default, isLower ? rightmost : leftmost, !isLower);
        opposite[i] = before.To;
        changesChain[i] = before.IsLower != isLower;
    }

    [ParallelStep]
    private static Chord Antipodes(int i, Shared<Edge> bySlope, Shared<Site> opposite) =>
        new(bySlope[i].To, opposite[i]);

    /// <summary>Here and in a chord, a site's index is its position in the ring.</summary>
    private readonly record struct Edge(Point2 From, Site To, bool IsLower);

    private readonly record struct Chord(Site One, Site Other);

    private readonly struct BySlope : IOrder<Edge>
    {
        public bool Precedes(Edge left, Edge right) =>
            Cross.Sign(left.From, left.To.Point, right.From, right.To.Point)
            == (left.IsLower == right.IsLower ? 1 : -1);
    }

    private readonly struct Longest : IOperator<Chord>
    {
        public Chord Identity => default;

        public Chord Combine(Chord left, Chord right) =>
            Distance.Compare(left.One.Point, left.Other.Point, right.One.Point, right.Other.Point) < 0 ? right : left;
    }
}
