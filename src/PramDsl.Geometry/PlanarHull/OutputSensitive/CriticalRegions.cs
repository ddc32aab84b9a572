namespace PramDsl.Geometry.OutputSensitive;

/// <summary>
/// Steps 3(b) and 3(c) of Rand-Hull, without the dual. A region is the range of slopes between two neighbouring edges
/// of a sample's hull, and its list is their conflicts. The line nearest the origin on a radial side is the site
/// farthest above an edge. If both edges have the same farthest site, no other can be a corner in that region.
/// Otherwise the region is critical, and at most h are. Arbitrary CRCW, O(log log n) expected time.
/// </summary>
/// <remarks>
/// As printed, the steps drop the sample's own corners, and a corner on a radial side can leave both its regions
/// uncritical. Here an edge's ends are among its conflicts, and of sites equally far the leftmost counts. A corner that
/// is farthest from some edges is then in the list of the critical region where they end.
/// </remarks>
[PramAlgorithm(PramModel.CrcwArbitrary)]
internal static partial class CriticalRegions
{
    /// <summary>
    /// The sites that may be corners, in any order and with gaps. The sample size should be a power of n.
    /// </summary>
    public static Shared<Site> Survivors(
        Pram pram,
        Edge chord,
        Shared<Site> sites,
        Shared<Edge> edges,
        Shared<Conflict> conflicts,
        int sampleSize,
        SeedSequence seeds
    )
    {
        using PramScope scope = pram.Scope();
        Shared<Contact> farthest = FarthestSites(pram, sites, edges, conflicts, sampleSize, seeds);
        Shared<bool> isByCritical = pram.Allocate<bool>(edges.Length);
        Shared<bool> survives = pram.Allocate<bool>(sites.Length);
        CompareNeighbours(pram.Round(edges.Length * edges.Length), chord, edges, farthest, isByCritical);
        FlagSurvivor(pram.Round(conflicts.Length), conflicts, isByCritical, survives);
        return scope.Keep(ApproximateCompaction.Keep(pram, sites, survives, Edge.NoSite, seeds.Next()));
    }

    /// <summary>
    /// Each edge takes the best of a sample of the sites that beat its best so far. That leaves one in about a sample's
    /// size of them, so O(1) rounds leave none.
    /// </summary>
    private static Shared<Contact> FarthestSites(
        Pram pram,
        Shared<Site> sites,
        Shared<Edge> edges,
        Shared<Conflict> conflicts,
        int sampleSize,
        SeedSequence seeds
    )
    {
        Shared<Contact> farthest = pram.AllocateUninitialized<Contact>(edges.Length);
        Shared<Contact> sampled = pram.AllocateUninitialized<Contact>(edges.Length * sampleSize);
        Shared<int> challenged = pram.AllocateUninitialized<int>(conflicts.Length);
        StartAtEdge(pram.Round(edges.Length), edges, farthest);
        while (true)
        {
            Challenge(pram.Round(conflicts.Length), conflicts, sites, farthest, challenged);
            if (RandomSample.OfGroups(pram, challenged, edges.Length, sampleSize, seeds.Next()) is not { } samples)
                return farthest;
            FetchChallenger(pram.Round(sampled.Length), samples, sampleSize, conflicts, sites, farthest, sampled);
            farthest = Maximum.InDoublyLogTimeOfSegments(pram, sampled, new Highest(), sampleSize);
        }
    }

    [ParallelStep]
    private static void StartAtEdge(int i, Shared<Edge> edges, Shared<Contact> farthest)
    {
        Edge edge = edges[i];
        farthest[i] = new Contact(edge.From, edge.Slope);
    }

    [ParallelStep]
    private static void Challenge(
        int i,
        Shared<Conflict> conflicts,
        Shared<Site> sites,
        Shared<Contact> farthest,
        Shared<int> challenged
    )
    {
        (int site, int edge) = conflicts[i];
        challenged[i] =
            edge >= 0 && farthest[edge] is var best && best.Slope.MeetsFirst(sites[site], best.Site)
                ? edge
                : RandomSample.None;
    }

    [ParallelStep]
    private static void FetchChallenger(
        int i,
        Shared<int> samples,
        int sampleSize,
        Shared<Conflict> conflicts,
        Shared<Site> sites,
        Shared<Contact> farthest,
        Shared<Contact> sampled
    )
    {
        (int conflict, Contact best) = (samples[i], farthest[i / sampleSize]);
        sampled[i] = conflict == RandomSample.None ? best : best with { Site = sites[conflicts[conflict].Site] };
    }

    /// <summary>
    /// The regions at the chord's ends reach to the vertical, where the end itself is the farthest site.
    /// </summary>
    [ParallelStep]
    private static void CompareNeighbours(
        int i,
        Edge chord,
        Shared<Edge> edges,
        Shared<Contact> farthest,
        Shared<bool> isByCritical
    )
    {
        int one = i / edges.Length;
        int other = i % edges.Length;
        int best = farthest[one].Site.Index;
        (Edge mine, Edge theirs) = (edges[one], edges[other]);
        bool areNeighbours = mine.To.Index == theirs.From.Index || mine.From.Index == theirs.To.Index;
        if (
            (areNeighbours && best != farthest[other].Site.Index)
            || (mine.From.Index == chord.From.Index && best != chord.From.Index)
            || (mine.To.Index == chord.To.Index && best != chord.To.Index)
        )
        {
            isByCritical[one] = true;
        }
    }

    [ParallelStep]
    private static void FlagSurvivor(
        int i,
        Shared<Conflict> conflicts,
        Shared<bool> isByCritical,
        Shared<bool> survives
    )
    {
        (int site, int edge) = conflicts[i];
        if (edge >= 0 && isByCritical[edge])
            survives[site] = true;
    }
}
