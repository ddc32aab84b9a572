using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;

namespace PramDsl.CompilerServices;

/// <summary>The exceptions of bad accesses, built here so that the loops which throw them stay small.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[SuppressMessage(
    "Usage",
    "CA2201",
    Justification = "A step is plain C#, in which a bad index throws IndexOutOfRangeException."
)]
public static class Faults
{
    private static string Asker =>
        SimulatedRound.Running is { } round ? $" Processor {round.ProcessorName} asks for it {round.Place}." : "";

    /// <summary>An index is outside a slice.</summary>
    public static Exception OutsideSlice(int index, int length) =>
        OutOfRange($"Index {index} is outside a slice of {length} cells.{Culprit("indexes a slice of", length)}");

    /// <summary>A slice does not fit in what it is cut from.</summary>
    public static Exception BadSlice(int start, int length, int available) =>
        new ArgumentOutOfRangeException(
            nameof(start),
            $"A slice of {length} cells from {start} does not fit in {available}.{Culprit("cuts it from", available)}"
        );

    /// <summary>A layer, a row or a column is outside a grid.</summary>
    public static Exception OutsideGrid(string axis, int index, int extent) =>
        OutOfRange($"The {axis} {index} is outside a grid of {extent} {axis}s.{Asker}");

    /// <summary>A grid does not have just the cells of its array.</summary>
    public static Exception BadGrid(int cells, params int[] extents) =>
        new ArgumentException($"An array of {cells} cells is not a grid of {Shape.Spell(extents)}.");

    /// <summary>There is no segment of that number, among those that have so many starts with their total.</summary>
    public static Exception OutsideSegments(int segment, int starts) =>
        OutOfRange($"The segment {segment} is outside the {Math.Max(starts - 1, 0)} that there are.{Asker}");

    internal static ArgumentException Forged(string name) =>
        new($"'{name}' was cast from another handle or pieced together, so nothing vouches for its cells.", name);

    internal static InvalidOperationException NotInStep() =>
        new(
            "Only a launched step may index shared memory. Host code uses Pram.Read or ToArray, "
                + "and launches a step with pram.Round(p) in place of the id."
        );

    internal static Exception OutOfRange(string message) => new IndexOutOfRangeException(message);

    internal static Exception OutsideArray(int index, int length) =>
        OutOfRange($"Index {index} is outside an array of {length} cells.");

    internal static Exception RunOutsideArray(int start, int stride, int length)
    {
        while ((uint)start < (uint)length)
            start += stride;
        return OutsideArray(start, length);
    }

    /// <summary>On the simulator, a sentence on who did it. Elsewhere that is not known.</summary>
    private static string Culprit(string action, int cells) =>
        SimulatedRound.Running is { } round
            ? $" Processor {round.ProcessorName} {action} {round.ArraysHolding(cells)} {round.Place}."
            : "";
}
