namespace PramDsl.Primitives;

/// <summary>
/// Sorts one bucket that fits the cache. Its keys are usually spread nearly evenly, so few share a cell of a grid that
/// has many more cells than values. Two counting passes sort the values' positions by cell, and an insertion sort then
/// seldom moves a value. A bucket for which that fails is merge sorted, which bounds the work by O(n log n).
/// </summary>
/// <remarks>Each pass is a round of one processor, so that natively its loop has all the registers.</remarks>
[PramAlgorithm(PramModel.Crew)]
internal static partial class BucketSort
{
    /// <summary>Up to here, comparing is faster.</summary>
    private const int MostToCompare = 16;

    /// <summary>Up to here, one round with one counting pass is faster.</summary>
    private const int MostForOnePass = 2048;
    private const int CellsPerValueInOnePass = 2;

    /// <summary>An entry has a position in so many low bits, and above them the high digit of its cell.</summary>
    private const int PositionBits = 21;
    private const int MostCellBits = 2 * (32 - PositionBits);
    private const int SpareCellBits = 6;
    private const int MostMovesPerValue = 8;

    public static void SortInPlace<T, TOrder>(Pram pram, Shared<T> values, TOrder order)
        where T : unmanaged
        where TOrder : unmanaged, IKeyedOrder<T>
    {
        if (values.Length <= MostToCompare)
            Sorting.Sort(pram, values, order);
        else
            Sort(pram, Copying.Copy(pram, values), values, known: null, order);
    }

    /// <summary>Fills the target with the bucket's values in order. Bounds of their keys save a pass.</summary>
    public static void Sort<T, TOrder>(
        Pram pram,
        Shared<T> bucket,
        Shared<T> target,
        (double Least, double Most)? known,
        TOrder order
    )
        where T : unmanaged
        where TOrder : unmanaged, IKeyedOrder<T>
    {
        if (bucket.Length == 0)
            return;

        using PramScope scope = pram.Scope();
        bool isSorted =
            bucket.Length <= MostForOnePass
                ? TryOnePass(pram, bucket, target, order)
                : bucket.Length <= 1 << PositionBits && TryTwoPasses(pram, bucket, target, known, order);
        if (isSorted)
            return;

        Copying.Copy(pram, bucket, target);
        if (!Dealing.IsSorted(pram, target, order))
            Sorting.Sort(pram, target, order);
    }

    private static bool TryOnePass<T, TOrder>(Pram pram, Shared<T> bucket, Shared<T> target, TOrder order)
        where T : unmanaged
        where TOrder : unmanaged, IKeyedOrder<T>
    {
        Shared<int> counts = pram.Allocate<int>(CellsPerValueInOnePass * bucket.Length);
        Shared<uint> entries = pram.AllocateUninitialized<uint>(bucket.Length);
        return CountAndInsert(pram.Round(1).Reduce(new Sum<int>()), bucket, counts, entries, target, order)
            == bucket.Length;
    }

    private static bool TryTwoPasses<T, TOrder>(
        Pram pram,
        Shared<T> bucket,
        Shared<T> target,
        (double Least, double Most)? known,
        TOrder order
    )
        where T : unmanaged
        where TOrder : unmanaged, IKeyedOrder<T>
    {
        Round one = pram.Round(1);
        (double least, double most) = known ?? BoundKeys(one.Reduce(new Widest<double>()), bucket, order);
        int bits = Math.Min(MostCellBits, int.Log2(bucket.Length) + SpareCellBits);
        var grid = new KeyGrid(least, most, 1 << bits);
        if (!grid.TellsKeysApart)
            return false;

        int lowBits = bits / 2;
        Shared<int> lows = pram.Allocate<int>(1 << lowBits);
        Shared<int> highs = pram.Allocate<int>(1 << (bits - lowBits));
        Shared<uint> cells = pram.AllocateUninitialized<uint>(bucket.Length);
        Shared<uint> entries = pram.AllocateUninitialized<uint>(bucket.Length);
        CountCells(one, bucket, grid, lowBits, cells, lows, highs, order);
        PlaceByLowDigit(one, cells, lowBits, lows, entries);
        PlaceByHighDigit(one, entries, highs, sorted: cells);
        return InsertInTurn(one.Reduce(new Sum<int>()), bucket, cells, target, order) == bucket.Length;
    }

