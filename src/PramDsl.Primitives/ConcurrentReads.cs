namespace PramDsl.Primitives;

/// <summary>
/// Lets EREW processors ask for the same cell. The requests are sorted by cell, the first of each run reads it,
/// and the value is spread along the run and delivered. Natively, where reads never conflict, each processor just reads.
/// </summary>
[PramAlgorithm(PramModel.Erew)]
public static partial class ConcurrentReads
{
    /// <summary>Up to here one processor serves a segment's requests in turn, sooner than they could be sorted.</summary>
    private const int MostInTurn = 16;

    private const string OwnCells = "only one segment names a cell";

    /// <summary>A new array of the items at the given positions, which may repeat. EREW, O(log n) time, O(n log n) work.</summary>
    /// <typeparam name="T">The type of an item.</typeparam>
    /// <param name="pram">The machine.</param>
    /// <param name="items">The items.</param>
    /// <param name="indices">Positions among them. A negative one asks for nothing, and gets the default value.</param>
    public static Shared<T> Gather<T>(Pram pram, Shared<T> items, Shared<int> indices)
        where T : unmanaged => Gather(pram, items, indices, int.MaxValue);

    /// <summary>The same, where a position repeats only within a segment of s requests. EREW, O(log s) time, O(n log s) work.</summary>
    /// <inheritdoc cref="Gather{T}(Pram, Shared{T}, Shared{int})"/>
    /// <param name="pram">The machine.</param>
    /// <param name="items">The items.</param>
    /// <param name="indices">Positions among them. A negative one asks for nothing, and gets the default value.</param>
    /// <param name="segmentLength">The length s of the consecutive segments of the indices. The last may be shorter.</param>
    public static Shared<T> Gather<T>(Pram pram, Shared<T> items, Shared<int> indices, int segmentLength)
        where T : unmanaged
    {
        ArgumentNullException.ThrowIfNull(pram);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(segmentLength);
        int segment = pram.IsSimulator ? Math.Clamp(indices.Length, 1, segmentLength) : 1;
        using PramScope scope = pram.Scope();
        Shared<T> chosen = pram.AllocateUninitialized<T>(indices.Length);
        if (segment <= MostInTurn)
        {
            ReadInTurn(pram.Round(Blocks.Count(indices.Length, segment)), items, indices, segment, chosen);
            return scope.Keep(chosen);
        }

        Round all = pram.Round(indices.Length);
        Shared<long> requests = pram.AllocateUninitialized<long>(indices.Length);
        Shared<(long Request, T Item)> answers = pram.AllocateUninitialized<(long, T)>(indices.Length);
        Request(all, indices, requests);
        SortSegments(pram, requests, segment);
        ReadIfFirst(all, items, requests, segment, answers);
        for (long distance = 1; distance < segment; distance *= 2)
            Spread(all, answers, (int)distance);
        Deliver(all, answers, chosen);
        return scope.Keep(chosen);
    }

    /// <summary>Batcher's bitonic network, in the form whose comparators all point one way, so that a segment may have any length.</summary>
    private static void SortSegments(Pram pram, Shared<long> requests, int segment)
    {
        for (int run = 1; run < segment; run *= 2)
        {
            Exchange(pram.Round(requests.Length), requests, segment, (2 * run) - 1);
            for (int distance = run / 2; distance > 0; distance /= 2)
                Exchange(pram.Round(requests.Length), requests, segment, distance);
        }
    }

    private static int CellOf(long request) => (int)(request >> 32);

    [ParallelStep]
    private static void ReadInTurn<T>(int i, [Exclusive(OwnCells)] Shared<T> items, Shared<int> indices, int segment, Shared<T> chosen)
        where T : unmanaged
    {
        Pram.Assume(segment > 0);
        Shared<int> wanted = indices.Block(i, segment);
        for (int k = 0; k < wanted.Length; k++)
            chosen[(i * segment) + k] = wanted[k] is >= 0 and var cell ? items[cell] : default;
    }

    /// <summary>A request is the cell and then the requester, in one number.</summary>
    [ParallelStep]
    private static void Request(int i, Shared<int> indices, Shared<long> requests) => requests[i] = ((long)indices[i] << 32) + i;

    [ParallelStep]
    private static void Exchange(int i, [Exclusive("partners are paired off")] Shared<long> requests, int segment, int flip)
    {
        int place = i % segment, other = place ^ flip, partner = i - place + other;
        if (other < segment && partner < requests.Length)
            requests[i] = place < other ? Math.Min(requests[i], requests[partner]) : Math.Max(requests[i], requests[partner]);
    }

    [ParallelStep]
    private static void ReadIfFirst<T>(int i, [Exclusive(OwnCells)] Shared<T> items, Shared<long> requests, int segment, Shared<(long Request, T Item)> answers)
        where T : unmanaged
    {
        long request = requests[i];
        bool isFirst = i % segment == 0 || CellOf(requests[i - 1]) != CellOf(request);
        answers[i] = (request, isFirst && request >= 0 ? items[CellOf(request)] : default);
    }

    /// <summary>Doubles the part of each run that has its item.</summary>
    [ParallelStep]
    private static void Spread<T>(int i, Shared<(long Request, T Item)> answers, int distance)
        where T : unmanaged
    {
        if (i < distance)
            return;
        (long earlier, T item) = answers[i - distance];
        long request = answers[i].Request;
        if (CellOf(earlier) == CellOf(request))
            answers[i] = (request, item);
    }

    [ParallelStep]
    private static void Deliver<T>(int i, Shared<(long Request, T Item)> answers, [Exclusive("each requester has one request")] Shared<T> chosen)
        where T : unmanaged
    {
        (long request, T item) = answers[i];
        chosen[(int)request] = item;
    }
}
