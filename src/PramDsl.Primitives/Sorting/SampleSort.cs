using System.Runtime.CompilerServices;

namespace PramDsl.Primitives;

/// <summary>
/// The sort by keys that suits a CPU: few processors, and each value goes through memory twice. Splitters from a sample
/// deal the values, in order, into buckets that fit the cache, and <see cref="BucketSort"/> does the rest.
/// </summary>
[PramAlgorithm(PramModel.Crew)]
internal static partial class SampleSort
{
    /// <summary>
    /// Dealing into more streams than this overflows the first-level cache, so only buckets that would overflow the
    /// second get more.
    /// </summary>
    private const int PreferredBuckets = 256;
    private const int MostBucketBytes = 160_000;
    private const int MostBuckets = 4096;

    [Independent("the scan gave each block its own stretch of each bucket, and buckets do not overlap")]
    public static void Sort<T, TOrder>(Pram pram, Shared<T> values, TOrder order)
        where T : unmanaged
        where TOrder : unmanaged, IKeyedOrder<T>
    {
        using PramScope scope = pram.Scope();
        if (values.Length < Dealing.LeastValues)
        {
            BucketSort.SortInPlace(pram, values, order);
            return;
        }

        if (Dealing.IsSorted(pram, values, order))
            return;

        long wanted = Math.Max(
            Math.Min(PreferredBuckets, 2L * values.Length / Dealing.LeastValues),
            (long)values.Length * Unsafe.SizeOf<T>() / MostBucketBytes
        );
        Splitters splitters = SplitterChoice.Draw(pram, values, (int)Math.Min(MostBuckets, wanted), order);
        int count = splitters.Keys.Length + 1;
        int size = Dealing.BlockSize(values, count);
        int blocks = Blocks.Count(values.Length, size);
        Shared<T> dealt = pram.AllocateUninitialized<T>(values.Length);
        Shared<ushort> bucketOf = pram.AllocateUninitialized<ushort>(values.Length);
        Shared<int> rows = pram.Allocate<int>(blocks * count);
        pram.Fork(blocks, (p, k) => ClassifyBlock(p, k));
        Shared<int> places = Dealing.Places(pram, rows, blocks);
        pram.Fork(blocks, (p, k) => DealBlock(p, k));
        pram.Fork(count, (p, bucket) =>
        {
            (int start, int end) = Dealing.RangeOf(p, places, blocks, bucket);
            BucketSort.Sort(p, dealt[start..end], values[start..end], Between(p, splitters.Keys, bucket), order);
        });
        RequireOrderAcrossStart(pram.Round(count), values, places, blocks, order);

        void ClassifyBlock(Pram p, int k) =>
            Classify(
                p.Round(1),
                values.Block(k, size),
                splitters,
                bucketOf.Block(k, size),
                rows.Block(k, count),
                order
            );

        void DealBlock(Pram p, int k)
        {
            Dealing.Begin(p, places, blocks, k, rows.Block(k, count), dealt);
            Deal(p.Round(1), values.Block(k, size), bucketOf.Block(k, size), rows.Block(k, count), dealt);
        }
    }

    /// <summary>The bounds of a bucket's keys, if it has a finite splitter on each side.</summary>
    private static (double Least, double Most)? Between(Pram pram, Shared<double> splitters, int bucket)
    {
        if (bucket == 0 || bucket == splitters.Length)
            return null;
        (double below, double most) = (pram.Read(splitters, bucket - 1), pram.Read(splitters, bucket));
        return double.IsFinite(most - below) ? (double.BitIncrement(below), most) : null;
    }

    [ParallelStep]
    private static void Classify<T, TOrder>(
        int i,
        Shared<T> block,
        Splitters splitters,
        Shared<ushort> bucketOf,
        Shared<int> counts,
        TOrder order
    )
        where T : unmanaged
        where TOrder : unmanaged, IKeyedOrder<T>
    {
        if (i > 0)
            return;
        for (int k = 0; k < block.Length; k++)
        {
            int bucket = splitters.BucketOf(order.Key(block[k]));
            bucketOf[k] = (ushort)bucket;
            counts[bucket]++;
        }
    }

    [ParallelStep]
    private static void Deal<T>(int i, Shared<T> block, Shared<ushort> bucketOf, Shared<int> cursors, Shared<T> dealt)
        where T : unmanaged
    {
        if (i > 0)
            return;
        for (int k = 0; k < block.Length; k++)
            dealt[cursors[bucketOf[k]]++] = block[k];
    }

    [ParallelStep]
    private static void RequireOrderAcrossStart<T, TOrder>(
        int bucket,
        Shared<T> sorted,
        Shared<int> places,
        int blocks,
        TOrder order
    )
        where T : unmanaged
        where TOrder : unmanaged, IOrder<T>
    {
        int start = places[bucket * blocks];
        if (start > 0 && start < sorted.Length && order.Precedes(sorted[start], sorted[start - 1]))
            throw Sorting.KeysContradictOrder();
    }
}
