namespace PramDsl.Geometry.Tangents;

/// <summary>
/// The positions of a chain that a search has yet to rule out, short of <paramref name="End"/>. A search of an empty
/// window idles.
/// </summary>
internal readonly record struct Window(int Start, int End);

/// <summary>
/// For each position, the edge out of the last vertex at or before it. Only requests within one segment share a chain,
/// and a negative one is idle.
/// </summary>
internal delegate Shared<Edge> EdgeLookup(Shared<int> positions, Shared<Window> windows, int segment);
