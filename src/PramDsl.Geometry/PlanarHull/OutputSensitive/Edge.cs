namespace PramDsl.Geometry.OutputSensitive;

/// <summary>
/// A segment between two sites, from left to right. Tests that meet a tie prefer strict corners, and of equal points
/// the first.
/// </summary>
internal readonly record struct Edge(Site From, Site To)
{
    /// <summary>What a gap in a padded array of sites holds.</summary>
    public static Site NoSite => new(new Point2(0, 0), -1);

    public static Edge None => new(NoSite, NoSite);

    public bool IsNone => From.Index < 0;

    public Slope Slope => new(From.Point, To.Point);

    /// <summary>Whether a site makes a better left end than another.</summary>
    public static bool IsFurtherLeft(Site site, Site other) =>
        LeftToRight.Precedes(site.Point, other.Point) || (site.Coincides(other) && site.Index < other.Index);

    public static bool IsFurtherRight(Site site, Site other) =>
        LeftToRight.Precedes(other.Point, site.Point) || (site.Coincides(other) && site.Index < other.Index);

    /// <summary>Whether the site is strictly above the line.</summary>
    public bool IsBelow(Site site) => Orientation.Of(From.Point, To.Point, site.Point) > 0;

    /// <summary>
    /// Whether the site shows that this is no edge of the upper hull: it is above the line, or on it and makes a better
    /// end.
    /// </summary>
    public bool IsViolatedBy(Site site)
    {
        int side = Orientation.Of(From.Point, To.Point, site.Point);
        return side > 0 || (side == 0 && (IsFurtherLeft(site, From) || IsFurtherRight(site, To)));
    }
}
