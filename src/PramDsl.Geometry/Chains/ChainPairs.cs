namespace PramDsl.Geometry.Tangents;

/// <summary>
/// Gives a slot to each pair of chains within a set of m consecutive ones; the last set may be smaller. The slots come
/// in rows of m - 1. In the order <em>by left</em>, all pairs with one left chain are in one row, and likewise <em>by
/// right</em>, so that only a row can want the same vertex. To leave few slots idle, a chain with k partners shares its
/// row with the one that has m - 1 - k.
/// </summary>
internal readonly record struct ChainPairs(int Chains, int PerSet)
{
    public int Row => PerSet - 1;

    public int Sets => ((Chains - 1) / PerSet) + 1;

    public long Slots => (long)Sets * Row * ((PerSet + 1) / 2);

    private int SlotsInSet => Row * ((PerSet + 1) / 2);

    /// <summary>The chains of a slot by left, or -1 twice if it is idle.</summary>
    public (int Left, int Right) ByLeft(int slot) => ByRight(Opposite(slot));

    /// <summary>The chains of a slot by right, or -1 twice if it is idle.</summary>
    public (int Left, int Right) ByRight(int slot)
    {
        int first = slot / SlotsInSet * PerSet;
        (int left, int right) = PairAt(slot % SlotsInSet);
        return left < right && first + right < Chains ? (first + left, first + right) : (-1, -1);
    }

    /// <summary>The same pair's slot in the other order, which is the order of the mirror image.</summary>
    public int Opposite(int slot)
    {
        (int left, int right) = PairAt(slot % SlotsInSet);
        return left < right ? (slot / SlotsInSet * SlotsInSet) + SlotOf(Row - right, Row - left) : slot;
    }

    public int SlotByLeft(int left, int right) =>
        (left / PerSet * SlotsInSet) + SlotOf(Row - (right % PerSet), Row - (left % PerSet));

    /// <summary>
    /// Lists the other chains of each chain's set in a row of their own. This is the chain and the other at a cell of
    /// that list.
    /// </summary>
    public (int Chain, int Other) Partners(int cell)
    {
        int chain = cell / Row;
        int other = chain - (chain % PerSet) + (cell % Row);
        return (chain, other < chain ? other : other + 1);
    }

    private int SlotOf(int left, int right) =>
        2 * right >= Row ? ((Row - right) * Row) + left : (right * Row) + Row - right + left;

    private (int Left, int Right) PairAt(int slot)
    {
        int row = slot / Row;
        int column = slot % Row;
        int later = Row - row;
        return column < later ? (column, later)
            : row < later ? (column - later, row)
            : (0, 0);
    }
}
