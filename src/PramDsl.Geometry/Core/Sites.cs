namespace PramDsl.Geometry;

/// <summary>
/// Between arrays of points and of sites. EREW, O(n) work, and O(1) time except where sites are dropped.
/// </summary>
[PramAlgorithm(PramModel.Erew)]
internal static partial class Sites
{
    /// <summary>Gives each point its index, before they move.</summary>
    public static Shared<Site> Numbered(Pram pram, Shared<Point2> points) =>
        pram.Map(points.Length, i => new Site(points[i], i));

    public static Shared<Point2> PointsOf(Pram pram, Shared<Site> sites) => pram.Map(sites.Length, i => sites[i].Point);

    public static Shared<int> IndicesOf(Pram pram, Shared<Site> sites) => pram.Map(sites.Length, i => sites[i].Index);

    /// <summary>An answer's two arrays. As with every final packing, the machine's cost leaves this out.</summary>
    public static (int[] Indices, Point2[] Points) Unzip(Pram pram, Shared<Site> sites) =>
        pram.CountApart(() => (IndicesOf(pram, sites).ToArray(), PointsOf(pram, sites).ToArray())).Result;

    /// <summary>The sites that differ from the one before them.</summary>
    public static Shared<Site> WithoutRepeats(Pram pram, Shared<Site> sites) =>
        IsNew(pram.Round(sites.Length).Keep(sites), sites);

    [ParallelStep]
    private static bool IsNew(int i, Shared<Site> sites) => i == 0 || !sites[i - 1].Coincides(sites[i]);
}
