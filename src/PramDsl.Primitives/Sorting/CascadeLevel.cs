namespace PramDsl.Primitives;

/// <summary>
/// A level of a <see cref="CascadingMerge"/>, when each of its nodes has merged its children's whole lists. The list of
/// node k starts at place k 2^Height; those of its children start there and 2^(Height - 1) places on.
/// </summary>
/// <typeparam name="T">The type of a value.</typeparam>
/// <param name="Height">How far it is above the leaves, from 1.</param>
/// <param name="Children">A copy of the children's lists. The places that they leave hold anything.</param>
/// <param name="Merged">For each place of this level's lists, where its value stands among the children's.</param>
public readonly record struct CascadeLevel<T>(int Height, Shared<T> Children, Shared<ChildPlaces> Merged)
    where T : unmanaged;

/// <summary>
/// Where a merged value stands in the lists of its node's children. -1 is no place; past a list's end all three are.
/// </summary>
/// <param name="Own">Its place in the child that it came from.</param>
/// <param name="Predecessor">The place of the last value before it that came from the other child.</param>
/// <param name="Successor">The place of the first such value after it.</param>
public readonly record struct ChildPlaces(int Own, int Predecessor, int Successor);
