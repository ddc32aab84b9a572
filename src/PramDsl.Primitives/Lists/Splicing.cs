namespace PramDsl.Primitives;

/// <summary>
/// Totals along doubly linked lists. EREW; O(log n) time and O(n) work, with high probability. Each of n / log n
/// processors has a queue of log n nodes, and in each turn tries to splice the front one out of its list. When all
/// are out they return, last first, and each completes its total from the node that then follows it.
/// </summary>
/// <remarks>
/// The queues are those of Anderson and Miller, "A simple randomized parallel algorithm for list-ranking", but
/// neighbours at the front draw lots in place of tossing coins. A front node beats its two neighbours with probability
/// at least 1/3, afresh in each turn, so by Chernoff's bound every queue is empty after O(log n) turns.
/// </remarks>
[PramAlgorithm(PramModel.Erew)]
internal static partial class Splicing
{
    private const int None = -1;
    private const int TurnsPerNode = 3;

    /// <summary>Replaces each weight by the total from its node to the end. It uses up the pointers.</summary>
    public static void TotalToEnd<T, TOperator>(
        Pram pram,
        Shared<int> previous,
        Shared<int> next,
        Shared<T> totals,
        TOperator operation
    )
        where T : unmanaged
        where TOperator : unmanaged, IOperator<T>
    {
        int depth = int.Log2(next.Length) + 1;
        int count = Blocks.Count(next.Length, depth);
        Round all = pram.Round(count);
        var queues = new Queues(pram.Allocate<int>(count), next.Length);
        Shared<bool> isAtFront = pram.Allocate<bool>(next.Length);
        Shared<Move<T>> moves = pram.AllocateUninitialized<Move<T>>(count);
        Shared<int> leftInTurn = pram.AllocateUninitialized<int>(next.Length);
        Broadcast.Fill(pram, isAtFront[..count], true);

        // Asking whether all are out takes log n time, so it waits for as many turns as a queue can expect to need.
        var seeds = new SeedSequence(pram.Seed);
        List<Distinct> successorsInTurn = [];
        int turn = 0;
        do
        {
            for (int last = turn + (TurnsPerNode * depth); turn < last; turn++)
            {
                Distinct before = NeighboursOfFronts(pram, queues, previous);
                Distinct after = NeighboursOfFronts(pram, queues, next);
                DrawLots(all, queues, before, after, isAtFront, seeds.Next(), totals, moves);
                SpliceOut(all, moves, before, after, previous, next, totals, operation);
                Advance(all, queues, moves, turn, isAtFront, leftInTurn);
                successorsInTurn.Add(after);
                pram.Free(before);
            }
        } while (HasNodes(all.Reduce(new Or()), queues));

        RequireNoCycle(pram, next);
        while (--turn >= 0)
        {
            FetchTotalAfter(all, queues, turn, leftInTurn, successorsInTurn[turn], totals, moves);
            SpliceIn(all, queues, moves, totals, operation);
        }
    }

    private static Distinct NeighboursOfFronts(Pram pram, Queues queues, Shared<int> pointers) =>
        Distinct.Claim(
            pram,
            NeighbourOfFront(pram.Round(queues.Count).Map(), queues, pointers),
            "no two nodes of a list have the same neighbour on one side"
        );

    /// <summary>The last node of a cycle to leave was its own successor by then.</summary>
    private static void RequireNoCycle(Pram pram, Shared<int> next) =>
        pram.CheckInput(() =>
            Pointers.RequireNone(
                pram,
                pram.Where(next.Length, node => next[node] == node),
                Pointers.Cycle,
                nameof(next)
            )
        );

    /// <summary>Lots of one turn all differ, since the bits are a bijection of the counter.</summary>
    private static bool Beats(int rival, int node, Shared<bool> isAtFront, long seed) =>
        rival >= 0 && isAtFront[rival] && PramRandom.NextBits(seed, rival) > PramRandom.NextBits(seed, node);

