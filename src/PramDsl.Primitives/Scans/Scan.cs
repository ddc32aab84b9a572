namespace PramDsl.Primitives;

/// <summary>
/// Running totals, in place. Each form is EREW, in O(log n) time and O(n) work. A scan within segments is a plain scan,
/// by an operator that starts afresh at a flag.
/// </summary>
[PramAlgorithm(PramModel.Erew)]
public static partial class Scan
{
    /// <inheritdoc cref="PramScanExtensions.ScanInclusive"/>
    public static void Inclusive<T, TOperator>(Pram pram, Shared<T> values, TOperator operation)
        where T : unmanaged
        where TOperator : unmanaged, IOperator<T> => pram.ScanInclusive(values, operation);

    /// <inheritdoc cref="PramScanExtensions.ScanExclusive"/>
    public static T Exclusive<T, TOperator>(Pram pram, Shared<T> values, TOperator operation)
        where T : unmanaged
        where TOperator : unmanaged, IOperator<T> => pram.ScanExclusive(values, operation);

    /// <summary>Replaces each value by the combination of those in its segment up to and including it.</summary>
    /// <typeparam name="T">The type of a cell.</typeparam>
    /// <typeparam name="TOperator">The type of the operator.</typeparam>
    /// <param name="pram">The machine.</param>
    /// <param name="values">The values.</param>
    /// <param name="startsSegment">
    /// For each value, whether a new segment starts there. One always starts at the first.
    /// </param>
    /// <param name="operation">The operator.</param>
    public static void SegmentedInclusive<T, TOperator>(
        Pram pram,
        Shared<T> values,
        Shared<bool> startsSegment,
        TOperator operation
    )
        where T : unmanaged
        where TOperator : unmanaged, IOperator<T> =>
        ByFlags(pram, values, Starts.Of(startsSegment), isInclusive: true, operation);

    /// <summary>Replaces each value by the combination of those before it in its segment.</summary>
    /// <inheritdoc cref="SegmentedInclusive{T, TOperator}(Pram, Shared{T}, Shared{bool}, TOperator)"/>
    public static void SegmentedExclusive<T, TOperator>(
        Pram pram,
        Shared<T> values,
        Shared<bool> startsSegment,
        TOperator operation
    )
        where T : unmanaged
        where TOperator : unmanaged, IOperator<T> =>
        ByFlags(pram, values, Starts.Of(startsSegment), isInclusive: false, operation);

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
    /// <inheritdoc cref="SegmentedInclusive{T, TOperator}(Pram, Shared{T}, Segments, TOperator)"/>
    public static void SegmentedExclusive<T, TOperator>(
        Pram pram,
        Shared<T> values,
        Segments segments,
        TOperator operation
    )
        where T : unmanaged
        where TOperator : unmanaged, IOperator<T> => Within(pram, values, segments, isInclusive: false, operation);

    internal static void ByFlags<T, TOperator>(
        Pram pram,
        Shared<T> values,
        Starts starts,
        bool isInclusive,
        TOperator operation
    )
        where T : unmanaged
        where TOperator : unmanaged, IOperator<T>
    {
        ArgumentNullException.ThrowIfNull(pram);
        using MachineTurn turn = pram.TakeTurn();
        using PramScope scope = pram.Scope();
        Round all = pram.Round(values.Length);
        Shared<bool> startsSegment = SegmentLayout.Flags(pram, starts, values.Length);
        Shared<Flagged<T>> flagged = Flag(all.Map(), values, startsSegment);
        var withinSegments = new WithinSegments<T, TOperator>(operation);
        if (isInclusive)
        {
            pram.ScanInclusive(flagged, withinSegments);
            Unflag(all, flagged, values);
        }
        else
        {
            pram.ScanExclusive(flagged, withinSegments);
            UnflagAndRestart(all, flagged, startsSegment, values, operation.Identity);
        }
    }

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
        if (SegmentLayout.SuitsLoops(pram, segments))
            ScanSegment(pram.Round(segments.Count), values, segments, isInclusive, operation);
        else
            ByFlags(pram, values, Starts.Of(segments), isInclusive, operation);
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

    [ParallelStep]
    private static Flagged<T> Flag<T>(int i, Shared<T> values, Shared<bool> startsSegment)
        where T : unmanaged => new(values[i], startsSegment[i]);

    [ParallelStep]
    private static void Unflag<T>(int i, Shared<Flagged<T>> flagged, Shared<T> values)
        where T : unmanaged => values[i] = flagged[i].Value;

    [ParallelStep]
    private static void UnflagAndRestart<T>(
        int i,
        Shared<Flagged<T>> flagged,
        Shared<bool> startsSegment,
        Shared<T> values,
        T identity
    )
        where T : unmanaged => values[i] = startsSegment[i] ? identity : flagged[i].Value;

    private readonly record struct Flagged<T>(T Value, bool StartsSegment)
        where T : unmanaged;

    /// <summary>Forgets what came before the start of a segment. It is associative whenever the operator is.</summary>
    private readonly struct WithinSegments<T, TOperator>(TOperator operation) : IOperator<Flagged<T>>
        where T : unmanaged
        where TOperator : unmanaged, IOperator<T>
    {
        public Flagged<T> Identity => new(operation.Identity, false);

        public Flagged<T> Combine(Flagged<T> left, Flagged<T> right) =>
            right.StartsSegment ? right : new(operation.Combine(left.Value, right.Value), left.StartsSegment);
    }
}
