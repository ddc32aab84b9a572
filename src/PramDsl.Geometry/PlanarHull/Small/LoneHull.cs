namespace PramDsl.Geometry.Small;

/// <summary>
/// The hull of few points by one processor, in O(n) time. It drops the points that others hide, counts the rest into
/// buckets by x, finishes the sort by insertion, and scans them as in Andrew, "Another Efficient Algorithm for Convex
/// Hulls in Two Dimensions". A mispredicted branch costs more than a point's arithmetic, so most passes have none.
/// </summary>
internal static class LoneHull
{
    /// <summary>In place of a count: a point is not finite, or the points crowd into few buckets.</summary>
    public const int Declined = -1;

    public const int PointsPerStrip = 6;

    /// <summary>
    /// Pairs of points in one bucket. Sorting so many takes about as long as the rounds that a large input gets.
    /// </summary>
    private const int MostPairs = 1 << 13;

    /// <summary>
    /// Leaves the corners at the start of their array and counts them, or declines. The arrays of ints have a cell for
    /// each point, and there is at least one strip.
    /// </summary>
    public static int Corners(
        Shared<Point2> points,
        Shared<int> corners,
        Shared<int> order,
        Shared<int> tallies,
        Shared<Strip> strips
    )
    {
        if (!Extent.TryMeasure(points, out Extent extent))
            return Declined;
        if (extent.Across.Low == extent.Across.High)
            return EndsOfUpright(points, corners);
        int count = Sift(points, extent, strips, corners);
        if (!TryDeal(points, extent, corners, count, tallies, order))
            return Declined;
        FinishSort(points, order, count);
        return Scan(points, extent, order, count, corners);
    }

    /// <summary>Points with one x would all share a strip and a bucket.</summary>
    private static int EndsOfUpright(Shared<Point2> points, Shared<int> corners)
    {
        (int lowest, int highest) = (0, 0);
        for (int i = 1; i < points.Length; i++)
        {
            if (points[i].Y < points[lowest].Y)
                lowest = i;
            if (points[i].Y > points[highest].Y)
                highest = i;
        }

        (corners[0], corners[1]) = (lowest, highest);
        return lowest == highest ? 1 : 2;
    }

    /// <summary>
    /// Lists the points that may be corners. One is not if the strips on its left have a point as high and a point as
    /// low, and so do those on its right. That takes only comparisons, so it is exact.
    /// </summary>
    private static int Sift(Shared<Point2> points, Extent extent, Shared<Strip> strips, Shared<int> candidates)
    {
        Ruler ruler = extent.Divided(strips.Length);
        for (int k = 0; k < strips.Length; k++)
            strips[k] = new Strip(Band.None, Band.None);
        for (int i = 0; i < points.Length; i++)
        {
            (double x, double y) = points[i];
            int k = ruler.PartOf(x);
            Strip strip = strips[k];
            strips[k] = strip with { Own = strip.Own.With(y) };
        }

        Band passed = Band.None;
        for (int k = 0; k < strips.Length; k++)
        {
            Band own = strips[k].Own;
            strips[k] = new Strip(own, passed);
            passed = passed.With(own);
        }

        passed = Band.None;
        for (int k = strips.Length - 1; k >= 0; k--)
        {
            (Band own, Band onLeft) = strips[k];
            strips[k] = new Strip(own, onLeft.Overlap(passed));
            passed = passed.With(own);
        }

        int count = 0;
        for (int i = 0; i < points.Length; i++)
        {
            (double x, double y) = points[i];
            Band hidden = strips[ruler.PartOf(x)].Hidden;
            candidates[count] = i;
            count += (y < hidden.Low ? 1 : 0) | (y > hidden.High ? 1 : 0);
        }

        return count;
    }

    /// <summary>A stable counting sort into as many buckets as there are candidates, unless they crowd.</summary>
    private static bool TryDeal(
        Shared<Point2> points,
        Extent extent,
        Shared<int> candidates,
        int count,
        Shared<int> tallies,
        Shared<int> order
    )
    {
        Ruler ruler = extent.Divided(count);
        for (int k = 0; k < count; k++)
            tallies[k] = 0;
        int pairs = 0;
        for (int k = 0; k < count; k++)
            pairs += tallies[ruler.PartOf(points[candidates[k]].X)]++;
        if (pairs > MostPairs + (4 * count))
            return false;

        for (int k = 0, before = 0; k < count; k++)
            (tallies[k], before) = (before, before + tallies[k]);
        for (int k = 0; k < count; k++)
        {
            int index = candidates[k];
            order[tallies[ruler.PartOf(points[index].X)]++] = index;
        }

        return true;
    }

    private static void FinishSort(Shared<Point2> points, Shared<int> order, int count)
    {
        double mostX = points[order[0]].X;
        for (int next = 1; next < count; next++)
        {
            int index = order[next];
            Point2 point = points[index];
            if (point.X > mostX)
            {
                mostX = point.X;
                continue;
            }

            int place = next;
            while (place > 0 && order[place - 1] is var before && LeftToRight.Precedes(point, points[before]))
                order[place--] = before;
            order[place] = index;
        }
    }

    /// <summary>The corners of sorted points, of which equal ones are in the order of their indices.</summary>
    private static int Scan(Shared<Point2> points, Extent extent, Shared<int> order, int count, Shared<int> ring)
    {
        int first = order[0];
        (Point2 left, Point2 right) = (points[first], points[order[count - 1]]);
        ring[0] = first;
        if (left.Coincides(right))
            return 1;
        while (points[order[count - 2]].Coincides(right))
            count--;

        // Points below the line between the ends fill the ring from its start, and those above it from its end.
        int below = 1;
        int above = count - 1;
        Point2 previous = left;
        for (int k = 1; k < count - 1; k++)
        {
            int index = order[k];
            Point2 point = points[index];
            if (point.X == previous.X && point.Y == previous.Y)
                continue;
            previous = point;
            int side = extent.Side(left, right, point);
            ring[below] = ring[above] = index;
            below += side < 0 ? 1 : 0;
            above -= side > 0 ? 1 : 0;
        }

        ring[below] = order[count - 1];
        if (below == 1 && above == count - 1)
            return 2;

        // The stack grows in the same cells, and the scan ends at the first point again.
        int top = 1;
        (Point2 lastButOne, Point2 last) = (left, points[ring[1]]);
        for (int k = 1; k < count; )
        {
            k = (k == below ? above : k) + 1;
            int index = k < count ? ring[k] : first;
            Point2 point = points[index];
            while (!extent.TurnsLeft(lastButOne, last, point))
            {
                last = lastButOne;
                if (--top == 0)
                    break;
                lastButOne = points[ring[top - 1]];
            }

            (lastButOne, last) = (last, point);
            if (++top < count)
                ring[top] = index;
        }

        return top;
    }
}

/// <summary>An upright strip: the heights of its points, and those at which points on both sides hide them.</summary>
internal readonly record struct Strip(Band Own, Band Hidden);
