namespace PramDsl.Geometry.Nearest;

/// <summary>
/// Puts points in order <see cref="AlongCurve"/>, and equal ones by index. CREW, O(log² n) time, O(n log n) work.
/// </summary>
[PramAlgorithm(PramModel.Crew)]
internal static partial class CurveSort
{
    private const int MostPairs = 256;

    public static Shared<Site> Sort(Pram pram, Shared<Point2> points, ZCurve curve)
    {
        // Moving the points with their codes costs less than fetching them from all over memory afterwards.
        using PramScope scope = pram.Scope();
        int n = points.Length;
        Shared<CodedSite> coded = pram.Map(n, i => new CodedSite(curve.Code(points[i]), new Site(points[i], i)));
        var order = new AlongCurve(pram.Read(coded, n / 2).Code);
        if (HasFullCell(pram, coded))
            Sorting.Sort(pram, coded, order);
        else
            Sorting.SortByKey(pram, coded, order);
        return scope.Keep(pram.Map(n, i => coded[i].Site));
    }

    /// <summary>
    /// Whether a cell seems to hold a quarter of the points, which keys would leave to one processor.
    /// </summary>
    private static bool HasFullCell(Pram pram, Shared<CodedSite> coded)
    {
        int pairs = Math.Min(MostPairs, coded.Length);
        long seed = pram.Seed;
        return pram.Reduce(pairs, new Sum<int>(), i => Draw(2 * i) == Draw((2 * i) + 1) ? 1 : 0) > pairs / 16;

        long Draw(int counter) => coded[PramRandom.Next(seed, counter, coded.Length)].Code;
    }
}
