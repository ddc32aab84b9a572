namespace PramDsl.Primitives;

/// <summary>
/// What one processor does to a slice of its own when merging and sorting. All of it is stable. The sort names ranges
/// by their ends: the checker proves a slice to be a processor's own, but not the slices that a loop cuts from it.
/// </summary>
internal static class Sequential
{
    /// <summary>Up to here, insertion beats merging.</summary>
    private const int ShortRun = 16;

    /// <summary>
    /// Fills the target with the stretch of the merge of two sorted runs that starts at the given rank.
    /// </summary>
    public static void MergeFrom<T, TOrder>(int rank, Shared<T> first, Shared<T> second, Shared<T> target, TOrder order)
        where T : unmanaged
        where TOrder : unmanaged, IOrder<T>
    {
        // Search for how many of the values before that rank come from the first run.
        int low = Math.Max(0, rank - second.Length);
        int high = Math.Min(rank, first.Length);
        while (low < high)
        {
            int middle = (low + high) >>> 1;
            if (order.Precedes(second[rank - middle - 1], first[middle]))
                high = middle;
            else
                low = middle + 1;
        }

        Merge(first, (low, first.Length), second, (rank - low, second.Length), target, (0, target.Length), order);
    }

    /// <summary>Fills the target with the stretch of the merged pairs of runs that starts at a position.</summary>
    public static void MergePairFrom<T, TOrder>(int position, Shared<T> runs, long run, Shared<T> target, TOrder order)
        where T : unmanaged
        where TOrder : unmanaged, IOrder<T>
    {
        int start = (int)(position & -(2 * run));
        int middle = (int)Math.Min(start + run, runs.Length);
        int end = (int)Math.Min(start + (2 * run), runs.Length);
        MergeFrom(position - start, runs.Slice(start, middle - start), runs.Slice(middle, end - middle), target, order);
    }

    public static void MergeSort<T, TOrder>(Shared<T> values, Shared<T> scratch, TOrder order)
        where T : unmanaged
        where TOrder : unmanaged, IOrder<T>
    {
        for (int run = 0; run <= (values.Length - 1) / ShortRun; run++)
        {
            int start = run * ShortRun;
            InsertionSort(values, start, start + Math.Min(ShortRun, values.Length - start), order);
        }

        // Two passes at a time, so that the values always end where they began.
        for (long run = ShortRun; run < values.Length; run *= 4)
        {
            MergePairs(values, scratch, run, order);
            MergePairs(scratch, values, 2 * run, order);
        }
    }

    private static void InsertionSort<T, TOrder>(Shared<T> values, int start, int end, TOrder order)
        where T : unmanaged
        where TOrder : unmanaged, IOrder<T>
    {
        for (int next = start + 1; next < end; next++)
        {
            T value = values[next];
            T before = values[next - 1];
            if (!order.Precedes(value, before))
                continue;

            int place = next;
            do values[place--] = before;
            while (place > start && order.Precedes(value, before = values[place - 1]));
            values[place] = value;
        }
    }

    private static void MergePairs<T, TOrder>(Shared<T> runs, Shared<T> target, long run, TOrder order)
        where T : unmanaged
        where TOrder : unmanaged, IOrder<T>
    {
        for (int start = 0, end; start < runs.Length; start = end)
        {
            int middle = (int)Math.Min(start + run, runs.Length);
            end = (int)Math.Min(middle + run, runs.Length);
            Merge(runs, (start, middle), runs, (middle, end), target, (start, end), order);
        }
    }

    /// <summary>Fills a range of the target with the least values of two sorted ranges.</summary>
    private static void Merge<T, TOrder>(
        Shared<T> first,
        (int Start, int End) ofFirst,
        Shared<T> second,
        (int Start, int End) ofSecond,
        Shared<T> target,
        (int Start, int End) ofTarget,
        TOrder order
    )
        where T : unmanaged
        where TOrder : unmanaged, IOrder<T>
    {
        (int a, int b) = (ofFirst.Start, ofSecond.Start);
        T nextOfFirst = a < ofFirst.End ? first[a] : default;
        T nextOfSecond = b < ofSecond.End ? second[b] : default;
        for (int k = ofTarget.Start; k < ofTarget.End; k++)
        {
            if (a == ofFirst.End || (b < ofSecond.End && order.Precedes(nextOfSecond, nextOfFirst)))
            {
                target[k] = nextOfSecond;
                if (++b < ofSecond.End)
                    nextOfSecond = second[b];
            }
            else
            {
                target[k] = nextOfFirst;
                if (++a < ofFirst.End)
                    nextOfFirst = first[a];
            }
        }
    }
}
