using PramDsl.Geometry.Spatial;
using PramDsl.Geometry.Spatial.Small;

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
        if (points.Length <= SmallHull3.MostPoints)
            return Compute(Calls.SpareMachine, points);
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
            SharedHull3 hull = TryAlone(pram, input, algorithm) ?? InRounds(pram, input, algorithm);
            return new Hull3Result(hull.Dimension, hull.Indices.ToArray(), hull.Faces.ToArray());
        });

    /// <summary>
    /// The same hull, from an array of the machine to new ones, which belong to the caller's scope.
    /// </summary>
    /// <inheritdoc cref="Compute(Pram, ReadOnlySpan{Point3}, Hull3Algorithm)"/>
    public static SharedHull3 Find(Pram pram, Shared<Point3> points, Hull3Algorithm algorithm = Hull3Algorithm.Auto) =>
        pram.InScope(scope =>
        {
            SharedHull3 hull = TryAlone(pram, points, algorithm) is { } small
                ? new(small.Dimension, Copying.Copy(pram, small.Indices), Copying.Copy(pram, small.Faces))
                : InRounds(pram, points, algorithm);
            return new SharedHull3(hull.Dimension, scope.Keep(hull.Indices), scope.Keep(hull.Faces));
        });

    /// <summary>
    /// The hulls of many groups of points at once, which for small groups is faster than a call for each.
    /// </summary>
    /// <param name="points">The points of one group after another, which stay as they are.</param>
    /// <param name="lengths">How many points each group has. It may have none.</param>
    /// <exception cref="ArgumentException">
    /// A length is negative, the lengths do not add up to the number of points, or a coordinate is NaN or infinite. The
    /// message has the first such point's index among all the points.
    /// </exception>
    public static Hull3Batch ComputeMany(ReadOnlySpan<Point3> points, ReadOnlySpan<int> lengths)
    {
        using Pram pram = Pram.Native();
        return ComputeMany(pram, points, lengths);
    }

    /// <summary>The same hulls, on a machine of the caller's choice. The algorithm is Priority CRCW.</summary>
    /// <inheritdoc cref="ComputeMany(ReadOnlySpan{Point3}, ReadOnlySpan{int})"/>
    /// <param name="pram">The machine. A simulator's cost leaves out the check that the points are finite.</param>
    /// <param name="points">The points of one group after another, which stay as they are.</param>
    /// <param name="lengths">How many points each group has. It may have none.</param>
    /// <exception cref="PramMemoryLimitException">The run would exceed the machine's memory limit.</exception>
    public static Hull3Batch ComputeMany(Pram pram, ReadOnlySpan<Point3> points, ReadOnlySpan<int> lengths) =>
        pram.OnGroups(points, lengths, (input, groups) => new Hull3Batch(FindMany(pram, input, groups)));

    /// <summary>The same hulls, from arrays of the machine to new ones, which belong to the caller's scope.</summary>
    /// <param name="pram">The machine. A simulator's cost leaves out the check that the points are finite.</param>
    /// <param name="points">The points of one group after another, which stay as they are.</param>
    /// <param name="groups">Where each group is among the points.</param>
    /// <exception cref="ArgumentException">
    /// The groups' total is not the number of points, or a coordinate is NaN or infinite. The message has the first
    /// such point's index among all the points.
    /// </exception>
    /// <exception cref="PramMemoryLimitException">The run would exceed the machine's memory limit.</exception>
    public static SharedHull3Batch FindMany(Pram pram, Shared<Point3> points, Segments groups) =>
        pram.InScope(scope =>
        {
            InputChecks.RequireCover(groups, points.Length, nameof(groups));
            pram.RequireFinite(points);
            SharedHull3Batch batch = ManyHulls3.Find(pram, points, groups);
            return new SharedHull3Batch(
                scope.Keep(batch.Dimensions),
                scope.Keep(batch.Indices),
                scope.Keep(batch.Hulls),
                scope.Keep(batch.Faces),
                scope.Keep(batch.Surfaces)
            );
        });

    private static SharedHull3? TryAlone(Pram pram, Shared<Point3> points, Hull3Algorithm algorithm) =>
        algorithm == Hull3Algorithm.Auto && pram.Grain == PramGrain.Coarse ? SmallHull3.TryFind(pram, points) : null;

    private static SharedHull3 InRounds(Pram pram, Shared<Point3> points, Hull3Algorithm algorithm)
    {
        InputChecks.RequireKnown(algorithm);
        return algorithm == Hull3Algorithm.Auto ? AutoHull3.Of(pram, points) : ByZSplit(pram, points);
    }

    private static SharedHull3 ByZSplit(Pram pram, Shared<Point3> points)
    {
        pram.RequireFinite(points);
        Shared<Site3> sites = Sites3.Upwards(pram, points);
        Simplex span = FlatHull.Span(pram, sites);
        return span.IsSolid ? CanonicalMesh.Of(pram, ZSplit.Hull(pram, sites)) : FlatHull.Of(pram, sites, span.View);
    }
}
