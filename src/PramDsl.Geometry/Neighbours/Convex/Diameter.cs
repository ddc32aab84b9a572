namespace PramDsl.Geometry.Nearest;

/// <summary>
/// Two farthest vertices of a convex polygon, by Shamos's method with a parallel merge: merging the lower and upper
/// edges by slope lists the pairs of vertices that parallel lines can support. EREW, O(log n) time, O(n) work.
/// </summary>
[PramAlgorithm(PramModel.Erew)]
internal static partial class Diameter
{
    /// <summary>The chord between them. The index of each end is its position in the <see cref="Ring"/>.</summary>
    public static Edge Of(Pram pram, Shared<Site> ring)
    {
        using PramScope scope = pram.Scope();
        int n = ring.Length;
        int rightmost = Ring.Rightmost(pram, ring);
        Shared<Edge> edges = pram.Map(n, i => new Edge(
            new Site(ring[i].Point, i),
            new Site(ring.At(i + 1), Ring.Wrap(i + 1, n))
        ));
        Shared<Edge> bySlope = ErewMerging.Merge(pram, edges[..rightmost], edges[rightmost..], new BySlope());

        // While one line rolls along a chain, the other rests where it last left the other chain, or at its start.
        Site start = pram.Read(edges, pram.Read(bySlope, 0).GoesRight ? rightmost : 0).From;
        Shared<Site> resting = pram.Map(n, k => k > 0 ? bySlope[k - 1].To : start);
        Shared<bool> changesChain = pram.Map(n, k => k > 0 && bySlope[k - 1].GoesRight != bySlope[k].GoesRight);
        SegmentedBroadcast.FromFirst(pram, resting, changesChain);
        return Antipodes(pram.Round(n).Reduce(new Longest()), bySlope, resting);
    }

    [ParallelStep]
    private static Edge Antipodes(int k, Shared<Edge> bySlope, Shared<Site> resting) => new(bySlope[k].To, resting[k]);

    private readonly struct BySlope : IOrder<Edge>
    {
        public bool Precedes(Edge left, Edge right) =>
            left.TurnTo(right) == (left.GoesRight == right.GoesRight ? 1 : -1);
    }

    private readonly struct Longest : IOperator<Edge>
    {
        public Edge Identity => default;

        public Edge Combine(Edge left, Edge right) =>
            Distance.Compare(left.From.Point, left.To.Point, right.From.Point, right.To.Point) < 0 ? right : left;
    }
}
