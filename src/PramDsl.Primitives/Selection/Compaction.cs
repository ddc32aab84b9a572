namespace PramDsl.Primitives;

/// <summary>
/// Packs the flagged cells of an array. To decide in a step without storing flags, use <see cref="Round.Keep"/>.
/// </summary>
[PramAlgorithm(PramModel.Erew)]
public static partial class Compaction
{
    /// <summary>A new array of the items whose flags are true, in order. EREW, O(log n) time, O(n) work.</summary>
    /// <typeparam name="T">The type of an item.</typeparam>
    /// <param name="pram">The machine.</param>
    /// <param name="items">The items.</param>
    /// <param name="flags">A flag for each item.</param>
    public static Shared<T> Keep<T>(Pram pram, Shared<T> items, Shared<bool> flags)
        where T : unmanaged
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(flags.Length, items.Length);
        return IsFlagged(pram.Round(flags.Length).Keep(items), flags);
    }

    /// <summary>A new array of the positions of the true flags, in order. EREW, O(log n) time, O(n) work.</summary>
    /// <param name="pram">The machine.</param>
    /// <param name="flags">The flags.</param>
    public static Shared<int> Indices(Pram pram, Shared<bool> flags) =>
        IsFlagged(pram.Round(flags.Length).KeepIds(), flags);

    /// <summary>
    /// The values whose flags are true, in order, which still differ. EREW, O(log n) time, O(n) work.
    /// </summary>
    /// <param name="pram">The machine.</param>
    /// <param name="items">The values.</param>
    /// <param name="flags">A flag for each value.</param>
    public static Distinct Keep(Pram pram, Distinct items, Shared<bool> flags) => Distinct.Keep(pram, items, flags);

    /// <summary>What <see cref="Indices"/> gives, as a <see cref="Distinct"/>.</summary>
    /// <inheritdoc cref="Indices"/>
    public static Distinct Positions(Pram pram, Shared<bool> flags) => pram.Where(flags.Length, i => flags[i]);

    [ParallelStep]
    private static bool IsFlagged(int i, Shared<bool> flags) => flags[i];
}
