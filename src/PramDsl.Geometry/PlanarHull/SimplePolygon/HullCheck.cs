namespace PramDsl.Geometry.Polygon;

/// <summary>Tells whether a claimed hull is the canonical one. CREW, O(log n) time, O(n log h) work.</summary>
[PramAlgorithm(PramModel.Crew)]
internal static partial class HullCheck
{
    public static bool Passes(Pram pram, Shared<Point2> points, Shared<int> corners, Shared<HullLink> links)
    {
        if (corners.Length == 0)
            return false;
        int largest = GoesRight(pram.Round(corners.Length - 1).Reduce(new Sum<int>()), points, corners);
        return FaultsAtCorner(pram.Round(corners.Length).Reduce(new Sum<int>()), points, corners, largest, links) == 0
            && FaultsAtPoint(pram.Round(points.Length).Reduce(new Sum<int>()), points, corners, largest) == 0;
    }

    [ParallelStep]
    private static int GoesRight(int i, Shared<Point2> points, Shared<int> corners) =>
        LeftToRight.Precedes(points[corners[i]], points[corners[i + 1]]) ? 1 : 0;

    /// <summary>
    /// The corners must go right up to the largest and left from there, turn left, and be linked in this order.
    /// </summary>
    [ParallelStep]
    private static int FaultsAtCorner(
        int i,
        Shared<Point2> points,
        Shared<int> corners,
        int largest,
        Shared<HullLink> links
    )
    {
        int count = corners.Length;
        int previous = corners[(i + count - 1) % count];
        int own = corners[i];
        int next = corners[(i + 1) % count];
        (Point2 point, Point2 ahead, HullLink link) = (points[own], points[next], links[own]);
        bool isInOrder =
            count == 1 || (i < largest ? LeftToRight.Precedes(point, ahead) : LeftToRight.Precedes(ahead, point));
        return
            isInOrder
            && (count < 3 || Orientation.Of(points[previous], point, ahead) > 0)
            && link.Previous == previous
            && link.Next == next
            ? 0
            : 1;
    }

    [ParallelStep]
    private static int FaultsAtPoint(int i, Shared<Point2> points, Shared<int> corners, int largest)
    {
        Point2 point = points[i];
        if (LeftToRight.Precedes(point, points[corners[0]]) || LeftToRight.Precedes(points[corners[largest]], point))
            return 1;

        // The lower chain, then the upper: each time, the edge that spans the point must have it on its left.
        for (int chain = 0; chain < 2; chain++)
        {
            (int from, int to) = chain == 0 ? (0, largest) : (largest, corners.Length);
            while (to - from > 1)
            {
                int middle = (from + to) >>> 1;
                (from, to) =
                    LeftToRight.Precedes(point, points[corners[middle]]) == (chain == 0)
                        ? (from, middle)
                        : (middle, to);
            }

            (int start, int end) = (corners[from], corners[to % corners.Length]);
            (Point2 a, Point2 b) = (points[start], points[end]);
            if (Orientation.Of(a, b, point) < 0 || (i < start && point.Coincides(a)) || (i < end && point.Coincides(b)))
                return 1;
        }

        return 0;
    }
}
