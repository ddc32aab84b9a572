namespace PramDsl.Geometry.Polygon;

/// <summary>
/// A heading along the hull, turned by a hair one way or the other so that exactly one corner is extreme for it.
/// </summary>
internal readonly record struct Heading(Point2 From, Point2 To, bool LeansLeft)
{
    /// <summary>A hull's edges do this from its smallest corner to its largest, and only there.</summary>
    public bool GoesRight => LeftToRight.Precedes(From, To);

    public bool HasNoLength => From.Coincides(To);

    /// <summary>
    /// Whether a hull, from its smallest corner on, has turned past this heading when it comes to an edge.
    /// </summary>
    public bool IsPassedBy(Edge edge)
    {
        int turn = Cross.Sign(From, To, edge.From.Point, edge.To.Point);
        return LeftToRight.Precedes(edge.From.Point, edge.To.Point) != GoesRight
            ? GoesRight
            : turn > 0 || (turn == 0 && !LeansLeft);
    }
}

internal readonly record struct Contender(Site Corner, Heading Heading);

/// <summary>The greatest corner is the one at which the hull has the heading.</summary>
internal readonly struct Outwards : IOrder<Contender>
{
    public bool Precedes(Contender left, Contender right)
    {
        (Heading heading, Point2 one, Point2 other) = (left.Heading, left.Corner.Point, right.Corner.Point);
        int side = Cross.Sign(heading.From, heading.To, one, other);
        return side != 0 ? side < 0
            : heading.GoesRight == heading.LeansLeft ? LeftToRight.Precedes(one, other)
            : LeftToRight.Precedes(other, one);
    }
}

/// <summary>The greatest corner is the one with the smallest (x, y).</summary>
internal readonly struct Leftwards : IOrder<Site>
{
    public bool Precedes(Site left, Site right) => LeftToRight.Precedes(right.Point, left.Point);
}
