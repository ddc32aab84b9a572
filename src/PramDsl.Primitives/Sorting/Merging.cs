namespace PramDsl.Primitives;

/// <summary>
/// Merges sorted arrays. Each processor finds by binary search where its block of the result starts in both, and merges
/// from there.
/// </summary>
[PramAlgorithm(PramModel.Crew)]
public static partial class Merging
{
    /// <summary>
    /// A new sorted array of the values of both; of equal values, those of the first come first. CREW, O(log n) time,
    /// O(n) work.
    /// </summary>
    /// <typeparam name="T">The type of a cell.</typeparam>
    /// <typeparam name="TOrder">The type of the order.</typeparam>
    /// <param name="pram">The machine.</param>
    /// <param name="first">A sorted array.</param>
    /// <param name="second">Another.</param>
    /// <param name="order">The order that both are in.</param>
    public static Shared<T> Merge<T, TOrder>(Pram pram, Shared<T> first, Shared<T> second, TOrder order)
        where T : unmanaged
        where TOrder : unmanaged, IOrder<T>
    {
        ArgumentNullException.ThrowIfNull(pram);
        using MachineTurn turn = pram.TakeTurn();
        using PramScope scope = pram.Scope();
        Shared<T> merged = pram.AllocateUninitialized<T>(checked(first.Length + second.Length));
        int size = Blocks.Size(pram, merged.Length);
        MergeBlock(pram.Round(Blocks.Count(merged.Length, size)), first, second, merged, size, order);
        return scope.Keep(merged);
    }

    [ParallelStep]
    private static void MergeBlock<T, TOrder>(
        int i,
        Shared<T> first,
        Shared<T> second,
        Shared<T> merged,
        int size,
        TOrder order
    )
        where T : unmanaged
        where TOrder : unmanaged, IOrder<T>
    {
        Pram.Assume(size > 0);
        Sequential.MergeFrom(i * size, first, second, merged.Block(i, size), order);
    }
}
