namespace PramDsl.Geometry.Cascading;

/// <summary>
/// The edge that leaves a corner of an upper chain. The last corner has a sentinel, from itself to itself, which stands
/// for a slope of minus infinity.
/// </summary>
internal readonly record struct HullEdge(Site From, Site To)
{
    public bool IsSentinel => From.Index == To.Index;
}

/// <summary>By falling slope, which is the order along an upper chain.</summary>
internal readonly struct SteepestFirst : IOrder<HullEdge>
{
    public bool Precedes(HullEdge left, HullEdge right) =>
        !left.IsSentinel
        && (right.IsSentinel || Cross.Sign(left.From.Point, left.To.Point, right.From.Point, right.To.Point) < 0);
}
