using PramDsl.Geometry.Auto;

namespace PramDsl.Geometry;

/// <summary>The exact convex hull of points in the plane.</summary>
public static class ConvexHull
{
    /// <summary>
    /// The hull's strict corners, as indices into the points, counter-clockwise from the smallest (x, y). Of equal
    /// points the first is given. No points give no corners, one distinct point gives one, and a line gives its two ends.
    /// </summary>
    /// <param name="points">The points, which stay as they are.</param>
    /// <exception cref="ArgumentException">A coordinate is NaN or infinite. The message has the first such point's index.</exception>
    public static int[] Compute(ReadOnlySpan<Point2> points)
    {
        using Pram pram = Pram.Native();
        return Compute(pram, points);
    }

    /// <summary>The same hull, on a machine of the caller's choice. The algorithm is CREW.</summary>
    /// <inheritdoc cref="Compute(ReadOnlySpan{Point2})"/>
    /// <param name="pram">The machine. A simulator's cost leaves out the check that the points are finite.</param>
    /// <param name="points">The points, which stay as they are.</param>
    public static int[] Compute(Pram pram, ReadOnlySpan<Point2> points)
    {
        ArgumentNullException.ThrowIfNull(pram);
        using PramScope scope = pram.Scope();
        return pram.Borrow(points, input => AutoHull.Corners(pram, input).ToArray());
    }
}
