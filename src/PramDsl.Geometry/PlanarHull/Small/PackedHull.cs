namespace PramDsl.Geometry.Small;

/// <summary>A <see cref="TinyHull"/>'s corners from the last to the first, and their count or a refusal.</summary>
internal readonly record struct PackedHull(Digits Backwards, int Count)
{
    public int[] ToArray()
    {
        int[] corners = new int[Count];
        for (int k = 0; k < corners.Length; k++)
            corners[k] = Backwards[Count - 1 - k];
        return corners;
    }

    /// <summary>Brings the hull of a round's only processor to the host.</summary>
    public readonly struct Only : IOperator<PackedHull>
    {
        public PackedHull Identity => default;

        public PackedHull Combine(PackedHull left, PackedHull right) => right.Count == 0 ? left : right;
    }
}
