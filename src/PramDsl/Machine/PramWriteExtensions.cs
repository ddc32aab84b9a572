using PramDsl.CompilerServices;
using PramDsl.Memory;
using PramDsl.Simulation;

namespace PramDsl;

/// <summary>The host's write to one cell, which mirrors <see cref="Pram.Read"/>.</summary>
public static unsafe class PramWriteExtensions
{
    /// <summary>Sets one cell from host code. It costs a unit of simulated time.</summary>
    /// <typeparam name="T">The type of a cell.</typeparam>
    /// <param name="pram">The machine.</param>
    /// <param name="array">The array, which must not be borrowed.</param>
    /// <param name="index">The cell's position.</param>
    /// <param name="value">Its new value.</param>
    public static void Write<T>(this Pram pram, Shared<T> array, int index, T value)
        where T : unmanaged
    {
        ArgumentNullException.ThrowIfNull(pram);
        using MachineTurn turn = pram.TakeTurn();
        pram.ThrowIfStopped();
        Allocation allocation = array.Live(pram, nameof(array));
        if (allocation.IsReadOnly)
            throw new ArgumentException($"The array is {allocation.WhyReadOnly} and so read-only.", nameof(array));
        ref T cell = ref new Cells<T>(array.First, array.Length)[index];
        pram.Independence?.TouchFromHost(allocation, array.First, index, 1, Touch.Write, "Pram.Write");
        cell = value;
        pram.Meter?.HostWrite();
    }
}
