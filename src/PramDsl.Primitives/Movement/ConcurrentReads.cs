namespace PramDsl.Primitives;

/// <summary>
/// Lets EREW processors ask for the same cell. The requests are sorted by cell, the first of each run reads it,
/// and the value is spread along the run and delivered. Segments of up to 16 are served in turn instead; those of up to
/// 512 are sorted by a network, and longer ones by <see cref="PipelinedSort"/>. If the grain is coarse, all segments
/// are served in turn.
/// </summary>
[PramAlgorithm(PramModel.Erew)]
public static partial class ConcurrentReads
{
    /// <summary>
    /// Up to here one processor serves a segment's requests in turn, sooner than they could be sorted.
    /// </summary>
    private const int MostInTurn = 16;

    /// <summary>
    /// Up to here a sorting network's log² s small rounds take far less time than the log s stages of Cole's sort.
    /// </summary>
    private const int MostByNetwork = 512;

    /// <summary>
    /// A new array of the items at the given positions, which may repeat. EREW, O(log n) time, O(n log n) work.
    /// </summary>
    /// <typeparam name="T">The type of an item.</typeparam>
    /// <param name="pram">The machine.</param>
    /// <param name="items">The items.</param>
    /// <param name="indices">Positions among them. A negative one asks for nothing, and gets the default value.</param>
    public static Shared<T> Gather<T>(Pram pram, Shared<T> items, Shared<int> indices)
        where T : unmanaged => Gather(pram, items, indices, int.MaxValue);

    /// <summary>
    /// The same, where a position repeats only within a segment of s requests. EREW, O(log s) time, O(n log s) work.
    /// </summary>
    /// <inheritdoc cref="Gather{T}(Pram, Shared{T}, Shared{int})"/>
    /// <param name="pram">The machine.</param>
    /// <param name="items">The items.</param>
    /// <param name="indices">Positions among them. A negative one asks for nothing, and gets the default value.</param>
    /// <param name="segmentLength">
    /// The length s of the consecutive segments of the indices. The last may be shorter.
    /// </param>
    public static Shared<T> Gather<T>(Pram pram, Shared<T> items, Shared<int> indices, int segmentLength)
        where T : unmanaged
    {
        ArgumentNullException.ThrowIfNull(pram);
        using MachineTurn turn = pram.TakeTurn();
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(segmentLength);
        using PramScope scope = pram.Scope();
        int segment = Math.Clamp(indices.Length, 1, segmentLength);
        if (segment <= MostInTurn || pram.Grain == PramGrain.Coarse)
            return scope.Keep(InTurn(pram, items, indices, segment));

        Round all = pram.Round(indices.Length);
        Shared<long> requests = Request(all.Map(), indices);
        if (segment <= MostByNetwork)
            SortByNetwork(pram, requests, segment);
        else
            PipelinedSort.Erew(pram, requests, new Ascending<long>(), segment);

        Shared<int> firsts = PositionIfFirst(all.Map(), requests, segment);
        Shared<Answer<T>> answers = StartAnswer(all.Map(), requests, firsts, InTurn(pram, items, firsts, 1));
        for (long distance = 1; distance < segment; distance *= 2)
            Spread(all, answers, (int)distance);
        Shared<T> chosen = pram.AllocateUninitialized<T>(indices.Length);
        Deliver(all, answers, chosen);
        return scope.Keep(chosen);
    }

    private static Shared<T> InTurn<T>(Pram pram, Shared<T> items, Shared<int> indices, int segment)
        where T : unmanaged
    {
        Shared<T> chosen = pram.AllocateUninitialized<T>(indices.Length);
        ReadInTurn(pram.Round(Blocks.Count(indices.Length, segment)), items, indices, segment, chosen);
        return chosen;
    }

    /// <summary>
    /// Batcher's bitonic network, in the form whose comparators all point one way, so that a segment may have any
    /// length.
    /// </summary>
    private static void SortByNetwork(Pram pram, Shared<long> requests, int segment)
    {
        int segments = Blocks.Count(requests.Length, segment);
        for (int run = 1; run < segment; run *= 2)
        {
            for (int half = run; half > 0; half /= 2)
            {
                // Only a place whose partner is in the segment has a comparator.
                int comparators = (segment / (2 * half) * half) + Math.Max(0, (segment % (2 * half)) - half);
                Exchange(pram.Round(segments, comparators), requests, segment, half, isMirrored: half == run);
            }
        }
    }

    private static int PositionOf(long request) => (int)(request >> 32);

    [ParallelStep]
    private static void ReadInTurn<T>(
        int i,
        [Exclusive("only one segment names a cell")] Shared<T> items,
        Shared<int> indices,
        int segment,
        Shared<T> chosen
    )
        where T : unmanaged
    {
        Pram.Assume(segment > 0);
        Shared<int> wanted = indices.Block(i, segment);
        Shared<T> own = chosen.Block(i, segment);
        for (int k = 0; k < wanted.Length; k++)
            own[k] = wanted[k] is >= 0 and var position ? items[position] : default;
    }

    /// <summary>A request is the position and then the requester, in one number.</summary>
    [ParallelStep]
    private static long Request(int i, Shared<int> indices) => ((long)indices[i] << 32) + i;

    /// <summary>Orders a place in the upper half of a run and its partner in the lower half.</summary>
    [ParallelStep(Dimensions = 2)]
    private static void Exchange(
        int number,
        int comparator,
        Shared<long> requests,
        int segment,
        int half,
        bool isMirrored
    )
    {
        Pram.Assume(half > 0 && segment > 0);
        Shared<long> own = requests.Block(number, segment);
        (int start, int offset) = (comparator / half * 2 * half, comparator % half);
        int high = start + half + offset;
        int low = start + (isMirrored ? half - 1 - offset : offset);
        if (high >= own.Length)
            return;
        (long first, long second) = (own[low], own[high]);
        if (first > second)
            (own[low], own[high]) = (second, first);
    }

    [ParallelStep]
    private static int PositionIfFirst(int i, Shared<long> requests, int segment) =>
        PositionOf(requests[i]) is var position && (i % segment == 0 || PositionOf(requests[i - 1]) != position)
            ? position
            : -1;

    [ParallelStep]
    private static Answer<T> StartAnswer<T>(int i, Shared<long> requests, Shared<int> firsts, Shared<T> read)
        where T : unmanaged
    {
        long request = requests[i];
        return new Answer<T>((int)request, IsKnown: request < 0 || firsts[i] >= 0, read[i]);
    }

    /// <summary>
    /// Doubles the part of each run that has its item. An answer that is still unknown is at least this far into its
    /// run.
    /// </summary>
    [ParallelStep]
    private static void Spread<T>(int i, Shared<Answer<T>> answers, int distance)
        where T : unmanaged
    {
        Answer<T> own = answers[i];
        if (!own.IsKnown && answers[i - distance] is { IsKnown: true } earlier)
            answers[i] = earlier with { Requester = own.Requester };
    }

    [ParallelStep]
    private static void Deliver<T>(
        int i,
        Shared<Answer<T>> answers,
        [Exclusive("each requester has one request")] Shared<T> chosen
    )
        where T : unmanaged
    {
        Answer<T> answer = answers[i];
        chosen[answer.Requester] = answer.Item;
    }

    private readonly record struct Answer<T>(int Requester, bool IsKnown, T Item)
        where T : unmanaged;
}
