namespace PramDsl.Geometry;

/// <summary>
/// The hulls of consecutive groups of points in space. Each is the <see cref="Hull3Result"/> of its group alone, so its
/// indices count from the start of the group.
/// </summary>
public sealed class Hull3Batch
{
    private readonly int[] _dimensions;
    private readonly int[] _indices;
    private readonly int[] _indexOffsets;
    private readonly HullFace[] _faces;
    private readonly int[] _faceOffsets;

    internal Hull3Batch(SharedHull3Batch batch)
    {
        _dimensions = batch.Dimensions.ToArray();
        (_indices, _indexOffsets) = (batch.Indices.ToArray(), batch.Hulls.OffsetsToArray());
        (_faces, _faceOffsets) = (batch.Faces.ToArray(), batch.Surfaces.OffsetsToArray());
    }

    /// <summary>How many hulls there are: one for each group.</summary>
    public int Count => _dimensions.Length;

    /// <summary>One hull's <see cref="Hull3Result.Dimension"/>.</summary>
    /// <param name="k">Which hull.</param>
    /// <exception cref="ArgumentOutOfRangeException">There is no such hull.</exception>
    public int Dimension(int k) => _dimensions[Checked(k)];

    /// <summary>One hull's <see cref="Hull3Result.Indices"/>.</summary>
    /// <inheritdoc cref="Dimension"/>
    public ReadOnlySpan<int> Indices(int k) => _indices.AsSpan(_indexOffsets[Checked(k)].._indexOffsets[k + 1]);

    /// <summary>One hull's <see cref="Hull3Result.Faces"/>.</summary>
    /// <inheritdoc cref="Dimension"/>
    public ReadOnlySpan<HullFace> Faces(int k) => _faces.AsSpan(_faceOffsets[Checked(k)].._faceOffsets[k + 1]);

    private int Checked(int k)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(k);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(k, Count);
        return k;
    }
}

/// <summary>A <see cref="Hull3Batch"/> in arrays of a machine.</summary>
/// <param name="Dimensions">For each group, its hull's <see cref="Hull3Result.Dimension"/>.</param>
/// <param name="Indices">The corners of one hull after another. Each counts from the start of its own group.</param>
/// <param name="Hulls">For each group, where its hull is among the indices.</param>
/// <param name="Faces">The triangles of one hull after another, whose corners count likewise.</param>
/// <param name="Surfaces">For each group, where its hull is among the faces.</param>
public readonly record struct SharedHull3Batch(
    Shared<int> Dimensions,
    Shared<int> Indices,
    Segments Hulls,
    Shared<HullFace> Faces,
    Segments Surfaces
);
