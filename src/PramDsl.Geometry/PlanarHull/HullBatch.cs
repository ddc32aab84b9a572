namespace PramDsl.Geometry;

/// <summary>The hulls of consecutive groups of points.</summary>
public sealed class HullBatch
{
    private readonly int[] _indices;
    private readonly int[] _offsets;

    internal HullBatch(SharedHullBatch batch) =>
        (_indices, _offsets) = (batch.Indices.ToArray(), batch.Hulls.OffsetsToArray());

    /// <summary>How many hulls there are: one for each group.</summary>
    public int Count => _offsets.Length - 1;

    /// <summary>
    /// One hull's corners, as <see cref="ConvexHull.Compute(ReadOnlySpan{Point2})"/> gives them for its group alone.
    /// </summary>
    /// <param name="k">Which hull.</param>
    /// <exception cref="ArgumentOutOfRangeException">There is no such hull.</exception>
    public ReadOnlySpan<int> Indices(int k)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(k);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(k, Count);
        return _indices.AsSpan(_offsets[k].._offsets[k + 1]);
    }
}

/// <summary>The hulls of consecutive groups of points, in a machine's arrays.</summary>
/// <param name="Indices">The corners of one hull after another. Each counts from the start of its own group.</param>
/// <param name="Hulls">For each group, where its hull is among the indices.</param>
public readonly record struct SharedHullBatch(Shared<int> Indices, Segments Hulls);
