namespace PramDsl.Geometry.OutputSensitive;

/// <summary>The upper hull of m sites with a processor for each pair of them. O(m²) work.</summary>
[PramAlgorithm(PramModel.CrcwArbitrary)]
internal static partial class SmallHull
{
    /// <summary>
    /// The edges, in any order and with gaps, of the hull of a chord and a random site from each of so many equal
    /// stretches of a padded array. With as many stretches as cells, that is every site. O(log log m) expected time.
    /// </summary>
    public static Shared<Edge> OfSample(Pram pram, Edge chord, Shared<Site> sites, int size, Seeds seeds)
    {
        using PramScope scope = pram.Scope();
        int m = size + 2;
        long seed = seeds.Next();
        Shared<Site> sample = pram.Map(m, i =>
        {
            if (i >= size)
                return i == size ? chord.From : chord.To;
            int from = (int)((long)i * sites.Length / size);
            int to = (int)((i + 1L) * sites.Length / size);
            return sites[from + PramRandom.Next(seed, i, to - from)];
        });

        // A site's steepest segment to the right is an edge unless some site violates it.
        Shared2D<Edge> segments = pram.Map(m, m, (from, to) => sample[from].EdgeTo(sample[to]));
        Shared<Edge> steepest = Maximum.InDoublyLogTimeOfSegments(pram, segments.Cells, new BySteepness(), m);
        Shared<bool> isEdge = pram.Map(m, from => !steepest[from].IsNone);
        pram.For(m, m, (from, other) =>
        {
            if (steepest[from].IsViolatedBy(sample[other]))
                isEdge[from] = false;
        });
        return scope.Keep(ApproximateCompaction.Keep(pram, steepest, isEdge, Edge.None, seeds.Next()));
    }

    /// <summary>The s edges from left to right, without gaps. Each counts those before it, in O(log s) time.</summary>
    public static Shared<Edge> InOrder(Pram pram, Shared<Edge> padded)
    {
        using PramScope scope = pram.Scope();
        Shared<Edge> edges = Gathering.Gather(pram, padded, pram.Where(padded.Length, e => !padded[e].IsNone));
        int s = edges.Length;
        Shared2D<int> before = pram.Map(s, s, (e, other) => edges[other].From.IsLeftOf(edges[e].From) ? 1 : 0);
        Shared<int> ranks = Reduction.SegmentedReduce(pram, before.Cells, Segments.Uniform(pram, s, s), new Sum<int>());
        Shared<Edge> ordered = pram.AllocateUninitialized<Edge>(s);
        Scattering.Scatter(pram, edges, ranks, ordered);
        return scope.Keep(ordered);
    }

    /// <summary>For segments from one site.</summary>
    private readonly struct BySteepness : IOrder<Edge>
    {
        public bool Precedes(Edge left, Edge right) => left.IsNone ? !right.IsNone : left.IsViolatedBy(right.To);
    }
}
