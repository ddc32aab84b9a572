namespace PramDsl.Primitives;

/// <summary>
/// The greatest value by an order, and the first of them if several are equal. Each method knocks values out in stages,
/// within groups. The doubly logarithmic one is from Shiloach and Vishkin, "Finding the maximum, merging, and sorting
/// in a parallel computation model".
/// </summary>
public static class Maximum
{
    /// <summary>How many values a processor goes through by itself if the grain is coarse.</summary>
    private const int CoarseGroup = 64;

    /// <summary>The maximum. EREW, O(log n) time, O(n) work.</summary>
    /// <typeparam name="T">The type of a cell.</typeparam>
    /// <typeparam name="TOrder">The type of the order.</typeparam>
    /// <param name="pram">The machine.</param>
    /// <param name="values">The values, which stay as they are.</param>
    /// <param name="order">The order.</param>
    /// <exception cref="ArgumentException">There are no values.</exception>
    public static T ByTournament<T, TOrder>(Pram pram, Shared<T> values, TOrder order)
        where T : unmanaged
        where TOrder : unmanaged, IOrder<T> => Only(pram, ByTournamentOfSegments(pram, values, order, Whole(values)));

    /// <summary>The maximum. Common CRCW, O(log log n) time, O(n) work.</summary>
    /// <inheritdoc cref="ByTournament"/>
    public static T InDoublyLogTime<T, TOrder>(Pram pram, Shared<T> values, TOrder order)
        where T : unmanaged
        where TOrder : unmanaged, IOrder<T> =>
        Only(pram, InDoublyLogTimeOfSegments(pram, values, order, Whole(values)));

    /// <summary>The maximum. Common CRCW, at most ⌈1/e⌉ stages of O(1) time and O(n^(1+e)) work.</summary>
    /// <inheritdoc cref="ByTournament"/>
    /// <param name="pram">The machine.</param>
    /// <param name="values">The values, which stay as they are.</param>
    /// <param name="order">The order.</param>
    /// <param name="exponent">The number e, above 0 and at most 1. With 1, one stage compares all pairs.</param>
    public static T InConstantTime<T, TOrder>(Pram pram, Shared<T> values, TOrder order, double exponent = 1)
        where T : unmanaged
        where TOrder : unmanaged, IOrder<T> =>
        Only(pram, InConstantTimeOfSegments(pram, values, order, Whole(values), exponent));

    /// <summary>A new array with the maximum of each segment of s values. EREW, O(log s) time, O(n) work.</summary>
    /// <typeparam name="T">The type of a cell.</typeparam>
    /// <typeparam name="TOrder">The type of the order.</typeparam>
    /// <param name="pram">The machine.</param>
    /// <param name="values">The values, which stay as they are.</param>
    /// <param name="order">The order.</param>
    /// <param name="segmentLength">The length s of the consecutive segments. The last may be shorter.</param>
    public static Shared<T> ByTournamentOfSegments<T, TOrder>(
        Pram pram,
        Shared<T> values,
        TOrder order,
        int segmentLength
    )
        where T : unmanaged
        where TOrder : unmanaged, IOrder<T>
    {
        ArgumentNullException.ThrowIfNull(pram);
        using MachineTurn turn = pram.TakeTurn();
        int segment = Segment(values, segmentLength);
        using PramScope scope = pram.Scope();
        do (values, segment) = MaximumInTurn.OfGroups(
            pram,
            values,
            order,
            segment,
            pram.Grain == PramGrain.Fine ? 4 : CoarseGroup
        );
        while (segment > 1);
        return scope.Keep(values);
    }

