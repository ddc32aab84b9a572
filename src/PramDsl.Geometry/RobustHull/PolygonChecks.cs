using PramDsl.Geometry.Robust;

namespace PramDsl.Geometry;

/// <summary>
/// Exact tests of a polygon, for all finite doubles. It may have either orientation, and may repeat its first vertex at
/// the end.
/// </summary>
public static class PolygonChecks
{
    /// <summary>
    /// Whether a polygon is strictly convex, and stays so however each vertex moves by up to ε. That is, whether it is
    /// convex and every three vertices in a row make a triangle whose altitudes are all above 2ε. A segment or a point
    /// is not, nor is a polygon with a repeated vertex.
    /// </summary>
    /// <param name="polygon">Its vertices in order.</param>
    /// <param name="epsilon">ε, which is finite and not negative.</param>
    /// <exception cref="ArgumentException">ε is out of range, or a coordinate is not finite.</exception>
    public static bool IsStronglyConvex(ReadOnlySpan<Point2> polygon, double epsilon)
    {
        using Pram pram = Pram.Native();
        return IsStronglyConvex(pram, polygon, epsilon);
    }

    /// <summary>The same test, on a machine of the caller's choice. EREW, O(log n) time, O(n) work.</summary>
    /// <inheritdoc cref="IsStronglyConvex(ReadOnlySpan{Point2}, double)"/>
    /// <param name="pram">The machine.</param>
    /// <param name="polygon">Its vertices in order.</param>
    /// <param name="epsilon">ε, which is finite and not negative.</param>
    public static bool IsStronglyConvex(Pram pram, ReadOnlySpan<Point2> polygon, double epsilon)
    {
        RobustHull.RequireLength(epsilon);
        int count = polygon.Length > 1 && polygon[0] == polygon[^1] ? polygon.Length - 1 : polygon.Length;
        return pram.OnSpan(polygon, vertices =>
        {
            pram.RequireFinite(vertices);
            return count >= 3
                && Ring.Of(pram, vertices) is var ring
                && ring.Length == count
                && StronglyConvexHull.Holds(pram, ring, epsilon);
        });
    }

    /// <summary>
    /// The greatest distance from a point to a convex polygon with its inside, rounded up to the next double. So
    /// comparing it with a bound by &lt;= is exact, and it is 0 just if the polygon contains every point.
    /// </summary>
    /// <param name="polygon">
    /// Its vertices in order. They may repeat or be in line, and a segment or a point will do. From no polygon, any
    /// point is infinitely far.
    /// </param>
    /// <param name="points">The points.</param>
    /// <exception cref="ArgumentException">
    /// The polygon is not convex, or a coordinate is not finite. The message has the index.
    /// </exception>
    public static double DistanceOutside(ReadOnlySpan<Point2> polygon, ReadOnlySpan<Point2> points)
    {
        using Pram pram = Pram.Native();
        return DistanceOutside(pram, polygon, points);
    }

    /// <summary>
    /// The same distance, on a machine of the caller's choice. CREW, O(log n + log h) time and O(h + n log h) work for
    /// h vertices.
    /// </summary>
    /// <inheritdoc cref="DistanceOutside(ReadOnlySpan{Point2}, ReadOnlySpan{Point2})"/>
    /// <param name="pram">The machine.</param>
    /// <param name="polygon">
    /// Its vertices in order. They may repeat or be in line, and a segment or a point will do. From no polygon, any
    /// point is infinitely far.
    /// </param>
    /// <param name="points">The points.</param>
    public static double DistanceOutside(Pram pram, ReadOnlySpan<Point2> polygon, ReadOnlySpan<Point2> points)
    {
        ArgumentNullException.ThrowIfNull(pram);
        using MachineTurn turn = pram.TakeTurn();
        using PramScope scope = pram.Scope();
        Shared<Point2> vertices = pram.Load(polygon);
        return pram.Borrow(points, input =>
        {
            pram.RequireFinite(vertices);
            pram.RequireFinite(input);
            if (vertices.Length == 0)
                return input.Length == 0 ? 0 : double.PositiveInfinity;
            return Outside.Farthest(pram, Ring.Corners(pram, Ring.OfConvex(pram, vertices)), input);
        });
    }
}
