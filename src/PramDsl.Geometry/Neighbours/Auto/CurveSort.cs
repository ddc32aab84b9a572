using System.Runtime.InteropServices;

namespace PramDsl.Geometry.Nearest;

/// <summary>
/// Puts points in order <see cref="AlongCurve"/>, and equal ones by index. CREW, O(log² n) time, O(n log n) work.
/// </summary>
[PramAlgorithm(PramModel.Crew)]
internal static partial class CurveSort
{
    public static Shared<Site> Sort(Pram pram, Shared<Point2> points, ZCurve curve)
    {
        // Codes alone are small and quick to sort, and nearly always enough.
        using PramScope scope = pram.Scope();
        int n = points.Length;
        Shared<CodedIndex> order = pram.Map(n, i => new CodedIndex(curve.Code(points[i]), i));

        // A key has fewer bits than a code. Counting from a typical code keeps them all where points are dense.
        long origin = pram.Read(order, n / 2).Code;
        Sorting.SortByKey(pram, order, new ByCode(origin));
        Shared<Site> sites = scope.Keep(pram.Map(n, i => new Site(points[order[i].Index], order[i].Index)));
        Distinct crowded = pram.Where(n, i => SharesCell(i) || SharesCell(i + 1));
        if (pram.Reduce(crowded.Length, new Or(), k => IsOutOfOrder(crowded[k])))
        {
            Shared<CodedSite> crowd = pram.Map(crowded.Length, k => new CodedSite(
                order[crowded[k]].Code,
                sites[crowded[k]]
            ));
            Sorting.SortByKey(pram, crowd, new AlongCurve(origin));
            pram.For(crowd.Length, k => sites[crowded[k]] = crowd[k].Site);
        }

        return sites;

        // With the point before it.
        bool SharesCell(int i) => i > 0 && i < n && order[i - 1].Code == order[i].Code;
        bool IsOutOfOrder(int i) => SharesCell(i) && AlongCurve.PrecedesInCell(sites[i].Point, sites[i - 1].Point);
    }

    [StructLayout(LayoutKind.Sequential, Pack = 4)]
    private readonly record struct CodedIndex(long Code, int Index);

    private readonly struct ByCode(long origin) : IKeyedOrder<CodedIndex>
    {
        public bool Precedes(CodedIndex left, CodedIndex right) => left.Code < right.Code;

        public double Key(CodedIndex value) => value.Code - origin;
    }
}
