namespace PramDsl.Primitives;

/// <summary>
/// A value from the middle third: at least a third of the values are no greater than it, and at least a third no less.
/// Of fewer than 24 values it is the median. Deterministic; CREW, O(log n) time, O(n) work.
/// </summary>
/// <remarks>
/// Stage j ranks the values within groups of g = 12·2^j and keeps the middle one of every three. The work, n·g/3^j,
/// falls geometrically. If k values on one side of any threshold are kept from a group, it had at least 3k - 1 there.
/// Counted in input values, a stage thus errs by at most n/g, and all stages, with what rounding drops, by at most n/6.
/// So the median of what is left has n/2 - n/6 values on each side. Once g is past a multiple of log n, at most n / log
/// n values are left, and sorting them is linear work.
/// </remarks>
[PramAlgorithm(PramModel.Crew)]
public static partial class ApproximateMedian
{
    private const int FirstGroupSize = 12;

    /// <summary>An approximate median of the values.</summary>
    /// <typeparam name="T">The type of a cell.</typeparam>
    /// <typeparam name="TOrder">The type of the order.</typeparam>
    /// <param name="pram">The machine.</param>
    /// <param name="values">The values, which stay as they are.</param>
    /// <param name="order">The order.</param>
    /// <exception cref="ArgumentException">There are no values.</exception>
    public static T Of<T, TOrder>(Pram pram, Shared<T> values, TOrder order)
        where T : unmanaged
        where TOrder : unmanaged, IOrder<T>
    {
        ArgumentNullException.ThrowIfNull(pram);
        using MachineTurn turn = pram.TakeTurn();
        if (values.Length == 0)
            throw new ArgumentException("There is no median of no values.", nameof(values));
        using PramScope scope = pram.Scope();
        return pram.Read(Find(pram, values, order, OneTask(pram, values.Length), tasks: 1), 0);
    }

    /// <summary>
    /// A new array with an approximate median of each segment, or the default value for an empty one. In the bounds, n
    /// counts values and segments.
    /// </summary>
    /// <typeparam name="T">The type of a cell.</typeparam>
    /// <typeparam name="TOrder">The type of the order.</typeparam>
    /// <param name="pram">The machine.</param>
    /// <param name="values">The values, which stay as they are.</param>
    /// <param name="order">The order.</param>
    /// <param name="lengths">The lengths of the consecutive segments.</param>
    /// <exception cref="ArgumentException">
    /// A length is negative, or they do not add up to the number of values.
    /// </exception>
    public static Shared<T> OfSegments<T, TOrder>(Pram pram, Shared<T> values, TOrder order, Shared<int> lengths)
        where T : unmanaged
        where TOrder : unmanaged, IOrder<T>
    {
        ArgumentNullException.ThrowIfNull(pram);
        using MachineTurn turn = pram.TakeTurn();
        using PramScope scope = pram.Scope();
        Shared<Assignment> places = ProcessorAllocation.Exact(pram, lengths);
        return places.Length == values.Length
            ? scope.Keep(Find(pram, values, order, places, lengths.Length))
            : throw new ArgumentException(
                $"The lengths add up to {places.Length}, but there are {values.Length} values.",
                nameof(lengths)
            );
    }

    /// <summary>
    /// A new array with an approximate median of each segment, or the default value for an empty one.
    /// </summary>
    /// <typeparam name="T">The type of a cell.</typeparam>
    /// <typeparam name="TOrder">The type of the order.</typeparam>
    /// <param name="pram">The machine.</param>
    /// <param name="values">The values, which stay as they are.</param>
    /// <param name="order">The order.</param>
    /// <param name="segments">Segments whose items are the values.</param>
    public static Shared<T> OfSegments<T, TOrder>(Pram pram, Shared<T> values, TOrder order, Segments segments)
        where T : unmanaged
        where TOrder : unmanaged, IOrder<T>
    {
        SegmentLayout.Require(pram, segments, values.Length);
        using MachineTurn turn = pram.TakeTurn();
        using PramScope scope = pram.Scope();
        return scope.Keep(Find(pram, values, order, ProcessorAllocation.Exact(pram, segments), segments.Count));
    }

    /// <summary>The same, where an exact allocation already says which task's segment each value is in.</summary>
    /// <typeparam name="T">The type of a cell.</typeparam>
    /// <typeparam name="TOrder">The type of the order.</typeparam>
    /// <param name="pram">The machine.</param>
    /// <param name="values">The values, which stay as they are.</param>
    /// <param name="order">The order.</param>
    /// <param name="places">For each value, what <see cref="ProcessorAllocation.Exact(Pram, Segments)"/> gives.</param>
    /// <param name="tasks">How many tasks there are.</param>
    /// <exception cref="ArgumentException">The places are not an exact allocation for so many tasks.</exception>
    public static Shared<T> OfTasks<T, TOrder>(
        Pram pram,
        Shared<T> values,
        TOrder order,
        Shared<Assignment> places,
        int tasks
    )
        where T : unmanaged
        where TOrder : unmanaged, IOrder<T>
    {
        ArgumentNullException.ThrowIfNull(pram);
        using MachineTurn turn = pram.TakeTurn();
        ArgumentOutOfRangeException.ThrowIfNotEqual(places.Length, values.Length);
        ArgumentOutOfRangeException.ThrowIfNegative(tasks);
        pram.CheckInput(() => RequireExact(pram, places, tasks));
        return Find(pram, values, order, places, tasks);
    }

