using System.Runtime.CompilerServices;

namespace PramDsl.Geometry.Spatial;

/// <summary>A point that remembers its index, with a random number that equal points share.</summary>
internal readonly record struct Site3(Point3 Point, int Index, int Lot);

/// <summary>
/// The first step of both algorithms: the distinct points in some order; of equal points, the first. CREW, O(log² n)
/// time, O(n log n) work.
/// </summary>
[PramAlgorithm(PramModel.Crew)]
internal static partial class Sites3
{
    /// <summary>By z, then y, then x.</summary>
    public static Shared<Site3> Upwards(Pram pram, Shared<Point3> points)
    {
        using PramScope scope = pram.Scope();
        Shared<Site3> sites = pram.AllocateUninitialized<Site3>(points.Length);
        Number(pram.Round(sites.Length), points, sites);
        return scope.Keep(Distinct(pram, sites, new ByHeight()));
    }

    /// <summary>
    /// Some of the points, in an order that the machine's seed chooses. A point's lot is a hash of it, so one sort both
    /// shuffles and finds repeats.
    /// </summary>
    public static Shared<Site3> Shuffled(Pram pram, Shared<Point3> points, Shared<int> members)
    {
        using PramScope scope = pram.Scope();
        Shared<Site3> sites = pram.AllocateUninitialized<Site3>(members.Length);
        DrawLot(pram.Round(sites.Length), points, members, pram.Seed, sites);
        return scope.Keep(Distinct(pram, sites, new ByLot()));
    }

    private static Shared<Site3> Distinct<TOrder>(Pram pram, Shared<Site3> sites, TOrder order)
        where TOrder : unmanaged, IKeyedOrder<Site3>
    {
        Sorting.SortByKey(pram, sites, order);
        return IsNew(pram.Round(sites.Length).Keep(sites), sites);
    }

    [ParallelStep]
    private static void Number(int i, Shared<Point3> points, Shared<Site3> sites) =>
        sites[i] = new Site3(points[i], i, 0);

    [ParallelStep]
    private static void DrawLot(int i, Shared<Point3> points, Shared<int> members, long seed, Shared<Site3> sites)
    {
        int index = members[i];
        Point3 point = points[index];
        sites[i] = new Site3(point, index, (int)(Hash(Hash(Hash(seed, point.X), point.Y), point.Z) >> 32));
    }

    [ParallelStep]
    private static bool IsNew(int i, Shared<Site3> sorted) => i == 0 || Differ(sorted[i - 1].Point, sorted[i].Point);

    private static bool Differ(Point3 a, Point3 b) => a.X != b.X | a.Y != b.Y | a.Z != b.Z;

    private static long Hash(long seed, double value) =>
        (long)PramRandom.NextBits(seed, value == 0 ? 0 : BitConverter.DoubleToInt64Bits(value));

    private readonly struct ByHeight : IKeyedOrder<Site3>
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static bool Precedes(Point3 a, Point3 b) =>
            a.Z != b.Z ? a.Z < b.Z
            : a.Y != b.Y ? a.Y < b.Y
            : a.X < b.X;

        public bool Precedes(Site3 left, Site3 right) => Precedes(left.Point, right.Point);

        public double Key(Site3 value) => value.Point.Z;
    }

    private readonly struct ByLot : IKeyedOrder<Site3>
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool Precedes(Site3 left, Site3 right) =>
            left.Lot != right.Lot ? left.Lot < right.Lot : ByHeight.Precedes(left.Point, right.Point);

        public double Key(Site3 value) => value.Lot;
    }
}
