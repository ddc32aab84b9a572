using System.Numerics;
using System.Runtime.CompilerServices;

namespace PramDsl.Primitives;

/// <summary>
/// The sort that suits a CPU: few processors, and each value moves twice. Splitters from a sample deal the values,
/// in order, into buckets that fit the cache, and <see cref="BucketSort"/> does the rest.
/// </summary>
[PramAlgorithm(PramModel.Crew)]
internal static partial class SampleSort
{
    /// <summary>Fewer values are one bucket.</summary>
    private const int LeastToDeal = 8192;

    /// <summary>
    /// Dealing into more streams than this overflows the first-level cache, so only buckets that would overflow the
    /// second get more.
    /// </summary>
    private const int PreferredBuckets = 256;
    private const int MostBucketBytes = 400_000;
    private const int MostBuckets = 4096;
    private const int SamplesPerBucket = 16;
    private const int CellsPerBucket = 64;
    private const int MostProcessors = 32;

    public static void Sort<T, TOrder>(Pram pram, Shared<T> values, TOrder order)
        where T : unmanaged
        where TOrder : unmanaged, IKeyedOrder<T>
    {
        using PramScope scope = pram.Scope();
        Shared<T> dealt = pram.AllocateUninitialized<T>(values.Length);
        if (values.Length < LeastToDeal)
        {
            Copying.Copy(pram, values, dealt);
            BucketSort.Sort(pram, dealt, Segments.Uniform(pram, 1, values.Length), values, order);
            return;
        }

        long wanted = Math.Max(
            Math.Min(PreferredBuckets, 2L * values.Length / LeastToDeal),
            (long)values.Length * Unsafe.SizeOf<T>() / MostBucketBytes
        );
        int buckets = (int)BitOperations.RoundUpToPowerOf2((uint)Math.Min(MostBuckets, wanted));
        int processors = Math.Min(MostProcessors, buckets);
        int size = Blocks.Count(values.Length, processors);
        Round round = pram.Round(processors);

        // A grid over the splitters tells a key's bucket, or narrows it to a few.
        Shared<double> splitters = Splitters(pram, values, buckets, order);
        var grid = new KeyGrid(pram.Read(splitters, 0), pram.Read(splitters, buckets - 2), buckets * CellsPerBucket);
        Round cells = pram.Round((buckets * CellsPerBucket) + 1);
        Shared<ushort> firstBucketOf = CountSplittersBefore(cells.Map(), splitters, grid);
        Shared<ushort> bucketOf = pram.AllocateUninitialized<ushort>(values.Length);

        // Counts lie processor by processor, so that no two threads share a cache line, but are summed bucket by
        // bucket.
        Shared<int> cursors = pram.Allocate<int>(processors * buckets);
        Shared<int> shares = pram.Allocate<int>((processors * buckets) + 1);
        Classify(round, values, size, splitters, grid, firstBucketOf, bucketOf, cursors, order);
        Transpose(pram.Round(cursors.Length), cursors, shares, processors, buckets);
        pram.ScanExclusive(shares, new Sum<int>());
        Transpose(pram.Round(cursors.Length), shares, cursors, buckets, processors);
        Deal(round, values, bucketOf, size, cursors, buckets, dealt);

        Shared<int> starts = PickStart(pram.Round(buckets + 1).Map(), shares, processors);
        BucketSort.Sort(pram, dealt, Segments.FromOffsets(pram, starts), values, order);
        RequireOrderAcrossStart(pram.Round(buckets), values, starts, order);
    }

    /// <summary>The keys between the buckets, in order.</summary>
    private static Shared<double> Splitters<T, TOrder>(Pram pram, Shared<T> values, int buckets, TOrder order)
        where T : unmanaged
        where TOrder : unmanaged, IKeyedOrder<T>
    {
        Shared<double> sample = DrawKey(pram.Round(buckets * SamplesPerBucket).Map(), values, pram.Seed, order);
        Sort(pram, sample, new Ascending<double>());
        return PickSplitter(pram.Round(buckets - 1).Map(), sample);
    }

    [ParallelStep]
    private static double DrawKey<T, TOrder>(int i, Shared<T> values, long seed, TOrder order)
        where T : unmanaged
        where TOrder : unmanaged, IKeyedOrder<T> => order.Key(values[PramRandom.Next(seed, i, values.Length)]);

    [ParallelStep]
    private static double PickSplitter(int i, Shared<double> sample) => sample[(i + 1) * SamplesPerBucket];

    [ParallelStep]
    private static ushort CountSplittersBefore(int cell, Shared<double> splitters, KeyGrid grid)
    {
        int low = 0;
        int high = splitters.Length;
        while (low < high)
        {
            int middle = (low + high) >> 1;
            (low, high) = grid.CellOf(splitters[middle]) < cell ? (middle + 1, high) : (low, middle);
        }

        return (ushort)low;
    }

    [ParallelStep]
    private static void Classify<T, TOrder>(
        int i,
        Shared<T> values,
        int size,
        Shared<double> splitters,
        KeyGrid grid,
        Shared<ushort> firstBucketOf,
        Shared<ushort> bucketOf,
        Shared<int> counts,
        TOrder order
    )
        where T : unmanaged
        where TOrder : unmanaged, IKeyedOrder<T>
    {
        Pram.Assume(size > 0);
        Shared<T> block = values.Block(i, size);
        Shared<ushort> bucketOfBlock = bucketOf.Block(i, size);
        Shared<int> row = counts.Block(i, splitters.Length + 1);
        for (int k = 0; k < block.Length; k++)
        {
            double key = order.Key(block[k]);
            int cell = grid.CellOf(key);
            int low = firstBucketOf[cell];
            int high = firstBucketOf[cell + 1];
            while (low < high)
            {
                int middle = (low + high) >> 1;
                (low, high) = splitters[middle] < key ? (middle + 1, high) : (low, middle);
            }

            bucketOfBlock[k] = (ushort)low;
            row[low]++;
        }
    }

    [ParallelStep]
    private static void Transpose(int i, Shared<int> source, Shared<int> target, int rows, int columns) =>
        target[i] = source[(i % rows * columns) + (i / rows)];

    [ParallelStep]
    private static void Deal<T>(
        int i,
        Shared<T> values,
        Shared<ushort> bucketOf,
        int size,
        Shared<int> cursors,
        int buckets,
        [Exclusive("the scan gave each processor its own stretch of each bucket")] Shared<T> dealt
    )
        where T : unmanaged
    {
        Shared<T> block = values.Block(i, size);
        Shared<ushort> bucketOfBlock = bucketOf.Block(i, size);
        Shared<int> row = cursors.Block(i, buckets);
        for (int k = 0; k < block.Length; k++)
            dealt[row[bucketOfBlock[k]]++] = block[k];
    }

    [ParallelStep]
    private static void RequireOrderAcrossStart<T, TOrder>(
        int bucket,
        Shared<T> sorted,
        Shared<int> starts,
        TOrder order
    )
        where T : unmanaged
        where TOrder : unmanaged, IOrder<T>
    {
        int start = starts[bucket];
        if (start > 0 && start < sorted.Length && order.Precedes(sorted[start], sorted[start - 1]))
            throw Sorting.KeysContradictOrder();
    }

    [ParallelStep]
    private static int PickStart(int bucket, Shared<int> shares, int processors) => shares[bucket * processors];
}
