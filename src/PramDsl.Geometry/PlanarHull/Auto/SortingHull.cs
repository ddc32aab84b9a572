using System.Runtime.CompilerServices;

namespace PramDsl.Geometry.Auto;

/// <summary>
/// The hull by sorting. CREW, O(log² n) time, O(n log n) work. The line between the smallest and the
/// largest point splits them. Those below give the lower chain, and so do those above once turned by half a turn.
/// Much of the glue is named steps, because on a few points the closures of inline ones cost a tenth of the time.
/// </summary>
[PramAlgorithm(PramModel.Crew)]
internal static partial class SortingHull
{
    /// <summary>So many points bound x well enough for few others to pass them.</summary>
    private const int MostBounding = 4096;

    /// <summary>
    /// Its temporaries are left to the caller's scope. If a point is not finite, the input that the points were drawn
    /// from is refused.
    /// </summary>
    public static Shared<int> Corners(Pram pram, Shared<Point2> points, Shared<Point2> input)
    {
        // Plain minima and maxima are vectorised and a user's operator is not, so that one only sees a few points.
        Round all = pram.Round(points.Length);
        int spacing = Math.Max(1, points.Length / MostBounding);
        Round bounding = pram.Round(points.Length / spacing);
        double least = X(bounding.Reduce(new Min<double>()), points, spacing);
        double most = X(bounding.Reduce(new Max<double>()), points, spacing);

        // A point that is not finite is among these too, which saves the check a pass.
        Distinct outermost = pram.Where(points.Length, i =>
            points[i] is var (x, y) && !(least < x & x < most & double.IsFinite(y))
        );
        pram.RequireFinite(points, outermost, input);
        int first = End(turn: 1);
        int last = End(turn: -1);
        pram.Free(outermost);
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
            pram.Reduce(outermost.Length, new Ring.Leftmost(), i =>
                new Site(points[outermost[i]], outermost[i]).Mirrored(turn, turn)
            ).Index;

        Shared<int> Chain(int turn)
        {
            using PramScope scope = pram.Scope();
            Shared<int> members = IsEndOrOnSide(all.KeepIds(), sides, -turn, first, last);
            return scope.Keep(LowerChain(pram, Turn(pram.Round(members.Length).Map(), points, members, turn)));
        }
    }

    private static Shared<int> LowerChain(Pram pram, Shared<Site> sites)
    {
        // The sort is stable, so the first of equal points is the one that stays. Only repeats that straddle two
        // blocks call for a copy without them.
        Sorting.SortByKey(pram, sites, new LeftToRight());
        if (HasRepeatAcrossBlocks(pram, sites))
        {
            Shared<Site> distinct = Sites.WithoutRepeats(pram, sites);
            pram.Free(sites);
            sites = distinct;
        }

        Shared<Stretch> stretches = LowerHull<Site, SitePlane>.CornersByBlock(pram, sites);
        if (stretches.Length == 1)
            return Sites.IndicesOf(pram, sites[pram.Read(stretches, 0).Range]);
        Shared<int> lengths = pram.Map(stretches.Length, block => Math.Max(0, stretches[block].Length));
        return pram.Map(Segments.FromLengths(pram, lengths), (block, j) => sites[stretches[block].Start + j].Index);
    }

    private static bool HasRepeatAcrossBlocks(Pram pram, Shared<Site> sorted)
    {
        int size = Blocks.Size(pram, sorted.Length);
        return pram.Reduce(Blocks.Count(sorted.Length, size) - 1, new Or(), block =>
            sorted[((block + 1) * size) - 1].Coincides(sorted[(block + 1) * size])
        );
    }

    [ParallelStep]
    private static double X(int i, Shared<Point2> points, int spacing) => points[i * spacing].X;

    [ParallelStep]
    private static bool IsEndOrOnSide(int i, Shared<sbyte> sides, int side, int first, int last) =>
        sides[i] == side | i == first | i == last;

    [ParallelStep]
    private static Site Turn(int i, Shared<Point2> points, Shared<int> indices, double turn)
    {
        int index = indices[i];
        return new Site(points[index], index).Mirrored(turn, turn);
    }

    private readonly struct SitePlane : IPlane<Site>
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static int Side(Site a, Site b, Site item) => Orientation.Of(a.Point, b.Point, item.Point);

        public static bool HaveCrossed(Site a, Site b, Site c, Site d, Site item) =>
            Heights.Rise(a.Point, b.Point, c.Point, d.Point, item.Point.X) >= 0;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static bool Coincide(Site a, Site b) => a.Point.X == b.Point.X && a.Point.Y == b.Point.Y;
    }
}