    private static Shared<T> Find<T, TOrder>(
        Pram pram,
        Shared<T> values,
        TOrder order,
        Shared<Assignment> places,
        int tasks
    )
        where T : unmanaged
        where TOrder : unmanaged, IOrder<T>
    {
        using PramScope scope = pram.Scope();
        Shared<T> medians = pram.Allocate<T>(tasks);
        Shared<Placed<T>> left = Place(pram.Round(values.Length).Map(), values, places);
        for (
            int groupSize = FirstGroupSize;
            left.Length > 0 && groupSize <= 8 * (int.Log2(values.Length) + 2);
            groupSize *= 2
        )
        {
            Shared<Placed<T>> thinned = pram.Allocate<Placed<T>>(left.Length / 3);
            Round all = pram.Round(left.Length);
            TakeMedian(all, left, ThinOrFinish(all.Map(), left, groupSize, thinned, order), medians);
            left = thinned;
        }

        // The sort leaves each segment where it is, so its middle cell is known beforehand.
        left = IsValue(pram.Round(left.Length).Keep(left), left);
        Shared<bool> isMiddle = IsMiddle(pram.Round(left.Length).Map(), left);
        PipelinedSort.Crew(pram, left, new BySegment<T, TOrder>(order));
        TakeMedian(pram.Round(left.Length), left, isMiddle, medians);
        return scope.Keep(medians);
    }

    private static void RequireExact(Pram pram, Shared<Assignment> places, int tasks) =>
        RequireNextPlace(pram.Round(places.Length), places, tasks);

    private static Shared<Assignment> OneTask(Pram pram, int count) =>
        pram.Map(count, i => new Assignment(0, i, count));

    [ParallelStep]
    private static void RequireNextPlace(int i, Shared<Assignment> places, int tasks)
    {
        (Assignment before, Assignment own) = (i == 0 ? new Assignment(-1, 0, 1) : places[i - 1], places[i]);
        bool follows =
            before.Rank + 1 < before.Count
                ? own == before with { Rank = before.Rank + 1 }
                : own.Task > before.Task
                    && own.Task < tasks
                    && own.Rank == 0
                    && own.Count > 0
                    && own.Count <= places.Length - i;
        if (!follows)
            throw new ArgumentException(
                $"The place at index {i} is not that of an exact allocation for {tasks} tasks.",
                nameof(places)
            );
    }

    [ParallelStep]
    private static Placed<T> Place<T>(int i, Shared<T> values, Shared<Assignment> places)
        where T : unmanaged => new(values[i], places[i]);

    /// <summary>
    /// A segment too short for two groups is one group, and is finished: its median returns true.
    /// Any other drops up to two values to leave whole threes, and its last group takes the rest.
    /// </summary>
    [ParallelStep]
    private static bool ThinOrFinish<T, TOrder>(
        int i,
        Shared<Placed<T>> values,
        int groupSize,
        [Exclusive("ranks within a group differ, and a third of a segment fits between the thirds of its ends")]
            Shared<Placed<T>> thinned,
        TOrder order
    )
        where T : unmanaged
        where TOrder : unmanaged, IOrder<T>
    {
        (T value, (int segment, int position, int length)) = values[i];
        bool isFinished = length < 2 * groupSize;
        int used = isFinished ? length : length - (length % 3);
        if (position >= used)
            return false;

        int start = i - position;
        int lastFrom = Math.Max(0, (used / groupSize) - 1) * groupSize;
        int from = Math.Min(position - (position % groupSize), lastFrom);
        int to = from == lastFrom ? used : from + groupSize;
        int rank = from;
        for (int k = from; k < position; k++)
            rank += order.Precedes(value, values[start + k].Value) ? 0 : 1;
        for (int k = position + 1; k < to; k++)
            rank += order.Precedes(values[start + k].Value, value) ? 1 : 0;

        if (!isFinished && rank % 3 == 1)
            thinned[(start / 3) + (rank / 3)] = new Placed<T>(value, new Assignment(segment, rank / 3, length / 3));
        return isFinished && rank == length / 2;
    }

    [ParallelStep]
    private static bool IsValue<T>(int i, Shared<Placed<T>> values)
        where T : unmanaged => !values[i].Place.IsIdle;

    [ParallelStep]
    private static bool IsMiddle<T>(int i, Shared<Placed<T>> values)
        where T : unmanaged => values[i].Place is var place && place.Rank == place.Count / 2;

    [ParallelStep]
    private static void TakeMedian<T>(
        int i,
        Shared<Placed<T>> values,
        Shared<bool> isMedian,
        [Exclusive("one value of a segment has the middle rank")] Shared<T> medians
    )
        where T : unmanaged
    {
        if (!isMedian[i])
            return;
        Placed<T> median = values[i];
        medians[median.Place.Task] = median.Value;
    }

    private readonly record struct Placed<T>(T Value, Assignment Place)
        where T : unmanaged;

    private readonly struct BySegment<T, TOrder>(TOrder order) : IOrder<Placed<T>>
        where T : unmanaged
        where TOrder : unmanaged, IOrder<T>
    {
        public bool Precedes(Placed<T> left, Placed<T> right) =>
            left.Place.Task == right.Place.Task
                ? order.Precedes(left.Value, right.Value)
                : left.Place.Task < right.Place.Task;
    }
}
