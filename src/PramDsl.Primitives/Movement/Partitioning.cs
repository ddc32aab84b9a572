namespace PramDsl.Primitives;

/// <summary>
/// The split of a radix sort: items whose flags are false go before those whose flags are true, and each part keeps its
/// order. EREW, O(log n) time, O(n) work.
/// </summary>
[PramAlgorithm(PramModel.Erew)]
public static partial class Partitioning
{
    private const string OwnPlace = "the scan gives each item a place of its own";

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
        (Shared<int> falsesBefore, int falses) = CountFalses(pram, flags);
        MoveItem(pram.Round(items.Length), Copying.Copy(pram, items), flags, falsesBefore, falses, items);
        return falses;
    }

    /// <summary>For each place after a split, the position that its item comes from. Gathering by it splits.</summary>
    /// <param name="pram">The machine.</param>
    /// <param name="flags">The flags.</param>
    public static Distinct Order(Pram pram, Shared<bool> flags)
    {
        ArgumentNullException.ThrowIfNull(pram);
        using MachineTurn turn = pram.TakeTurn();
        using PramScope scope = pram.Scope();
        Shared<int> order = pram.AllocateUninitialized<int>(flags.Length);
        (Shared<int> falsesBefore, int falses) = CountFalses(pram, flags);
        MoveId(pram.Round(flags.Length), falsesBefore, falses, order);
        return new Distinct(scope.Keep(order));
    }

    /// <summary>For each item, its place after a split. Scattering by it splits.</summary>
    /// <inheritdoc cref="Order"/>
    public static Distinct Places(Pram pram, Shared<bool> flags)
    {
        ArgumentNullException.ThrowIfNull(pram);
        using MachineTurn turn = pram.TakeTurn();
        using PramScope scope = pram.Scope();
        (Shared<int> falsesBefore, int falses) = CountFalses(pram, flags);
        return new Distinct(scope.Keep(FindPlace(pram.Round(flags.Length).Map(), falsesBefore, falses)));
    }

    private static (Shared<int> Before, int Total) CountFalses(Pram pram, Shared<bool> flags)
    {
        Shared<int> counts = pram.AllocateUninitialized<int>(flags.Length);
        CountIfFalse(pram.Round(flags.Length), flags, counts);
        return (counts, Scan.Exclusive(pram, counts, new Sum<int>()));
    }

    private static int Place(int i, bool flag, int falsesBefore, int falses) =>
        flag ? falses + (i - falsesBefore) : falsesBefore;

    /// <summary>A fact cannot rest on reading a flag again: natively another branch may have changed it.</summary>
    private static int PlaceByCounts(int i, Shared<int> falsesBefore, int falses)
    {
        int before = falsesBefore[i];
        return Place(i, before == (i + 1 < falsesBefore.Length ? falsesBefore[i + 1] : falses), before, falses);
    }

    [ParallelStep]
    private static int FindPlace(int i, Shared<int> falsesBefore, int falses) => PlaceByCounts(i, falsesBefore, falses);

    [ParallelStep]
    private static void CountIfFalse(int i, Shared<bool> flags, Shared<int> counts) => counts[i] = flags[i] ? 0 : 1;

    [ParallelStep]
    private static void MoveItem<T>(
        int i,
        Shared<T> unsplit,
        Shared<bool> flags,
        Shared<int> falsesBefore,
        int falses,
        [Exclusive(OwnPlace)] Shared<T> items
    )
        where T : unmanaged => items[Place(i, flags[i], falsesBefore[i], falses)] = unsplit[i];

    [ParallelStep]
    private static void MoveId(int i, Shared<int> falsesBefore, int falses, [Exclusive(OwnPlace)] Shared<int> order) =>
        order[PlaceByCounts(i, falsesBefore, falses)] = i;
}
