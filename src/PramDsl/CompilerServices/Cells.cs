using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace PramDsl.CompilerServices;

/// <summary>The pinned cells of an array, valid during one launch.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[StackTraceHidden]
public readonly unsafe struct Cells<T>
    where T : unmanaged
{
    [ThreadStatic]
    private static T[]? s_staging;

    internal Cells(T* first, int length)
    {
        First = first;
        Length = length;
    }

    /// <summary>The number of cells.</summary>
    public int Length { get; }

    internal T* First { get; }

    /// <summary>A cell, after checking its index.</summary>
    public ref T this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            if ((uint)index >= (uint)Length)
                throw Faults.OutsideArray(index, Length);
            return ref First[(uint)index];
        }
    }

    /// <summary>Whether the array has all of a run of cells. The sum is taken in 64 bits, so it cannot wrap.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Holds(int start, int count) => (ulong)(uint)start + (uint)count <= (uint)Length;

    /// <summary>A cell whose index is already checked.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref T At(int index) => ref First[(uint)index];

    /// <summary>The cells from an offset on, which may be negative, for indices that are already checked.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Cells<T> From(int offset) => new(First + offset, 0);

    /// <summary>The first of evenly spaced cells, after checking that the array has them all.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref T Run(int start, int stride, int count)
    {
        if (!Holds(start, ((count - 1) * stride) + 1))
            throw Faults.RunOutsideArray(start, stride, Length);
        return ref At(start);
    }

    /// <summary>
    /// For a run that leaves the array: a copy, laid out alike, of the cells that the active lanes read.
    /// It lasts until the thread's next call.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref T Stage(int start, int stride, uint activeLanes) => ref Stage(this, start, stride, activeLanes);

    /// <summary>The same in the caller's space. It makes no call, across which a loop would spill its vectors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref T Stage(int start, int stride, uint activeLanes, ref T staging)
    {
        for (int offset = 0; activeLanes != 0; activeLanes >>= 1, offset += stride)
        {
            if ((activeLanes & 1) != 0)
                Unsafe.Add(ref staging, offset) = this[start + offset];
        }

        return ref staging;
    }

    // A call that took the cells by reference would keep them out of registers in the whole loop.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static ref T Stage(Cells<T> cells, int start, int stride, uint activeLanes)
    {
        const int MostLanes = 16;
        if (s_staging is null || s_staging.Length < MostLanes * stride)
            s_staging = new T[MostLanes * stride];
        foreach (int lane in new LaneSet(activeLanes))
            s_staging[lane * stride] = cells[start + (lane * stride)];
        return ref s_staging[0];
    }
}
