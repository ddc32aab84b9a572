namespace PramDsl.Primitives;

/// <summary>Picks cells by their positions.</summary>
public static class Gathering
{
    /// <summary>
    /// A new array of the items at the given positions. CREW, O(1) time, O(n) work; EREW if no position repeats.
    /// </summary>
    /// <typeparam name="T">The type of an item.</typeparam>
    /// <param name="pram">The machine.</param>
    /// <param name="items">The items.</param>
    /// <param name="indices">Positions among them.</param>
    public static Shared<T> Gather<T>(Pram pram, Shared<T> items, Shared<int> indices)
        where T : unmanaged
    {
        ArgumentNullException.ThrowIfNull(pram);
        return CrewGathering.Fetch(pram.Round(indices.Length).Map(), items, indices);
    }

    /// <summary>The same for positions that differ. EREW, O(1) time, O(n) work.</summary>
    /// <typeparam name="T">The type of an item.</typeparam>
    /// <param name="pram">The machine.</param>
    /// <param name="items">The items.</param>
    /// <param name="indices">Positions among them. A negative one asks for nothing, and gets the default value.</param>
    public static Shared<T> Gather<T>(Pram pram, Shared<T> items, Distinct indices)
        where T : unmanaged
    {
        ArgumentNullException.ThrowIfNull(pram);
        return ErewGathering.Fetch(pram.Round(indices.Length).Map(), items, indices);
    }
}

// A method stands for the model of its class, so each form of a gather has a class for its step.
[PramAlgorithm(PramModel.Crew)]
internal static partial class CrewGathering
{
    [ParallelStep]
    public static T Fetch<T>(int i, Shared<T> items, Shared<int> indices)
        where T : unmanaged => items[indices[i]];
}

[PramAlgorithm(PramModel.Erew)]
internal static partial class ErewGathering
{
    [ParallelStep]
    public static T Fetch<T>(int i, Shared<T> items, Distinct indices)
        where T : unmanaged => indices[i] is var position && position >= 0 ? items[position] : default;
}
