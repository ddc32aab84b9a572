namespace PramDsl.Geometry.Spatial;

/// <summary>
/// If a few points are repeated very often, drops most of their repeats, which is cheaper than sorting them. Priority
/// CRCW, O(log n) time, O(n) work.
/// </summary>
[PramAlgorithm(PramModel.CrcwPriority)]
internal static partial class Repeats3
{
    private const int LeastSites = 1 << 12;
    private const int SitesPerDraw = 32;
    private const int MostDraws = 1 << 12;
    private const int BucketBits = 13;

    /// <summary>The sites keep their order, and the first of equal ones stays. It may free the array.</summary>
    public static Shared<Site3> Thinned(Pram pram, Shared<Site3> sites)
    {
        if (sites.Length < LeastSites)
            return sites;
        int draws = Math.Min(MostDraws, sites.Length / SitesPerDraw);
        int spacing = sites.Length / draws;
        long seed = pram.Seed;
        Shared<int> drawn = pram.Map(draws, k => (k * spacing) + PramRandom.Next(seed, k, spacing));
        Shared<int> firsts = pram.Allocate<int>(1 << BucketBits);
        pram.For(draws, k => firsts[BucketOf(sites[drawn[k]].Point)] = drawn[k]);

        // If a quarter of the draws are repeats, about half of all sites are.
        if (pram.Reduce(draws, new Sum<int>(), k => IsRepeat(drawn[k], sites, firsts) ? 1 : 0) < draws / 4)
            return sites;

        Shared<Site3> kept = MayBeFirst(pram.Round(sites.Length).Keep(sites), sites, firsts);
        pram.Free(sites);
        return kept;
    }

    [ParallelStep]
    private static bool MayBeFirst(int i, Shared<Site3> sites, Shared<int> firsts) => !IsRepeat(i, sites, firsts);

    private static bool IsRepeat(int site, Shared<Site3> sites, Shared<int> firsts)
    {
        Point3 point = sites[site].Point;
        int first = firsts[BucketOf(point)];
        return first < site & sites[first].IsAt(point);
    }

    private static int BucketOf(Point3 point) => (int)((ulong)Sites3.Hash(0, point) >> (64 - BucketBits));
}
