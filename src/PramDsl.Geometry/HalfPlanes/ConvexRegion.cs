namespace PramDsl.Geometry;

/// <summary>What an intersection of half-planes can be.</summary>
public enum RegionKind
{
    /// <summary>No point at all.</summary>
    Empty,

    /// <summary>One point.</summary>
    Point,

    /// <summary>A segment between two different points.</summary>
    Segment,

    /// <summary>A bounded polygon with an area.</summary>
    Polygon,

    /// <summary>Anything that reaches infinity, from a ray to the whole plane.</summary>
    Unbounded,
}

/// <summary>
/// An intersection of half-planes. Its kind, indices and order are exact; only the coordinates of its vertices are
/// rounded.
/// </summary>
public sealed class ConvexRegion
{
    internal ConvexRegion(SharedRegion region) =>
        (Kind, Indices, Vertices) = (region.Kind, region.Indices.ToArray(), region.Vertices.ToArray());

    /// <summary>What it is.</summary>
    public RegionKind Kind { get; }

    /// <summary>
    /// Input half-planes that have the same intersection, counter-clockwise; none if it is empty. If the region has an
    /// area, there is one for each of its edges. Edge k of a polygon starts at vertex k, and edge k of an unbounded
    /// region ends there.
    /// </summary>
    public int[] Indices { get; }

    /// <summary>
    /// The strict corners, counter-clockwise, and for a bounded region from the smallest (x, y). Each coordinate is the
    /// double nearest to its exact value, so close corners may coincide, and one beyond the range of doubles is
    /// infinite.
    /// </summary>
    public Point2[] Vertices { get; }
}
