namespace PramDsl.Primitives;

/// <summary>
/// Running totals from the last cell to the first, in place. Operands keep the array's order, so the operator need not
/// commute. Each form is EREW, in O(log n) time and O(n) work.
/// </summary>
[PramAlgorithm(PramModel.Erew)]
public static partial class BackwardScan
{
    /// <summary>Replaces each value by the combination of itself and all after it.</summary>
    /// <inheritdoc cref="Scan.Inclusive"/>
    public static void Inclusive<T, TOperator>(Pram pram, Shared<T> values, TOperator operation)
        where T : unmanaged
        where TOperator : unmanaged, IOperator<T> => Whole(pram, values, isInclusive: true, operation);

    /// <summary>Replaces each value by the combination of all after it.</summary>
    /// <inheritdoc cref="Scan.Exclusive"/>
    public static T Exclusive<T, TOperator>(Pram pram, Shared<T> values, TOperator operation)
        where T : unmanaged
        where TOperator : unmanaged, IOperator<T> => Whole(pram, values, isInclusive: false, operation);

    /// <summary>Replaces each value by the combination of itself and those after it in its segment.</summary>
    /// <inheritdoc cref="Scan.SegmentedInclusive{T, TOperator}(Pram, Shared{T}, Shared{bool}, TOperator)"/>
    public static void SegmentedInclusive<T, TOperator>(
        Pram pram,
        Shared<T> values,
        Shared<bool> startsSegment,
        TOperator operation
    )
        where T : unmanaged
        where TOperator : unmanaged, IOperator<T> =>
        Within(pram, values, Starts.Of(startsSegment), isInclusive: true, operation);

    /// <summary>Replaces each value by the combination of those after it in its segment.</summary>
    /// <inheritdoc cref="Scan.SegmentedInclusive{T, TOperator}(Pram, Shared{T}, Shared{bool}, TOperator)"/>
    public static void SegmentedExclusive<T, TOperator>(
        Pram pram,
        Shared<T> values,
        Shared<bool> startsSegment,
        TOperator operation
    )
        where T : unmanaged
        where TOperator : unmanaged, IOperator<T> =>
        Within(pram, values, Starts.Of(startsSegment), isInclusive: false, operation);

    /// <summary>Replaces each value by the combination of itself and those after it in its segment.</summary>
    /// <inheritdoc cref="Scan.SegmentedInclusive{T, TOperator}(Pram, Shared{T}, Segments, TOperator)"/>
    public static void SegmentedInclusive<T, TOperator>(
        Pram pram,
        Shared<T> values,
        Segments segments,
        TOperator operation
    )
        where T : unmanaged
        where TOperator : unmanaged, IOperator<T> =>
        Within(pram, values, Starts.Of(segments), isInclusive: true, operation);

    /// <summary>Replaces each value by the combination of those after it in its segment.</summary>
    /// <inheritdoc cref="Scan.SegmentedInclusive{T, TOperator}(Pram, Shared{T}, Segments, TOperator)"/>
    public static void SegmentedExclusive<T, TOperator>(
        Pram pram,
        Shared<T> values,
        Segments segments,
        TOperator operation
    )
        where T : unmanaged
        where TOperator : unmanaged, IOperator<T> =>
        Within(pram, values, Starts.Of(segments), isInclusive: false, operation);

    private static T Whole<T, TOperator>(Pram pram, Shared<T> values, bool isInclusive, TOperator operation)
        where T : unmanaged
        where TOperator : unmanaged, IOperator<T>
    {
        ArgumentNullException.ThrowIfNull(pram);
        using MachineTurn turn = pram.TakeTurn();
        using PramScope scope = pram.Scope();
        Shared<T> mirrored = Copying.Reverse(pram, values);
        var backwards = new Mirrored<T, TOperator>(operation);
        T total = default;
        if (isInclusive)
            pram.ScanInclusive(mirrored, backwards);
        else
            total = pram.ScanExclusive(mirrored, backwards);
        Mirror.CopyBack(pram.Round(values.Length), mirrored, values);
        return total;
    }

    private static void Within<T, TOperator>(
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
        Starts ends = Mirror.Of(pram, starts, values.Length);
        Shared<T> mirrored = Copying.Reverse(pram, values);
        Scan.ByFlags(pram, mirrored, ends, isInclusive, new Mirrored<T, TOperator>(operation));
        Mirror.CopyBack(pram.Round(values.Length), mirrored, values);
    }
}
