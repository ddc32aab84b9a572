using System.Numerics;

namespace PramDsl.Primitives;

public static partial class Sorting
{
    /// <summary>Sorts pairs of numbers by the first item in which they differ.</summary>
    /// <typeparam name="T1">The type of the first item.</typeparam>
    /// <typeparam name="T2">The type of the second.</typeparam>
    /// <param name="pram">The machine.</param>
    /// <param name="values">The pairs.</param>
    public static void Sort<T1, T2>(Pram pram, Shared<(T1, T2)> values)
        where T1 : unmanaged, INumber<T1>
        where T2 : unmanaged, INumber<T2>
    {
        ArgumentNullException.ThrowIfNull(pram);
        if (Ascending<T1>.HasKeys)
            SortByKey(pram, values, new Ascending<T1, T2>());
        else
            Sort(pram, values, new Ascending<T1, T2>());
    }

    /// <summary>Sorts triples of numbers by the first item in which they differ.</summary>
    /// <typeparam name="T1">The type of the first item.</typeparam>
    /// <typeparam name="T2">The type of the second.</typeparam>
    /// <typeparam name="T3">The type of the third.</typeparam>
    /// <param name="pram">The machine.</param>
    /// <param name="values">The triples.</param>
    public static void Sort<T1, T2, T3>(Pram pram, Shared<(T1, T2, T3)> values)
        where T1 : unmanaged, INumber<T1>
        where T2 : unmanaged, INumber<T2>
        where T3 : unmanaged, INumber<T3>
    {
        ArgumentNullException.ThrowIfNull(pram);
        if (Ascending<T1>.HasKeys)
            SortByKey(pram, values, new Ascending<T1, T2, T3>());
        else
            Sort(pram, values, new Ascending<T1, T2, T3>());
    }

    /// <summary>The positions of pairs of numbers in sorted order, ties rising.</summary>
    /// <inheritdoc cref="Sort{T1, T2}(Pram, Shared{ValueTuple{T1, T2}})"/>
    public static Distinct Order<T1, T2>(Pram pram, Shared<(T1, T2)> values)
        where T1 : unmanaged, INumber<T1>
        where T2 : unmanaged, INumber<T2> =>
        Ascending<T1>.HasKeys
            ? OrderByKey(pram, values, new Ascending<T1, T2>(), Ascending<T2>.HasKeys)
            : Order(pram, values, new Ascending<T1, T2>());

    /// <summary>The positions of triples of numbers in sorted order, ties rising.</summary>
    /// <inheritdoc cref="Sort{T1, T2, T3}"/>
    public static Distinct Order<T1, T2, T3>(Pram pram, Shared<(T1, T2, T3)> values)
        where T1 : unmanaged, INumber<T1>
        where T2 : unmanaged, INumber<T2>
        where T3 : unmanaged, INumber<T3> =>
        Ascending<T1>.HasKeys
            ? OrderByKey(pram, values, new Ascending<T1, T2, T3>(), Ascending<T2>.HasKeys && Ascending<T3>.HasKeys)
            : Order(pram, values, new Ascending<T1, T2, T3>());
}
