namespace PramDsl.Geometry.Robust;

/// <summary>
/// How far points lie outside a convex polygon, exactly. CREW, O(log n + log h) time, O(n log h) work, for n points and
/// h corners.
/// </summary>
[PramAlgorithm(PramModel.Crew)]
internal static partial class Outside
{
    /// <summary>
    /// The greatest distance, rounded up. The ring is convex, and has no vertex in line with its neighbours.
    /// </summary>
    public static double Farthest(Pram pram, Shared<Site> corners, Shared<Point2> points)
    {
        using PramScope scope = pram.Scope();
        Shared<Edge> nearest = pram.Map(points.Length, i => NearestEdge(points[i], corners));

        // Estimates rule out most points, which spares them the big integers.
        double atLeast = pram.Reduce(points.Length, new Max<double>(), i => Estimate(i, sign: -1));
        double farthest = pram.Reduce(points.Length, new Max<double>(), i =>
            nearest[i] is { IsNone: false } edge && Estimate(i, sign: 1) >= atLeast
                ? SegmentDistance.RoundedUp(points[i], edge.From.Point, edge.To.Point)
                : 0
        );
        return Math.Max(0, farthest);

        double Estimate(int i, int sign)
        {
            Edge edge = nearest[i];
            (double value, double error) = SegmentDistance.Estimate(points[i], edge.From.Point, edge.To.Point);
            return edge.IsNone ? 0 : value + (sign * error);
        }
    }

    /// <summary>None for a point inside.</summary>
    private static Edge NearestEdge(Point2 point, Shared<Site> corners)
    {
        int edge = 0;
        if (corners.Length >= 3)
        {
            edge = corners.VisibleEdge(point);
            if (corners.EdgeFrom(edge).SideOf(point) >= 0)
                return Edge.None;
            edge = Descend(point, corners, edge);
        }

        return corners.EdgeFrom(edge);
    }

    /// <summary>
    /// Along the edges that a point sees, which turn by less than half a turn, its distance falls and then rises.
    /// So this searches from one of them, the way that it falls, for the first edge along which it does not fall to the
    /// end.
    /// </summary>
    private static int Descend(Point2 point, Shared<Site> corners, int visible)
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
