namespace PramDsl.Primitives;

/// <summary>Gives the cells of each segment one value.</summary>
[PramAlgorithm(PramModel.Erew)]
public static partial class SegmentedBroadcast
{
    /// <summary>Copies the first cell of each segment to its other cells. EREW, O(log n) time, O(n) work.</summary>
    /// <typeparam name="T">The type of a cell.</typeparam>
    /// <param name="pram">The machine.</param>
    /// <param name="cells">The array.</param>
    /// <param name="startsSegment">
    /// For each cell, whether a new segment starts there. One always starts at the first.
    /// </param>
    public static void FromFirst<T>(Pram pram, Shared<T> cells, Shared<bool> startsSegment)
        where T : unmanaged => Forwards(pram, cells, Starts.Of(startsSegment));

    /// <summary>Copies the last cell of each segment to its other cells. EREW, O(log n) time, O(n) work.</summary>
    /// <inheritdoc cref="FromFirst{T}(Pram, Shared{T}, Shared{bool})"/>
    public static void FromLast<T>(Pram pram, Shared<T> cells, Shared<bool> startsSegment)
        where T : unmanaged => Backwards(pram, cells, Starts.Of(startsSegment));

    /// <summary>Copies the first cell of each segment to its other cells. EREW, O(log n) time, O(n) work.</summary>
    /// <typeparam name="T">The type of a cell.</typeparam>
    /// <param name="pram">The machine.</param>
    /// <param name="cells">The array.</param>
    /// <param name="segments">Segments whose items are the cells.</param>
    public static void FromFirst<T>(Pram pram, Shared<T> cells, Segments segments)
        where T : unmanaged => Forwards(pram, cells, Starts.Of(segments));

    /// <summary>Copies the last cell of each segment to its other cells. EREW, O(log n) time, O(n) work.</summary>
    /// <inheritdoc cref="FromFirst{T}(Pram, Shared{T}, Segments)"/>
    public static void FromLast<T>(Pram pram, Shared<T> cells, Segments segments)
        where T : unmanaged => Backwards(pram, cells, Starts.Of(segments));

    /// <summary>A new array that has each segment's value at all its items. EREW, O(log n) time, O(n) work.</summary>
    /// <typeparam name="T">The type of a value.</typeparam>
    /// <param name="pram">The machine.</param>
    /// <param name="values">A value for each segment.</param>
    /// <param name="segments">The segments.</param>
    public static Shared<T> Repeat<T>(Pram pram, Shared<T> values, Segments segments)
        where T : unmanaged
    {
        SegmentLayout.Require(pram, segments, segments.Total);
        using MachineTurn turn = pram.TakeTurn();
        ArgumentOutOfRangeException.ThrowIfNotEqual(values.Length, segments.Count);
        using PramScope scope = pram.Scope();
        Shared<T> cells = pram.Allocate<T>(segments.Total);
        bool loops = SegmentLayout.SuitsLoops(pram, segments);
        FillSegment(pram.Round(segments.Count), values, segments, loops ? int.MaxValue : 1, cells);
        if (!loops)
            FromFirst(pram, cells, segments);
        return scope.Keep(cells);
    }

    private static void Forwards<T>(Pram pram, Shared<T> cells, Starts starts)
        where T : unmanaged
    {
        ArgumentNullException.ThrowIfNull(pram);
        using MachineTurn turn = pram.TakeTurn();
        using PramScope scope = pram.Scope();
        Round all = pram.Round(cells.Length);
        Shared<Offer<T>> offers = MakeOffer(all.Map(), cells, SegmentLayout.Flags(pram, starts, cells.Length));
        pram.ScanInclusive(offers, new Latest<T>());
        TakeOffer(all, offers, cells);
    }

    private static void Backwards<T>(Pram pram, Shared<T> cells, Starts starts)
        where T : unmanaged
    {
        ArgumentNullException.ThrowIfNull(pram);
        using MachineTurn turn = pram.TakeTurn();
        using PramScope scope = pram.Scope();
        Starts ends = Mirror.Of(pram, starts, cells.Length);
        Shared<T> mirrored = Copying.Reverse(pram, cells);
        Forwards(pram, mirrored, ends);
        Mirror.CopyBack(pram.Round(cells.Length), mirrored, cells);
    }

    [ParallelStep]
    private static void FillSegment<T>(int k, Shared<T> values, Segments segments, int most, Shared<T> cells)
        where T : unmanaged
    {
        T value = values[k];
        Shared<T> own = cells.Slice(segments.Start(k), segments.Length(k));
        for (int j = 0; j < own.Length && j < most; j++)
            own[j] = value;
    }

    [ParallelStep]
    private static Offer<T> MakeOffer<T>(int i, Shared<T> cells, Shared<bool> startsSegment)
        where T : unmanaged => new(cells[i], i == 0 | startsSegment[i]);

    [ParallelStep]
    private static void TakeOffer<T>(int i, Shared<Offer<T>> offers, Shared<T> cells)
        where T : unmanaged => cells[i] = offers[i].Value;

    private readonly record struct Offer<T>(T Value, bool IsMade)
        where T : unmanaged;

    private readonly struct Latest<T> : IOperator<Offer<T>>
        where T : unmanaged
    {
        public Offer<T> Identity => default;

        public Offer<T> Combine(Offer<T> left, Offer<T> right) => right.IsMade ? right : left;
    }
}
