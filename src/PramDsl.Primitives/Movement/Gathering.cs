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
        using MachineTurn turn = pram.TakeTurn();
        using PramScope scope = pram.Scope();
        Shared<T> chosen = pram.AllocateUninitialized<T>(indices.Length);
        CrewGathering.Fetch(pram.Round(indices.Length), items, indices, chosen);
        return scope.Keep(chosen);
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
        using MachineTurn turn = pram.TakeTurn();
        using PramScope scope = pram.Scope();
        Shared<T> chosen = pram.AllocateUninitialized<T>(indices.Length);
        ErewGathering.Fetch(pram.Round(indices.Length), items, indices, chosen);
        return scope.Keep(chosen);
    }
}

// A method stands for the model of its class, so each form of a gather has a class for its step.
[PramAlgorithm(PramModel.Crew)]
internal static partial class CrewGathering
{
    [ParallelStep]
    public static void Fetch<T>(int i, Shared<T> items, Shared<int> indices, Shared<T> chosen)
        where T : unmanaged => chosen[i] = items[indices[i]];
}

[PramAlgorithm(PramModel.Erew)]
internal static partial class ErewGathering
{
    [ParallelStep]
    public static void Fetch<T>(int i, Shared<T> items, Distinct indices, Shared<T> chosen)
        where T : unmanaged => chosen[i] = indices[i] is var position && position >= 0 ? items[position] : default;
}
