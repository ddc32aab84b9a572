namespace PramDsl.Geometry.Polygon;

/// <summary>
/// Validates a polygon by what became of it: only one that is not simple can get a wrong hull. CREW, O(log n) time,
/// O(n log h) work.
/// </summary>
[PramAlgorithm(PramModel.Crew)]
internal static partial class HullCheck
{
    private const string NotSimple = "The polygon is not simple.";

    /// <exception cref="InvalidDataException">The corners or links are not the canonical hull.</exception>
    public static void Require(Pram pram, Shared<Point2> points, Shared<int> corners, Shared<HullLink> links)
    {
        int count = corners.Length;
        if (count == 0 || pram.Reduce(count, new Max<int>(), k => corners[k]) >= points.Length)
            throw new InvalidDataException(NotSimple);
        int largest = pram.Where(count, k =>
            k > 0 && LeftToRight.Precedes(points[corners[k - 1]], points[corners[k]])
        ).Length;
        if (
            IsBadCorner(pram.Round(count).Reduce(new Or()), points, corners, largest, links)
            || IsLeftOut(pram.Round(points.Length).Reduce(new Or()), points, corners, largest)
        )
            throw new InvalidDataException(NotSimple);
    }

    /// <summary>
    /// The corners must go right up to the largest and left from there, turn left, and be linked in this order.
    /// </summary>
    [ParallelStep]
    private static bool IsBadCorner(
        int i,
        Shared<Point2> points,
        Shared<int> corners,
        int largest,
        Shared<HullLink> links
    )
    {
        int count = corners.Length;
        (int previous, int own, int next) = (corners[(i + count - 1) % count], corners[i], corners[(i + 1) % count]);
        (Point2 point, Point2 ahead) = (points[own], points[next]);
        return (count > 1 && !(i < largest ? LeftToRight.Precedes(point, ahead) : LeftToRight.Precedes(ahead, point)))
            || (count > 2 && Orientation.Of(points[previous], point, ahead) <= 0)
            || links[own].Previous != previous
            || links[own].Next != next;
    }

    [ParallelStep]
    private static bool IsLeftOut(int i, Shared<Point2> points, Shared<int> corners, int largest)
    {
        Point2 point = points[i];
        if (LeftToRight.Precedes(point, points[corners[0]]) || LeftToRight.Precedes(points[corners[largest]], point))
            return true;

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
                return true;
        }

        return false;
    }
}
