namespace PramDsl.Geometry.OutputSensitive;

/// <summary>The upper hull of m sites with a processor for each pair of them. O(m²) work.</summary>
[PramAlgorithm(PramModel.CrcwArbitrary)]
internal static partial class SmallHull
{
    /// <summary>
    /// The edges, in any order and with gaps, of the hull of a chord and a random site from each of so many equal
    /// stretches of a padded array. With as many stretches as cells, that is every site. O(log log m) expected time.
    /// </summary>
    public static Shared<Edge> OfSample(Pram pram, Edge chord, Shared<Site> sites, int size, SeedSequence seeds)
    {
        using PramScope scope = pram.Scope();
        int m = size + 2;
        Shared<Site> sample = pram.AllocateUninitialized<Site>(m);
        Draw(pram.Round(m), chord, sites, seeds.Next(), sample);

        // A site's steepest segment to the right is an edge unless some site violates it.
        Shared<Edge> segments = pram.AllocateUninitialized<Edge>(checked(m * m));
        Join(pram.Round(segments.Length), sample, segments);
        Shared<Edge> steepest = Maximum.InDoublyLogTimeOfSegments(pram, segments, new BySteepness(), m);
        Shared<bool> isEdge = pram.AllocateUninitialized<bool>(m);
        FlagSegment(pram.Round(m), steepest, isEdge);
        Refute(pram.Round(segments.Length), sample, steepest, isEdge);
        return scope.Keep(ApproximateCompaction.Keep(pram, steepest, isEdge, Edge.None, seeds.Next()));
    }

    /// <summary>The s edges from left to right, without gaps. Each counts those before it, in O(log s) time.</summary>
    public static Shared<Edge> InOrder(Pram pram, Shared<Edge> padded)
    {
        using PramScope scope = pram.Scope();
        Shared<Edge> edges = IsEdge(pram.Round(padded.Length).Keep(padded), padded);
        Shared<Edge> ordered = pram.AllocateUninitialized<Edge>(edges.Length);
        Shared<int> before = pram.Allocate<int>((edges.Length * edges.Length) + 1);
        CountIfBefore(pram.Round(before.Length - 1), edges, before);
        Scan.Exclusive(pram, before, new Sum<int>());
        PlaceEdge(pram.Round(edges.Length), edges, before, ordered);
        return scope.Keep(ordered);
    }

    [ParallelStep]
    private static void Draw(int i, Edge chord, Shared<Site> sites, long seed, Shared<Site> sample)
    {
        int size = sample.Length - 2;
        if (i >= size)
        {
            sample[i] = i == size ? chord.From : chord.To;
            return;
        }

        int from = (int)((long)i * sites.Length / size);
        int to = (int)((i + 1L) * sites.Length / size);
        sample[i] = sites[from + PramRandom.Next(seed, i, to - from)];
    }

    [ParallelStep]
    private static void Join(int i, Shared<Site> sample, Shared<Edge> segments)
    {
        Site from = sample[i / sample.Length];
        Site to = sample[i % sample.Length];
        segments[i] =
            from.Index >= 0 && to.Index >= 0 && LeftToRight.Precedes(from.Point, to.Point)
                ? new Edge(from, to)
                : Edge.None;
    }

    [ParallelStep]
    private static void FlagSegment(int i, Shared<Edge> steepest, Shared<bool> isEdge) =>
        isEdge[i] = !steepest[i].IsNone;

    [ParallelStep]
    private static void Refute(int i, Shared<Site> sample, Shared<Edge> steepest, Shared<bool> isEdge)
    {
        (Edge edge, Site site) = (steepest[i / sample.Length], sample[i % sample.Length]);
        if (!edge.IsNone && site.Index >= 0 && edge.IsViolatedBy(site))
            isEdge[i / sample.Length] = false;
    }

    [ParallelStep]
    private static bool IsEdge(int i, Shared<Edge> edges) => !edges[i].IsNone;

    [ParallelStep]
    private static void CountIfBefore(int i, Shared<Edge> edges, Shared<int> before) =>
        before[i] = LeftToRight.Precedes(edges[i % edges.Length].From.Point, edges[i / edges.Length].From.Point)
            ? 1
            : 0;

    [ParallelStep]
    private static void PlaceEdge(int i, Shared<Edge> edges, Shared<int> before, Shared<Edge> ordered) =>
        ordered[before[(i + 1) * edges.Length] - before[i * edges.Length]] = edges[i];

    /// <summary>For segments from one site.</summary>
    private readonly struct BySteepness : IOrder<Edge>
    {
        public bool Precedes(Edge left, Edge right) => !right.IsNone && (left.IsNone || left.IsViolatedBy(right.To));
    }
}
