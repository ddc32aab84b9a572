using System.Runtime.InteropServices;

namespace PramDsl.Geometry.Nearest;

/// <summary>Puts points in order <see cref="AlongCurve"/>. CREW, O(log² n) time, O(n log n) work.</summary>
[PramAlgorithm(PramModel.Crew)]
internal static partial class CurveSort
{
    public static Shared<Site> Sort(Pram pram, Shared<Point2> points, ZCurve curve)
    {
        // Codes alone are small and quick to sort, and nearly always enough.
        using PramScope scope = pram.Scope();
        int n = points.Length;
        Shared<CodedIndex> order = pram.Map(n, i => new CodedIndex(curve.Code(points[i]), i));
        Sorting.SortByKey(pram, order, new ByCode());
        Shared<Site> sites = scope.Keep(pram.Map(n, i => new Site(points[order[i].Index], order[i].Index)));
        if (
            pram.Reduce(n, new Or(), i =>
                SharesCell(i) && AlongCurve.PrecedesInCell(sites[i].Point, sites[i - 1].Point)
            )
        )
        {
            Distinct crowded = pram.Where(n, i => SharesCell(i) || SharesCell(i + 1));
            Shared<CodedSite> crowd = pram.Map(crowded.Length, k => new CodedSite(
                order[crowded[k]].Code,
                sites[crowded[k]]
            ));
            Sorting.Sort(pram, crowd, new AlongCurve());
            pram.For(crowd.Length, k => sites[crowded[k]] = crowd[k].Site);
        }

        return sites;

        // With the point before it.
        bool SharesCell(int i) => i > 0 && i < n && order[i - 1].Code == order[i].Code;
    }

    [StructLayout(LayoutKind.Sequential, Pack = 4)]
    private readonly record struct CodedIndex(long Code, int Index);

    private readonly struct ByCode : IKeyedOrder<CodedIndex>
    {
        public bool Precedes(CodedIndex left, CodedIndex right) => left.Code < right.Code;

        public double Key(CodedIndex value) => value.Code;
    }
}
