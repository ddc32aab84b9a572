namespace PramDsl.Geometry.Sorted;

/// <summary>
/// The lower and the upper chain of sorted points, by the ends of the edge over each point, with -1 for nowhere. The
/// edge over a vertex starts at it.
/// </summary>
internal readonly record struct TwoChains(Shared<EdgeEnds> Lower, Shared<EdgeEnds> Upper);
