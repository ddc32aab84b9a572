namespace PramDsl.Geometry.OutputSensitive;

/// <summary>
/// A site that lies above an edge of a sample's hull, or is at least as good as an end of it, by their positions. In a
/// gap both are negative.
/// </summary>
internal readonly record struct Conflict(int Site, int Edge);

/// <summary>Step 3(a) of Rand-Hull: gives a processor to each conflict of m sites with s edges.</summary>
[PramAlgorithm(PramModel.CrcwArbitrary)]
internal static partial class Conflicts
{
    /// <summary>
    /// A sample is bad if its conflicts outnumber the sites so many times. Their expected number is about twice the
    /// sites at most.
    /// </summary>
    private const int MostPerSite = 16;

    /// <summary>For edges in any order, with gaps. O(log log m) expected time, O(ms) work.</summary>
    public static Shared<Conflict> ByAllPairs(Pram pram, Shared<Site> sites, Shared<Edge> edges, SeedSequence seeds)
    {
        using PramScope scope = pram.Scope();
        Shared<bool> isConflict = pram.AllocateUninitialized<bool>(checked(sites.Length * edges.Length));
        TestPair(pram.Round(isConflict.Length), sites, edges, isConflict);
        Shared<int> pairs = ApproximateCompaction.Indices(pram, isConflict, seeds.Next());
        Shared<Conflict> conflicts = pram.AllocateUninitialized<Conflict>(pairs.Length);
        NamePair(pram.Round(pairs.Length), pairs, edges.Length, conflicts);
        return scope.Keep(conflicts);
    }

    /// <summary>For edges in order. O(log s + log log m) time, O(m log s) work. Null if the sample is bad.</summary>
    public static Shared<Conflict>? BySearch(Pram pram, Shared<Site> sites, Shared<Edge> edges, SeedSequence seeds)
    {
        using PramScope scope = pram.Scope();
        Shared<int> firsts = pram.AllocateUninitialized<int>(sites.Length);
        Shared<int> counts = pram.AllocateUninitialized<int>(sites.Length);
        FindRun(pram.Round(sites.Length), sites, edges, firsts, counts);
        if (
            PaddedAllocation.Of(pram, counts, edges.Length, (long)MostPerSite * sites.Length, seeds.Next())
            is not { } places
        )
            return null;
        Shared<Conflict> conflicts = pram.AllocateUninitialized<Conflict>(places.Length);
        NameConflict(pram.Round(places.Length), places, firsts, conflicts);
        return scope.Keep(conflicts);
    }

    // An end conflicts with its own edge, so that the sample's corners are kept or dropped by the same rule as other
    // sites.
    private static bool AreInConflict(Site site, Edge edge) =>
        (site.Coincides(edge.From) && site.Index <= edge.From.Index)
        || (site.Coincides(edge.To) && site.Index <= edge.To.Index)
        || edge.IsBelow(site);

    /// <summary>The last edge in conflict, going from one that is towards one that is not or is out of range.</summary>
    private static int EndOfRun(Site site, Shared<Edge> edges, int inside, int outside)
    {
        while (Math.Abs(outside - inside) > 1)
        {
            int middle = (inside + outside) >> 1;
            if (AreInConflict(site, edges[middle]))
                inside = middle;
            else
                outside = middle;
        }

        return inside;
    }

    [ParallelStep]
    private static void TestPair(int i, Shared<Site> sites, Shared<Edge> edges, Shared<bool> isConflict)
    {
        (Site site, Edge edge) = (sites[i / edges.Length], edges[i % edges.Length]);
        isConflict[i] = site.Index >= 0 && !edge.IsNone && AreInConflict(site, edge);
    }

    [ParallelStep]
    private static void NamePair(int i, Shared<int> pairs, int edges, Shared<Conflict> conflicts) =>
        conflicts[i] =
            pairs[i] is var pair && pair >= 0 ? new Conflict(pair / edges, pair % edges) : new Conflict(-1, -1);

    /// <summary>A site's conflicts are consecutive, and include the edge straight below it if there are any.</summary>
    [ParallelStep]
    private static void FindRun(int i, Shared<Site> sites, Shared<Edge> edges, Shared<int> firsts, Shared<int> counts)
    {
        Site site = sites[i];
        int below = 0;
        int count = 0;
        for (int beyond = site.Index < 0 ? 0 : edges.Length; beyond - below > 1; )
        {
            int middle = (below + beyond) >> 1;
            if (LeftToRight.Precedes(site.Point, edges[middle].From.Point))
                beyond = middle;
            else
                below = middle;
        }

        if (site.Index >= 0 && AreInConflict(site, edges[below]))
        {
            int first = EndOfRun(site, edges, below, -1);
            (firsts[i], count) = (first, EndOfRun(site, edges, below, edges.Length) - first + 1);
        }

        counts[i] = count;
    }

    [ParallelStep]
    private static void NameConflict(
        int i,
        Shared<Assignment> places,
        Shared<int> firsts,
        Shared<Conflict> conflicts
    ) =>
        conflicts[i] =
            places[i] is var place && !place.IsIdle
                ? new Conflict(place.Task, firsts[place.Task] + place.Rank)
                : new Conflict(-1, -1);
}
