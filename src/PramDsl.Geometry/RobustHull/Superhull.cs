using System.Globalization;

namespace PramDsl.Geometry.Robust;

/// <summary>
/// An ε-strongly convex polygon that contains all the points, with no vertex more than 8.5ε from their hull. CREW,
/// O(log n) time, O(n log n) work. The problem is Castanho, Chen and Wada's, "A parallel algorithm for constructing
/// strongly convex superhulls of points"; the construction is not.
/// <para>
/// Adding a square of half side 6ε to the hull pushes every supporting line out by at least 6ε, and
/// <see cref="StronglyConvexHull"/> pulls none back by more. Each vertex is a point moved by 6√2 ε, a little under
/// 8.49ε, which leaves the rest for rounding.
/// </para>
/// </summary>
[PramAlgorithm(PramModel.Crew)]
internal static partial class Superhull
{
    /// <summary>
    /// If ε is this many times the spacing of doubles at the largest coordinate, rounding fits between 8.49ε and 8.5ε.
    /// </summary>
    private const int SafeSpacings = 256;

    public static BoundedRing Of(Pram pram, Shared<Point2> points, double epsilon)
    {
        Shared<Site> hull = StronglyConvexHull.ExactHull(pram, points);
        if (epsilon == 0)
            return new BoundedRing(hull, 0);

        double shift = Upward.Product(6, epsilon);
        double bound = 8.5 * epsilon;
        double magnitude = Magnitudes.RoundingFor(pram, hull).Magnitude;
        if (double.IsInfinity(bound) || double.IsInfinity(Upward.Sum(magnitude, shift)))
            throw new ArgumentException(
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"Epsilon {RoundTrip.Text(epsilon)} is too large: beside coordinates up to "
                        + $"{RoundTrip.Text(magnitude)}, the vertices would overflow."
                )
            );

        // Each monotone chain moves by its own corner of the square. Rounding outwards loses nothing of the sum but may
        // dent it, so its hull is taken.
        Shared<Point2> moved = pram.AllocateUninitialized<Point2>(hull.Length + 4);
        Shared<int> origins = pram.AllocateUninitialized<int>(moved.Length);
        int[] cuts = Ring.Quarters(pram, hull);
        for (int quarter = 0; quarter < 4; quarter++)
        {
            int start = cuts[quarter];
            int count = cuts[quarter + 1] - start + 1;
            var outwards = new Point2(quarter is 1 or 2 ? 1 : -1, quarter < 2 ? -1 : 1);
            Move(
                pram.Round(count),
                hull,
                start,
                outwards,
                shift,
                moved.Slice(start + quarter, count),
                origins.Slice(start + quarter, count)
            );
        }

        Shared<Site> result = StronglyConvexHull
            .OfConvex(pram, StronglyConvexHull.ExactHull(pram, moved), epsilon, isRounded: false)
            .Vertices;
        NameOrigin(pram.Round(result.Length), origins, result);

        // The bound may have been rounded up.
        if (HasMovedBeyond(pram.Round(result.Length).KeepIds(), result, points, Math.BitDecrement(bound)).Length == 0)
            return new BoundedRing(result, bound);
        double enough = SafeSpacings * (Math.BitIncrement(magnitude) - magnitude);
        throw new ArgumentException(
            string.Create(
                CultureInfo.InvariantCulture,
                $"Epsilon {RoundTrip.Text(epsilon)} is too small beside coordinates up to "
                    + $"{RoundTrip.Text(magnitude)}: rounding would move a vertex by more than 8.5 times epsilon. "
                    + $"Use 0, or {RoundTrip.Text(enough)} or more."
            )
        );
    }

    [ParallelStep]
    private static void Move(
        int i,
        Shared<Site> hull,
        int start,
        Point2 outwards,
        double shift,
        Shared<Point2> moved,
        Shared<int> origins
    )
    {
        (Point2 corner, int index) = hull[Ring.Wrap(start + i, hull.Length)];

        // Adding zero keeps a minus sign off a coordinate that lands on 0.
        moved[i] = new Point2(
            (outwards.X * Upward.Sum(outwards.X * corner.X, shift)) + 0.0,
            (outwards.Y * Upward.Sum(outwards.Y * corner.Y, shift)) + 0.0
        );
        origins[i] = index;
    }

    [ParallelStep]
    private static void NameOrigin(int i, Shared<int> origins, Shared<Site> vertices)
    {
        Site vertex = vertices[i];
        vertices[i] = vertex with { Index = origins[vertex.Index] };
    }

    [ParallelStep]
    private static bool HasMovedBeyond(int i, Shared<Site> vertices, Shared<Point2> points, double bound)
    {
        (Point2 vertex, int index) = vertices[i];
        Point2 origin = points[index];
        return SegmentDistance.Exceeds(vertex, origin, origin, 1, bound);
    }
}
