namespace PramDsl.Geometry.OutputSensitive;

/// <summary>
/// Tests on sites, and on edges that go from left to right. Those that meet a tie prefer strict corners, and of equal
/// points the first.
/// </summary>
internal static class Ties
{
    /// <summary>Whether a site makes a better left end than another.</summary>
    public static bool IsLeftOf(this Site site, Site other) =>
        LeftToRight.Precedes(site.Point, other.Point) || (site.Coincides(other) && site.Index < other.Index);

    /// <summary>The edge from one site to another further right, or else none.</summary>
    public static Edge EdgeTo(this Site from, Site to) =>
        !from.IsNone && !to.IsNone && LeftToRight.Precedes(from.Point, to.Point) ? new Edge(from, to) : Edge.None;

    /// <summary>
    /// Whether the site shows that this is no edge of the upper hull: it is above the line, or on it and makes a better
    /// end. Gaps show nothing.
    /// </summary>
    public static bool IsViolatedBy(this Edge edge, Site site)
    {
        if (edge.IsNone || site.IsNone)
            return false;
        int side = edge.SideOf(site.Point);
        return side > 0 || (side == 0 && (site.IsLeftOf(edge.From) || site.HalfTurned.IsLeftOf(edge.To.HalfTurned)));
    }
}
