using System.Runtime.CompilerServices;

namespace PramDsl.Primitives;

/// <summary>
/// What the sorts that deal values into buckets have in common. A branch deals one block of the values, and has a
/// stretch of its own in each bucket. The stretches lie bucket by bucket, and within one in the blocks' order.
/// </summary>
[PramAlgorithm(PramModel.Crew)]
internal static partial class Dealing
{
    /// <summary>Fewer values are one bucket.</summary>
    public const int LeastValues = 8192;

    /// <summary>The stretches of such a block stay in the cache while it is dealt.</summary>
    private const int BlockBytes = 256 << 10;

    private const int LeastStretch = 64;
    private const int LineBytes = 64;

    public static int BlockSize<T>(Shared<T> values, int buckets)
        where T : unmanaged =>
        Math.Min(LongBlockSize(values.Length), Math.Max(BlockBytes / Unsafe.SizeOf<T>(), LeastStretch * buckets));

    public static int LongBlockSize(int values) => Math.Max(LeastValues, Blocks.Count(values, Blocks.MostLong));

    /// <summary>Values that are not sorted are usually found out at once.</summary>
    public static bool IsSorted<T, TOrder>(Pram pram, Shared<T> values, TOrder order)
        where T : unmanaged
        where TOrder : unmanaged, IOrder<T>
    {
        int size = LongBlockSize(values.Length);
        return IsBlockSorted(pram.Round(Blocks.Count(values.Length, size)).Reduce(new And()), values, size, order);
    }

    /// <summary>Where each stretch starts, and then where the last ends, from each block's row of counts.</summary>
    public static Shared<int> Places(Pram pram, Shared<int> counts, int blocks)
    {
        int buckets = counts.Length / blocks;
        Shared<int> places = pram.Allocate<int>(counts.Length + 1);
        pram.For(buckets, blocks, (bucket, block) =>
            places[(bucket * blocks) + block] = counts[(block * buckets) + bucket]
        );
        pram.ScanExclusive(places, new Sum<int>());
        return places;
    }

    public static (int Start, int End) RangeOf(Pram pram, Shared<int> places, int blocks, int bucket) =>
        (pram.Read(places, bucket * blocks), pram.Read(places, (bucket + 1) * blocks));

    /// <summary>Points a block's cursors at its stretches, and brings those into the cache.</summary>
    public static void Begin<T>(
        Pram pram,
        Shared<int> places,
        int blocks,
        int block,
        Shared<int> cursors,
        Shared<T> dealt
    )
        where T : unmanaged
    {
        int cellsPerLine = Math.Max(1, LineBytes / Unsafe.SizeOf<T>());
        TouchStretches(pram.Round(1), places[block..], blocks, cursors, dealt, cellsPerLine);
    }

    [ParallelStep]
    private static bool IsBlockSorted<T, TOrder>(int i, Shared<T> values, int size, TOrder order)
        where T : unmanaged
        where TOrder : unmanaged, IOrder<T>
    {
        int end = (int)Math.Min((i + 1L) * size, values.Length - 1);
        for (int k = i * size; k < end; k++)
        {
            if (order.Precedes(values[k + 1], values[k]))
                return false;
        }

        return true;
    }

    /// <summary>These cache misses overlap, whereas those among a deal's other writes would wait in turn.</summary>
    [ParallelStep]
    private static void TouchStretches<T>(
        int i,
        Shared<int> places,
        int blocks,
        Shared<int> cursors,
        Shared<T> dealt,
        int cellsPerLine
    )
        where T : unmanaged
    {
        if (i > 0)
            return;
        for (int bucket = 0; bucket < cursors.Length; bucket++)
        {
            int start = cursors[bucket] = places[bucket * blocks];
            for (int place = places[(bucket * blocks) + 1] - 1; place >= start; place -= cellsPerLine)
                dealt[place] = default;
        }
    }
}
