namespace PramDsl.Primitives;

public static partial class Scan
{
    /// <summary>Replaces each value by the combination of those in its segment up to and including it.</summary>
    /// <typeparam name="T">The type of a cell.</typeparam>
    /// <typeparam name="TOperator">The type of the operator.</typeparam>
    /// <param name="pram">The machine.</param>
    /// <param name="values">The values.</param>
    /// <param name="segments">Segments whose items are the values.</param>
    /// <param name="operation">The operator.</param>
    public static void SegmentedInclusive<T, TOperator>(
        Pram pram,
        Shared<T> values,
        Segments segments,
        TOperator operation
    )
        where T : unmanaged
        where TOperator : unmanaged, IOperator<T> => Within(pram, values, segments, isInclusive: true, operation);

    /// <summary>Replaces each value by the combination of those before it in its segment.</summary>
    /// <typeparam name="T">The type of a cell.</typeparam>
    /// <typeparam name="TOperator">The type of the operator.</typeparam>
    /// <param name="pram">The machine.</param>
    /// <param name="values">The values.</param>
    /// <param name="segments">Segments whose items are the values.</param>
    /// <param name="operation">The operator.</param>
    public static void SegmentedExclusive<T, TOperator>(
        Pram pram,
        Shared<T> values,
        Segments segments,
        TOperator operation
    )
        where T : unmanaged
        where TOperator : unmanaged, IOperator<T> => Within(pram, values, segments, isInclusive: false, operation);

    private static void Within<T, TOperator>(
        Pram pram,
        Shared<T> values,
        Segments segments,
        bool isInclusive,
        TOperator operation
    )
        where T : unmanaged
        where TOperator : unmanaged, IOperator<T>
    {
        SegmentLayout.Require(pram, segments, values.Length);
        using MachineTurn turn = pram.TakeTurn();
        using PramScope scope = pram.Scope();
        if (SegmentLayout.SuitsLoops(pram, segments))
            ScanSegment(pram.Round(segments.Count), values, segments, isInclusive, operation);
        else if (isInclusive)
            SegmentedInclusive(pram, values, SegmentLayout.Flags(pram, segments), operation);
        else
            SegmentedExclusive(pram, values, SegmentLayout.Flags(pram, segments), operation);
    }

    [ParallelStep]
    private static void ScanSegment<T, TOperator>(
        int k,
        Shared<T> values,
        Segments segments,
        bool isInclusive,
        TOperator operation
    )
        where T : unmanaged
        where TOperator : unmanaged, IOperator<T>
    {
        T total = operation.Identity;
        for (int at = segments.Start(k), end = segments.End(k); at < end; at++)
        {
            T withOwn = operation.Combine(total, values[at]);
            (values[at], total) = (isInclusive ? withOwn : total, withOwn);
        }
    }
}
