namespace PramDsl.Geometry.Spatial;

/// <summary>
/// Finds the corners among the vertices of a perturbed hull. CREW, O(log n) time, O(n log n) work. The triangles with
/// area around a corner lie in three planes or more. So it is a corner if some are left after twice dropping those in
/// the plane of its first.
/// </summary>
[PramAlgorithm(PramModel.Crew)]
internal static partial class TrueCorners
{
    /// <summary>The corners, in the sites' order. An edge stands for the triangle on its left.</summary>
    public static Shared<Site3> Among(Pram pram, Shared<Site3> sites, Shared<Wedge> edges)
    {
        Distinct kept = pram.Where(edges.Length, i => !sites.AreInLine(edges[i].From, edges[i].To, edges[i].Left));
        for (int plane = 0; plane < 2; plane++)
        {
            edges = Gathering.Gather(pram, edges, kept);
            kept = pram.Where(edges.Length, i =>
            {
                (int from, int to, int left, _) = edges[edges.Find(edges[i].From)];
                return IsOff(edges[i].To) || IsOff(edges[i].Left);

                bool IsOff(int site) =>
                    site != to && site != left && sites.Side(from, to, left, sites[site].Point) != 0;
            });
        }

        return Gathering.Gather(pram, sites, SortedWedges.Vertices(pram, Gathering.Gather(pram, edges, kept)));
    }
}