    /// <summary>
    /// A new array with the maximum of each segment, or the default value for an empty one. EREW, O(log n) time, O(n)
    /// work.
    /// </summary>
    /// <typeparam name="T">The type of a cell.</typeparam>
    /// <typeparam name="TOrder">The type of the order.</typeparam>
    /// <param name="pram">The machine.</param>
    /// <param name="values">The values, which stay as they are.</param>
    /// <param name="order">The order.</param>
    /// <param name="segments">Segments whose items are the values.</param>
    public static Shared<T> ByTournamentOfSegments<T, TOrder>(
        Pram pram,
        Shared<T> values,
        TOrder order,
        Segments segments
    )
        where T : unmanaged
        where TOrder : unmanaged, IOrder<T>
    {
        SegmentLayout.Require(pram, segments, values.Length);
        using MachineTurn turn = pram.TakeTurn();
        using PramScope scope = pram.Scope();
        return scope.Keep(SegmentMaxima.Of(pram, values, order, segments));
    }

    /// <summary>
    /// A new array with the maximum of each segment of s values. Common CRCW, O(log log s) time, O(n) work.
    /// </summary>
    /// <inheritdoc cref="ByTournamentOfSegments{T, TOrder}(Pram, Shared{T}, TOrder, int)"/>
    public static Shared<T> InDoublyLogTimeOfSegments<T, TOrder>(
        Pram pram,
        Shared<T> values,
        TOrder order,
        int segmentLength
    )
        where T : unmanaged
        where TOrder : unmanaged, IOrder<T>
    {
        ArgumentNullException.ThrowIfNull(pram);
        using MachineTurn turn = pram.TakeTurn();
        int segment = Segment(values, segmentLength);
        using PramScope scope = pram.Scope();

        // Each of the log log s later stages may then make as many comparisons as there are values left.
        int logLog = int.Log2(int.Log2(segment)) + 1;
        (values, segment) = MaximumInTurn.OfGroups(
            pram,
            values,
            order,
            segment,
            pram.Grain == PramGrain.Fine ? 4 * logLog : CoarseGroup
        );
        for (long comparisons = 4L * segment; segment > 1; )
            (values, segment) = MaximumOfPairs.OfGroups(pram, values, order, segment, comparisons / segment);
        return scope.Keep(values);
    }

    /// <summary>
    /// A new array with the maximum of each segment of s values. Common CRCW, at most ⌈1/e⌉ stages of O(1) time and O(n
    /// s^e) work.
    /// </summary>
    /// <inheritdoc cref="ByTournamentOfSegments{T, TOrder}(Pram, Shared{T}, TOrder, int)"/>
    /// <param name="pram">The machine.</param>
    /// <param name="values">The values, which stay as they are.</param>
    /// <param name="order">The order.</param>
    /// <param name="segmentLength">The length s of the consecutive segments. The last may be shorter.</param>
    /// <param name="exponent">
    /// The number e, above 0 and at most 1. With 1, one stage compares all pairs in a segment.
    /// </param>
    public static Shared<T> InConstantTimeOfSegments<T, TOrder>(
        Pram pram,
        Shared<T> values,
        TOrder order,
        int segmentLength,
        double exponent = 1
    )
        where T : unmanaged
        where TOrder : unmanaged, IOrder<T>
    {
        ArgumentNullException.ThrowIfNull(pram);
        using MachineTurn turn = pram.TakeTurn();
        if (exponent is not (> 0 and <= 1))
            throw new ArgumentOutOfRangeException(
                nameof(exponent),
                exponent,
                "The exponent must be above 0 and at most 1."
            );
        int segment = Segment(values, segmentLength);
        using PramScope scope = pram.Scope();
        long comparisons = segment * Math.Max(2, (long)Math.Ceiling(Math.Pow(segment, exponent)));
        do (values, segment) = MaximumOfPairs.OfGroups(pram, values, order, segment, comparisons / segment);
        while (segment > 1);
        return scope.Keep(values);
    }

    private static int Whole<T>(Shared<T> values)
        where T : unmanaged =>
        values.Length > 0
            ? values.Length
            : throw new ArgumentException("There is no maximum of no values.", nameof(values));

    private static int Segment<T>(Shared<T> values, int segmentLength)
        where T : unmanaged
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(segmentLength);
        return Math.Clamp(values.Length, 1, segmentLength);
    }

    private static T Only<T>(Pram pram, Shared<T> maxima)
        where T : unmanaged
    {
        T maximum = pram.Read(maxima, 0);
        pram.Free(maxima);
        return maximum;
    }
}
