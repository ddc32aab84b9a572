namespace PramDsl.Primitives.Cascading;

/// <summary>
/// Deals cells or processors to the active nodes of a <see cref="MergeForest"/>. The lowest active level comes first,
/// from slot 0. All the nodes above it get what the next level needs. They are fewer than the lowest level's, so the
/// total is linear, and no table is needed.
/// </summary>
internal readonly record struct NodeSlots(int FirstLow, int LowWidth, int HighWidth)
{
    public int Low => FirstLow * LowWidth;

    public int Total => Low + (FirstLow * HighWidth);

    public int Width(int node) => node >= FirstLow ? LowWidth : HighWidth;

    public int Start(int node) => node >= FirstLow ? (node - FirstLow) * LowWidth : Low + (node * HighWidth);

    /// <summary>The same slots, rounded up to whole blocks for each node.</summary>
    public NodeSlots InWhole(int block) =>
        new(FirstLow, block * Blocks.Count(LowWidth, block), block * Blocks.Count(HighWidth, block));

    /// <summary>
    /// Whose a slot is, and which of its slots. The number may be less than that of the first root, which is no node.
    /// </summary>
    public (int Node, int Offset) Owner(int slot)
    {
        int node = slot < Low ? FirstLow + (slot / LowWidth) : (slot - Low) / HighWidth;
        return (node, slot - Start(node));
    }
}
