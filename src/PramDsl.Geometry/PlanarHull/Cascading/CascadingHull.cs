namespace PramDsl.Geometry.Cascading;

/// <summary>
/// The hull of points by cascading calipers. CREW, O(log n) time, O(n log n) work.
/// Cole and Goodrich, "Optimal Parallel Algorithms for Polygon and Point-Set Problems", section 5.
/// The edges of the upper chains are merged by slope up a tree over the sorted points, at all levels at once. When a
/// node has merged its children's whole chains, the ranks show where their common tangent goes.
/// Departures: an edge stays only if the other chain is strictly below it, which removes collinear corners. A chain has
/// one sentinel, an edge from its last corner to itself, which stands for a slope of minus infinity.
/// </summary>
[PramAlgorithm(PramModel.Crew)]
internal static partial class CascadingHull
{
    public static FoundHull Find(Pram pram, Shared<Point2> points) => UpperChains.HullBy(pram, points, UpperChain);

    private static Shared<int> UpperChain(Pram pram, Shared<Site> sorted)
    {
        using PramScope scope = pram.Scope();
        int n = sorted.Length;
        Shared<Edge> sentinels = pram.Map(n, i => new Edge(sorted[i], sorted[i]));
        Shared<Edge> chain = CascadingMerge.SpliceLevels(pram, sentinels, new SteepestFirst(), level =>
        {
            Shared<(int, Edge)> tangents = pram.Allocate<(int, Edge)>(Blocks.Count(n, 1 << level.Height));
            FindTangent(pram.Round(n), level, IsPastTangent(pram.Round(n).Map(), level), tangents);
            return tangents;
        });
        return scope.Keep(pram.Map(chain.Length, i => chain[i].From.Index));
    }

    /// <summary>
    /// An edge's successor in the other chain starts at that chain's highest corner across the edge's direction. The
    /// left chain is the higher one as long as the edges are steeper than the tangent.
    /// </summary>
    [ParallelStep]
    private static bool IsPastTangent(int i, CascadeLevel<Edge> level)
    {
        (int own, _, int successor) = level.Merged[i];
        if (successor < 0)
            return false;
        Edge edge = level.Children[own];
        return IsSentinel(edge) || edge.SideOf(level.Children[successor].From.Point) < 0 != own < successor;
    }

    /// <summary>
    /// The tangent joins the corners at which the first edge past it and that edge's successor start.
    /// </summary>
    [ParallelStep]
    private static void FindTangent(
        int i,
        CascadeLevel<Edge> level,
        Shared<bool> isPast,
        [Exclusive("a node has one first edge past its tangent")] Shared<(int, Edge)> tangents
    )
    {
        if (!isPast[i] || (i > 0 && isPast[i - 1]))
            return;
        (int own, _, int successor) = level.Merged[i];
        var tangent = new Edge(
            level.Children[Math.Min(own, successor)].From,
            level.Children[Math.Max(own, successor)].From
        );
        tangents[i >> level.Height] = (i, tangent);
    }

    private static bool IsSentinel(Edge edge) => edge.From.Index == edge.To.Index;

    /// <summary>
    /// By falling slope, which is the order along an upper chain. Of parallel edges the right one comes first, so that
    /// two in line with a tangent are both dropped.
    /// </summary>
    private readonly struct SteepestFirst : IOrder<Edge>
    {
        public bool Precedes(Edge left, Edge right)
        {
            if (IsSentinel(left) || IsSentinel(right))
                return !IsSentinel(left);
            int turn = left.TurnTo(right);
            return turn == 0 ? LeftToRight.Precedes(right.From.Point, left.From.Point) : turn < 0;
        }
    }
}
