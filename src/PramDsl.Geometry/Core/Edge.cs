namespace PramDsl.Geometry;

/// <summary>A directed segment between two sites: an edge of a chain, or a tangent.</summary>
internal readonly record struct Edge(Site From, Site To)
{
    public static Edge None => new(Site.None, Site.None);

    public bool IsNone => From.IsNone;

    public bool HasLength => !From.Coincides(To);

    /// <summary>Whether it goes <see cref="LeftToRight"/>.</summary>
    public bool GoesRight => LeftToRight.Precedes(From.Point, To.Point);

    /// <summary>1 if the other points to the left of this one, -1 if to the right, and 0 if parallel.</summary>
    public int TurnTo(Edge other) => Cross.Sign(From.Point, To.Point, other.From.Point, other.To.Point);

    /// <summary>1 if the point is to its left, -1 if to its right, and 0 if in line.</summary>
    public int SideOf(Point2 point) => Orientation.Of(From.Point, To.Point, point);
}

/// <summary>An edge without its points: the indices of its ends, or their positions in an array.</summary>
internal readonly record struct EdgeEnds(int From, int To);
