namespace PramDsl.Geometry.Sorted;

/// <summary>
/// The hull of points in any order on EREW, in O(log n) time and O(n log n) work: Cole's "Parallel merge sort", and
/// then <see cref="SortedHull"/>.
/// </summary>
internal static class ErewHull
{
    public static FoundHull Find(Pram pram, Shared<Point2> points)
    {
        Func<Shared<Site>> pack = Solve(pram, points);
        return new FoundHull(() => Sites.IndicesOf(pram, pack()));
    }

    /// <summary>The corners of at least one point, counter-clockwise from the smallest.</summary>
    public static Shared<Site> Corners(Pram pram, Shared<Point2> points) =>
        pram.Keeping(() => Solve(pram, points).Invoke());

    /// <summary>Finds both chains, and gives the rounds that pack their corners.</summary>
    private static Func<Shared<Site>> Solve(Pram pram, Shared<Point2> points)
    {
        Shared<Site> sites = Sites.SortedOnErew(pram, points);
        TwoChains chains = SortedHull.ChainsOnErew(pram, Sites.PointsOf(pram, sites));
        return () => chains.Pack(pram, sites);
    }
}
