using System.Numerics;

namespace PramDsl.Primitives;

public static partial class Sorting
{
    /// <summary>
    /// The positions of the values in sorted order, ties rising. Gathering by it sorts the values, or any array beside
    /// them.
    /// </summary>
    /// <typeparam name="T">The type of a cell.</typeparam>
    /// <typeparam name="TOrder">The type of the order.</typeparam>
    /// <param name="pram">The machine.</param>
    /// <param name="values">The values, which stay as they are.</param>
    /// <param name="order">The order.</param>
    /// <exception cref="ArgumentException">The order contradicts itself, so that the sort lost a value.</exception>
    public static Distinct Order<T, TOrder>(Pram pram, Shared<T> values, TOrder order)
        where T : unmanaged
        where TOrder : unmanaged, IOrder<T>
    {
        ArgumentNullException.ThrowIfNull(pram);
        using MachineTurn turn = pram.TakeTurn();
        using PramScope scope = pram.Scope();
        var numbered = Numbering.Attach(pram, values);
        Sort(pram, numbered, new Numbering.ByValue<T, TOrder>(order));
        return scope.Keep(Numbering.Permutation(pram, numbered, mayHaveLost: true));
    }

    /// <summary>The same positions, found as <see cref="SortByKey"/> sorts.</summary>
    /// <inheritdoc cref="Order{T, TOrder}(Pram, Shared{T}, TOrder)"/>
    /// <exception cref="ArgumentException">
    /// The keys contradict the order. If the grain is coarse, this is only found where it spoils the result.
    /// </exception>
    public static Distinct OrderByKey<T, TOrder>(Pram pram, Shared<T> values, TOrder order)
        where T : unmanaged
        where TOrder : unmanaged, IKeyedOrder<T> => OrderByKey(pram, values, order, isBuiltIn: false);

    /// <summary>The positions of numbers from the smallest up, with NaN first and ties rising.</summary>
    /// <typeparam name="T">The type of number.</typeparam>
    /// <param name="pram">The machine.</param>
    /// <param name="values">The numbers, which stay as they are.</param>
    public static Distinct Order<T>(Pram pram, Shared<T> values)
        where T : unmanaged, INumber<T>
    {
        ArgumentNullException.ThrowIfNull(pram);
        if (!Ascending<T>.HasKeys)
            return Order(pram, values, new Ascending<T>());
        if (!RadixSort.Suits<T>(pram, values.Length))
            return OrderByKey(pram, values, new Ascending<T>(), isBuiltIn: true);

        using MachineTurn turn = pram.TakeTurn();
        using PramScope scope = pram.Scope();
        var numbered = Numbering.Attach(pram, values);
        RadixSort.Sort(pram, numbered, new Numbering.ByInteger<T>());
        return scope.Keep(Numbering.Permutation(pram, numbered, mayHaveLost: false));
    }

    /// <summary>The order of the runtime's own numbers is consistent, so its result needs no check.</summary>
    private static Distinct OrderByKey<T, TOrder>(Pram pram, Shared<T> values, TOrder order, bool isBuiltIn)
        where T : unmanaged
        where TOrder : unmanaged, IKeyedOrder<T>
    {
        ArgumentNullException.ThrowIfNull(pram);
        using MachineTurn turn = pram.TakeTurn();
        using PramScope scope = pram.Scope();
        var numbered = Numbering.Attach(pram, values);
        SortByKey(pram, numbered, new Numbering.ByKeyedValue<T, TOrder>(order));
        return scope.Keep(Numbering.Permutation(pram, numbered, mayHaveLost: !isBuiltIn));
    }
}
