namespace PramDsl.Geometry.Sorted;

/// <summary>
/// The hull of points in any order on EREW, in O(log n) time and O(n log n) work: Cole's "Parallel merge sort", and
/// then <see cref="SortedHull"/>.
/// </summary>
internal static class ErewHull
{
    public static FoundHull Find(Pram pram, Shared<Point2> points)
    {
        (Shared<Site> sites, TwoChains chains) = Chains(pram, points);
        return new FoundHull(() => Sites.IndicesOf(pram, chains.Pack(pram, sites)));
    }

    /// <summary>The corners of at least one point, counter-clockwise from the smallest.</summary>
    public static Shared<Site> Corners(Pram pram, Shared<Point2> points) =>
        pram.Keeping(() =>
        {
            (Shared<Site> sites, TwoChains chains) = Chains(pram, points);
            return chains.Pack(pram, sites);
        });

    private static (Shared<Site> Sorted, TwoChains Chains) Chains(Pram pram, Shared<Point2> points)
    {
        Shared<Site> sites = Sites.Numbered(pram, points);
        PipelinedSort.Erew(pram, sites, new LeftToRight());
        return (sites, SortedHull.ChainsOnErew(pram, Sites.PointsOf(pram, sites)));
    }
}
