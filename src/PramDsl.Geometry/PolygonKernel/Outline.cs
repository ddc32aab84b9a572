namespace PramDsl.Geometry.Kernel;

/// <summary>A polygon's vertices by rank, each with its position in the ring, and its edges by position.</summary>
internal readonly record struct Outline(Shared<Site> Vertices, Shared<RankedEdge> Edges)
{
    public int Count => Vertices.Length;
}
