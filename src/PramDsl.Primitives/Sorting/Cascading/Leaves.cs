namespace PramDsl.Primitives.Cascading;

/// <summary>Prepares the leaves of a cascading merge. EREW, O(1) time, O(n) work.</summary>
[PramAlgorithm(PramModel.Erew)]
internal static partial class Leaves
{
    private const int LongestCoarseRun = 4096;

    /// <summary>Cuts each segment into runs of a constant length, two at the fine grain, and sorts each run.</summary>
    public static MergeForest Sort<T, TOrder>(Pram pram, Shared<T> values, TOrder order, int segment)
        where T : unmanaged
        where TOrder : unmanaged, IOrder<T>
    {
        // The lowest trees for the longest runs, and then the shortest runs for those, so that few leaves are empty.
        segment = Math.Min(segment, values.Length);
        int height = MergeForest.HeightFor(segment, pram.Grain == PramGrain.Fine ? 2 : LongestCoarseRun);
        var forest = MergeForest.Of(values.Length, segment, Blocks.Count(segment, 1 << height));
        using PramScope scope = pram.Scope();
        var runs = Segments.FromOffsets(pram, pram.Map(forest.FirstNode(0) + 1, leaf => forest.Start(leaf)));
        SortLeaf(pram.Round(runs.Count), runs, values, pram.AllocateUninitialized<T>(values.Length), order);
        return forest;
    }

    /// <summary>Checks the input of a merge, at no simulated cost.</summary>
    /// <exception cref="ArgumentException">A run is not sorted.</exception>
    public static void RequireSorted<T, TOrder>(Pram pram, Shared<T> values, TOrder order, int run)
        where T : unmanaged
        where TOrder : unmanaged, IOrder<T> =>
        pram.CheckInput(() =>
        {
            int first = IndexIfFalling(pram.Round(values.Length).Reduce(new Min<int>()), values, order, run);
            if (first != int.MaxValue)
                throw new ArgumentException(
                    $"A run is not sorted: the value at index {first} precedes the one before it.",
                    nameof(values)
                );
        });

    [ParallelStep]
    private static void SortLeaf<T, TOrder>(int leaf, Segments runs, Shared<T> values, Shared<T> scratch, TOrder order)
        where T : unmanaged
        where TOrder : unmanaged, IOrder<T>
    {
        (int start, int length) = (runs.Start(leaf), runs.Length(leaf));
        if (length > 1)
            Sequential.MergeSort(values.Slice(start, length), scratch.Slice(start, length), order);
    }

    [ParallelStep]
    private static int IndexIfFalling<T, TOrder>(int i, Shared<T> values, TOrder order, int run)
        where T : unmanaged
        where TOrder : unmanaged, IOrder<T> =>
        i % run != 0 && order.Precedes(values[i], values[i - 1]) ? i : int.MaxValue;
}
