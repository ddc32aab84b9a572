namespace PramDsl.Geometry.Auto;

/// <summary>
/// Discards the points that lie within a convex polygon of other points, and so are not corners. CREW, O(log n) time,
/// O(n log h) work for h vertices. The <see cref="CoarseFilter"/> removes most, and an exact test takes the rest.
/// </summary>
[PramAlgorithm(PramModel.Crew)]
internal static partial class InteriorFilter
{
    /// <summary>The indices, in order, of the points that may be corners or are not finite.</summary>
    public static Shared<int> Survivors(Pram pram, Shared<Point2> points, Shared<Point2> polygon) =>
        // Copying the points that are left only pays if they are few.
        CoarseFilter.Survivors(pram, points, polygon)
            is { } left
        && left.Length <= points.Length / 8
            ? IsOutside(pram.Round(left.Length).Keep(left), Gathering.Gather(pram, points, left), polygon)
            : IsOutside(pram.Round(points.Length).KeepIds(), points, polygon);

    /// <summary>
    /// Searches the fan of triangles from the first vertex. The search may err, since the triangle it ends on is tested
    /// exactly.
    /// </summary>
    [ParallelStep]
    private static bool IsOutside(int i, Shared<Point2> points, Shared<Point2> polygon)
    {
        Point2 point = points[i];
        Point2 apex = polygon[0];
        int first = 1;
        for (int triangles = polygon.Length - 2; triangles > 1; triangles -= triangles / 2)
        {
            Point2 spoke = polygon[first + (triangles / 2)];
            if ((spoke.X - apex.X) * (point.Y - apex.Y) >= (spoke.Y - apex.Y) * (point.X - apex.X))
                first += triangles / 2;
        }

        // A point on one side of the triangle has a sum of 2; one on a vertex may be a corner, and has 1.
        Point2 right = polygon[first];
        Point2 left = polygon[first + 1];
        return Orientation.Of(right, left, point)
                + Orientation.Of(apex, right, point)
                + Orientation.Of(left, apex, point)
            < 2;
    }
}
