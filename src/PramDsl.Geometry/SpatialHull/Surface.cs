namespace PramDsl.Geometry.Spatial;

/// <summary>
/// One side of a triangle, counter-clockwise from outside: the site that it leads to, the triangle's next side, and the
/// same side of the neighbouring triangle.
/// </summary>
internal readonly record struct HalfEdge(int Head, int Next, int Twin);

/// <summary>
/// Any triangulation of a solid hull's boundary in which every triangle has area. Its vertices need not be corners.
/// </summary>
internal readonly record struct Surface(Shared<Site3> Sites, Shared<HalfEdge> Edges)
{
    public Point3 Head(int edge) => Sites[Edges[edge].Head].Point;
}
