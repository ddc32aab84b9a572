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

    internal static ArgumentException BadRequest(int task, int request, int most) =>
        new($"The count at index {task} is {request}, but must be from 0 to {most}.");
}

/// <summary>A scan places each task's first processor, and another numbers those after it.</summary>
[PramAlgorithm(PramModel.Erew)]
internal static partial class ExactAllocation
{
    public static Shared<Assignment> Of(Pram pram, Shared<int> requests)
    {
        using PramScope scope = pram.Scope();
        Shared<long> starts = pram.AllocateUninitialized<long>(requests.Length);
        Widen(pram.Round(requests.Length), requests, starts);
        long total = Scan.Exclusive(pram, starts, new Sum<long>());
        Shared<Assignment> assignments = pram.AllocateUninitialized<Assignment>(
            total <= int.MaxValue ? (int)total : throw ProcessorAllocation.TooMany()
        );
        Broadcast.Fill(pram, assignments, new Assignment(0, Rank: 1, 0));
        PlaceFirsts(pram, requests, starts, assignments);
        Scan.Inclusive(pram, assignments, new CountOn());
        return scope.Keep(assignments);
    }

    public static Shared<Assignment> Of(Pram pram, Segments segments) =>
        pram.Map(segments, (k, j) => new Assignment(k, j, segments.Length(k)));

    public static void PlaceFirsts(
        Pram pram,
        Shared<int> requests,
        Shared<long> starts,
        Shared<Assignment> assignments
    ) => PlaceFirst(pram.Round(requests.Length), requests, starts, assignments);

    [ParallelStep]
    private static void Widen(int i, Shared<int> requests, Shared<long> wide)
    {
        int request = requests[i];
        if (request < 0)
            throw ProcessorAllocation.BadRequest(i, request, int.MaxValue);
        wide[i] = request;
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

    /// <summary>Idle cells take the task before them, and add up their ranks.</summary>
    private readonly struct CountOn : IOperator<Assignment>
    {
        public Assignment Identity => default;

        public Assignment Combine(Assignment left, Assignment right) =>
            right.IsIdle ? left with { Rank = left.Rank + right.Rank } : right;
    }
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
        using (pram.Uncounted())
            RequireInRange(pram.Round(requests.Length), requests, largestRequest);
        var windows = RandomWindows.Place(
            pram,
            requests,
            largestRequest * (long)RandomWindows.SizeFor(requests.Length),
            seed
        );
        if (windows.Cells > Math.Min(limit, int.MaxValue))
            return null;

        Shared<Assignment> assignments = pram.Allocate<Assignment>((int)windows.Cells);
        ExactAllocation.PlaceFirsts(pram, requests, windows.Starts, assignments);
        for (long known = 1; known < Math.Min(largestRequest, assignments.Length); known *= 2)
            Spread(pram.Round(assignments.Length - (int)known), assignments, (int)known);
        return scope.Keep(assignments);
    }

    [ParallelStep]
    private static void RequireInRange(int i, Shared<int> requests, int most)
    {
        int request = requests[i];
        if (request < 0 || request > most)
            throw ProcessorAllocation.BadRequest(i, request, most);
    }

    [ParallelStep]
    private static void Spread(int i, Shared<Assignment> assignments, int known)
    {
        Assignment mine = assignments[i];
        if (mine.Count - mine.Rank > known)
            assignments[i + known] = mine with { Rank = mine.Rank + known };
    }
}
