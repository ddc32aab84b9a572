namespace PramDsl.Geometry.OutputSensitive;

/// <summary>
/// A site that violates an edge of a sample's hull, or is an end of it, by their positions.
/// </summary>
internal readonly record struct Conflict(int Site, int Edge)
{
    public static Conflict None => new(-1, -1);
}

/// <summary>Step 3(a) of Rand-Hull: gives a processor to each conflict of m sites with s edges, among gaps.</summary>
[PramAlgorithm(PramModel.CrcwArbitrary)]
internal static partial class Conflicts
{
    /// <summary>
    /// A sample is bad if its conflicts outnumber the sites so many times. Their expected number is about twice the
    /// sites at most.
    /// </summary>
    private const long MostPerSite = 16;

    /// <summary>For edges in any order, with gaps. O(log log m) expected time, O(ms) work.</summary>
    public static Shared<Conflict> ByAllPairs(Pram pram, Shared<Site> sites, Shared<Edge> edges, Seeds seeds)
    {
        int m = sites.Length;
        Shared2D<bool> isConflict = pram.Map(edges.Length, m, (e, i) => AreInConflict(sites[i], edges[e]));
        Shared<int> cells = ApproximateCompaction.Indices(pram, isConflict.Cells, seeds.Next());
        return pram.Map(cells.Length, c => cells[c] < 0 ? Conflict.None : new Conflict(cells[c] % m, cells[c] / m));
    }

    /// <summary>For edges in order. O(log s + log log m) time, O(m log s) work. Null if the sample is bad.</summary>
    public static Shared<Conflict>? BySearch(Pram pram, Shared<Site> sites, Shared<Edge> edges, Seeds seeds)
    {
        Shared<Stretch> runs = FindRun(pram.Round(sites.Length).Map(), sites, edges);
        Shared<int> counts = pram.Map(runs.Length, i => runs[i].Length);
        if (
            ProcessorAllocation.PaddedWithin(pram, counts, edges.Length, MostPerSite * sites.Length, seeds.Next())
            is not { } places
        )
            return null;
        return pram.Map(places.Length, c =>
            places[c] is { IsIdle: false } place
                ? new Conflict(place.Task, runs[place.Task].Start + place.Rank)
                : Conflict.None
        );
    }

    /// <summary>An end conflicts with its own edge, so the sample's corners stay or go as other sites do.</summary>
    private static bool AreInConflict(Site site, Edge edge) =>
        !site.IsNone && (site.Index == edge.From.Index || site.Index == edge.To.Index || edge.IsViolatedBy(site));

    /// <summary>
    /// A site's conflicts are consecutive, and include the edge straight below it if there are any. Most have none, and
    /// comparing coordinates finds that edge fastest.
    /// </summary>
    [ParallelStep]
    private static Stretch FindRun(int i, Shared<Site> sites, Shared<Edge> edges)
    {
        Site site = sites[i];
        return !site.IsNone && AreInConflict(site, edges[First(null) - 1])
            ? new Stretch(First(true), First(false))
            : default;

        int First(bool? ifInConflict) => BinarySearch.First(edges, new StartsBeyond(site, ifInConflict));
    }

    /// <summary>Whether an edge starts right of a site, unless an answer is given for edges in conflict.</summary>
    private readonly struct StartsBeyond(Site site, bool? ifInConflict) : IPredicate<Edge>
    {
        public bool Holds(Edge value) =>
            ifInConflict is { } answer && AreInConflict(site, value)
                ? answer
                : LeftToRight.Precedes(site.Point, value.From.Point);
    }
}
