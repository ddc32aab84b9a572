namespace PramDsl.Geometry.Auto;

/// <summary>
/// The hull of finite points by sorting. CREW, O(log³ n) time, O(n log n) work. The line between the smallest and the
/// largest point splits them. Those below give the lower chain, and so do those above once turned by half a turn.
/// </summary>
[PramAlgorithm(PramModel.Crew)]
internal static partial class SortingHull
{
    /// <summary>
    /// Marks the two ends. The other points have their orientation: 1 above the line, -1 below it and 0 on it.
    /// </summary>
    private const int BothSides = 2;

    public static Shared<int> Corners(Pram pram, Shared<Point2> points)
    {
        if (points.Length == 0)
            return pram.Allocate<int>(0);

        using PramScope scope = pram.Scope();
        (Site first, Site last) = EndsOf(pram, points);
        if (first.Index == last.Index)
            return scope.Keep(pram.Allocate<int>(1));

        Shared<sbyte> sides = pram.AllocateUninitialized<sbyte>(points.Length);
        FindSide(pram.Round(points.Length), points, first, last, sides);
        Shared<int> lower = Chain(pram, points, sides, turn: 1);
        Shared<int> upper = Chain(pram, points, sides, turn: -1);

        // Each chain ends where the other begins.
        Shared<int> corners = pram.AllocateUninitialized<int>(lower.Length + upper.Length - 2);
        Copy(pram.Round(lower.Length - 1), lower, corners);
        Copy(pram.Round(upper.Length - 1), upper, corners.Slice(lower.Length - 1, upper.Length - 1));
        return scope.Keep(corners);
    }

    // Plain minima and maxima are vectorised and a user's operator is not, so that one only breaks ties.
    private static Ends EndsOf(Pram pram, Shared<Point2> points)
    {
        using PramScope scope = pram.Scope();
        Round all = pram.Round(points.Length);
        Shared<int> outermost = HasEitherX(
            all.KeepIds(),
            points,
            X(all.Reduce(new Min<double>()), points),
            X(all.Reduce(new Max<double>()), points)
        );
        return AsBothEnds(pram.Round(outermost.Length).Reduce(new Outermost()), points, outermost);
    }

    /// <summary>The corners from one end to the other, counter-clockwise.</summary>
    private static Shared<int> Chain(Pram pram, Shared<Point2> points, Shared<sbyte> sides, int turn)
    {
        using PramScope scope = pram.Scope();
        Shared<int> members = IsEndOrOnSide(pram.Round(points.Length).KeepIds(), sides, -turn);
        Shared<Site> sites = pram.AllocateUninitialized<Site>(members.Length);
        Turn(pram.Round(sites.Length), points, members, turn, sites);

        // The sort is stable, so the first of equal points is the one that stays.
        Sorting.SortByKey(pram, sites, new LeftToRight());
        if (IsRepeat(pram.Round(sites.Length).KeepIds(), sites).Length > 0)
            sites = IsNew(pram.Round(sites.Length).Keep(sites), sites);
        return scope.Keep(LowerChain.Of(pram, sites));
    }

    [ParallelStep]
    private static double X(int i, Shared<Point2> points) => points[i].X;

    [ParallelStep]
    private static bool HasEitherX(int i, Shared<Point2> points, double least, double most) =>
        points[i].X is var x && (x == least || x == most);

    [ParallelStep]
    private static Ends AsBothEnds(int i, Shared<Point2> points, Shared<int> indices)
    {
        int index = indices[i];
        var site = new Site(points[index], index);
        return new Ends(site, site);
    }

    [ParallelStep]
    private static void FindSide(int i, Shared<Point2> points, Site first, Site last, Shared<sbyte> sides) =>
        sides[i] = (sbyte)(
            i == first.Index || i == last.Index ? BothSides : Orientation.Of(first.Point, last.Point, points[i])
        );

    [ParallelStep]
    private static bool IsEndOrOnSide(int i, Shared<sbyte> sides, int wanted) =>
        sides[i] is var side && (side == wanted || side == BothSides);

    [ParallelStep]
    private static void Turn(int i, Shared<Point2> points, Shared<int> members, double turn, Shared<Site> sites)
    {
        int index = members[i];
        Point2 point = points[index];
        sites[i] = new Site(new Point2(turn * point.X, turn * point.Y), index);
    }

    [ParallelStep]
    private static bool IsRepeat(int i, Shared<Site> sorted) =>
        i > 0 && !LeftToRight.Precedes(sorted[i - 1].Point, sorted[i].Point);

    [ParallelStep]
    private static bool IsNew(int i, Shared<Site> sorted) => !IsRepeat(i, sorted);

    [ParallelStep]
    private static void Copy(int i, Shared<int> source, Shared<int> target) => target[i] = source[i];

    private readonly record struct Ends(Site First, Site Last);

    /// <summary>Keeps the smallest and the largest point, and of equal points the earlier.</summary>
    private readonly struct Outermost : IOperator<Ends>
    {
        public Ends Identity =>
            new(
                new Site(new Point2(double.PositiveInfinity, 0), -1),
                new Site(new Point2(double.NegativeInfinity, 0), -1)
            );

        public Ends Combine(Ends left, Ends right) =>
            new(
                LeftToRight.Precedes(right.First.Point, left.First.Point) ? right.First : left.First,
                LeftToRight.Precedes(left.Last.Point, right.Last.Point) ? right.Last : left.Last
            );
    }
}
