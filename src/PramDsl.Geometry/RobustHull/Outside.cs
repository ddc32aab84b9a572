namespace PramDsl.Geometry.Robust;

/// <summary>
/// How far points lie outside a convex polygon, exactly. CREW, O(log n + log h) time, O(n log h) work, for n points and
/// h corners.
/// </summary>
[PramAlgorithm(PramModel.Crew)]
internal static partial class Outside
{
    private const int Inside = -1;

    /// <summary>
    /// The greatest distance, rounded up. The ring is convex, and has no vertex in line with its neighbours.
    /// </summary>
    public static double Farthest(Pram pram, Shared<Site> corners, Shared<Point2> points)
    {
        using PramScope scope = pram.Scope();
        Round all = pram.Round(points.Length);
        Shared<int> edges = pram.AllocateUninitialized<int>(points.Length);
        FindNearestEdge(all, corners, points, edges);

        // Estimates rule out most points, which spares them the big integers.
        double atLeast = LeastDistance(all.Reduce(new Max<double>()), corners, points, edges);
        return Math.Max(0, DistanceIfMayReach(all.Reduce(new Max<double>()), corners, points, edges, atLeast));
    }

    [ParallelStep]
    private static void FindNearestEdge(int i, Shared<Site> corners, Shared<Point2> points, Shared<int> edges)
    {
        Point2 point = points[i];
        int edge = corners.Length < 3 ? 0 : VisibleEdge(point, corners);
        edges[i] = corners.Length < 3 || edge == Inside ? edge : NearestEdge(point, corners, edge);
    }

    [ParallelStep]
    private static double LeastDistance(int i, Shared<Site> corners, Shared<Point2> points, Shared<int> edges)
    {
        int edge = edges[i];
        if (edge == Inside)
            return 0;
        (double value, double error) = SegmentDistance.Estimate(points[i], corners.At(edge), corners.At(edge + 1));
        return value - error;
    }

    [ParallelStep]
    private static double DistanceIfMayReach(
        int i,
        Shared<Site> corners,
        Shared<Point2> points,
        Shared<int> edges,
        double atLeast
    )
    {
        int edge = edges[i];
        if (edge == Inside)
            return 0;
        Point2 point = points[i];
        Point2 a = corners.At(edge);
        Point2 b = corners.At(edge + 1);
        (double value, double error) = SegmentDistance.Estimate(point, a, b);
        return value + error < atLeast ? 0 : SegmentDistance.RoundedUp(point, a, b);
    }

    /// <summary>
    /// An edge that has the point strictly on its outer side, by a search of the fan from the first corner.
    /// </summary>
    private static int VisibleEdge(Point2 point, Shared<Site> corners)
    {
        Point2 apex = corners[0].Point;
        int low = 0;
        int high = corners.Length - 1;
        if (Orientation.Of(corners[high].Point, apex, point) < 0)
            return high;
        while (high - low > 1)
        {
            int middle = (low + high) >>> 1;
            (low, high) = Orientation.Of(apex, corners[middle].Point, point) >= 0 ? (middle, high) : (low, middle);
        }

        return Orientation.Of(corners[low].Point, corners[low + 1].Point, point) < 0 ? low : Inside;
    }

    /// <summary>
    /// Along the edges that a point sees, which turn by less than half a turn, its distance falls and then rises.
    /// So this searches from one of them, the way that it falls, for the first edge along which it does not fall to the
    /// end.
    /// </summary>
    private static int NearestEdge(Point2 point, Shared<Site> corners, int visible)
    {
        int way = SegmentDistance.Overshoot(point, corners.At(visible), corners.At(visible + 1)) > 0 ? 1 : -1;
        int start = way > 0 ? visible : visible + 1;
        int low = 0;
        int high = corners.Length - 1;
        Point2 a = corners.At(start);
        Point2 b = corners.At(start + way);
        while (low < high)
        {
            int middle = (low + high) >>> 1;
            Point2 from = corners.At(start + (way * middle));
            Point2 to = corners.At(start + (way * (middle + 1)));
            bool falls =
                SegmentDistance.Overshoot(point, from, to) > 0
                && way * Orientation.Of(from, to, point) < 0
                && (middle == 0 || way * Cross.Sign(a, b, from, to) > 0);
            (low, high) = falls ? (middle + 1, high) : (low, middle);
        }

        return Ring.Wrap(visible + (way * low), corners.Length);
    }
}
