namespace PramDsl.Geometry.Spatial;

/// <summary>
/// Sites in the order in which to insert them: the corners of a simplex, and then all of them in levels. Each level is
/// a random sample three times as large as those before it together, and follows a curve around the centre. Equal sites
/// have one lot, and keep their order.
/// </summary>
/// <param name="Sites">From its highest bit down, a lot has the level, the wall and the place.</param>
/// <param name="Levels">Where each level starts, and the last ends.</param>
/// <param name="Centre">A point that is inside the hull, unless rounding has moved it.</param>
/// <param name="IsBlurred">Many sites are in clusters so tight that the curve cannot order them.</param>
internal readonly record struct Tour(Shared<Site3> Sites, int[] Levels, Point3 Centre, bool IsBlurred);

/// <summary>
/// The biased random order of Amenta, Choi and Rote, "Incremental constructions con BRIO", along Morton's curve on the
/// walls of a cube. CREW, and the bounds of a sort.
/// </summary>
[PramAlgorithm(PramModel.Crew)]
internal static partial class Tours
{
    public const int SimplexCorners = 4;

    /// <summary>The bits of a lot below its wall.</summary>
    public const int PlaceBits = 24;

    /// <summary>The bits of a lot below its level.</summary>
    public const int BearingBits = PlaceBits + 3;

    /// <summary>The sort's keys are finer than lots, for the sake of tight clusters.</summary>
    private const int FinerBits = 20;

    private const int BitsPerAxis = (PlaceBits + FinerBits) / 2;
    private const int LeastInFirstLevel = 16;

    /// <summary>So many different sites with one key are a blur.</summary>
    private const int SitesPerBlur = 128;

    /// <summary>Frees the array that it is given.</summary>
    public static Tour Of(Pram pram, Shared<Site3> sites, Simplex span)
    {
        using PramScope scope = pram.Scope();
        long seed = pram.Seed;
        Lens lens = Lenses.For(pram, sites, span);
        int last = int.Log2(sites.Length / LeastInFirstLevel) / 2;
        Shared<double> keys = pram.Map(sites.Length, i => Key(sites[i].Point, lens, last, seed));
        Distinct order = Sorting.Order(pram, keys);
        Shared<Site3> sorted = pram.Map(SimplexCorners + sites.Length, i =>
        {
            int site = i < SimplexCorners ? span.Corner(i) : order[i - SimplexCorners];
            return sites[site] with { Lot = (int)(keys[site] / (1 << FinerBits)) };
        });
        int blurs = pram.Reduce(sites.Length / SitesPerBlur, new Sum<int>(), k =>
        {
            (int first, int final) = (order[k * SitesPerBlur], order[(k * SitesPerBlur) + SitesPerBlur - 1]);
            return keys[first] == keys[final] && !sites[first].IsAt(sites[final].Point) ? 1 : 0;
        });
        bool isBlurred = blurs > sites.Length / SitesPerBlur / 8;
        pram.Free(sites);
        Shared<int> levels = pram.Map(last + 2, level =>
            BinarySearch.First(SimplexCorners, sorted.Length, new LotReaches(sorted, level << BearingBits))
        );
        return new Tour(scope.Keep(sorted), levels.ToArray(), lens.Frame.Centre, isBlurred);
    }

    private static double Key(Point3 point, Lens lens, int lastLevel, long seed)
    {
        // Each two leading zeros of the hash bring a site one level forward.
        ulong hash = (ulong)Sites3.Hash(seed, point);
        double level = 0;
        for (int k = 1; k <= lastLevel; k++)
            level += hash >> (64 - (2 * k)) != 0 ? 1.0 : 0.0;

        (double wall, double u, double v, _) = Bearing.Of(lens.Map(point));
        int row = (int)Bearing.Strip(u, 1 << BitsPerAxis);
        int column = (int)Bearing.Strip(v, 1 << BitsPerAxis);
        const int Half = BitsPerAxis / 2;
        const int Low = (1 << Half) - 1;
        double square = (((level * 8) + wall) * (1 << BitsPerAxis)) + Interleaved(row >> Half, column >> Half);
        return (square * (1 << BitsPerAxis)) + Interleaved(row & Low, column & Low);
    }

    /// <summary>The bits of two numbers below 2^15 in turn.</summary>
    private static int Interleaved(int row, int column) => (Spread(row) << 1) | Spread(column);

    private static int Spread(int bits)
    {
        bits = (bits | (bits << 8)) & 0x00FF00FF;
        bits = (bits | (bits << 4)) & 0x0F0F0F0F;
        bits = (bits | (bits << 2)) & 0x33333333;
        return (bits | (bits << 1)) & 0x55555555;
    }

    private readonly record struct LotReaches(Shared<Site3> Sites, int Least) : IPredicate<int>
    {
        public bool Holds(int value) => Sites[value].Lot >= Least;
    }
}
