namespace PramDsl.Primitives;

/// <summary>
/// Copies values so many times over, so that each of their readers has a copy. EREW, O(log times) time, linear work.
/// </summary>
[PramAlgorithm(PramModel.Erew)]
public static partial class Repetition
{
    /// <summary>One processor makes so many sooner than rounds could double them.</summary>
    private const int FirstCopies = 4;

    /// <summary>A new array that has each value, or each row of values, so many times in succession.</summary>
    /// <typeparam name="T">The type of a value.</typeparam>
    /// <param name="pram">The machine.</param>
    /// <param name="values">The values.</param>
    /// <param name="times">How many copies there are of each.</param>
    /// <param name="rowLength">How many values stay together. Rows of two turn a b c d into a b a b c d c d.</param>
    /// <exception cref="ArgumentException">The values are not whole rows, or no array holds the copies.</exception>
    public static Shared<T> ByDoubling<T>(Pram pram, Shared<T> values, int times, int rowLength = 1)
        where T : unmanaged
    {
        ArgumentNullException.ThrowIfNull(pram);
        ArgumentOutOfRangeException.ThrowIfNegative(times);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(rowLength);
        if (values.Length % rowLength != 0)
            throw new ArgumentException($"{values.Length} values are not whole rows of {rowLength}.", nameof(values));
        if ((long)values.Length * times > int.MaxValue)
            throw new ArgumentException($"No array holds {times} copies of {values.Length} values.", nameof(times));

        using MachineTurn turn = pram.TakeTurn();
        using PramScope scope = pram.Scope();
        Shared<T> copies = pram.AllocateUninitialized<T>(values.Length * times);
        int rows = values.Length / rowLength;
        int made = pram.Grain == PramGrain.Fine ? Math.Min(times, FirstCopies) : times;
        MakeFirstCopies(pram.Round(values.Length), values, made, copies.As3D(rows, times, rowLength));
        for (int more; rows > 0 && made < times; made += more)
        {
            more = Math.Min(made, times - made);
            CopyOnwards(pram.Round(rows, more * rowLength), copies.As2D(rows, times * rowLength), made * rowLength);
        }

        return scope.Keep(copies);
    }

    [ParallelStep]
    private static void MakeFirstCopies<T>(int i, Shared<T> values, int count, Shared3D<T> copies)
        where T : unmanaged
    {
        T value = values[i];
        (int row, int column) = (i / copies.Columns, i % copies.Columns);
        for (int copy = 0; copy < count; copy++)
            copies[row, copy, column] = value;
    }

    [ParallelStep(Dimensions = 2)]
    private static void CopyOnwards<T>(int row, int k, Shared2D<T> copies, int made)
        where T : unmanaged
    {
        if (k < made)
            copies[row, made + k] = copies[row, k];
    }
}
