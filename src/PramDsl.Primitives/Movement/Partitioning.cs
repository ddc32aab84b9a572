namespace PramDsl.Primitives;

/// <summary>
/// The split of a radix sort: items whose flags are false go before those whose flags are true, and each part keeps its
/// order. EREW, O(log n) time, O(n) work.
/// </summary>
[PramAlgorithm(PramModel.Erew)]
public static partial class Partitioning
{
    /// <summary>Splits items in place.</summary>
    /// <typeparam name="T">The type of an item.</typeparam>
    /// <param name="pram">The machine.</param>
    /// <param name="items">The items.</param>
    /// <param name="flags">A flag for each item. They stay as they are.</param>
    /// <returns>The number of false flags, which is where the second part starts.</returns>
    public static int Split<T>(Pram pram, Shared<T> items, Shared<bool> flags)
        where T : unmanaged
    {
        ArgumentNullException.ThrowIfNull(pram);
        using MachineTurn turn = pram.TakeTurn();
        ArgumentOutOfRangeException.ThrowIfNotEqual(flags.Length, items.Length);
        using PramScope scope = pram.Scope();
        Round all = pram.Round(items.Length);
        Shared<T> low = HasFlag(all.Keep(items), flags, false);
        Shared<T> high = HasFlag(all.Keep(items), flags, true);
        Copying.Copy(pram, low, items[..low.Length]);
        Copying.Copy(pram, high, items[low.Length..]);
        return low.Length;
    }

    /// <summary>For each place after a split, the position that its item comes from. Gathering by it splits.</summary>
    /// <param name="pram">The machine.</param>
    /// <param name="flags">The flags.</param>
    public static Distinct Order(Pram pram, Shared<bool> flags)
    {
        ArgumentNullException.ThrowIfNull(pram);
        using MachineTurn turn = pram.TakeTurn();
        using PramScope scope = pram.Scope();
        return scope.Keep(Distinct.Inverse(pram, Places(pram, flags), flags.Length));
    }

    /// <summary>For each item, its place after a split. Scattering by it splits.</summary>
    /// <inheritdoc cref="Order"/>
    public static Distinct Places(Pram pram, Shared<bool> flags)
    {
        ArgumentNullException.ThrowIfNull(pram);
        using MachineTurn turn = pram.TakeTurn();
        using PramScope scope = pram.Scope();
        Shared<int> falsesBefore = pram.Map(flags.Length, i => flags[i] ? 0 : 1);
        int falses = pram.ScanExclusive(falsesBefore, new Sum<int>());
        Shared<int> places = FindPlace(pram.Round(flags.Length).Map(), falsesBefore, falses);
        return scope.Keep(Distinct.Claim(pram, places, "the scan gives each item a place of its own"));
    }

    [ParallelStep]
    private static bool HasFlag(int i, Shared<bool> flags, bool wanted) => flags[i] ? wanted : !wanted;

    /// <summary>A fact cannot rest on reading a flag again: natively another branch may have changed it.</summary>
    [ParallelStep]
    private static int FindPlace(int i, Shared<int> falsesBefore, int falses)
    {
        int before = falsesBefore[i];
        bool isTrue = before == (i + 1 < falsesBefore.Length ? falsesBefore[i + 1] : falses);
        return isTrue ? falses + (i - before) : before;
    }
}
