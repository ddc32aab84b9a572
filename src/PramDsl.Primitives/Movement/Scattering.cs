namespace PramDsl.Primitives;

/// <summary>Sends items to given positions. EREW, O(1) time, O(n) work.</summary>
[PramAlgorithm(PramModel.Erew)]
public static partial class Scattering
{
    /// <summary>Writes each item to its position in the target, whose other cells stay as they are.</summary>
    /// <typeparam name="T">The type of an item.</typeparam>
    /// <param name="pram">The machine.</param>
    /// <param name="items">The items.</param>
    /// <param name="indices">A position for each item. An item with a negative one goes nowhere.</param>
    /// <param name="target">An array that overlaps neither of the others.</param>
    public static void Scatter<T>(Pram pram, Shared<T> items, Distinct indices, Shared<T> target)
        where T : unmanaged
    {
        ArgumentNullException.ThrowIfNull(pram);
        ArgumentOutOfRangeException.ThrowIfNotEqual(indices.Length, items.Length);
        Send(pram.Round(items.Length), items, indices, target);
    }

    /// <summary>The same, for positions that the caller knows to differ.</summary>
    /// <inheritdoc cref="Scatter{T}(Pram, Shared{T}, Distinct, Shared{T})"/>
    /// <exception cref="PramConflictException">
    /// A position repeats, on the simulator. Natively that cell's value is then undefined.
    /// </exception>
    public static void Scatter<T>(Pram pram, Shared<T> items, Shared<int> indices, Shared<T> target)
        where T : unmanaged
    {
        ArgumentNullException.ThrowIfNull(pram);
        using MachineTurn turn = pram.TakeTurn();
        using PramScope scope = pram.Scope();
        Scatter(pram, items, Distinct.Claim(pram, Copying.Copy(pram, indices), "no position repeats"), target);
    }

    [ParallelStep]
    private static void Send<T>(int i, Shared<T> items, Distinct indices, Shared<T> target)
        where T : unmanaged
    {
        int position = indices[i];
        if (position >= 0)
            target[position] = items[i];
    }
}
