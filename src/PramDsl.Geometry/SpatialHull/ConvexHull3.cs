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
    )
    {
        ArgumentNullException.ThrowIfNull(pram);
        using MachineTurn turn = pram.TakeTurn();
        if (!Enum.IsDefined(algorithm))
            throw new ArgumentOutOfRangeException(nameof(algorithm), algorithm, "There is no such algorithm.");
        if (points.IsEmpty)
            return new Hull3Result(-1, [], []);

        using PramScope scope = pram.Scope();
        return pram.Borrow(points, input =>
        {
            FinitePoints3.Require(pram, input);
            bool isAuto = algorithm == Hull3Algorithm.Auto;
            Shared<Site3> sites = isAuto ? AutoHull3.Candidates(pram, input) : Sites3.Upwards(pram, input);
            Simplex span = FlatHull.Span(pram, sites);
            return !span.IsSolid
                ? FlatHull.Of(pram, sites, span)
                : CanonicalMesh.Of(
                    pram,
                    isAuto ? AutoHull3.SurfaceOf(pram, sites, span) : ZSplit.SurfaceOf(pram, sites)
                );
        });
    }
}
