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
        where TOperator : unmanaged, IOperator<T>
    {
        ArgumentNullException.ThrowIfNull(pram);
        using MachineTurn turn = pram.TakeTurn();
        using PramScope scope = pram.Scope();
        Shared<T> mirrored = Mirror.Of(pram, values);
        Scan.Inclusive(pram, mirrored, new Mirrored<T, TOperator>(operation));
        Mirror.Reverse(pram.Round(values.Length), mirrored, values);
    }

    /// <summary>Replaces each value by the combination of all after it.</summary>
    /// <inheritdoc cref="Scan.Exclusive"/>
    public static T Exclusive<T, TOperator>(Pram pram, Shared<T> values, TOperator operation)
        where T : unmanaged
        where TOperator : unmanaged, IOperator<T>
    {
        ArgumentNullException.ThrowIfNull(pram);
        using MachineTurn turn = pram.TakeTurn();
        using PramScope scope = pram.Scope();
        Shared<T> mirrored = Mirror.Of(pram, values);
        T total = Scan.Exclusive(pram, mirrored, new Mirrored<T, TOperator>(operation));
        Mirror.Reverse(pram.Round(values.Length), mirrored, values);
        return total;
    }

    /// <summary>Replaces each value by the combination of itself and those after it in its segment.</summary>
    /// <inheritdoc cref="Scan.SegmentedInclusive{T, TOperator}(Pram, Shared{T}, Shared{bool}, TOperator)"/>
    public static void SegmentedInclusive<T, TOperator>(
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
        Shared<T> mirrored = Mirror.Of(pram, values);
        Shared<bool> starts = Mirror.OfStarts(pram, startsSegment);
        Scan.SegmentedInclusive(pram, mirrored, starts, new Mirrored<T, TOperator>(operation));
        Mirror.Reverse(pram.Round(values.Length), mirrored, values);
    }

    /// <summary>Replaces each value by the combination of those after it in its segment.</summary>
    /// <inheritdoc cref="Scan.SegmentedInclusive{T, TOperator}(Pram, Shared{T}, Shared{bool}, TOperator)"/>
    public static void SegmentedExclusive<T, TOperator>(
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
        Shared<T> mirrored = Mirror.Of(pram, values);
        Shared<bool> starts = Mirror.OfStarts(pram, startsSegment);
        Scan.SegmentedExclusive(pram, mirrored, starts, new Mirrored<T, TOperator>(operation));
        Mirror.Reverse(pram.Round(values.Length), mirrored, values);
    }

    /// <summary>Replaces each value by the combination of itself and those after it in its segment.</summary>
    /// <inheritdoc cref="Scan.SegmentedInclusive{T, TOperator}(Pram, Shared{T}, Segments, TOperator)"/>
    public static void SegmentedInclusive<T, TOperator>(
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
        SegmentedInclusive(pram, values, SegmentLayout.Flags(pram, segments), operation);
    }

    /// <summary>Replaces each value by the combination of those after it in its segment.</summary>
    /// <inheritdoc cref="Scan.SegmentedInclusive{T, TOperator}(Pram, Shared{T}, Segments, TOperator)"/>
    public static void SegmentedExclusive<T, TOperator>(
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
        SegmentedExclusive(pram, values, SegmentLayout.Flags(pram, segments), operation);
    }
}
