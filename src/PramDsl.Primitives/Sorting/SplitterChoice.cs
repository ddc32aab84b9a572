namespace PramDsl.Primitives;

/// <summary>Chooses splitters from a random sample.</summary>
[PramAlgorithm(PramModel.Crew)]
internal static partial class SplitterChoice
{
    private const int SamplesPerBucket = 16;
    private const int CellsPerBucket = 32;

    /// <summary>Splitters for at most so many buckets. A key that many values share gets a bucket to itself.</summary>
    public static Splitters Draw<T, TOrder>(Pram pram, Shared<T> values, int buckets, TOrder order)
        where T : unmanaged
        where TOrder : unmanaged, IKeyedOrder<T>
    {
        Shared<double> sample = DrawKey(pram.Round(buckets * SamplesPerBucket).Map(), values, pram.Seed, order);
        SampleSort.Sort(pram, sample, new Ascending<double>());
        return FromSample(pram, sample, buckets);
    }

    private static Splitters FromSample(Pram pram, Shared<double> sample, int buckets)
    {
        Shared<double> picks = Pick(pram.Round(buckets - 1).Map(), sample);
        Shared<double> keys = IsNew(pram.Round(picks.Length).Keep(picks), picks);
        int cells = buckets * CellsPerBucket;
        double least = pram.Read(keys, 0);
        double most = pram.Read(keys, keys.Length - 1);
        if (keys.Length > 1 && double.IsInfinity(least))
            least = pram.Read(keys, 1);
        if (keys.Length > 1 && double.IsInfinity(most))
            most = pram.Read(keys, keys.Length - 2);

        var grid = new SplitterGrid(least, most, cells, isInBits: false);
        var inBits = new SplitterGrid(least, most, cells, isInBits: true);
        if (Crowding(inBits) < Crowding(grid))
            grid = inBits;
        return new Splitters(keys, grid, Hint(pram.Round(cells + 1).Map(), keys, grid));

        int Crowding(SplitterGrid tried) =>
            SharesCellWithNext(pram.Round(keys.Length - 1).Reduce(new Sum<int>()), keys, tried);
    }

    [ParallelStep]
    private static double DrawKey<T, TOrder>(int i, Shared<T> values, long seed, TOrder order)
        where T : unmanaged
        where TOrder : unmanaged, IKeyedOrder<T> => order.Key(values[PramRandom.Next(seed, i, values.Length)]);

    /// <summary>The first of several equal picks gives way to the key just below.</summary>
    [ParallelStep]
    private static double Pick(int i, Shared<double> sample)
    {
        double key = sample[(i + 1) * SamplesPerBucket];
        bool isFirst = i == 0 || sample[i * SamplesPerBucket] < key;
        bool isRepeated = (i + 2) * SamplesPerBucket < sample.Length && sample[(i + 2) * SamplesPerBucket] == key;
        return isFirst && isRepeated ? double.BitDecrement(key) : key;
    }

    [ParallelStep]
    private static bool IsNew(int i, Shared<double> keys) => i == 0 || keys[i] != keys[i - 1];

    [ParallelStep]
    private static int SharesCellWithNext(int i, Shared<double> keys, SplitterGrid grid) =>
        grid.CellOf(keys[i]) == grid.CellOf(keys[i + 1]) ? 1 : 0;

    [ParallelStep]
    private static short Hint(int cell, Shared<double> keys, SplitterGrid grid)
    {
        int low = 0;
        int high = keys.Length;
        while (low < high)
        {
            int middle = (low + high) >> 1;
            (low, high) = grid.CellOf(keys[middle]) < cell ? (middle + 1, high) : (low, middle);
        }

        return (short)(low < keys.Length && grid.CellOf(keys[low]) == cell ? ~low : low);
    }
}
