using System.Runtime.CompilerServices;
using PramDsl.Geometry.Robust;
using PramDsl.Geometry.Sorted;

namespace PramDsl.Geometry;

/// <summary>
/// Convex polygons that stand in for the hull where rounding matters. A polygon is ε-strongly convex if it stays convex
/// when each vertex moves by up to ε. <see cref="PolygonChecks"/> tests what is promised here.
/// </summary>
public static class RobustHull
{
    /// <summary>
    /// An ε-strongly convex polygon whose vertices are input points, with no point more than 6ε outside it.
    /// If the input is thin beside ε, only a segment or a point may be left.
    /// </summary>
    /// <param name="points">The points, which stay as they are.</param>
    /// <param name="epsilon">ε, which is finite and not negative.</param>
    /// <param name="options">For a polygon as input, or rounded arithmetic.</param>
    /// <exception cref="ArgumentException">
    /// ε is out of range, a coordinate is not finite, or a polygon that should be convex is not.
    /// </exception>
    public static RobustHullResult StronglyConvex(
        ReadOnlySpan<Point2> points,
        double epsilon,
        StronglyConvexOptions? options = null
    )
    {
        using Pram pram = Pram.Native();
        return StronglyConvex(pram, points, epsilon, options);
    }

    /// <summary>
    /// The same strongly convex hull, on a machine of the caller's choice. From points it is EREW, O(log n) time and
    /// O(n log n) work; see <see cref="StronglyConvexOptions"/> for the other cases.
    /// </summary>
    /// <inheritdoc cref="StronglyConvex(ReadOnlySpan{Point2}, double, StronglyConvexOptions)"/>
    /// <param name="pram">The machine. A simulator's cost leaves out the checks of the input.</param>
    /// <param name="points">The points, which stay as they are.</param>
    /// <param name="epsilon">ε, which is finite and not negative.</param>
    /// <param name="options">For a polygon as input, or rounded arithmetic.</param>
    public static RobustHullResult StronglyConvex(
        Pram pram,
        ReadOnlySpan<Point2> points,
        double epsilon,
        StronglyConvexOptions? options = null
    ) => Run(pram, points, input => FindStronglyConvex(pram, input, epsilon, options));

    /// <summary>The same strongly convex hull, from and to arrays of the machine.</summary>
    /// <inheritdoc cref="StronglyConvex(Pram, ReadOnlySpan{Point2}, double, StronglyConvexOptions)"/>
    public static SharedRobustHull FindStronglyConvex(
        Pram pram,
        Shared<Point2> points,
        double epsilon,
        StronglyConvexOptions? options = null
    )
    {
        epsilon = RequireLength(epsilon);
        bool isRounded = options?.RoundedArithmetic ?? false;
        return Find(pram, points, () => options?.Lambda switch
            {
                null => OfPoints(),
                0 => StronglyConvexHull.Of(pram, Ring.OfConvex(pram, points), epsilon, isRounded),
                double lambda => OfWeaklyConvex(lambda),
            });

        // Theorem 4 of the paper, or in rounded arithmetic Theorems 7 and 5.
        BoundedRing OfPoints()
        {
            BoundedRing hull = isRounded ? RoundedHull.Of(pram, points) : new(ErewHull.Corners(pram, points), 0);
            BoundedRing thinned = StronglyConvexHull.Of(pram, hull.Vertices, epsilon, isRounded);
            return thinned with { Bound = Upward.Sum(thinned.Bound, hull.Bound) };
        }

        // The guarantee rests on the exact check of the result, so that is counted. It is what reads concurrently.
        BoundedRing OfWeaklyConvex(double lambda)
        {
            BoundedRing result = StronglyConvexHull.Of(pram, Ring.Of(pram, points), epsilon, isRounded, lambda);
            bool holds =
                (result.Vertices.Length < 3 || StronglyConvexHull.Holds(pram, result.Vertices, epsilon))
                && Outside.Farthest(pram, result.Vertices, points) <= result.Bound;
            return holds ? result : OfPoints() with { UsedFallback = true };
        }
    }

    /// <summary>
    /// A polygon whose vertices are input points, found in plain doubles and yet exactly and strictly convex.
    /// No point lies more than 2^-44 times the largest magnitude of a coordinate outside it, for all finite doubles.
    /// </summary>
    /// <param name="points">The points, which stay as they are.</param>
    /// <exception cref="ArgumentException">
    /// A coordinate is not finite. The message has the first such point's index.
    /// </exception>
    public static RobustHullResult Rounded(ReadOnlySpan<Point2> points)
    {
        using Pram pram = Pram.Native();
        return Rounded(pram, points);
    }

    /// <summary>
    /// The same rounded hull, on a machine of the caller's choice. EREW, O(log³ n) time, O(n log² n) work.
    /// </summary>
    /// <inheritdoc cref="Rounded(ReadOnlySpan{Point2})"/>
    /// <param name="pram">The machine. A simulator's cost leaves out the check of the input.</param>
    /// <param name="points">The points, which stay as they are.</param>
    public static RobustHullResult Rounded(Pram pram, ReadOnlySpan<Point2> points) =>
        Run(pram, points, input => FindRounded(pram, input));

