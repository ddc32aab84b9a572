namespace PramDsl.Primitives;

/// <summary>
/// Lets EREW processors ask for the same cell. The requests are sorted by cell, the first of each run reads it,
/// and the value is spread along the run and delivered. Segments of up to 16 are served in turn instead; those of up to
/// 512 are sorted by a network, and longer ones by <see cref="PipelinedSort"/>. Natively, where reads never conflict,
/// each processor just reads.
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

    private const string OwnCells = "only one segment names a cell";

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
        return scope.Keep(Serve(pram, Prepare(pram, indices, segmentLength), items, positionsPerItem: 1));
    }

    /// <summary>
    /// For each position its item, and the item of its block, for the price of one sort. Only one segment may name a
    /// block.
    /// </summary>
    internal static (Shared<T> Items, Shared<TBlock> OfBlocks) GatherWithBlocks<T, TBlock>(
        Pram pram,
        Shared<T> items,
        Shared<TBlock> ofBlocks,
        int blockSize,
        Shared<int> indices,
        int segmentLength
    )
        where T : unmanaged
        where TBlock : unmanaged
    {
        using PramScope scope = pram.Scope();
        Requests requests = Prepare(pram, indices, segmentLength);
        return (
            scope.Keep(Serve(pram, requests, items, positionsPerItem: 1)),
            scope.Keep(Serve(pram, requests, ofBlocks, blockSize))
        );
    }

    private static Requests Prepare(Pram pram, Shared<int> indices, int segmentLength)
    {
        int segment = pram.Grain == PramGrain.Fine ? Math.Clamp(indices.Length, 1, segmentLength) : 1;
        if (segment <= MostInTurn)
            return new Requests(indices, segment, Sorted: null);

        Shared<long> requests = pram.AllocateUninitialized<long>(indices.Length);
        Request(pram.Round(indices.Length), indices, requests);
        if (segment <= MostByNetwork)
            SortByNetwork(pram, requests, segment);
        else
            PipelinedSort.Erew(pram, requests, new Ascending<long>(), segment);
        return new Requests(indices, segment, requests);
    }

    private static Shared<T> Serve<T>(Pram pram, Requests requests, Shared<T> items, int positionsPerItem)
        where T : unmanaged
    {
        (Shared<int> indices, int segment, _) = requests;
        Shared<T> chosen = pram.AllocateUninitialized<T>(indices.Length);
        if (requests.Sorted is not { } sorted)
        {
            ReadInTurn(
                pram.Round(Blocks.Count(indices.Length, segment)),
                items,
                positionsPerItem,
                indices,
                segment,
                chosen
            );
            return chosen;
        }

        Round all = pram.Round(indices.Length);
        Shared<Answer<T>> answers = pram.AllocateUninitialized<Answer<T>>(indices.Length);
        ReadIfFirst(all, items, positionsPerItem, sorted, segment, answers);
        for (long distance = 1; distance < segment; distance *= 2)
            Spread(all, answers, (int)distance);
        Deliver(all, answers, chosen);
        return chosen;
    }

    /// <summary>
    /// Batcher's bitonic network, in the form whose comparators all point one way, so that a segment may have any
    /// length.
    /// </summary>
    private static void SortByNetwork(Pram pram, Shared<long> requests, int segment)
    {
        for (int run = 1; run < segment; run *= 2)
        {
            for (int half = run; half > 0; half /= 2)
            {
                // Only a place whose partner is in the segment has a comparator.
                int comparators = (segment / (2 * half) * half) + Math.Max(0, (segment % (2 * half)) - half);
                Exchange(
                    pram.Round(Blocks.Count(requests.Length, segment) * comparators),
                    requests,
                    segment,
                    comparators,
                    half,
                    isMirrored: half == run
                );
            }
        }
    }

    private static int CellOf(int position, int positionsPerItem) => position < 0 ? -1 : position / positionsPerItem;

    [ParallelStep]
    private static void ReadInTurn<T>(
        int i,
        [Exclusive(OwnCells)] Shared<T> items,
        int positionsPerItem,
        Shared<int> indices,
        int segment,
        Shared<T> chosen
    )
        where T : unmanaged
    {
        Pram.Assume(segment > 0);
        Shared<int> wanted = indices.Block(i, segment);
        for (int k = 0; k < wanted.Length; k++)
            chosen[(i * segment) + k] = CellOf(wanted[k], positionsPerItem) is >= 0 and var cell
                ? items[cell]
                : default;
    }

    /// <summary>A request is the position and then the requester, in one number.</summary>
    [ParallelStep]
    private static void Request(int i, Shared<int> indices, Shared<long> requests) =>
        requests[i] = ((long)indices[i] << 32) + i;

    /// <summary>Orders a place in the upper half of a run and its partner in the lower half.</summary>
    [ParallelStep]
    private static void Exchange(
        int i,
        [Partitioned("places are paired off")] Shared<long> requests,
        int segment,
        int comparators,
        int half,
        bool isMirrored
    )
    {
        Pram.Assume(half > 0 && comparators > 0 && comparators <= segment / 2);
        int start = i / comparators * segment;
        int number = i % comparators;
        int middle = (((number / half * 2) + 1) * half) + start;
        int high = middle + (number % half);
        int low = isMirrored ? middle - 1 - (number % half) : high - half;
        if (high >= Math.Min(requests.Length, start + segment))
            return;
        (long first, long second) = (requests[low], requests[high]);
        if (first > second)
            (requests[low], requests[high]) = (second, first);
    }

    [ParallelStep]
    private static void ReadIfFirst<T>(
        int i,
        [Exclusive(OwnCells)] Shared<T> items,
        int positionsPerItem,
        Shared<long> requests,
        int segment,
        Shared<Answer<T>> answers
    )
        where T : unmanaged
    {
        long request = requests[i];
        int cell = CellOf((int)(request >> 32), positionsPerItem);
        bool isFirst = i % segment == 0 || CellOf((int)(requests[i - 1] >> 32), positionsPerItem) != cell;
        answers[i] = new Answer<T>(
            (int)request,
            IsKnown: isFirst || cell < 0,
            isFirst && cell >= 0 ? items[cell] : default
        );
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

    private readonly record struct Requests(Shared<int> Indices, int Segment, Shared<long>? Sorted);

    private readonly record struct Answer<T>(int Requester, bool IsKnown, T Item)
        where T : unmanaged;
}