    [ParallelStep]
    private static int CountAndInsert<T, TOrder>(
        int i,
        Shared<T> bucket,
        Shared<int> counts,
        Shared<uint> entries,
        Shared<T> target,
        TOrder order
    )
        where T : unmanaged
        where TOrder : unmanaged, IKeyedOrder<T>
    {
        if (i > 0)
            return 0;
        (double least, double most) = BoundsOf(bucket, order);
        var grid = new KeyGrid(least, most, counts.Length);
        for (int k = 0; k < bucket.Length; k++)
            counts[grid.CellOf(order.Key(bucket[k]))]++;
        CountsToPlaces(counts);
        for (int k = 0; k < bucket.Length; k++)
            entries[counts[grid.CellOf(order.Key(bucket[k]))]++] = (uint)k;
        return Insert(bucket, entries, target, order);
    }

    [ParallelStep]
    private static (double Least, double Most) BoundKeys<T, TOrder>(int i, Shared<T> bucket, TOrder order)
        where T : unmanaged
        where TOrder : unmanaged, IKeyedOrder<T> => BoundsOf(bucket, order);

    [ParallelStep]
    private static void CountCells<T, TOrder>(
        int i,
        Shared<T> bucket,
        KeyGrid grid,
        int lowBits,
        Shared<uint> cells,
        Shared<int> lows,
        Shared<int> highs,
        TOrder order
    )
        where T : unmanaged
        where TOrder : unmanaged, IKeyedOrder<T>
    {
        if (i > 0)
            return;
        int lowMask = lows.Length - 1;
        for (int k = 0; k < bucket.Length; k++)
        {
            int cell = grid.CellWithin(order.Key(bucket[k]));
            cells[k] = (uint)cell;
            lows[cell & lowMask]++;
            highs[cell >> lowBits]++;
        }
    }

    [ParallelStep]
    private static void PlaceByLowDigit(int i, Shared<uint> cells, int lowBits, Shared<int> lows, Shared<uint> entries)
    {
        if (i > 0)
            return;
        CountsToPlaces(lows);
        int lowMask = lows.Length - 1;
        for (int k = 0; k < cells.Length; k++)
        {
            uint cell = cells[k];
            entries[lows[(int)cell & lowMask]++] = (cell >> lowBits << PositionBits) | (uint)k;
        }
    }

    [ParallelStep]
    private static void PlaceByHighDigit(int i, Shared<uint> entries, Shared<int> highs, Shared<uint> sorted)
    {
        if (i > 0)
            return;
        CountsToPlaces(highs);
        for (int k = 0; k < entries.Length; k++)
        {
            uint entry = entries[k];
            sorted[highs[(int)(entry >> PositionBits)]++] = entry;
        }
    }

    [ParallelStep]
    private static int InsertInTurn<T, TOrder>(
        int i,
        Shared<T> bucket,
        Shared<uint> entries,
        Shared<T> target,
        TOrder order
    )
        where T : unmanaged
        where TOrder : unmanaged, IOrder<T> => i > 0 ? 0 : Insert(bucket, entries, target, order);

    private static (double Least, double Most) BoundsOf<T, TOrder>(Shared<T> bucket, TOrder order)
        where T : unmanaged
        where TOrder : unmanaged, IKeyedOrder<T>
    {
        double least = double.PositiveInfinity;
        double most = double.NegativeInfinity;
        for (int k = 0; k < bucket.Length; k++)
        {
            double key = order.Key(bucket[k]);
            least = double.MinNative(key, least);
            most = double.MaxNative(key, most);
        }

        return (least, most);
    }

    /// <summary>Returns how many values it had inserted when it ran out of values or of moves.</summary>
    private static int Insert<T, TOrder>(Shared<T> bucket, Shared<uint> entries, Shared<T> target, TOrder order)
        where T : unmanaged
        where TOrder : unmanaged, IOrder<T>
    {
        int moves = MostMovesPerValue * entries.Length;
        T last = target[0] = bucket[PositionOf(entries[0])];
        for (int k = 1; k < entries.Length; k++)
        {
            T value = bucket[PositionOf(entries[k])];
            if (order.Precedes(value, last))
            {
                int place = k;
                do target[place] = target[place - 1];
                while (--place > 0 && order.Precedes(value, target[place - 1]));
                target[place] = value;
                if ((moves -= k - place) < 0)
                    return k;
            }
            else
                target[k] = last = value;
        }

        return entries.Length;
    }

    private static int PositionOf(uint entry) => (int)entry & ((1 << PositionBits) - 1);

    private static void CountsToPlaces(Shared<int> counts)
    {
        for (int digit = 0, place = 0; digit < counts.Length; digit++)
        {
            int count = counts[digit];
            counts[digit] = place;
            place += count;
        }
    }
}
