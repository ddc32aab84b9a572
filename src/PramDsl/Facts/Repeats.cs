using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace PramDsl.Facts;

/// <summary>
/// Looks for a value that occurs twice. It is a check of input, so on either back end it is plain host code, in linear
/// time and with at most 16 bytes for each value.
/// </summary>
internal static unsafe class Repeats
{
    private const int MostBitsPerValue = 128;
    private const int ValuesBetweenCancellationChecks = 1 << 20;
    private const int PrefetchDistance = 16;

    private interface ISet
    {
        /// <summary>False if it is already there.</summary>
        bool Add(int value);

        /// <summary>Where a later <see cref="Add"/> will look first.</summary>
        void* AddressOf(int value);
    }

    /// <summary>The first value, not negative, that repeats an earlier one, with both positions.</summary>
    /// <param name="pram">The machine, whose turn the caller holds.</param>
    /// <param name="array">An array that nothing else can write.</param>
    public static (int Value, int First, int Second)? First(Pram pram, Shared<int> array)
    {
        var values = new ReadOnlySpan<int>(array.First, array.Length);
        int largest = Largest(values);
        if (largest < 0)
            return null;

        using PramScope scope = pram.Scope();
        using var pause = pram.Uncounted();
        int second;
        if (largest / MostBitsPerValue < values.Length)
            second = FirstRepeat(pram, values, new Bitmap(pram.Allocate<uint>((largest / 32) + 1).First));
        else
        {
            int bits = BitOperations.Log2((uint)values.Length) + 2;
            second = FirstRepeat(pram, values, new HashTable(pram.Allocate<int>(1 << bits).First, bits));
        }

        return second < 0 ? null : (values[second], values.IndexOf(values[second]), second);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Largest(ReadOnlySpan<int> values)
    {
        var lanes = new Vector<int>(-1);
        for (; values.Length >= Vector<int>.Count; values = values[Vector<int>.Count..])
            lanes = Vector.Max(lanes, new Vector<int>(values));
        int largest = -1;
        foreach (int value in values)
            largest = Math.Max(largest, value);
        for (int lane = 0; lane < Vector<int>.Count; lane++)
            largest = Math.Max(largest, lanes[lane]);
        return largest;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int FirstRepeat<TSet>(Pram pram, ReadOnlySpan<int> values, TSet seen)
        where TSet : struct, ISet
    {
        for (int i = 0; i < values.Length; i++)
        {
            if (i % ValuesBetweenCancellationChecks == 0)
                pram.ThrowIfStopped();
            if (Sse.IsSupported && i < values.Length - PrefetchDistance)
                Sse.Prefetch0(seen.AddressOf(values[i + PrefetchDistance] & int.MaxValue));
            if (values[i] >= 0 && !seen.Add(values[i]))
                return i;
        }

        return -1;
    }

    private readonly struct Bitmap(uint* words) : ISet
    {
        public void* AddressOf(int value) => words + (value >> 5);

        public bool Add(int value)
        {
            uint before = words[value >> 5];
            return (words[value >> 5] = before | (1u << value)) != before;
        }
    }

    /// <summary>Open addressing, under half full. A slot holds the complement of its value, or 0.</summary>
    private readonly struct HashTable(int* slots, int bits) : ISet
    {
        /// <summary>No input is slow every time. It changes no result.</summary>
        private readonly long _salt = Random.Shared.NextInt64();

        public void* AddressOf(int value) => slots + FirstSlot(value);

        public bool Add(int value)
        {
            int slot = FirstSlot(value);
            for (; slots[slot] != 0; slot = (slot + 1) & ((1 << bits) - 1))
            {
                if (slots[slot] == ~value)
                    return false;
            }

            slots[slot] = ~value;
            return true;
        }

        private int FirstSlot(int value) => (int)(PramRandom.NextBits(_salt, value) >> (64 - bits));
    }
}
