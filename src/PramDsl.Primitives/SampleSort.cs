using System.Numerics;

namespace PramDsl.Primitives;

/// <summary>
/// The sort that suits a CPU: few processors, and each value moves twice. Splitters from a sample deal the values
/// into buckets that fit the cache. Within a bucket keys are spread nearly evenly, so counting them into slots leaves
/// little for an insertion sort to do; a crowded slot is merge sorted, which keeps the work within O(n log n).
/// </summary>
[PramAlgorithm(PramModel.Crew)]
internal static partial class SampleSort
{
    private const int BucketSize = 8192;
    private const int MostBuckets = 4096;
    private const int SamplesPerBucket = 8;
    private const int MostProcessors = 64;
    private const int SlotsPerValue = 2;
    private const int MostSlots = 1 << 15;

    public static void Sort<T, TOrder>(Pram pram, Shared<T> values, TOrder order)
        where T : unmanaged
        where TOrder : unmanaged, IKeyedOrder<T>
    {
        using PramScope scope = pram.Scope();
        Shared<T> dealt = pram.AllocateUninitialized<T>(values.Length);
        if (values.Length <= BucketSize)
        {
            SortOnlyBucket(pram.Round(1), values, dealt, pram.AllocateUninitialized<int>((SlotsPerValue * values.Length) + 1), order);
            return;
        }

        int buckets = Math.Min(MostBuckets, (int)BitOperations.RoundUpToPowerOf2((uint)Blocks.Count(values.Length, BucketSize)));
        int processors = Math.Min(MostProcessors, buckets), size = Blocks.Count(values.Length, processors);
        Round round = pram.Round(processors);
        Shared<ushort> bucketOf = pram.AllocateUninitialized<ushort>(values.Length);
        Classify(pram.Round(values.Length), values, Splitters(pram, values, buckets, order), bucketOf, order);

        // Counts lie processor by processor, so that no two threads share a cache line, but are summed bucket by bucket.
        Shared<int> cursors = pram.Allocate<int>(processors * buckets), starts = pram.Allocate<int>((processors * buckets) + 1);
        CountBuckets(round, bucketOf, size, cursors, buckets);
        Transpose(pram.Round(cursors.Length), cursors, starts, processors, buckets);
        Scan.Exclusive(pram, starts, new Sum<int>());
        Transpose(pram.Round(cursors.Length), starts, cursors, buckets, processors);
        Deal(round, values, bucketOf, size, cursors, buckets, dealt);

        SortBuckets(round, dealt, starts, buckets / processors, processors, values, pram.AllocateUninitialized<int>(processors * MostSlots), order);
    }

    /// <summary>The keys that bound the buckets, as a search tree: the children of cell k are cells 2k and 2k + 1.</summary>
    private static Shared<double> Splitters<T, TOrder>(Pram pram, Shared<T> values, int buckets, TOrder order)
        where T : unmanaged
        where TOrder : unmanaged, IKeyedOrder<T>
    {
        Shared<double> sample = pram.AllocateUninitialized<double>(buckets * SamplesPerBucket), tree = pram.Allocate<double>(buckets);
        DrawKey(pram.Round(sample.Length), values, sample, pram.Seed, order);
        Sort(pram, sample, new Ascending<double>());
        PlaceSplitter(pram.Round(buckets - 1), sample, tree);
        return tree;
    }

    [ParallelStep]
    private static void DrawKey<T, TOrder>(int i, Shared<T> values, Shared<double> sample, long seed, TOrder order)
        where T : unmanaged
        where TOrder : unmanaged, IKeyedOrder<T> => sample[i] = order.Key(values[PramRandom.Next(seed, i, values.Length)]);

    [ParallelStep]
    private static void PlaceSplitter(int i, Shared<double> sample, Shared<double> tree)
    {
        int node = i + 1, depth = BitOperations.Log2((uint)node);
        tree[node] = sample[((2 * (node - (1 << depth))) + 1) * (sample.Length >> (depth + 1))];
    }

    [ParallelStep]
    private static void Classify<T, TOrder>(int i, Shared<T> values, Shared<double> tree, Shared<ushort> bucketOf, TOrder order)
        where T : unmanaged
        where TOrder : unmanaged, IKeyedOrder<T>
    {
        double key = order.Key(values[i]);
        int node = 1;
        while (node < tree.Length)
            node = (2 * node) + (key > tree[node] ? 1 : 0);
        bucketOf[i] = (ushort)(node - tree.Length);
    }

