namespace PramDsl.Geometry;

/// <summary>A directed segment between two sites: an edge of a chain, or a tangent.</summary>
internal readonly record struct Edge(Site From, Site To)
{
    public static Edge None => new(Site.None, Site.None);

    public bool IsNone => From.IsNone;

    /// <summary>1 if the point is to its left, -1 if to its right, and 0 if in line.</summary>
    public int SideOf(Point2 point) => Orientation.Of(From.Point, To.Point, point);
}
