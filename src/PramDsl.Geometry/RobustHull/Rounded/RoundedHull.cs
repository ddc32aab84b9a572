namespace PramDsl.Geometry.Robust;

/// <summary>
/// A strictly convex polygon on input points that leaves none more than 2^-44 T outside, where T is the largest
/// magnitude of a coordinate. It uses plain doubles and no exact predicate. EREW, O(log³ n) time, O(n log² n) work.
/// From Chen, Wada and Kawaguchi, "Parallel Robust Algorithms for Constructing Strongly Convex Hulls", as section 4.2
/// of Chen, Nakano and Wada's survey gives it.
/// <para>
/// The survey works on the upper and the lower hull, and loses the tips of vertical needles. This works on four
/// monotone staircases, as the first version of the paper does. See <see cref="Rounding.Steepness"/> and
/// <see cref="Bridges"/> for the other two corrections.
/// </para>
/// <para>
/// Steepness is the slope of y against x + y, which spans at most 4T. In units of rounding times T, a point lies at
/// most about 82 above its bridge in y, and cutting back lowers the bridge by at most 176. The distance is at most √2
/// times their sum, which is under 512. A later cut answers for all the points that it spans.
/// </para>
/// </summary>
[PramAlgorithm(PramModel.Erew)]
internal static partial class RoundedHull
{
    public static BoundedRing Of(Pram pram, Shared<Point2> points)
    {
        Shared<Site> sorted = Sites.WithoutRepeats(pram, Sites.SortedOnErew(pram, points));
        Rounding rounding = Magnitudes.RoundingFor(pram, sorted);

        // A row for each quarter, counter-clockwise from the lower left.
        Shared2D<Site> rows = Repetition.ByDoubling(pram, sorted, 4, sorted.Length).As2D(4, sorted.Length);
        pram.Fork(4, (p, quarter) => SolveQuarter(p, rows.Row(quarter), quarter, rounding));
        Shared<Site> ring = StaircaseHull.IsVertex(pram.Round(rows.Cells.Length).Keep(rows.Cells), rows.Cells);
        return new(Ring.Open(pram, ring), rounding.Allowance);
    }

    /// <summary>Replaces the sorted points by one quarter of the ring, followed by gaps.</summary>
    private static void SolveQuarter(Pram pram, Shared<Site> row, int quarter, Rounding rounding)
    {
        // The quarter is mirrored to the upper left, where it runs from its outermost x to its outermost y.
        using PramScope scope = pram.Scope();
        var mirror = new Point2(quarter is 1 or 2 ? -1 : 1, quarter < 2 ? -1 : 1);
        Shared<Site> stairs = Staircase(pram, Reflect(pram.Round(row.Length).Map(), row, mirror, mirror.X < 0));
        Shared<Site> chain = StaircaseHull.Of(pram, stairs, rounding);
        pram.For(row.Length, i => row[i] = i < chain.Length ? Reflect(i, chain, mirror, quarter % 2 == 1) : Site.None);
    }

    /// <summary>The points that are higher than all before them, and of those with equal x the highest.</summary>
    private static Shared<Site> Staircase(Pram pram, Shared<Site> sorted)
    {
        Shared<double> highest = pram.Map(sorted.Length, i => sorted[i].Point.Y);
        Scan.Inclusive(pram, highest, new Max<double>());
        return Sites.HighestAtEachX(pram, IsRecord(pram.Round(sorted.Length).Keep(sorted), highest));
    }

    [ParallelStep]
    private static Site Reflect(int i, Shared<Site> sites, Point2 mirror, bool isBackwards) =>
        sites[isBackwards ? sites.Length - 1 - i : i].Mirrored(mirror.X, mirror.Y);

    [ParallelStep]
    private static bool IsRecord(int i, Shared<double> highest) => i == 0 || highest[i] > highest[i - 1];
}
