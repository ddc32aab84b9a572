namespace PramDsl.Geometry;

/// <summary>A convex polygon that stands in for the hull, and how far from the hull it may be.</summary>
public sealed class RobustHullResult
{
    internal RobustHullResult(SharedRobustHull hull) =>
        (Indices, Vertices, Bound, UsedFallback) = (
            hull.Indices.ToArray(),
            hull.Vertices.ToArray(),
            hull.Bound,
            hull.UsedFallback
        );

    /// <summary>The vertices, counter-clockwise from the smallest (x, y).</summary>
    public Point2[] Vertices { get; }

    /// <summary>
    /// For each vertex, the index of the input point that it is. For a superhull, that of the point that it was moved
    /// from, so an index may repeat.
    /// </summary>
    public int[] Indices { get; }

    /// <summary>
    /// No input point lies farther than this outside the polygon. For a superhull none lies outside, and no vertex is
    /// farther than this from the hull. It is infinite if the guarantee is beyond the range of doubles.
    /// </summary>
    public double Bound { get; }

    /// <summary>
    /// Whether only a segment or a point is left, or nothing because there was no input. <see cref="Bound"/> still
    /// holds.
    /// </summary>
    public bool IsDegenerate => Vertices.Length < 3;

    /// <summary>
    /// Whether a weakly convex polygon was taken as points after all, as may happen if it crosses itself or λ is too
    /// small.
    /// </summary>
    public bool UsedFallback { get; }
}
