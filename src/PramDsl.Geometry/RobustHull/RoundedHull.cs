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
        using PramScope scope = pram.Scope();
        Shared<Site> sorted = Sites.Numbered(pram, points);
        PipelinedSort.Erew(pram, sorted, new LeftToRight());
        sorted = Sites.WithoutRepeats(pram, sorted);
        Rounding rounding = Magnitudes.RoundingFor(pram, sorted);

        // Counter-clockwise from the lower left. Each is mirrored to the upper left, where it runs from its outermost x
        // to its outermost y.
        Point2[] mirrors = [new(1, -1), new(-1, -1), new(-1, 1), new(1, 1)];
        Shared<Site>[] chains = Array.ConvertAll(mirrors, mirror => Chain(pram, sorted, mirror, rounding));

        Shared<Site> ring = pram.AllocateUninitialized<Site>(chains.Sum(chain => chain.Length));
        for (int quarter = 0, start = 0; quarter < chains.Length; start += chains[quarter++].Length)
            Reflect(
                pram.Round(chains[quarter].Length),
                chains[quarter],
                mirrors[quarter],
                quarter % 2 == 1,
                ring.Slice(start, chains[quarter].Length)
            );
        return new BoundedRing(scope.Keep(Ring.Open(pram, ring)), rounding.Allowance);
    }

    private static Shared<Site> Chain(Pram pram, Shared<Site> sorted, Point2 mirror, Rounding rounding)
    {
        using PramScope scope = pram.Scope();
        Shared<Site> stairs = Staircase(pram, sorted, mirror);
        return scope.Keep(
            Compaction.Keep(pram, stairs, StaircaseHull.Of(pram, Sites.PointsOf(pram, stairs), rounding))
        );
    }

    /// <summary>
    /// The mirrored points that are higher than all before them, and of those with equal x the highest.
    /// </summary>
    private static Shared<Site> Staircase(Pram pram, Shared<Site> sorted, Point2 mirror)
    {
        using PramScope scope = pram.Scope();
        Round all = pram.Round(sorted.Length);
        Shared<Site> mirrored = pram.AllocateUninitialized<Site>(sorted.Length);
        Shared<double> highest = pram.AllocateUninitialized<double>(sorted.Length);
        Reflect(all, sorted, mirror, mirror.X < 0, mirrored);
        TakeY(all, mirrored, highest);
        Scan.Inclusive(pram, highest, new Max<double>());
        Shared<Site> records = IsRecord(all.Keep(mirrored), highest);
        return scope.Keep(IsLastAtItsX(pram.Round(records.Length).Keep(records), records));
    }

    [ParallelStep]
    private static void Reflect(int i, Shared<Site> sites, Point2 mirror, bool isBackwards, Shared<Site> mirrored)
    {
        (Point2 point, int index) = sites[isBackwards ? sites.Length - 1 - i : i];
        mirrored[i] = new Site(new Point2(mirror.X * point.X, mirror.Y * point.Y), index);
    }

    [ParallelStep]
    private static void TakeY(int i, Shared<Site> sites, Shared<double> ys) => ys[i] = sites[i].Point.Y;

    [ParallelStep]
    private static bool IsRecord(int i, Shared<double> highest) => i == 0 || highest[i] > highest[i - 1];

    [ParallelStep]
    private static bool IsLastAtItsX(int i, Shared<Site> records) =>
        i == records.Length - 1 || records[i].Point.X < records[i + 1].Point.X;
}
