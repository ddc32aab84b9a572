using PramDsl.Primitives.Cascading;

namespace PramDsl.Primitives;

/// <summary>
/// Stable sorting, in place, in O(log n) time, O(n log n) work and O(n) memory: Cole, "Parallel Merge Sort". All levels
/// of a merge sort run at once, on ever denser samples. It is for algorithms whose time bound needs it; natively
/// <see cref="Sorting"/> is faster.
/// </summary>
public static class PipelinedSort
{
    /// <summary>Sorts on a CREW machine.</summary>
    /// <typeparam name="T">The type of a cell.</typeparam>
    /// <typeparam name="TOrder">The type of the order.</typeparam>
    /// <param name="pram">The machine.</param>
    /// <param name="values">The values.</param>
    /// <param name="order">The order.</param>
    /// <exception cref="ArgumentException">The order was found to contradict itself.</exception>
    public static void Crew<T, TOrder>(Pram pram, Shared<T> values, TOrder order)
        where T : unmanaged
        where TOrder : unmanaged, IOrder<T> => Crew(pram, values, order, int.MaxValue);

    /// <summary>Sorts each consecutive segment by itself on a CREW machine, in O(log segmentLength) time.</summary>
    /// <inheritdoc cref="Crew{T, TOrder}(Pram, Shared{T}, TOrder)"/>
    /// <param name="pram">The machine.</param>
    /// <param name="values">The values.</param>
    /// <param name="order">The order.</param>
    /// <param name="segmentLength">The length of each segment; the last may be shorter.</param>
    public static void Crew<T, TOrder>(Pram pram, Shared<T> values, TOrder order, int segmentLength)
        where T : unmanaged
        where TOrder : unmanaged, IOrder<T>
    {
        ArgumentNullException.ThrowIfNull(pram);
        using MachineTurn turn = pram.TakeTurn();
        if (SortLeaves(pram, values, order, segmentLength) is { Height: > 0 } forest)
            CrewCascade.Merge(pram, forest, values, order);
    }

    /// <summary>Sorts each segment by itself on a CREW machine.</summary>
    /// <typeparam name="T">The type of a cell.</typeparam>
    /// <typeparam name="TOrder">The type of the order.</typeparam>
    /// <param name="pram">The machine.</param>
    /// <param name="values">The values.</param>
    /// <param name="order">The order.</param>
    /// <param name="segments">Segments whose items are the values.</param>
    public static void Crew<T, TOrder>(Pram pram, Shared<T> values, TOrder order, Segments segments)
        where T : unmanaged
        where TOrder : unmanaged, IOrder<T>
    {
        SegmentLayout.Require(pram, segments, values.Length);
        using MachineTurn turn = pram.TakeTurn();
        using PramScope scope = pram.Scope();
        var tagged = SegmentTags.Attach(pram, values, segments);
        Crew(pram, tagged, new SegmentTags.BySegment<T, TOrder>(order));
        SegmentTags.Detach(pram, tagged, values);
    }

    /// <summary>Sorts on an EREW machine, at a few times the cost.</summary>
    /// <inheritdoc cref="Crew{T, TOrder}(Pram, Shared{T}, TOrder)"/>
    public static void Erew<T, TOrder>(Pram pram, Shared<T> values, TOrder order)
        where T : unmanaged
        where TOrder : unmanaged, IOrder<T> => Erew(pram, values, order, int.MaxValue);

    /// <summary>Sorts each consecutive segment by itself on an EREW machine, in O(log segmentLength) time.</summary>
    /// <inheritdoc cref="Crew{T, TOrder}(Pram, Shared{T}, TOrder, int)"/>
    public static void Erew<T, TOrder>(Pram pram, Shared<T> values, TOrder order, int segmentLength)
        where T : unmanaged
        where TOrder : unmanaged, IOrder<T>
    {
        ArgumentNullException.ThrowIfNull(pram);
        using MachineTurn turn = pram.TakeTurn();
        if (SortLeaves(pram, values, order, segmentLength) is { Height: > 0 } forest)
            ErewCascade.Merge(pram, forest, values, order, values.As2D(1, values.Length));
    }

    /// <summary>Sorts each segment by itself on an EREW machine.</summary>
    /// <inheritdoc cref="Crew{T, TOrder}(Pram, Shared{T}, TOrder, Segments)"/>
    public static void Erew<T, TOrder>(Pram pram, Shared<T> values, TOrder order, Segments segments)
        where T : unmanaged
        where TOrder : unmanaged, IOrder<T>
    {
        SegmentLayout.Require(pram, segments, values.Length);
        using MachineTurn turn = pram.TakeTurn();
        using PramScope scope = pram.Scope();
        var tagged = SegmentTags.Attach(pram, values, segments);
        Erew(pram, tagged, new SegmentTags.BySegment<T, TOrder>(order));
        SegmentTags.Detach(pram, tagged, values);
    }

    private static MergeForest? SortLeaves<T, TOrder>(Pram pram, Shared<T> values, TOrder order, int segmentLength)
        where T : unmanaged
        where TOrder : unmanaged, IOrder<T>
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(segmentLength);
        return values.Length == 0 ? null : Leaves.Sort(pram, values, order, segmentLength);
    }
}
