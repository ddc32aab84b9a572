using System.Runtime.InteropServices;

namespace PramDsl.Geometry.Nearest;

/// <summary>Puts points in order <see cref="AlongCurve"/>. CREW, O(log² n) time, O(n log n) work.</summary>
[PramAlgorithm(PramModel.Crew)]
internal static partial class CurveSort
{
    public static Shared<Site> Sort(Pram pram, Shared<Point2> points, ZCurve curve)
    {
        Round all = pram.Round(points.Length);
        Shared<Site> sites = pram.AllocateUninitialized<Site>(points.Length);
        using PramScope scope = pram.Scope();

        // Codes alone are small and quick to sort, and nearly always enough.
        Shared<CodedIndex> order = pram.AllocateUninitialized<CodedIndex>(points.Length);
        Encode(all, points, curve, order);
        Sorting.SortByKey(pram, order, new ByCode());
        Fetch(all, order, points, sites);
        if (CountIfMisplaced(all.Reduce(new Sum<int>()), order, sites) == 0)
            return sites;

        Shared<int> crowded = SharesCell(all.KeepIds(), order);
        Shared<CodedSite> crowd = pram.AllocateUninitialized<CodedSite>(crowded.Length);
        TakeOut(pram.Round(crowd.Length), crowded, order, sites, crowd);
        Sorting.Sort(pram, crowd, new AlongCurve());
        PutBack(pram.Round(crowd.Length), crowded, crowd, sites);
        return sites;
    }

    [ParallelStep]
    private static void Encode(int i, Shared<Point2> points, ZCurve curve, Shared<CodedIndex> order) =>
        order[i] = new CodedIndex(curve.Code(points[i]), i);

    [ParallelStep]
    private static void Fetch(int i, Shared<CodedIndex> order, Shared<Point2> points, Shared<Site> sites)
    {
        int index = order[i].Index;
        sites[i] = new Site(points[index], index);
    }

    [ParallelStep]
    private static int CountIfMisplaced(int i, Shared<CodedIndex> order, Shared<Site> sites) =>
        i > 0 && order[i - 1].Code == order[i].Code && AlongCurve.PrecedesInCell(sites[i].Point, sites[i - 1].Point)
            ? 1
            : 0;

    [ParallelStep]
    private static bool SharesCell(int i, Shared<CodedIndex> order) =>
        (i > 0 && order[i - 1].Code == order[i].Code) || (i + 1 < order.Length && order[i + 1].Code == order[i].Code);

    [ParallelStep]
    private static void TakeOut(
        int i,
        Shared<int> crowded,
        Shared<CodedIndex> order,
        Shared<Site> sites,
        Shared<CodedSite> crowd
    ) => crowd[i] = new CodedSite(order[crowded[i]].Code, sites[crowded[i]]);

    [ParallelStep]
    private static void PutBack(
        int i,
        Shared<int> crowded,
        Shared<CodedSite> crowd,
        [Exclusive("the positions rise")] Shared<Site> sites
    ) => sites[crowded[i]] = crowd[i].Site;

    [StructLayout(LayoutKind.Sequential, Pack = 4)]
    private readonly record struct CodedIndex(long Code, int Index);

    private readonly struct ByCode : IKeyedOrder<CodedIndex>
    {
        public bool Precedes(CodedIndex left, CodedIndex right) => left.Code < right.Code;

        public double Key(CodedIndex value) => value.Code;
    }
}
