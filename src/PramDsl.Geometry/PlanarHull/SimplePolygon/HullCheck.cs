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

        // The corners must go right up to the largest and left from there, turn left, and be linked in this order.
        Shared<Site> ring = pram.Map(count, k => new Site(points[corners[k]], corners[k]));
        int largest = Ring.Rightmost(pram, ring);
        bool hasBadCorner = pram.Reduce(count, new Or(), k =>
        {
            (Site previous, Edge edge) = (ring.Cyclic(k - 1), ring.EdgeFrom(k));
            (int before, int after) = links[edge.From.Index];
            return (count > 1 && (!edge.HasLength || edge.GoesRight != k < largest))
                || (count > 2 && edge.SideOf(previous.Point) <= 0)
                || before != previous.Index
                || after != edge.To.Index;
        });
        if (hasBadCorner || IsLeftOut(pram.Round(points.Length).Reduce(new Or()), points, ring, largest))
            throw new InvalidDataException(NotSimple);
    }

    /// <summary>Whether a point is outside the ring, or is an earlier copy of one of its corners.</summary>
    [ParallelStep]
    private static bool IsLeftOut(int i, Shared<Point2> points, Shared<Site> ring, int largest)
    {
        Point2 point = points[i];
        Edge edge = ring.EdgeFrom(ring.VisibleEdge(point));
        return LeftToRight.Precedes(point, ring.At(0))
            || LeftToRight.Precedes(ring.At(largest), point)
            || edge.SideOf(point) < 0
            || IsEarlierCopyOf(ring[0])
            || IsEarlierCopyOf(edge.From)
            || IsEarlierCopyOf(edge.To);

        bool IsEarlierCopyOf(Site corner) => i < corner.Index && point.Coincides(corner.Point);
    }
}