    /// <summary>The same rounded hull, from and to arrays of the machine.</summary>
    /// <inheritdoc cref="Rounded(Pram, ReadOnlySpan{Point2})"/>
    public static SharedRobustHull FindRounded(Pram pram, Shared<Point2> points) =>
        Find(pram, points, () => RoundedHull.Of(pram, points));

    /// <summary>
    /// An ε-strongly convex polygon that contains every point, with no vertex more than 8.5ε from their hull, and at
    /// most four more vertices than the hull. Its vertices are new points. For ε = 0 it is the hull itself.
    /// </summary>
    /// <param name="points">The points, which stay as they are.</param>
    /// <param name="epsilon">ε, which is finite and not negative.</param>
    /// <exception cref="ArgumentException">
    /// ε is out of range, or a coordinate is not finite. Or the vertices cannot be doubles: ε is so large that they
    /// overflow, or so small that rounding breaks the bound.
    /// </exception>
    public static RobustHullResult Superhull(ReadOnlySpan<Point2> points, double epsilon)
    {
        using Pram pram = Pram.Native();
        return Superhull(pram, points, epsilon);
    }

    /// <summary>
    /// The same superhull, on a machine of the caller's choice. EREW, O(log n) time, O(n log n) work.
    /// </summary>
    /// <inheritdoc cref="Superhull(ReadOnlySpan{Point2}, double)"/>
    /// <param name="pram">The machine. A simulator's cost leaves out the check of the input.</param>
    /// <param name="points">The points, which stay as they are.</param>
    /// <param name="epsilon">ε, which is finite and not negative.</param>
    public static RobustHullResult Superhull(Pram pram, ReadOnlySpan<Point2> points, double epsilon) =>
        Run(pram, points, input => FindSuperhull(pram, input, epsilon));

    /// <summary>The same superhull, from and to arrays of the machine.</summary>
    /// <inheritdoc cref="Superhull(Pram, ReadOnlySpan{Point2}, double)"/>
    public static SharedRobustHull FindSuperhull(Pram pram, Shared<Point2> points, double epsilon)
    {
        epsilon = RequireLength(epsilon);
        return Find(pram, points, () => Robust.Superhull.Of(pram, ErewHull.Corners(pram, points), epsilon));
    }

    /// <summary>
    /// The <see cref="Superhull(ReadOnlySpan{Point2}, double)"/> of points that are sorted by x, with linear work.
    /// </summary>
    /// <param name="points">The points, whose x never falls. They stay as they are.</param>
    /// <param name="epsilon">ε, which is finite and not negative.</param>
    /// <exception cref="ArgumentException">
    /// The points are not sorted, or are refused as for any superhull.
    /// </exception>
    public static RobustHullResult SuperhullOfSorted(ReadOnlySpan<Point2> points, double epsilon)
    {
        using Pram pram = Pram.Native();
        return SuperhullOfSorted(pram, points, epsilon);
    }

    /// <summary>
    /// The same superhull of sorted points, on a machine of the caller's choice. EREW, O(log n) time, O(n) work.
    /// </summary>
    /// <inheritdoc cref="SuperhullOfSorted(ReadOnlySpan{Point2}, double)"/>
    /// <param name="pram">The machine. A simulator's cost leaves out the checks of the input.</param>
    /// <param name="points">The points, whose x never falls. They stay as they are.</param>
    /// <param name="epsilon">ε, which is finite and not negative.</param>
    public static RobustHullResult SuperhullOfSorted(Pram pram, ReadOnlySpan<Point2> points, double epsilon) =>
        Run(pram, points, input => FindSuperhullOfSorted(pram, input, epsilon));

    /// <summary>The same superhull of sorted points, from and to arrays of the machine.</summary>
    /// <inheritdoc cref="SuperhullOfSorted(Pram, ReadOnlySpan{Point2}, double)"/>
    public static SharedRobustHull FindSuperhullOfSorted(Pram pram, Shared<Point2> points, double epsilon)
    {
        epsilon = RequireLength(epsilon);
        return Find(pram, points, () => Robust.Superhull.Of(pram, SortedHull.Corners(pram, points), epsilon));
    }

    /// <summary>The length, without the sign of a negative zero.</summary>
    internal static double RequireLength(
        double length,
        [CallerArgumentExpression(nameof(length))] string? name = null
    ) =>
        double.IsFinite(length) && length >= 0
            ? Math.Abs(length)
            : throw new ArgumentOutOfRangeException(name, length, "It must be finite and not negative.");

    private static RobustHullResult Run(
        Pram pram,
        ReadOnlySpan<Point2> points,
        Func<Shared<Point2>, SharedRobustHull> find
    ) => pram.OnSpan(points, input =>
        {
            SharedRobustHull hull = find(input);
            return pram.CountApart(() => new RobustHullResult(hull)).Result;
        });

    /// <summary>Checks the points, constructs their polygon if there are any, and frees all but its two arrays.</summary>
    private static SharedRobustHull Find(Pram pram, Shared<Point2> points, Func<BoundedRing> construct) =>
        pram.InScope(scope =>
        {
            pram.RequireFinite(points);
            (Shared<Site> ring, double bound, bool usedFallback) =
                points.Length > 0 ? construct() : new(pram.Allocate<Site>(0), 0);
            return new SharedRobustHull(
                scope.Keep(Sites.IndicesOf(pram, ring)),
                scope.Keep(Sites.PointsOf(pram, ring)),
                bound,
                usedFallback
            );
        });
}
