using System.Runtime.CompilerServices;

namespace PramDsl.Geometry.Spatial;

/// <summary>A point that remembers its index, with a number that equal points share.</summary>
internal readonly record struct Site3(Point3 Point, int Index, int Lot = 0)
{
    public bool IsAt(Point3 point) => Point.X == point.X & Point.Y == point.Y & Point.Z == point.Z;
}

/// <summary>
/// The first step of both algorithms: the distinct points in some order; of equal points, the first. CREW, O(log² n)
/// time, O(n log n) work.
/// </summary>
[PramAlgorithm(PramModel.Crew)]
internal static partial class Sites3
{
    /// <summary>All the points as they are, repeats included.</summary>
    public static Shared<Site3> Numbered(Pram pram, Shared<Point3> points) =>
        pram.Map(points.Length, i => new Site3(points[i], i));

    /// <summary>By z, then y, then x.</summary>
    public static Shared<Site3> Upwards(Pram pram, Shared<Point3> points) =>
        WithoutRepeats(pram, Numbered(pram, points));

    /// <summary>
    /// In an order that the machine's seed chooses. A site's lot is its hash, so one sort both shuffles and finds
    /// repeats. Frees the array that it is given.
    /// </summary>
    public static Shared<Site3> Shuffled(Pram pram, Shared<Site3> sites)
    {
        long seed = pram.Seed;
        pram.For(sites.Length, i => sites[i] = sites[i] with { Lot = (int)(Hash(seed, sites[i].Point) >> 32) });
        return WithoutRepeats(pram, sites);
    }

    public static long Hash(long seed, Point3 point) => Hash(Hash(Hash(seed, point.X), point.Y), point.Z);

    /// <summary>The side that a point is on, of the plane through the sites at three positions.</summary>
    public static int Side(this Shared<Site3> sites, int a, int b, int c, Point3 point) =>
        Orientation3.Of(sites[a].Point, sites[b].Point, sites[c].Point, point);

    /// <summary>Frees the array that it is given.</summary>
    private static Shared<Site3> WithoutRepeats(Pram pram, Shared<Site3> sites)
    {
        Sorting.SortByKey(pram, sites, new ByLotThenHeight());
        Shared<Site3> distinct = IsNew(pram.Round(sites.Length).Keep(sites), sites);
        pram.Free(sites);
        return distinct;
    }

    [ParallelStep]
    private static bool IsNew(int i, Shared<Site3> sorted) =>
        i == 0 || new ByLotThenHeight().Precedes(sorted[i - 1], sorted[i]);

    private static long Hash(long seed, double value) =>
        (long)PramRandom.NextBits(seed, value == 0 ? 0 : BitConverter.DoubleToInt64Bits(value));

    private readonly struct ByLotThenHeight : IKeyedOrder<Site3>
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool Precedes(Site3 left, Site3 right) =>
            left.Lot != right.Lot ? left.Lot < right.Lot
            : left.Point.Z != right.Point.Z ? left.Point.Z < right.Point.Z
            : left.Point.Y != right.Point.Y ? left.Point.Y < right.Point.Y
            : left.Point.X < right.Point.X;

        public double Key(Site3 value) => value.Lot;
    }
}