    [ParallelStep]
    private static bool HasNodes(int queue, Queues queues) => queues.Front(queue) != None;

    [ParallelStep]
    private static int NeighbourOfFront(int queue, Queues queues, Shared<int> pointers) =>
        queues.Front(queue) is var node && node != None ? pointers[node] : None;

    [ParallelStep]
    private static void DrawLots<T>(
        int queue,
        Queues queues,
        Distinct before,
        Distinct after,
        Shared<bool> isAtFront,
        long seed,
        Shared<T> totals,
        Shared<Move<T>> moves
    )
        where T : unmanaged
    {
        int node = queues.Front(queue);
        bool stays =
            node == None || Beats(before[queue], node, isAtFront, seed) || Beats(after[queue], node, isAtFront, seed);
        moves[queue] = stays ? default : new Move<T>(IsMade: true, totals[node]);
    }

    /// <summary>The node keeps the total of the stretch up to its successor.</summary>
    [ParallelStep]
    private static void SpliceOut<T, TOperator>(
        int queue,
        Shared<Move<T>> moves,
        Distinct before,
        Distinct after,
        Shared<int> previous,
        Shared<int> next,
        Shared<T> totals,
        TOperator operation
    )
        where T : unmanaged
        where TOperator : unmanaged, IOperator<T>
    {
        if (moves[queue] is not { IsMade: true } move)
            return;
        (int left, int right) = (before[queue], after[queue]);
        if (left >= 0)
            (next[left], totals[left]) = (right, operation.Combine(totals[left], move.Total));
        if (right >= 0)
            previous[right] = left;
    }

    [ParallelStep]
    private static void Advance<T>(
        int queue,
        Queues queues,
        Shared<Move<T>> moves,
        int turn,
        Shared<bool> isAtFront,
        Shared<int> leftInTurn
    )
        where T : unmanaged
    {
        if (!moves[queue].IsMade)
            return;
        int place = queues.Gone[queue]++;
        if (queues.Node(queue, place) is var node && node != None)
            leftInTurn[node] = turn;
        if (queues.Node(queue, place + 1) is var behind && behind != None)
            isAtFront[behind] = true;
    }

    /// <summary>The last node to have left the queue returns, if this was its turn.</summary>
    [ParallelStep]
    private static void FetchTotalAfter<T>(
        int queue,
        Queues queues,
        int turn,
        Shared<int> leftInTurn,
        Distinct after,
        Shared<T> totals,
        Shared<Move<T>> moves
    )
        where T : unmanaged
    {
        int gone = queues.Gone[queue];
        int right = None;
        if (queues.Node(queue, gone - 1) is var node && node != None && leftInTurn[node] == turn)
            (queues.Gone[queue], right) = (gone - 1, after[queue]);
        moves[queue] = right < 0 ? default : new Move<T>(IsMade: true, totals[right]);
    }

    [ParallelStep]
    private static void SpliceIn<T, TOperator>(
        int queue,
        Queues queues,
        Shared<Move<T>> moves,
        Shared<T> totals,
        TOperator operation
    )
        where T : unmanaged
        where TOperator : unmanaged, IOperator<T>
    {
        if (moves[queue] is { IsMade: true } move && queues.Front(queue) is var node && node != None)
            totals[node] = operation.Combine(totals[node], move.Total);
    }

    /// <summary>Whether a queue's front node moves in this turn, and the total that passes along the list.</summary>
    private readonly record struct Move<T>(bool IsMade, T Total)
        where T : unmanaged;

    /// <summary>Queue q has the nodes q, q + count, q + 2 count and so on.</summary>
    private readonly struct Queues(Shared<int> gone, int nodes)
    {
        /// <summary>How many nodes are out of each queue.</summary>
        public readonly Shared<int> Gone = gone;

        public int Count => Gone.Length;

        public int Front(int queue) => Node(queue, Gone[queue]);

        public int Node(int queue, int place) =>
            ((long)place * Count) + queue is var node && place >= 0 && node < nodes ? (int)node : None;
    }
}
