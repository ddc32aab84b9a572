using PramDsl.Geometry.Cascading;

namespace PramDsl.Geometry.OutputSensitive;

/// <summary>
/// How an output-sensitive algorithm ends: by sorting the m points that may still be corners. O(log n) time, O(n + m
/// log m) work.
/// </summary>
[PramAlgorithm(PramModel.Crew)]
internal static partial class DirectHull
{
    /// <summary>Adds the sites of a padded array to the flagged points.</summary>
    public static void Include(Pram pram, Shared<Site> sites, Shared<bool> mayBeCorner) =>
        Flag(pram.Round(sites.Length), sites, mayBeCorner);

    /// <summary>The flagged points keep their order, so the first of equal points is still the first.</summary>
    public static FoundHull Of(Pram pram, Shared<Point2> points, Shared<bool> mayBeCorner, bool isFallback)
    {
        Shared<int> indices = Compaction.Indices(pram, mayBeCorner);
        FoundHull found = CascadingHull.Find(pram, Gathering.Gather(pram, points, indices));
        return new FoundHull(() => Gathering.Gather(pram, indices, found.Pack())) { UsedFallback = isFallback };
    }

    [ParallelStep]
    private static void Flag(
        int i,
        Shared<Site> sites,
        [Exclusive("each site is another point")] Shared<bool> mayBeCorner
    )
    {
        int index = sites[i].Index;
        if (index >= 0)
            mayBeCorner[index] = true;
    }
}
