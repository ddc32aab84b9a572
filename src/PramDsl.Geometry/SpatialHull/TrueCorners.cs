namespace PramDsl.Geometry.Spatial;

/// <summary>
/// Finds the corners among the vertices of a perturbed hull. CREW, O(log n) time, O(n log n) work. The triangles with
/// area around a corner lie in three planes or more. So it is a corner if some are left after twice dropping those in
/// the plane of its first.
/// </summary>
[PramAlgorithm(PramModel.Crew)]
internal static partial class TrueCorners
{
    /// <summary>The corners, in the sites' order; null if every vertex is one.</summary>
    public static Shared<Site3>? IfNotAll(Pram pram, Shared<Site3> sites, Shared<Arc> edges)
    {
        using PramScope scope = pram.Scope();
        Shared<Arc> triangles = HasArea(pram.Round(edges.Length).Keep(edges), sites, edges);
        for (int plane = 0; plane < 2; plane++)
            triangles = LeavesFirstPlane(pram.Round(triangles.Length).Keep(triangles), sites, triangles);

        // A triangulated surface of v vertices has 3 v - 6 edges, and each is two arcs.
        Shared<Arc> vertices = SortedArcs.Vertices(pram, triangles);
        if (vertices.Length == (edges.Length / 6) + 2)
            return null;
        Shared<Site3> corners = pram.AllocateUninitialized<Site3>(vertices.Length);
        FetchSite(pram.Round(corners.Length), sites, vertices, corners);
        return scope.Keep(corners);
    }

    [ParallelStep]
    private static bool HasArea(int i, Shared<Site3> sites, Shared<Arc> triangles) =>
        triangles[i] is var triangle
        && !Projection.AreInLine(sites[triangle.From].Point, sites[triangle.To].Point, sites[triangle.Left].Point);

    [ParallelStep]
    private static bool LeavesFirstPlane(int i, Shared<Site3> sites, Shared<Arc> triangles)
    {
        Arc triangle = triangles[i];
        Arc first = triangles[SortedArcs.Find(triangles, triangle.From, 0)];
        return IsOff(first, triangle.To, sites) || IsOff(first, triangle.Left, sites);
    }

    [ParallelStep]
    private static void FetchSite(int i, Shared<Site3> sites, Shared<Arc> vertices, Shared<Site3> corners) =>
        corners[i] = sites[vertices[i].From];

    private static bool IsOff(Arc plane, int site, Shared<Site3> sites) =>
        site != plane.To
        && site != plane.Left
        && Orientation3.Of(sites[plane.From].Point, sites[plane.To].Point, sites[plane.Left].Point, sites[site].Point)
            != 0;
}
