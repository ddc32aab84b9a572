namespace PramDsl.Geometry;

/// <summary>
/// The exact planar hull algorithms. All give the same answer. Bounds are for n points and h corners.
/// </summary>
public enum HullAlgorithm
{
    /// <summary>The fastest in practice. CREW, O(n log n) work.</summary>
    Auto,

    /// <summary>Divides into √n groups and merges them all at once. CREW, O(log n) time, O(n log n) work.</summary>
    SqrtSplit,

    /// <summary>Merges edges by slope in a pipeline. CREW, O(log n) time, O(n log n) work.</summary>
    Cascading,

    /// <summary>For points sorted by x. EREW, O(log n) time, O(n) work.</summary>
    SortedErew,

    /// <summary>For points sorted by x. Common CRCW, O(log log n) time, O(n) work.</summary>
    SortedCrcw,

    /// <summary>
    /// For points sorted by x. Common CRCW, O(1) time, O(n^(1+e)) work; see <see cref="HullOptions.Exponent"/>.
    /// </summary>
    SortedConstant,

    /// <summary>For the vertices of a simple polygon. EREW, O(log n) time, O(n) work.</summary>
    PolygonErew,

    /// <summary>For the vertices of a simple polygon. Common CRCW, O(log log n) time, O(n) work.</summary>
    PolygonCrcw,

    /// <summary>
    /// For the vertices of a simple polygon. Common CRCW, O(1) time, O(n^(1+e)) work; see
    /// <see cref="HullOptions.Exponent"/>.
    /// </summary>
    PolygonConstant,

    /// <summary>
    /// Splits at a corner of about median slope, and prunes. Common CRCW, O(log n (log h + log log n)) time, O(n log
    /// h) work.
    /// </summary>
    OutputSensitive,

    /// <summary>
    /// Filters by the hulls of growing random samples. Arbitrary CRCW, O(log h + (log log n)²) time and O(n log h)
    /// work, both expected.
    /// </summary>
    RandomSampling,

    /// <summary>
    /// Splits at the edge above a random point. Arbitrary CRCW, O(log n) time with high probability, O(n log h)
    /// expected work; see <see cref="HullOptions.Exponent"/>.
    /// </summary>
    RandomBridges,

    /// <summary>Sorts, and then runs <see cref="SortedErew"/>. EREW, O(log n) time, O(n log n) work.</summary>
    Erew,
}
