using PramDsl.Geometry.Spatial;

namespace PramDsl.Geometry;

/// <summary>The exact convex hull of points in space.</summary>
public static class ConvexHull3
{
    /// <summary>
    /// The hull's true corners and its surface. Points that have no volume give their polygon, segment or point.
    /// </summary>
    /// <param name="points">The points, which stay as they are.</param>
    /// <exception cref="ArgumentException">
    /// A coordinate is NaN or infinite. The message has the first such point's index.
    /// </exception>
    public static Hull3Result Compute(ReadOnlySpan<Point3> points)
    {
        using Pram pram = Pram.Native();
        return Compute(pram, points);
    }

    /// <summary>The same hull, on a machine and by an algorithm of the caller's choice.</summary>
    /// <inheritdoc cref="Compute(ReadOnlySpan{Point3})"/>
    /// <param name="pram">The machine. A simulator's cost leaves out the check that the points are finite.</param>
    /// <param name="points">The points, which stay as they are.</param>
    /// <param name="algorithm">The algorithm.</param>
    /// <exception cref="PramMemoryLimitException">The run would exceed the machine's memory limit.</exception>
    public static Hull3Result Compute(
        Pram pram,
        ReadOnlySpan<Point3> points,
        Hull3Algorithm algorithm = Hull3Algorithm.Auto
    ) => pram.OnSpan(points, input =>
        {
            SharedHull3 hull = Find(pram, input, algorithm);
            return new Hull3Result(hull.Dimension, hull.Indices.ToArray(), hull.Faces.ToArray());
        });

    /// <summary>
    /// The same hull, from an array of the machine to new ones, which belong to the caller's scope.
    /// </summary>
    /// <inheritdoc cref="Compute(Pram, ReadOnlySpan{Point3}, Hull3Algorithm)"/>
    public static SharedHull3 Find(Pram pram, Shared<Point3> points, Hull3Algorithm algorithm = Hull3Algorithm.Auto) =>
        pram.InScope(scope =>
        {
            InputChecks.RequireKnown(algorithm);

            SharedHull3 hull = algorithm == Hull3Algorithm.Auto ? AutoHull3.Of(pram, points) : ByZSplit(pram, points);
            return new SharedHull3(hull.Dimension, scope.Keep(hull.Indices), scope.Keep(hull.Faces));
        });

    private static SharedHull3 ByZSplit(Pram pram, Shared<Point3> points)
    {
        pram.RequireFinite(points);
        Shared<Site3> sites = Sites3.Upwards(pram, points);
        Simplex span = FlatHull.Span(pram, sites);
        return span.IsSolid ? CanonicalMesh.Of(pram, ZSplit.Hull(pram, sites)) : FlatHull.Of(pram, sites, span.View);
    }
}
