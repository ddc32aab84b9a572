using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace PramDsl.CompilerServices;

/// <summary>
/// Room in a page for a known number of writes. A loop that fills it makes no calls, and so keeps its registers.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[StackTraceHidden]
public unsafe struct WriteLogRoom<T>
    where T : unmanaged
{
    internal LoggedWrite<T>* End;

    internal WriteLogRoom(LoggedWrite<T>* start) => End = start;

    /// <summary>Records a write to one of the cells.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(Cells<T> cells, int processor, int index, T value)
    {
        if ((uint)index >= (uint)cells.Length)
            throw Faults.OutsideArray(index, cells.Length);
        *End = new(processor, index, value);
        End++;
    }
}

internal readonly record struct LoggedWrite<T>(int Processor, int Cell, T Value)
    where T : unmanaged;
