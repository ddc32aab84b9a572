namespace PramDsl.Geometry;

/// <summary>Gives each point its index, before they move. EREW, O(1) time, O(n) work.</summary>
[PramAlgorithm(PramModel.Erew)]
internal static partial class NumberedSites
{
    public static Shared<Site> Of(Pram pram, Shared<Point2> points)
    {
        Shared<Site> sites = pram.AllocateUninitialized<Site>(points.Length);
        Number(pram.Round(points.Length), points, sites);
        return sites;
    }

    [ParallelStep]
    private static void Number(int i, Shared<Point2> points, Shared<Site> sites) => sites[i] = new Site(points[i], i);
}
