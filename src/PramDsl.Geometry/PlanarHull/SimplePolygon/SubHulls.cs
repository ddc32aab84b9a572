namespace PramDsl.Geometry.Polygon;

/// <summary>
/// The hulls of equal stretches of the path. Corners never move: a merge only clips arcs, so any slot's edge is found
/// in two reads.
/// </summary>
/// <param name="Ring">The slots.</param>
/// <param name="BlockEdges">
/// For each slot, the edge of its block's hull that leaves the last corner at or before it.
/// </param>
/// <param name="Arcs">What is left of each side of each block.</param>
/// <param name="Smallest">Each hull's corner with the smallest (x, y).</param>
internal sealed record SubHulls(Ring Ring, Shared<Edge> BlockEdges, Shared<Arc> Arcs, Shared<Corner> Smallest)
{
    public int Count => Smallest.Length;

    /// <summary>How many vertices each stretch has.</summary>
    public int Length => Ring.Vertices / Count;
}

/// <summary>One level of the recursion: each parent has so many children, and each search so many probes.</summary>
internal sealed record Level(ModelParts Model, SubHulls Children, int Ways, int Probes)
{
    public Ring Ring => Children.Ring;
}
