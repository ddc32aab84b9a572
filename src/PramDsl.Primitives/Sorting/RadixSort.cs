using System.Numerics;

namespace PramDsl.Primitives;

/// <summary>
/// The sort of narrow integers that suits a CPU. A value's top digit deals it, in order, into a bucket that fits the
/// cache. There two counting passes sort it by its low digit and its middle one.
/// </summary>
/// <remarks>Each pass is a round of one processor, so that natively its loop has all the registers.</remarks>
[PramAlgorithm(PramModel.Crew)]
internal static partial class RadixSort
{
    /// <summary>Dealing into more streams than these bits give is slow.</summary>
    private const int MostTopBits = 10;

    /// <summary>The other two digits then have counters that fit the first-level cache.</summary>
    private const int MostLowerBits = 32 - MostTopBits;

    /// <summary>The log of a bucket's preferred length.</summary>
    private const int BucketBits = 12;

    /// <summary>A bucket with more values overflows the cache, and is dealt again.</summary>
    private const int LargestBucket = 1 << 18;

    private const int MostCountersPerValue = 8;
    private const int Samples = 256;

    public static bool Suits<T>(Pram pram, int values)
        where T : unmanaged, INumber<T> =>
        Ascending<T>.IsNarrowInteger && pram.Grain == PramGrain.Coarse && values >= Dealing.LeastValues;

    public static void Sort<T, TOrder>(Pram pram, Shared<T> values, TOrder order)
        where T : unmanaged
        where TOrder : unmanaged, IIntegerOrder<T>
    {
        using MachineTurn turn = pram.TakeTurn();
        using PramScope scope = pram.Scope();
        Sort(pram, values, pram.AllocateUninitialized<T>(values.Length), order);
    }

    [Independent("the scan gave each block its own stretch of each bucket, and buckets do not overlap")]
    private static void Sort<T, TOrder>(Pram pram, Shared<T> values, Shared<T> dealt, TOrder order)
        where T : unmanaged
        where TOrder : unmanaged, IIntegerOrder<T>
    {
        if (Dealing.IsSorted(pram, values, order))
            return;

        using PramScope scope = pram.Scope();
        (long least, long most) = Bounds(pram, values, order);
        int shift = LowerBits(values.Length, BitOperations.Log2((ulong)(most - least)) + 1);

        // Buckets start at multiples of their width, so that the lower digits are a value's own bits.
        long first = least >> shift;
        int count = (int)((most >> shift) - first) + 1;
        int size = Dealing.BlockSize(values, count);
        int blocks = Blocks.Count(values.Length, size);
        Shared<int> rows = pram.Allocate<int>(blocks * count);
        pram.Fork(blocks, (p, k) => CountBlock(p, k));
        Shared<int> places = Dealing.Places(pram, rows, blocks);
        pram.Fork(blocks, (p, k) => DealBlock(p, k));
        if (shift == 0)
        {
            Copying.Copy(pram, dealt, values);
            return;
        }

        pram.Fork(count, (p, bucket) =>
        {
            (int start, int end) = Dealing.RangeOf(p, places, blocks, bucket);
            SortBucket(p, dealt[start..end], values[start..end], shift, order);
        });

        void CountBlock(Pram p, int k) =>
            Count(p.Round(1), values.Block(k, size), shift, first, rows.Block(k, count), order);

        void DealBlock(Pram p, int k)
        {
            Dealing.Begin(p, places, blocks, k, rows.Block(k, count), dealt);
            Deal(p.Round(1), values.Block(k, size), shift, first, rows.Block(k, count), dealt, order);
        }
    }

    /// <summary>How many of the bits in which the values differ are left below the top digit.</summary>
    private static int LowerBits(int values, int bits)
    {
        if (bits <= MostTopBits)
            return 0;
        int lower = bits - Math.Clamp(int.Log2(values) - BucketBits, 1, MostTopBits);

        // Shorter buckets are better than inexact digits, while they are worth their counters.
        return lower > MostLowerBits && values >> (bits - MostLowerBits) >= Counters(MostLowerBits) / 4
            ? MostLowerBits
            : lower;
    }

    /// <summary>If the first few values already need nearly all the bits, the type's own bounds save a pass.</summary>
    private static (long Least, long Most) Bounds<T, TOrder>(Pram pram, Shared<T> values, TOrder order)
        where T : unmanaged
        where TOrder : unmanaged, IIntegerOrder<T>
    {
        var widest = new Widest<long>();
        (long least, long most) = BoundsOfBlock(pram.Round(1).Reduce(widest), values, Samples, order);
        int size = Dealing.LongBlockSize(values.Length);
        return most - least < 1 << 30 || values.Length < 1 << (MostTopBits + BucketBits)
            ? BoundsOfBlock(pram.Round(Blocks.Count(values.Length, size)).Reduce(widest), values, size, order)
            : order.Bounds;
    }

