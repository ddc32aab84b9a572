namespace PramDsl.Primitives;

/// <summary>
/// Sorts buckets that each fit the cache. Within one, keys are usually spread nearly evenly, so counting them into
/// slots leaves little for an insertion sort to do. A bucket for which that fails is merge sorted, which bounds the
/// work by O(n log n).
/// </summary>
[PramAlgorithm(PramModel.Crew)]
internal static partial class BucketSort
{
    private const int MostProcessors = 32;
    private const int SlotsPerValue = 2;
    private const int MostSlots = 1 << 16;
    private const int MostMovesPerValue = 8;

    /// <summary>Sorts each bucket into the same stretch of the target. There is a power of two of them.</summary>
    public static void Sort<T, TOrder>(Pram pram, Shared<T> buckets, Segments stretches, Shared<T> target, TOrder order)
        where T : unmanaged
        where TOrder : unmanaged, IKeyedOrder<T>
    {
        int count = stretches.Count;
        int processors = Math.Min(MostProcessors, count);
        int slotsEach = (int)Math.Min(MostSlots, ((long)SlotsPerValue * buckets.Length) + 1);
        Shared<int> slots = pram.AllocateUninitialized<int>(processors * slotsEach);
        Shared<bool> isSorted = pram.AllocateUninitialized<bool>(count);
        if (
            CountIntoPlace(
                pram.Round(processors).Reduce(new Sum<int>()),
                buckets,
                stretches,
                count / processors,
                target,
                slots,
                slotsEach,
                isSorted,
                order
            ) < count
        )
            MergeSortIfUnsorted(pram.Round(count), target, stretches, isSorted, buckets, order);
    }

    /// <summary>
    /// Returns how many of its buckets it sorted. The model needs no claim here, but without it the target would not be
    /// updated in place.
    /// </summary>
    [ParallelStep]
    private static int CountIntoPlace<T, TOrder>(
        int i,
        Shared<T> buckets,
        Segments stretches,
        int bucketsEach,
        [Partitioned("buckets do not overlap")] Shared<T> target,
        Shared<int> slots,
        int slotsEach,
        Shared<bool> isSorted,
        TOrder order
    )
        where T : unmanaged
        where TOrder : unmanaged, IKeyedOrder<T>
    {
        Pram.Assume(bucketsEach > 0);
        int sorted = 0;
        for (int k = 0; k < bucketsEach; k++)
        {
            int bucket = (i * bucketsEach) + k;
            int start = stretches.Start(bucket);
            int length = stretches.End(bucket) - start;
            Shared<T> stretch = target.Slice(start, length);
            Spread(
                buckets.Slice(start, length),
                stretch,
                slots.Slice(i * slotsEach, (int)Math.Min(slotsEach, ((long)SlotsPerValue * length) + 1)),
                order
            );
            bool isDone = Sequential.TryInsertionSort(
                stretch,
                0,
                stretch.Length,
                (long)MostMovesPerValue * length,
                order
            );
            isSorted[bucket] = isDone;
            sorted += isDone ? 1 : 0;
        }

        return sorted;
    }

    [ParallelStep]
    private static void MergeSortIfUnsorted<T, TOrder>(
        int bucket,
        Shared<T> values,
        Segments stretches,
        Shared<bool> isSorted,
        Shared<T> scratch,
        TOrder order
    )
        where T : unmanaged
        where TOrder : unmanaged, IOrder<T>
    {
        int start = stretches.Start(bucket);
        int length = stretches.End(bucket) - start;
        if (!isSorted[bucket])
            Sequential.MergeSort(values.Slice(start, length), scratch.Slice(start, length), order);
    }

    /// <summary>A stable counting sort by the slot of each key.</summary>
    private static void Spread<T, TOrder>(Shared<T> bucket, Shared<T> target, Shared<int> slots, TOrder order)
        where T : unmanaged
        where TOrder : unmanaged, IKeyedOrder<T>
    {
        // Writing the target in order brings it into the cache faster than the scattered writes below would.
        double least = double.PositiveInfinity;
        double most = double.NegativeInfinity;
        for (int k = 0; k < bucket.Length; k++)
        {
            double key = order.Key(target[k] = bucket[k]);
            least = key < least ? key : least;
            most = key > most ? key : most;
        }

        var grid = new KeyGrid(least, most, slots.Length);
        for (int slot = 0; slot < slots.Length; slot++)
            slots[slot] = 0;
        for (int k = 0; k < bucket.Length; k++)
            slots[grid.CellOf(order.Key(bucket[k]))]++;
        for (int slot = 0, start = 0; slot < slots.Length; slot++)
            (slots[slot], start) = (start, start + slots[slot]);
        for (int k = 0; k < bucket.Length; k++)
        {
            T value = bucket[k];
            target[slots[grid.CellOf(order.Key(value))]++] = value;
        }
    }
}
