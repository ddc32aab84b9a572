namespace PramDsl.Geometry.Auto;

/// <summary>
/// Discards the points that lie within a convex polygon of other points, and so are not corners. CREW, O(log n) time,
/// O(n log h) work for h vertices. The <see cref="CoarseFilter"/> removes most, and an exact test takes the rest.
/// </summary>
[PramAlgorithm(PramModel.Crew)]
internal static partial class InteriorFilter
{
    private const int MostChords = 6;

    /// <summary>The indices, in order, of the points that may be corners or are not finite.</summary>
    public static Shared<int> Survivors(Pram pram, Shared<Point2> points, Shared<Point2> polygon)
    {
        if (polygon.Length == 2)
            return IsOffChord(pram.Round(points.Length).KeepIds(), points, ChordFrom(pram, polygon, 0));

        // Copying the points that are left only pays if they are few.
        return
            (CoarseFilter.Survivors(pram, points, polygon) ?? SurvivorsOfSliver(pram, points, polygon)) is { } left
            && left.Length <= points.Length / 8
            ? IsOutside(pram.Round(left.Length).Keep(left), Gathering.Gather(pram, points, left), polygon)
            : IsOutside(pram.Round(points.Length).KeepIds(), points, polygon);
    }

    /// <summary>
    /// Rounding leaves the points of a line with a simple slope on a few parallel lines, and so many of them on the
    /// sliver's edges. Those edges are found by drawing survivors.
    /// </summary>
    private static Shared<int>? SurvivorsOfSliver(Pram pram, Shared<Point2> points, Shared<Point2> polygon)
    {
        if (CoarseFilter.SurvivorsOfSliver(pram, points, polygon) is not { } left)
            return null;
        for (int draw = 0; draw < MostChords && left.Length > points.Length / 64; draw++)
        {
            Point2 drawn = pram.Read(points, pram.Read(left, PramRandom.Next(pram.Seed, draw, left.Length)));
            int edge = pram.Reduce(polygon.Length, new Max<int>(), i =>
                Orientation.Of(polygon[i], polygon.Cyclic(i + 1), drawn) == 0 ? i : -1
            );
            if (edge < 0)
                continue;
            Shared<int> before = left;
            left = IsListedOffChord(pram.Round(left.Length).Keep(left), points, left, ChordFrom(pram, polygon, edge));
            pram.Free(before);
        }

        return left;
    }

    private static Chord ChordFrom(Pram pram, Shared<Point2> polygon, int vertex) =>
        new(pram.Read(polygon, vertex), pram.Read(polygon, (vertex + 1) % polygon.Length));

    [ParallelStep]
    private static bool IsOffChord(int i, Shared<Point2> points, Chord chord) => !chord.SurelyHolds(points[i]);

    [ParallelStep]
    private static bool IsListedOffChord(int i, Shared<Point2> points, Shared<int> list, Chord chord) =>
        !chord.SurelyHolds(points[list[i]]);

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
