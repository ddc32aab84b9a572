namespace PramDsl.Geometry;

/// <summary>
/// Between arrays of points and of sites. EREW, O(n) work, and O(1) time except where sites are sorted or dropped.
/// </summary>
[PramAlgorithm(PramModel.Erew)]
internal static partial class Sites
{
    /// <summary>Gives each point its index, before they move.</summary>
    public static Shared<Site> Numbered(Pram pram, Shared<Point2> points) =>
        pram.Map(points.Length, i => new Site(points[i], i));

    /// <summary>From left to right, and equal points by index. O(log n) time, O(n log n) work.</summary>
    public static Shared<Site> SortedOnErew(Pram pram, Shared<Point2> points)
    {
        Shared<Site> sites = Numbered(pram, points);
        PipelinedSort.Erew(pram, sites, new LeftToRight());
        return sites;
    }

    public static Shared<Point2> PointsOf(Pram pram, Shared<Site> sites) => pram.Map(sites.Length, i => sites[i].Point);

    public static Shared<int> IndicesOf(Pram pram, Shared<Site> sites) => pram.Map(sites.Length, i => sites[i].Index);

    /// <summary>The sites that differ from the one before them.</summary>
    public static Shared<Site> WithoutRepeats(Pram pram, Shared<Site> sites) =>
        IsNew(pram.Round(sites.Length).Keep(sites), sites);

    /// <summary>Of sites from left to right, the last of each x.</summary>
    public static Shared<Site> HighestAtEachX(Pram pram, Shared<Site> sorted) =>
        IsLastAtItsX(pram.Round(sorted.Length).Keep(sorted), sorted);

    [ParallelStep]
    public static bool IsNew(int i, Shared<Site> sites) => i == 0 || !sites[i - 1].Coincides(sites[i]);

    [ParallelStep]
    private static bool IsLastAtItsX(int i, Shared<Site> sorted) =>
        i == sorted.Length - 1 || sorted[i].Point.X < sorted[i + 1].Point.X;
}
