using System.Numerics;

namespace PramDsl.Primitives;

/// <summary>Cuts an array into equal blocks, one for each processor; the last may be shorter.</summary>
public static class Blocks
{
    /// <summary>Of so few long blocks, each is natively a chunk of its own, for any thread to take.</summary>
    internal const int MostLong = 30;

    /// <summary>Long enough to hide a processor's overhead, and short enough to stay in cache.</summary>
    private const int CoarseSize = 4096;

    /// <summary>
    /// A size that suits the machine's grain. It is a power of two: about log n if that is fine, which keeps both time
    /// and work optimal.
    /// </summary>
    /// <param name="pram">The machine.</param>
    /// <param name="cells">The length n of the array.</param>
    public static int Size(Pram pram, int cells)
    {
        ArgumentNullException.ThrowIfNull(pram);
        ArgumentOutOfRangeException.ThrowIfNegative(cells);
        return pram.Grain == PramGrain.Fine
            ? (int)BitOperations.RoundUpToPowerOf2((uint)BitOperations.Log2((uint)cells) + 1)
            : CoarseSize;
    }

    /// <summary>How many blocks cover an array.</summary>
    /// <param name="cells">The length of the array.</param>
    /// <param name="size">The length of a whole block.</param>
    public static int Count(int cells, int size)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(cells);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(size);
        return (int)(((long)cells + size - 1) / size);
    }

    /// <summary>
    /// One block, as a slice. In a step that assumes a positive size, the checker proves that blocks are disjoint.
    /// </summary>
    /// <typeparam name="T">The type of a cell.</typeparam>
    /// <param name="array">The array.</param>
    /// <param name="number">Which block, from 0.</param>
    /// <param name="size">The length of a whole block.</param>
    /// <exception cref="ArgumentOutOfRangeException">The block starts outside the array.</exception>
    public static Shared<T> Block<T>(this Shared<T> array, int number, int size)
        where T : unmanaged => array.Slice(number * size, Math.Min(size, array.Length - (number * size)));
}
