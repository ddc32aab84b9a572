namespace PramDsl.Primitives;

/// <summary>
/// Combines an array into one value. To combine what a step computes without storing it, use
/// <see cref="Round.Reduce"/>.
/// </summary>
[PramAlgorithm(PramModel.Erew)]
public static partial class Reduction
{
    /// <summary>The values combined in order; the identity if there are none. EREW, O(log n) time, O(n) work.</summary>
    /// <typeparam name="T">The type of a cell.</typeparam>
    /// <typeparam name="TOperator">The type of the operator.</typeparam>
    /// <param name="pram">The machine.</param>
    /// <param name="values">The values, which stay as they are.</param>
    /// <param name="operation">The operator.</param>
    public static T Reduce<T, TOperator>(Pram pram, Shared<T> values, TOperator operation)
        where T : unmanaged
        where TOperator : unmanaged, IOperator<T> => Value(pram.Round(values.Length).Reduce(operation), values);

    /// <summary>
    /// A new array with each segment's values combined in order. EREW, O(log n) time, O(n) work.
    /// </summary>
    /// <typeparam name="T">The type of a cell.</typeparam>
    /// <typeparam name="TOperator">The type of the operator.</typeparam>
    /// <param name="pram">The machine.</param>
    /// <param name="values">The values, which stay as they are.</param>
    /// <param name="startsSegment">
    /// For each value, whether a new segment starts there. One always starts at the first.
    /// </param>
    /// <param name="operation">The operator.</param>
    public static Shared<T> SegmentedReduce<T, TOperator>(
        Pram pram,
        Shared<T> values,
        Shared<bool> startsSegment,
        TOperator operation
    )
        where T : unmanaged
        where TOperator : unmanaged, IOperator<T>
    {
        ArgumentNullException.ThrowIfNull(pram);
        using MachineTurn turn = pram.TakeTurn();
        ArgumentOutOfRangeException.ThrowIfNotEqual(startsSegment.Length, values.Length);
        using PramScope scope = pram.Scope();
        Shared<T> totals = Copying.Copy(pram, values);
        Scan.SegmentedInclusive(pram, totals, startsSegment, operation);
        return scope.Keep(EndsSegment(pram.Round(totals.Length).Keep(totals), startsSegment));
    }

    /// <summary>
    /// A new array with each segment's values combined in order; the identity for an empty one. EREW, O(log n) time,
    /// O(n) work.
    /// </summary>
    /// <typeparam name="T">The type of a cell.</typeparam>
    /// <typeparam name="TOperator">The type of the operator.</typeparam>
    /// <param name="pram">The machine.</param>
    /// <param name="values">The values, which stay as they are.</param>
    /// <param name="segments">Segments whose items are the values.</param>
    /// <param name="operation">The operator.</param>
    public static Shared<T> SegmentedReduce<T, TOperator>(
        Pram pram,
        Shared<T> values,
        Segments segments,
        TOperator operation
    )
        where T : unmanaged
        where TOperator : unmanaged, IOperator<T>
    {
        SegmentLayout.Require(pram, segments, values.Length);
        using MachineTurn turn = pram.TakeTurn();
        using PramScope scope = pram.Scope();
        Round each = pram.Round(segments.Count);
        if (SegmentLayout.SuitsLoops(pram, segments))
            return scope.Keep(TotalSegment(each.Map(), values, segments, operation));
        Shared<T> totals = Copying.Copy(pram, values);
        Scan.ByFlags(pram, totals, Starts.Of(segments), isInclusive: true, operation);
        return scope.Keep(LastOfSegment(each.Map(), totals, segments, operation.Identity));
    }

    [ParallelStep]
    private static T TotalSegment<T, TOperator>(int k, Shared<T> values, Segments segments, TOperator operation)
        where T : unmanaged
        where TOperator : unmanaged, IOperator<T>
    {
        T total = operation.Identity;
        for (int at = segments.Start(k), end = segments.End(k); at < end; at++)
            total = operation.Combine(total, values[at]);
        return total;
    }

    [ParallelStep]
    private static T LastOfSegment<T>(int k, Shared<T> values, Segments segments, T ofEmpty)
        where T : unmanaged
    {
        int end = segments.End(k);
        return segments.Start(k) < end ? values[end - 1] : ofEmpty;
    }

    [ParallelStep]
    private static bool EndsSegment(int i, Shared<bool> startsSegment) =>
        i == startsSegment.Length - 1 || startsSegment[i + 1];

    [ParallelStep]
    private static T Value<T>(int i, Shared<T> values)
        where T : unmanaged => values[i];
}
