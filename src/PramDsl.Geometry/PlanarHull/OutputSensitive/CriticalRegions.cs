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
    /// <summary>Flags the sites that may be corners. The sample size should be a power of n.</summary>
    public static Shared<bool> Survivors(
        Pram pram,
        Edge chord,
        Shared<Site> sites,
        Shared<Edge> edges,
        Shared<Conflict> conflicts,
        int sampleSize,
        Seeds seeds
    )
    {
        // Each edge takes the best of a sample of the sites that beat its best so far. That leaves one in about a
        // sample's size of them, so O(1) tries leave none.
        int s = edges.Length;
        Shared<Contact> farthest = pram.Map(s, e => new Contact(edges[e].From, Slope.Of(edges[e])));
        while (GroupSamples.Draw(pram, Challenged(), s, sampleSize, seeds) is { } drawn)
        {
            Shared2D<Contact> challengers = pram.Map(s, sampleSize, (e, j) =>
                drawn[e, j] < 0 ? farthest[e] : farthest[e] with { Site = sites[conflicts[drawn[e, j]].Site] }
            );
            farthest = Maximum.InDoublyLogTimeOfSegments(pram, challengers.Cells, new ByHeight(), sampleSize);
        }

        Shared<bool> isByCritical = pram.Allocate<bool>(s);
        Shared<bool> survives = pram.Allocate<bool>(sites.Length);
        CompareNeighbours(pram.Round(s, s), chord, edges, farthest, isByCritical);
        pram.For(conflicts.Length, c =>
        {
            if (conflicts[c] is (var site, >= 0 and var edge) && isByCritical[edge])
                survives[site] = true;
        });
        return survives;

        // Each conflict's edge, if its site beats that edge's best.
        Shared<int> Challenged() => pram.Map(conflicts.Length, c =>
            {
                (int site, int edge) = conflicts[c];
                return edge >= 0 && farthest[edge] is var (best, slope) && slope.MeetsFirst(sites[site], best)
                    ? edge
                    : -1;
            });
    }

    /// <summary>
    /// The regions at the chord's ends reach to the vertical, where the end itself is the farthest site.
    /// </summary>
    [ParallelStep(Dimensions = 2)]
    private static void CompareNeighbours(
        int one,
        int other,
        Edge chord,
        Shared<Edge> edges,
        Shared<Contact> farthest,
        Shared<bool> isByCritical
    )
    {
        int best = farthest[one].Site.Index;
        ((_, int from), (_, int to)) = edges[one];
        bool areNeighbours = to == edges[other].From.Index || from == edges[other].To.Index;
        if (
            (areNeighbours && best != farthest[other].Site.Index)
            || (from == chord.From.Index && best != from)
            || (to == chord.To.Index && best != to)
        )
        {
            isByCritical[one] = true;
        }
    }
}
