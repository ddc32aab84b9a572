namespace PramDsl.Geometry;

/// <summary>A hull, and how its algorithm came by it.</summary>
public sealed class HullResult
{
    internal HullResult(int[] indices) => Indices = indices;

    /// <summary>The corners, as <see cref="ConvexHull.Compute(ReadOnlySpan{Point2})"/> gives them.</summary>
    public int[] Indices { get; }

    /// <summary>
    /// The linked form, with a link for each point, if the algorithm is for sorted points or a polygon. Otherwise null.
    /// </summary>
    public HullLink[]? Links { get; internal init; }

    /// <summary>
    /// What it cost on the simulator to pack the algorithm's own form of the answer into <see cref="Indices"/>. The
    /// machine's cost leaves this out.
    /// </summary>
    public PramCost PackingCost { get; internal init; }

    /// <summary>
    /// Whether the algorithm ended by sorting: one for polygons because the polygon is not simple, or an
    /// output-sensitive one because the hull is large.
    /// </summary>
    public bool UsedFallback { get; internal init; }
}

/// <summary>A point's place in the linked form of a hull. A lone corner is its own neighbour.</summary>
/// <param name="Previous">The index of the corner before it, or -1 if it is not a corner.</param>
/// <param name="Next">The index of the next corner counter-clockwise, or -1 if it is not a corner.</param>
public readonly record struct HullLink(int Previous, int Next)
{
    /// <summary>Whether the point is a corner.</summary>
    public bool IsCorner => Next >= 0;
}