    /// <summary>Fills the target with a bucket's values in order. They differ only in so many low bits.</summary>
    private static void SortBucket<T, TOrder>(Pram pram, Shared<T> bucket, Shared<T> target, int bits, TOrder order)
        where T : unmanaged
        where TOrder : unmanaged, IIntegerOrder<T>
    {
        if (bucket.Length > LargestBucket)
        {
            Copying.Copy(pram, bucket, target);
            Sort(pram, target, bucket, order);
        }
        else if (bits > MostLowerBits || Counters(bits) > MostCountersPerValue * bucket.Length)
            BucketSort.Sort(pram, bucket, target, known: null, order);
        else
        {
            using PramScope scope = pram.Scope();
            Round one = pram.Round(1);
            int lowBits = bits / 2;
            Shared<int> lows = pram.Allocate<int>(1 << lowBits);
            Shared<int> middles = pram.Allocate<int>(1 << (bits - lowBits));
            Shared<T> spare = pram.AllocateUninitialized<T>(bucket.Length);
            CountAndCopy(one, bucket, lowBits, lows, middles, target, order);
            pram.ScanExclusive(lows, new Sum<int>());
            pram.ScanExclusive(middles, new Sum<int>());
            PlaceByDigit(one, target, 0, lows, spare, order);
            PlaceByDigit(one, spare, lowBits, middles, target, order);
        }
    }

    private static int Counters(int bits) => (1 << (bits / 2)) + (1 << (bits - (bits / 2)));

    [ParallelStep]
    private static (long Least, long Most) BoundsOfBlock<T, TOrder>(int i, Shared<T> values, int size, TOrder order)
        where T : unmanaged
        where TOrder : unmanaged, IIntegerOrder<T>
    {
        Shared<T> block = values.Block(i, size);
        (long least, long most) = (long.MaxValue, long.MinValue);
        for (int k = 0; k < block.Length; k++)
        {
            long integer = order.Integer(block[k]);
            if (integer < least)
                least = integer;
            if (integer > most)
                most = integer;
        }

        return (least, most);
    }

    [ParallelStep]
    private static void Count<T, TOrder>(
        int i,
        Shared<T> block,
        int shift,
        long first,
        Shared<int> counts,
        TOrder order
    )
        where T : unmanaged
        where TOrder : unmanaged, IIntegerOrder<T>
    {
        if (i > 0)
            return;
        for (int k = 0; k < block.Length; k++)
            counts[(int)((order.Integer(block[k]) >> shift) - first)]++;
    }

    [ParallelStep]
    private static void Deal<T, TOrder>(
        int i,
        Shared<T> block,
        int shift,
        long first,
        Shared<int> cursors,
        Shared<T> dealt,
        TOrder order
    )
        where T : unmanaged
        where TOrder : unmanaged, IIntegerOrder<T>
    {
        if (i > 0)
            return;
        for (int k = 0; k < block.Length; k++)
        {
            T value = block[k];
            dealt[cursors[(int)((order.Integer(value) >> shift) - first)]++] = value;
        }
    }

    /// <summary>Writing the target in order brings it into the cache faster than scattered writes would.</summary>
    [ParallelStep]
    private static void CountAndCopy<T, TOrder>(
        int i,
        Shared<T> bucket,
        int lowBits,
        Shared<int> lows,
        Shared<int> middles,
        Shared<T> target,
        TOrder order
    )
        where T : unmanaged
        where TOrder : unmanaged, IIntegerOrder<T>
    {
        if (i > 0)
            return;
        (int lowMask, int middleMask) = (lows.Length - 1, middles.Length - 1);
        for (int k = 0; k < bucket.Length; k++)
        {
            int bits = (int)order.Integer(target[k] = bucket[k]);
            lows[bits & lowMask]++;
            middles[(bits >> lowBits) & middleMask]++;
        }
    }

    [ParallelStep]
    private static void PlaceByDigit<T, TOrder>(
        int i,
        Shared<T> source,
        int shift,
        Shared<int> places,
        Shared<T> target,
        TOrder order
    )
        where T : unmanaged
        where TOrder : unmanaged, IIntegerOrder<T>
    {
        if (i > 0)
            return;
        int mask = places.Length - 1;
        for (int k = 0; k < source.Length; k++)
        {
            T value = source[k];
            target[places[((int)order.Integer(value) >> shift) & mask]++] = value;
        }
    }
}
