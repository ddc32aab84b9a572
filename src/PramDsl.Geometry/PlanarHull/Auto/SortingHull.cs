using System.Runtime.CompilerServices;

namespace PramDsl.Geometry.Auto;

/// <summary>
/// The hull of finite points by sorting. CREW, O(log² n) time, O(n log n) work. The line between the smallest and the
/// largest point splits them. Those below give the lower chain, and so do those above once turned by half a turn.
/// Most of the glue is named steps, because on a few points the closures of inline ones cost a tenth of the time.
/// </summary>
[PramAlgorithm(PramModel.Crew)]
internal static partial class SortingHull
{
    /// <summary>Its temporaries are left to the caller's scope.</summary>
    public static Shared<int> Corners(Pram pram, Shared<Point2> points)
    {
        // Plain minima and maxima are vectorised and a user's operator is not, so that one only breaks ties.
        Round all = pram.Round(points.Length);
        Shared<int> outermost = HasEitherX(
            all.KeepIds(),
            points,
            X(all.Reduce(new Min<double>()), points),
            X(all.Reduce(new Max<double>()), points)
        );
        int first = End(turn: 1);
        int last = End(turn: -1);
        if (first == last)
            return pram.Allocate<int>(Math.Min(points.Length, 1));

        // The chains take turns, so that one has the other's memory. Each ends where the other begins.
        Shared<sbyte> sides = pram.Map(points.Length, i =>
            (sbyte)Orientation.Of(points[first], points[last], points[i])
        );
        Shared<int> lower = Chain(turn: 1);
        Shared<int> upper = Chain(turn: -1);
        int start = lower.Length - 1;
        return pram.Map(start + upper.Length - 1, i => i < start ? lower[i] : upper[i - start]);

        int End(int turn) =>
            Turn(pram.Round(outermost.Length).Reduce(new Ring.Leftmost()), points, outermost, turn).Index;

        Shared<int> Chain(int turn)
        {
            using PramScope scope = pram.Scope();
            Shared<int> members = IsEndOrOnSide(all.KeepIds(), sides, -turn, first, last);
            return scope.Keep(LowerChain(pram, Turn(pram.Round(members.Length).Map(), points, members, turn)));
        }
    }

    private static Shared<int> LowerChain(Pram pram, Shared<Site> sites)
    {
        // The sort is stable, so the first of equal points is the one that stays. Most input needs no such copy.
        Sorting.SortByKey(pram, sites, new LeftToRight());
        if (Repeats(pram.Round(sites.Length - 1).Reduce(new Sum<int>()), sites) > 0)
        {
            Shared<Site> distinct = Sites.WithoutRepeats(pram, sites);
            pram.Free(sites);
            sites = distinct;
        }

        return Sites.IndicesOf(pram, LowerHull<Site, SitePlane>.Corners(pram, sites));
    }

    [ParallelStep]
    private static double X(int i, Shared<Point2> points) => points[i].X;

    [ParallelStep]
    private static bool HasEitherX(int i, Shared<Point2> points, double least, double most) =>
        points[i].X is var x && (x == least || x == most);

    [ParallelStep]
    private static bool IsEndOrOnSide(int i, Shared<sbyte> sides, int side, int first, int last) =>
        sides[i] == side | i == first | i == last;

    [ParallelStep]
    private static Site Turn(int i, Shared<Point2> points, Shared<int> indices, double turn)
    {
        int index = indices[i];
        return new Site(points[index], index).Mirrored(turn, turn);
    }

    [ParallelStep]
    private static int Repeats(int i, Shared<Site> sorted) => sorted[i].Coincides(sorted[i + 1]) ? 1 : 0;

    private readonly struct SitePlane : IPlane<Site>
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static int Side(Site a, Site b, Site item) => Orientation.Of(a.Point, b.Point, item.Point);

        public static bool HaveCrossed(Site a, Site b, Site c, Site d, Site item) =>
            Heights.Rise(a.Point, b.Point, c.Point, d.Point, item.Point.X) >= 0;
    }
}
