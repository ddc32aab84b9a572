using System.Numerics;

namespace PramDsl.Primitives;

/// <summary>
/// Stable sorting, in place or as an order of positions. Each form is CREW, in O(log² n) time and O(n log n) work: a
/// merge sort of log n parallel merges.
/// </summary>
[PramAlgorithm(PramModel.Crew)]
public static partial class Sorting
{
    /// <summary>Sorts numbers from the smallest up, with NaN first.</summary>
    /// <typeparam name="T">The type of number.</typeparam>
    /// <param name="pram">The machine.</param>
    /// <param name="values">The numbers.</param>
    public static void Sort<T>(Pram pram, Shared<T> values)
        where T : unmanaged, INumber<T>
    {
        ArgumentNullException.ThrowIfNull(pram);
        if (RadixSort.Suits<T>(pram, values.Length))
            RadixSort.Sort(pram, values, new IntegerOrder<T>());
        else if (Ascending<T>.HasKeys)
            SortByKey(pram, values, new Ascending<T>());
        else
            Sort(pram, values, new Ascending<T>());
    }

    /// <summary>Sorts values by comparing them.</summary>
    /// <typeparam name="T">The type of a cell.</typeparam>
    /// <typeparam name="TOrder">The type of the order.</typeparam>
    /// <param name="pram">The machine.</param>
    /// <param name="values">The values.</param>
    /// <param name="order">The order.</param>
    public static void Sort<T, TOrder>(Pram pram, Shared<T> values, TOrder order)
        where T : unmanaged
        where TOrder : unmanaged, IOrder<T>
    {
        ArgumentNullException.ThrowIfNull(pram);
        using MachineTurn turn = pram.TakeTurn();
        using PramScope scope = pram.Scope();
        int size = Blocks.Size(pram, values.Length);
        Round blocks = pram.Round(Blocks.Count(values.Length, size));
        Shared<T> runs = values;
        Shared<T> spare = pram.AllocateUninitialized<T>(values.Length);
        SortBlock(blocks, values, spare, size, order);

        bool isInPlace = true;
        for (long run = size; run < values.Length; run *= 2)
        {
            MergeRunsIntoBlock(blocks, runs, run, spare, size, order);
            (runs, spare, isInPlace) = (spare, runs, !isInPlace);
        }

        if (!isInPlace)
            Copying.Copy(pram, runs, values);
    }

    /// <summary>Sorts each segment by itself.</summary>
    /// <typeparam name="T">The type of a cell.</typeparam>
    /// <typeparam name="TOrder">The type of the order.</typeparam>
    /// <param name="pram">The machine.</param>
    /// <param name="values">The values.</param>
    /// <param name="order">The order.</param>
    /// <param name="segments">Segments whose items are the values.</param>
    public static void Sort<T, TOrder>(Pram pram, Shared<T> values, TOrder order, Segments segments)
        where T : unmanaged
        where TOrder : unmanaged, IOrder<T>
    {
        SegmentLayout.Require(pram, segments, values.Length);
        using MachineTurn turn = pram.TakeTurn();
        using PramScope scope = pram.Scope();
        var tagged = SegmentTags.Attach(pram, values, segments);
        Sort(pram, tagged, new SegmentTags.BySegment<T, TOrder>(order));
        SegmentTags.Detach(pram, tagged, values);
    }

    /// <summary>
    /// Gives the same result as <see cref="Sort{T, TOrder}(Pram, Shared{T}, TOrder)"/>. If the grain is coarse it is a
    /// sample sort on the keys, which natively is several times as fast.
    /// </summary>
    /// <inheritdoc cref="Sort{T, TOrder}(Pram, Shared{T}, TOrder)"/>
    /// <exception cref="ArgumentException">
    /// The keys contradict the order. If the grain is coarse, this is only found where it spoils the result.
    /// </exception>
    public static void SortByKey<T, TOrder>(Pram pram, Shared<T> values, TOrder order)
        where T : unmanaged
        where TOrder : unmanaged, IKeyedOrder<T>
    {
        ArgumentNullException.ThrowIfNull(pram);
        using MachineTurn turn = pram.TakeTurn();
        if (pram.Grain == PramGrain.Coarse)
        {
            SampleSort.Sort(pram, values, order);
            return;
        }

        Sort(pram, values, order);
        pram.CheckInput(() => RequireRisingKey(pram.Round(values.Length), values, order));
    }

    internal static ArgumentException KeysContradictOrder() =>
        new(
            "The order's keys contradict it: a key is NaN, "
                + "or a value with a smaller key does not precede one with a larger."
        );

    [ParallelStep]
    private static void RequireRisingKey<T, TOrder>(int i, Shared<T> sorted, TOrder order)
        where T : unmanaged
        where TOrder : unmanaged, IKeyedOrder<T>
    {
        if (!(order.Key(sorted[i]) >= (i == 0 ? double.NegativeInfinity : order.Key(sorted[i - 1]))))
            throw KeysContradictOrder();
    }

    [ParallelStep]
    private static void SortBlock<T, TOrder>(int i, Shared<T> values, Shared<T> scratch, int size, TOrder order)
        where T : unmanaged
        where TOrder : unmanaged, IOrder<T>
    {
        Pram.Assume(size > 0);
        Sequential.MergeSort(values.Block(i, size), scratch.Block(i, size), order);
    }

    [ParallelStep]
    private static void MergeRunsIntoBlock<T, TOrder>(
        int i,
        Shared<T> runs,
        long run,
        Shared<T> merged,
        int size,
        TOrder order
    )
        where T : unmanaged
        where TOrder : unmanaged, IOrder<T>
    {
        Pram.Assume(size > 0);
        Sequential.MergePairFrom(i * size, runs, run, merged.Block(i, size), order);
    }
}
