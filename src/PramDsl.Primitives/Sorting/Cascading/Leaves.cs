namespace PramDsl.Primitives.Cascading;

/// <summary>Prepares the leaves of a cascading merge. EREW, O(1) time, O(n) work.</summary>
[PramAlgorithm(PramModel.Erew)]
internal static partial class Leaves
{
    private const int LongestNativeRun = 4096;

    /// <summary>Cuts each segment into runs of a constant length, two on the simulator, and sorts each run.</summary>
    public static MergeForest Sort<T, TOrder>(Pram pram, Shared<T> values, TOrder order, int segment)
        where T : unmanaged
        where TOrder : unmanaged, IOrder<T>
    {
        var forest = MergeForest.WithRunsUpTo(
            values.Length,
            Math.Min(segment, values.Length),
            pram.Grain == PramGrain.Fine ? 2 : LongestNativeRun
        );
        using PramScope scope = pram.Scope();
        SortLeaf(pram.Round(forest.FirstNode(0)), forest, values, pram.AllocateUninitialized<T>(values.Length), order);
        return forest;
    }

    /// <summary>Checks the input of a merge, at no simulated cost.</summary>
    /// <exception cref="ArgumentException">A run is not sorted.</exception>
    public static void RequireSorted<T, TOrder>(Pram pram, Shared<T> values, TOrder order, int run)
        where T : unmanaged
        where TOrder : unmanaged, IOrder<T>
    {
        pram.CheckInput(() =>
        {
            int first = IndexIfFalling(pram.Round(values.Length).Reduce(new Min<int>()), values, order, run);
            if (first != int.MaxValue)
                throw new ArgumentException(
                    $"A run is not sorted: the value at index {first} precedes the one before it.",
                    nameof(values)
                );
        });
    }

    [ParallelStep]
    private static void SortLeaf<T, TOrder>(
        int i,
        MergeForest forest,
        [Partitioned("leaves do not overlap")] Shared<T> values,
        [Partitioned("leaves do not overlap")] Shared<T> scratch,
        TOrder order
    )
        where T : unmanaged
        where TOrder : unmanaged, IOrder<T>
    {
        (int start, int length) = forest.Stretch(forest.FirstNode(0) + i, 0);
        if (length > 1)
            Sequential.MergeSort(values.Slice(start, length), scratch.Slice(start, length), order);
    }

    [ParallelStep]
    private static int IndexIfFalling<T, TOrder>(int i, Shared<T> values, TOrder order, int run)
        where T : unmanaged
        where TOrder : unmanaged, IOrder<T> =>
        i % run != 0 && order.Precedes(values[i], values[i - 1]) ? i : int.MaxValue;
}
