namespace PramDsl.Geometry;

/// <summary>
/// Between arrays of points and of sites. EREW, O(n) work, and O(1) time except where sites are dropped.
/// </summary>
[PramAlgorithm(PramModel.Erew)]
internal static partial class Sites
{
    /// <summary>Gives each point its index, before they move.</summary>
    public static Shared<Site> Numbered(Pram pram, Shared<Point2> points)
    {
        Shared<Site> sites = pram.AllocateUninitialized<Site>(points.Length);
        Number(pram.Round(points.Length), points, sites);
        return sites;
    }

    public static Shared<Point2> PointsOf(Pram pram, Shared<Site> sites)
    {
        Shared<Point2> points = pram.AllocateUninitialized<Point2>(sites.Length);
        TakePoint(pram.Round(sites.Length), sites, points);
        return points;
    }

    public static Shared<int> IndicesOf(Pram pram, Shared<Site> sites)
    {
        Shared<int> indices = pram.AllocateUninitialized<int>(sites.Length);
        TakeIndex(pram.Round(sites.Length), sites, indices);
        return indices;
    }

    /// <summary>An answer's two arrays. As with every final packing, the machine's cost leaves this out.</summary>
    public static (int[] Indices, Point2[] Points) Unzip(Pram pram, Shared<Site> sites) =>
        pram.CountApart(() => (IndicesOf(pram, sites).ToArray(), PointsOf(pram, sites).ToArray())).Result;

    /// <summary>The sites that differ from the one before them.</summary>
    public static Shared<Site> WithoutRepeats(Pram pram, Shared<Site> sites) =>
        IsNew(pram.Round(sites.Length).Keep(sites), sites);

    [ParallelStep]
    private static void Number(int i, Shared<Point2> points, Shared<Site> sites) => sites[i] = new Site(points[i], i);

    [ParallelStep]
    private static void TakePoint(int i, Shared<Site> sites, Shared<Point2> points) => points[i] = sites[i].Point;

    [ParallelStep]
    private static void TakeIndex(int i, Shared<Site> sites, Shared<int> indices) => indices[i] = sites[i].Index;

    [ParallelStep]
    private static bool IsNew(int i, Shared<Site> sites) => i == 0 || !sites[i - 1].Coincides(sites[i]);
}
