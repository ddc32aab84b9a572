namespace PramDsl.Geometry;

/// <summary>
/// Where an algorithm's bounds end: the hull in the algorithm's own form, and the rounds that pack it into the
/// canonical array.
/// </summary>
internal sealed record FoundHull(Func<Shared<int>> Pack)
{
    public Shared<HullLink>? Links { get; init; }

    public bool UsedFallback { get; init; }
}
