namespace PramDsl.Geometry.Polygon;

/// <summary>
/// A heading along the hull, turned by a hair one way or the other so that exactly one corner is extreme for it.
/// </summary>
internal readonly record struct Heading(Edge Along, bool LeansLeft)
{
    /// <summary>A hull's edges do this from its smallest corner to its largest, and only there.</summary>
    public bool GoesRight => Along.GoesRight;

    /// <summary>
    /// Whether a hull, from its smallest corner on, has turned past this heading when it comes to an edge.
    /// </summary>
    public bool IsPassedBy(Edge edge)
    {
        int turn = Along.TurnTo(edge);
        return edge.GoesRight != GoesRight ? GoesRight : turn > 0 || (turn == 0 && !LeansLeft);
    }
}

internal readonly record struct Contender(Site Corner, Heading Heading);

/// <summary>The greatest corner is the one at which the hull has the heading.</summary>
internal readonly struct Outwards : IOrder<Contender>
{
    public bool Precedes(Contender left, Contender right)
    {
        (Heading heading, Edge across) = (left.Heading, new Edge(left.Corner, right.Corner));
        int side = heading.Along.TurnTo(across);
        return side != 0 ? side < 0
            : heading.GoesRight == heading.LeansLeft ? across.GoesRight
            : LeftToRight.Precedes(right.Corner.Point, left.Corner.Point);
    }
}
