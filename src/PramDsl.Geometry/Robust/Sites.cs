namespace PramDsl.Geometry.Robust;

/// <summary>Small steps on arrays of sites. EREW, O(log n) time, O(n) work.</summary>
[PramAlgorithm(PramModel.Erew)]
internal static partial class Sites
{
    /// <summary>The largest power of two that a scale may have, either way, so that it is a normal double.</summary>
    private const int MostScaling = 1000;

    /// <summary>The sites that differ from the one before them.</summary>
    public static Shared<Site> WithoutRepeats(Pram pram, Shared<Site> sites) => IsNew(pram.Round(sites.Length).Keep(sites), sites);

    public static Rounding RoundingFor(Pram pram, Shared<Site> sites)
    {
        double magnitude = Magnitude(pram.Round(sites.Length).Reduce(new Max<double>()), sites);
        return new Rounding(magnitude, Math.ScaleB(1, -Math.Clamp(Math.ILogB(magnitude), -MostScaling, MostScaling)));
    }

    /// <summary>The answer's two arrays. As with every final packing, the simulator does not count this.</summary>
    public static (int[] Indices, Point2[] Points) Unzip(Pram pram, Shared<Site> sites)
    {
        Shared<int> indices = pram.AllocateUninitialized<int>(sites.Length);
        Shared<Point2> points = pram.AllocateUninitialized<Point2>(sites.Length);
        return pram.CountApart(() =>
        {
            Separate(pram.Round(sites.Length), sites, indices, points);
            return (indices.ToArray(), points.ToArray());
        }).Result;
    }

    [ParallelStep]
    private static bool IsNew(int i, Shared<Site> sites) =>
        i == 0 || ((sites[i - 1].Point, sites[i].Point) is var (before, own) && (before.X != own.X || before.Y != own.Y));

    [ParallelStep]
    private static double Magnitude(int i, Shared<Site> sites) => sites[i].Point is var point ? Math.Max(Math.Abs(point.X), Math.Abs(point.Y)) : 0;

    [ParallelStep]
    private static void Separate(int i, Shared<Site> sites, Shared<int> indices, Shared<Point2> points) => (points[i], indices[i]) = sites[i];
}
