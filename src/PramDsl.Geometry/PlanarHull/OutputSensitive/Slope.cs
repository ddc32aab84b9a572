namespace PramDsl.Geometry.OutputSensitive;

/// <summary>
/// The slope from a point to one further right, kept as the two points so that comparing is exact. Straight up is the
/// steepest.
/// </summary>
internal readonly record struct Slope(Point2 From, Point2 To)
{
    /// <summary>An edge without length counts as vertical.</summary>
    public static Slope Of(Edge edge) =>
        edge.HasLength ? new(edge.From.Point, edge.To.Point) : new(default, new Point2(0, 1));

    /// <summary>1 if this is the greater slope, -1 if the other is, and 0 if they are equal.</summary>
    public int Compare(Slope other) => Cross.Sign(other.From, other.To, From, To);

    /// <summary>
    /// Whether a line of this slope, coming down, meets a site before another. Of sites met together, the leftmost
    /// counts.
    /// </summary>
    public bool MeetsFirst(Site site, Site other)
    {
        int side = Cross.Sign(From, To, other.Point, site.Point);
        return side > 0 || (side == 0 && site.IsLeftOf(other));
    }

    /// <summary>The end of an edge that such a line meets first.</summary>
    public Contact Touch(Edge edge) => new(MeetsFirst(edge.To, edge.From) ? edge.To : edge.From, this);
}

internal readonly struct BySlope : IOrder<Slope>
{
    public bool Precedes(Slope left, Slope right) => left.Compare(right) < 0;
}

/// <summary>A site that may be where a tangent of some slope touches.</summary>
internal readonly record struct Contact(Site Site, Slope Slope);

/// <summary>Among contacts for one slope, the greatest is where the tangent touches.</summary>
internal readonly struct ByHeight : IOrder<Contact>
{
    public bool Precedes(Contact left, Contact right) => right.Slope.MeetsFirst(right.Site, left.Site);
}
