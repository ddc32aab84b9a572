namespace PramDsl.Primitives;

/// <summary>
/// What a processor is to do; see <see cref="ProcessorAllocation"/>. The default value is that of an idle processor.
/// </summary>
/// <param name="Task">The position of the request that it serves.</param>
/// <param name="Rank">Which of that task's processors it is, from 0.</param>
/// <param name="Count">How many processors the task has.</param>
public readonly record struct Assignment(int Task, int Rank, int Count)
{
    /// <summary>Whether the processor has no task.</summary>
    public bool IsIdle => Count == 0;
}

/// <summary>
/// Gives each of n tasks as many consecutive processors as it asks for, p in all. Run the next round with a processor
/// for each cell of the result. This is also called interval allocation: a task's interval starts at any of its cells'
/// position less that cell's rank.
/// </summary>
public static class ProcessorAllocation
{
    /// <summary>
    /// A new array of exactly p assignments, in the order of the tasks. EREW, O(log(n + p)) time, O(n + p) work.
    /// </summary>
    /// <param name="pram">The machine.</param>
    /// <param name="requests">How many processors each task asks for.</param>
    /// <exception cref="ArgumentException">
    /// A request is negative, or together they are more than a round can have.
    /// </exception>
    public static Shared<Assignment> Exact(Pram pram, Shared<int> requests)
    {
        ArgumentNullException.ThrowIfNull(pram);
        using MachineTurn turn = pram.TakeTurn();
        return ExactAllocation.Of(pram, requests);
    }

    /// <summary>
    /// A new array with an assignment for each item, whose task is its segment. EREW, O(log(n + p)) time, O(n + p)
    /// work. It saves finding the segments anew in each of several rounds over them.
    /// </summary>
    /// <param name="pram">The machine.</param>
    /// <param name="segments">A segment for each task.</param>
    public static Shared<Assignment> Exact(Pram pram, Segments segments) => ExactAllocation.Of(pram, segments);

    /// <summary>
    /// A new array with the p assignments among idle ones, and the tasks in any order. Common CRCW, O(log m + log log
    /// n) time for requests of at most m. With high probability its length is O(p + n / log n) and the work is O(n + (p
    /// + n / log n) log m).
    /// </summary>
    /// <param name="pram">The machine.</param>
    /// <param name="requests">How many processors each task asks for.</param>
    /// <param name="largestRequest">The number m, which no request exceeds.</param>
    /// <param name="seed">Chooses the random numbers, which affect only the order and the padding.</param>
    /// <exception cref="ArgumentException">
    /// A request is negative or above m, or together they are more than a round can have.
    /// </exception>
    public static Shared<Assignment> Padded(Pram pram, Shared<int> requests, int largestRequest, long seed) =>
        PaddedWithin(pram, requests, largestRequest, int.MaxValue, seed) ?? throw TooMany();

    /// <summary>
    /// What <see cref="Padded"/> gives, or null if that would be longer than a limit. Finding that out takes only O(n)
    /// work, so a randomised algorithm can afford to reject a bad sample by it.
    /// </summary>
    /// <param name="pram">The machine.</param>
    /// <param name="requests">How many processors each task asks for.</param>
    /// <param name="largestRequest">The number m, which no request exceeds.</param>
    /// <param name="limit">The most cells that the result may have, idle ones included.</param>
    /// <param name="seed">Chooses the random numbers, which affect only the order and the padding.</param>
    /// <exception cref="ArgumentException">A request is negative or above m.</exception>
    public static Shared<Assignment>? PaddedWithin(
        Pram pram,
        Shared<int> requests,
        int largestRequest,
        long limit,
        long seed
    )
    {
        ArgumentNullException.ThrowIfNull(pram);
        using MachineTurn turn = pram.TakeTurn();
        ArgumentOutOfRangeException.ThrowIfNegative(largestRequest);
        ArgumentOutOfRangeException.ThrowIfNegative(limit);
        return PaddedAllocation.Of(pram, requests, largestRequest, limit, seed);
    }

    internal static ArgumentException TooMany() => new("The tasks ask for more processors than a round can have.");
}

/// <summary>The requests are the lengths of segments, and each of their items is a processor.</summary>
[PramAlgorithm(PramModel.Erew)]
internal static partial class ExactAllocation
{
    public static Shared<Assignment> Of(Pram pram, Shared<int> requests)
    {
        using PramScope scope = pram.Scope();
        pram.CheckInput(() =>
        {
            if (CheckedTotal(pram, requests, int.MaxValue) > int.MaxValue)
                throw ProcessorAllocation.TooMany();
        });
        return scope.Keep(Of(pram, Segments.FromLengths(pram, requests)));
    }

    public static Shared<Assignment> Of(Pram pram, Segments segments) =>
        pram.Map(segments, (k, j) => new Assignment(k, j, segments.Length(k)));

    /// <summary>Throws if a request is out of range.</summary>
    public static long CheckedTotal(Pram pram, Shared<int> requests, int most) =>
        Request(pram.Round(requests.Length).Reduce(new Sum<long>()), requests, most);

    [ParallelStep]
    private static long Request(int i, Shared<int> requests, int most) =>
        requests[i] is var request && request >= 0 && request <= most
            ? request
            : throw new ArgumentException($"The count at index {i} is {request}, but must be from 0 to {most}.");
}

/// <summary>
/// Random windows place each task's first processor, and each round doubles those that know their task.
/// </summary>
[PramAlgorithm(PramModel.CrcwCommon)]
internal static partial class PaddedAllocation
{
    /// <summary>Null if the result would be longer than the limit.</summary>
    public static Shared<Assignment>? Of(Pram pram, Shared<int> requests, int largestRequest, long limit, long seed)
    {
        using PramScope scope = pram.Scope();
        pram.CheckInput(() => ExactAllocation.CheckedTotal(pram, requests, largestRequest));
        long windowSize = largestRequest * (long)RandomWindows.SizeFor(requests.Length);
        var windows = RandomWindows.Place(pram, requests, windowSize, seed);
        if (windows.Cells > Math.Min(limit, int.MaxValue))
            return null;

        Shared<Assignment> assignments = pram.Allocate<Assignment>((int)windows.Cells);
        PlaceFirst(pram.Round(requests.Length), requests, windows.Starts, assignments);
        for (long known = 1; known < Math.Min(largestRequest, assignments.Length); known *= 2)
            Spread(pram.Round(assignments.Length - (int)known), assignments, (int)known);
        return scope.Keep(assignments);
    }

    [ParallelStep]
    private static void PlaceFirst(
        int i,
        Shared<int> requests,
        Shared<long> starts,
        [Exclusive("intervals do not overlap")] Shared<Assignment> assignments
    )
    {
        int request = requests[i];
        if (request > 0)
            assignments[(int)starts[i]] = new Assignment(i, 0, request);
    }

    [ParallelStep]
    private static void Spread(int i, Shared<Assignment> assignments, int known)
    {
        Assignment mine = assignments[i];
        if (mine.Count - mine.Rank > known)
            assignments[i + known] = mine with { Rank = mine.Rank + known };
    }
}
