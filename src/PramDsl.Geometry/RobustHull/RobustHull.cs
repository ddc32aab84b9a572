using System.Runtime.CompilerServices;
using PramDsl.Geometry.Robust;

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
    /// The same strongly convex hull, on a machine of the caller's choice. CREW, O(log n) time, O(n log n) work.
    /// </summary>
    /// <inheritdoc cref="StronglyConvex(ReadOnlySpan{Point2}, double, StronglyConvexOptions)"/>
    /// <param name="pram">
    /// The machine. A simulator's cost leaves out the checks of the input and the packing of the answer.
    /// </param>
    /// <param name="points">The points, which stay as they are.</param>
    /// <param name="epsilon">ε, which is finite and not negative.</param>
    /// <param name="options">For a polygon as input, or rounded arithmetic.</param>
    public static RobustHullResult StronglyConvex(
        Pram pram,
        ReadOnlySpan<Point2> points,
        double epsilon,
        StronglyConvexOptions? options = null
    )
    {
        epsilon = RequireLength(epsilon);
        bool isRounded = options?.RoundedArithmetic ?? false;
        return Run(pram, points, input => options?.Lambda switch
            {
                null => StronglyConvexHull.OfPoints(pram, input, epsilon, isRounded),
                0 => StronglyConvexHull.OfConvex(pram, Ring.OfConvex(pram, input), epsilon, isRounded),
                double lambda => StronglyConvexHull.OfWeaklyConvex(pram, input, epsilon, lambda, isRounded),
            });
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
    /// <param name="pram">
    /// The machine. A simulator's cost leaves out the check of the input and the packing of the answer.
    /// </param>
    /// <param name="points">The points, which stay as they are.</param>
    public static RobustHullResult Rounded(Pram pram, ReadOnlySpan<Point2> points) =>
        Run(pram, points, input => RoundedHull.Of(pram, input));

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
    /// The same superhull, on a machine of the caller's choice. CREW, O(log n) time, O(n log n) work.
    /// </summary>
    /// <inheritdoc cref="Superhull(ReadOnlySpan{Point2}, double)"/>
    /// <param name="pram">
    /// The machine. A simulator's cost leaves out the check of the input and the packing of the answer.
    /// </param>
    /// <param name="points">The points, which stay as they are.</param>
    /// <param name="epsilon">ε, which is finite and not negative.</param>
    public static RobustHullResult Superhull(Pram pram, ReadOnlySpan<Point2> points, double epsilon)
    {
        epsilon = RequireLength(epsilon);
        return Run(pram, points, input => Robust.Superhull.Of(pram, input, epsilon));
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
        Func<Shared<Point2>, BoundedRing> construct
    )
    {
        ArgumentNullException.ThrowIfNull(pram);
        using MachineTurn turn = pram.TakeTurn();
        if (points.IsEmpty)
            return new RobustHullResult([], [], 0, usedFallback: false);

        using PramScope scope = pram.Scope();
        return pram.Borrow(points, input =>
        {
            FinitePoints.Require(pram, input, input);
            BoundedRing ring = construct(input);
            (int[] indices, Point2[] vertices) = Sites.Unzip(pram, ring.Vertices);
            return new RobustHullResult(indices, vertices, ring.Bound, ring.UsedFallback);
        });
    }
}
