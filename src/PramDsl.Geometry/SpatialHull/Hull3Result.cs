namespace PramDsl.Geometry;

/// <summary>The exact hull of points in space. It is the same from every algorithm, machine and seed.</summary>
public sealed class Hull3Result
{
    internal Hull3Result(int dimension, int[] indices, HullFace[] faces) =>
        (Dimension, Indices, Faces) = (dimension, indices, faces);

    /// <summary>
    /// 3 for a solid, 2 for a polygon, 1 for a segment, 0 for a point, and -1 if there were no points.
    /// </summary>
    public int Dimension { get; }

    /// <summary>
    /// The true corners, as indices into the points; of equal points, the first. A solid's are in rising order. A
    /// segment's or a polygon's start at the smallest (x, y, z), and a polygon's go counter-clockwise in (x, y), or in
    /// (x, z) if it has no area there, or else in (y, z).
    /// </summary>
    public int[] Indices { get; }

    /// <summary>
    /// A solid's surface, as a closed mesh of triangles on its corners; otherwise empty. Each flat facet is a fan from
    /// its corner of smallest index, and the triangles are sorted by <see cref="HullFace.A"/> and then
    /// <see cref="HullFace.B"/>.
    /// </summary>
    public HullFace[] Faces { get; }
}

/// <summary>A <see cref="Hull3Result"/> in arrays of a machine.</summary>
/// <param name="Dimension">As <see cref="Hull3Result.Dimension"/>.</param>
/// <param name="Indices">The true corners, as in <see cref="Hull3Result.Indices"/>.</param>
/// <param name="Faces">A solid's triangles, as in <see cref="Hull3Result.Faces"/>.</param>
public readonly record struct SharedHull3(int Dimension, Shared<int> Indices, Shared<HullFace> Faces);

/// <summary>
/// A triangle of a hull's surface, as indices into the points, counter-clockwise as seen from outside.
/// </summary>
/// <param name="A">The smallest of the three indices.</param>
/// <param name="B">The next corner.</param>
/// <param name="C">The last corner.</param>
public readonly record struct HullFace(int A, int B, int C);

/// <summary>The algorithms for hulls in space. Both give the same answer.</summary>
public enum Hull3Algorithm
{
    /// <summary>
    /// Inserts many random points in each round. Priority CRCW; on typical input O(log² n) time and O(n log n) work.
    /// </summary>
    Auto,

    /// <summary>Divides by z and merges all pairs of groups. CREW, O(log² n) time, O(n²) work.</summary>
    ZSplit,
}
