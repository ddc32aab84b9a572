using PramDsl.Geometry.Auto;

namespace PramDsl.Geometry.Small;

/// <summary>
/// The hulls of consecutive groups. CREW. One round gives each small group a processor, and each group that is left
/// gets a branch of <see cref="AutoHull"/>.
/// </summary>
[PramAlgorithm(PramModel.Crew)]
internal static partial class ManyHulls
{
    /// <summary>Its temporaries are left to the caller's scope.</summary>
    public static SharedHullBatch Find(Pram pram, Shared<Point2> points, Segments groups)
    {
        // Each hull is first put where its group starts.
        Shared<int> corners = pram.AllocateUninitialized<int>(points.Length);
        Shared<int> counts = SolveSmall(pram, points, groups, corners);
        Distinct left = pram.Where(counts.Length, k => counts[k] == LoneHull.Declined);
        if (left.Length > 0)
            SolveLarge(pram, points, groups, left, corners, counts);

        Segments hulls = Segments.FromLengths(pram, counts);
        return new SharedHullBatch(pram.Map(hulls, (k, j) => corners[groups.Start(k) + j]), hulls);
    }

    private static Shared<int> SolveSmall(Pram pram, Shared<Point2> points, Segments groups, Shared<int> corners)
    {
        using PramScope scope = pram.Scope();
        Shared<int> order = pram.AllocateUninitialized<int>(points.Length);
        Shared<int> tallies = pram.AllocateUninitialized<int>(points.Length);
        Shared<Strip> strips = pram.AllocateUninitialized<Strip>(points.Length / LoneHull.PointsPerStrip);
        return scope.Keep(SolveGroup(pram.Round(groups.Count).Map(), points, groups, corners, order, tallies, strips));
    }

    [ParallelStep]
    private static int SolveGroup(
        int k,
        Shared<Point2> points,
        Segments groups,
        Shared<int> corners,
        Shared<int> order,
        Shared<int> tallies,
        Shared<Strip> strips
    )
    {
        int start = groups.Start(k);
        int n = groups.Length(k);
        return n <= TinyHull.MostPoints ? TinyHull.Corners(points.Slice(start, n), corners.Slice(start, n))
            : n > SmallHulls.MostPoints ? LoneHull.Declined
            : LoneHull.Corners(
                points.Slice(start, n),
                corners.Slice(start, n),
                order.Slice(start, n),
                tallies.Slice(start, n),
                strips.Slice(start / LoneHull.PointsPerStrip, n / LoneHull.PointsPerStrip)
            );
    }

    private static void SolveLarge(
        Pram pram,
        Shared<Point2> points,
        Segments groups,
        Distinct left,
        Shared<int> corners,
        Shared<int> counts
    )
    {
        // A branch would name a bad point by its index in the group.
        pram.RequireFinite(points);
        using PramScope scope = pram.Scope();
        var found = new Shared<int>[left.Length];
        pram.Fork(left.Length, (p, branch) =>
        {
            (int start, int length) = p.Read(groups, p.Read(left, branch));
            found[branch] = AutoHull.Corners(p, points.Slice(start, length));
        });

        for (int branch = 0; branch < found.Length; branch++)
        {
            int group = pram.Read(left, branch);
            Shared<int> hull = found[branch];
            Shared<int> place = corners.Slice(pram.Read(groups, group).Start, hull.Length);
            pram.For(hull.Length, j => place[j] = hull[j]);
            pram.Write(counts, group, hull.Length);
        }
    }
}
