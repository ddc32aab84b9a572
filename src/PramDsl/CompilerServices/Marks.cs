using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace PramDsl.CompilerServices;

/// <summary>A bit for each processor of a round, set if it returned true. No two threads share a word.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly unsafe struct Marks
{
    internal const int PerWord = 64;

    internal Marks(ulong* words) => Words = words;

    internal ulong* Words { get; }

    internal static int WordsFor(int marks) => (int)(((uint)marks + PerWord - 1) / PerWord);

    /// <summary>Records the results of a vector of processors, or of one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int first, uint results) => Words[(uint)first / PerWord] |= (ulong)results << first;

    /// <summary>
    /// Collects the results of consecutive vectors in a register, and records them as each word ends. What it returns
    /// is passed to the next call, or after the last to <see cref="Flush"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Collect(ulong pending, int first, int count, uint results)
    {
        pending |= (ulong)results << first;
        if ((uint)(first + count) % PerWord != 0)
            return pending;
        Words[(uint)first / PerWord] |= pending;
        return 0;
    }

    /// <summary>Records what was collected of the word in which a range ends.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Flush(ulong pending, int end)
    {
        if (pending != 0)
            Words[(uint)end / PerWord] |= pending;
    }

    /// <summary>Records the results of a vector that may straddle two words, as one in a grid's row does.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddUnaligned(int first, uint results)
    {
        Add(first, results);
        if ((ulong)results >> 1 >> ~first is not 0 and var rest)
            Words[((uint)first / PerWord) + 1] |= rest;
    }
}
