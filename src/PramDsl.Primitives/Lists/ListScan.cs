namespace PramDsl.Primitives;

/// <summary>
/// Running totals along linked lists, as an Euler tour needs. Operands keep the list's order, so the operator need not
/// commute. EREW; O(log n) time and O(n) work, with high probability. Chance affects only these, and the rounding of
/// floating-point totals.
/// </summary>
[PramAlgorithm(PramModel.Erew)]
public static partial class ListScan
{
    /// <summary>A new array that has, for each node, the combined weights from it to the end of its list.</summary>
    /// <typeparam name="T">The type of a weight.</typeparam>
    /// <typeparam name="TOperator">The type of the operator.</typeparam>
    /// <param name="pram">The machine.</param>
    /// <param name="next">
    /// For each node, the position of the next, or a negative number at the end of a list. There may be many lists.
    /// </param>
    /// <param name="weights">A weight for each node. A node's total includes its own.</param>
    /// <param name="operation">The operator.</param>
    /// <exception cref="ArgumentException">
    /// A pointer leaves the array, the nodes form a cycle, or two share a successor.
    /// </exception>
    public static Shared<T> ToEnd<T, TOperator>(Pram pram, Shared<int> next, Shared<T> weights, TOperator operation)
        where T : unmanaged
        where TOperator : unmanaged, IOperator<T> => Totals(pram, next, weights, operation, isFromHead: false);

    /// <summary>A new array that has, for each node, the combined weights from the head of its list to it.</summary>
    /// <inheritdoc cref="ToEnd"/>
    public static Shared<T> FromHead<T, TOperator>(Pram pram, Shared<int> next, Shared<T> weights, TOperator operation)
        where T : unmanaged
        where TOperator : unmanaged, IOperator<T> =>
        Totals(pram, next, weights, new Mirrored<T, TOperator>(operation), isFromHead: true);

    private static Shared<T> Totals<T, TOperator>(
        Pram pram,
        Shared<int> next,
        Shared<T> weights,
        TOperator operation,
        bool isFromHead
    )
        where T : unmanaged
        where TOperator : unmanaged, IOperator<T>
    {
        ArgumentNullException.ThrowIfNull(pram);
        using MachineTurn turn = pram.TakeTurn();
        ArgumentOutOfRangeException.ThrowIfNotEqual(weights.Length, next.Length);
        using PramScope scope = pram.Scope();
        Pointers.RequireInRange(pram, next);
        (Shared<int> backwards, Shared<int> onwards) = Pointers.BothWays(pram, next);
        if (isFromHead)
            (backwards, onwards) = (onwards, backwards);
        Shared<T> totals = Copying.Copy(pram, weights);
        var mirrored = new Mirrored<T, TOperator>(operation);
        if (pram.Grain == PramGrain.Fine || !Sublists.TryTotalFromHead(pram, onwards, backwards, totals, mirrored))
            Splicing.TotalToEnd(pram, backwards, onwards, totals, operation);
        return scope.Keep(totals);
    }
}