    [ParallelStep]
    private static void CountBuckets(int i, Shared<ushort> bucketOf, int size, [Partitioned("each processor counts in its own row")] Shared<int> counts, int buckets)
    {
        Shared<ushort> block = bucketOf.Block(i, size);
        Shared<int> row = counts.Block(i, buckets);
        for (int k = 0; k < block.Length; k++)
            row[block[k]]++;
    }

    [ParallelStep]
    private static void Transpose(int i, Shared<int> source, Shared<int> target, int rows, int columns) => target[i] = source[(i % rows * columns) + (i / rows)];

    [ParallelStep]
    private static void Deal<T>(
        int i, Shared<T> values, Shared<ushort> bucketOf, int size, [Partitioned("each processor advances its own row")] Shared<int> cursors, int buckets,
        [Exclusive("the scan gave each processor its own stretch of each bucket")] Shared<T> dealt)
        where T : unmanaged
    {
        Shared<T> block = values.Block(i, size);
        Shared<ushort> bucketOfBlock = bucketOf.Block(i, size);
        Shared<int> row = cursors.Block(i, buckets);
        for (int k = 0; k < block.Length; k++)
            dealt[row[bucketOfBlock[k]]++] = block[k];
    }

    [ParallelStep]
    private static void SortBuckets<T, TOrder>(
        int i, [Partitioned("buckets do not overlap")] Shared<T> dealt, Shared<int> starts, int bucketsEach, int startsPerBucket,
        [Partitioned("buckets do not overlap")] Shared<T> sorted, [Partitioned("each processor has its own slots")] Shared<int> slots, TOrder order)
        where T : unmanaged
        where TOrder : unmanaged, IKeyedOrder<T>
    {
        for (int bucket = i * bucketsEach; bucket < (i + 1) * bucketsEach; bucket++)
        {
            int start = starts[bucket * startsPerBucket], length = starts[(bucket + 1) * startsPerBucket] - start;
            SortInto(dealt.Slice(start, length), sorted.Slice(start, length), slots.Block(i, MostSlots), order);
        }
    }

    [ParallelStep]
    private static void SortOnlyBucket<T, TOrder>(
        int i, [Partitioned("one processor runs")] Shared<T> values, [Partitioned("one processor runs")] Shared<T> copy, [Partitioned("one processor runs")] Shared<int> slots, TOrder order)
        where T : unmanaged
        where TOrder : unmanaged, IKeyedOrder<T>
    {
        if (i > 0)
            return;
        for (int k = 0; k < values.Length; k++)
            copy[k] = values[k];
        SortInto(copy, values, slots, order);
    }

    /// <summary>Sorts a bucket into the target, and then uses the bucket as scratch space.</summary>
    private static void SortInto<T, TOrder>(Shared<T> bucket, Shared<T> target, Shared<int> allSlots, TOrder order)
        where T : unmanaged
        where TOrder : unmanaged, IKeyedOrder<T>
    {
        double least = double.PositiveInfinity, most = double.NegativeInfinity;
        for (int k = 0; k < bucket.Length; k++)
        {
            double key = order.Key(bucket[k]);
            least = key < least ? key : least;
            most = key > most ? key : most;
        }

        Shared<int> slots = allSlots.Slice(0, (int)Math.Min(allSlots.Length, ((long)SlotsPerValue * bucket.Length) + 1));
        var grid = new SlotGrid(least, most, slots.Length);
        for (int slot = 0; slot < slots.Length; slot++)
            slots[slot] = 0;
        for (int k = 0; k < bucket.Length; k++)
            slots[grid.SlotOf(order.Key(bucket[k]))]++;

        bool isCrowded = false;
        for (int slot = 0, start = 0; slot < slots.Length; slot++)
        {
            int count = slots[slot];
            isCrowded |= count > Sequential.ShortRun;
            slots[slot] = start;
            start += count;
        }

        for (int k = 0; k < bucket.Length; k++)
        {
            T value = bucket[k];
            target[slots[grid.SlotOf(order.Key(value))]++] = value;
        }

        for (int slot = 0, start = 0; isCrowded && slot < slots.Length; start = slots[slot++])
        {
            if (slots[slot] - start > Sequential.ShortRun)
                Sequential.MergeSort(target.Slice(start, slots[slot] - start), bucket.Slice(start, slots[slot] - start), order);
        }

        Sequential.InsertionSort(target, order);
    }

    /// <summary>Maps keys to slots without ever reversing two. If the keys' range is zero or not finite, all share slot 0.</summary>
    private readonly struct SlotGrid(double least, double most, int slots)
    {
        private readonly double _scale = (slots - 1) / (most - least) is var scale && double.IsFinite(scale) ? scale : 0;

        public int SlotOf(double key) => (int)((key - least) * _scale);
    }
}
