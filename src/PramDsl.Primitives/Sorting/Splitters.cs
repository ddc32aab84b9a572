namespace PramDsl.Primitives;

/// <summary>The keys between the buckets of a sample sort. A grid tells a key's bucket, or narrows it to a few.</summary>
/// <param name="Keys">The splitters, rising.</param>
/// <param name="Grid">The grid.</param>
/// <param name="Hints">
/// For each cell and one more, how many splitters lie in earlier cells; its complement if some lie in this one.
/// </param>
internal readonly record struct Splitters(Shared<double> Keys, SplitterGrid Grid, Shared<short> Hints)
{
    /// <summary>How many splitters are less than the key.</summary>
    public int BucketOf(double key)
    {
        int cell = Grid.CellOf(key);
        int hint = Hints[cell];
        return hint >= 0 ? hint : Search(key, ~hint, Hints[cell + 1]);
    }

    private int Search(double key, int low, int nextHint)
    {
        int high = nextHint ^ (nextHint >> 31);
        while (low < high)
        {
            int middle = (low + high) >> 1;
            (low, high) = Keys[middle] < key ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}

/// <summary>A grid that is even in the keys, or else in their bits, which suits keys of many magnitudes.</summary>
internal readonly struct SplitterGrid(double least, double most, int cells, bool isInBits)
{
    private readonly KeyGrid _grid = isInBits ? new(Bits(least), Bits(most), cells) : new(least, most, cells);

    public int CellOf(double key) => _grid.CellOf(isInBits ? Bits(key) : key);

    private static double Bits(double key) => double.CopySign(BitConverter.DoubleToInt64Bits(key) & long.MaxValue, key);
}
