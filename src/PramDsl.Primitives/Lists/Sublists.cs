namespace PramDsl.Primitives;

/// <summary>
/// The plan for lists that suits a CPU. <see cref="Rulers"/> cut them into sublists, and a walk leaves in each node its
/// ruler and its total from there. The sublists form much shorter lists, which are solved likewise, and one pass in the
/// array's order adds what precedes each. EREW, O(n) work.
/// </summary>
/// <remarks>
/// After Reid-Miller, "List ranking and list scan on the Cray C-90". Pointers that are no lists are left to the fine
/// plans, which name the fault.
/// </remarks>
[PramAlgorithm(PramModel.Erew)]
internal static partial class Sublists
{
    /// <summary>The ranks for pointers in range, unless two share a successor or there is a cycle.</summary>
    public static Shared<int>? TryRank(Pram pram, Shared<int> next)
    {
        using PramScope scope = pram.Scope();
        var rulers = new Rulers(next.Length, pram.Seed);
        if (TryFindHeads(pram, next, rulers) is not { } heads)
            return null;

        // Ranks count down from the length of what lies ahead. Heads learn that first, and are then walked again.
        var sum = new Sum<int>();
        Shared<Node<int>> nodes = pram.Map(next.Length, i => new Node<int>(next[i], -1));
        Stretches<int> ofHeads = StartAt(pram, heads, 0);
        Stretches<int> ofRulers = StartAt(pram, NodesOf(pram, rulers), 0);
        int passed =
            Walks.Run(pram, ofHeads, nodes, rulers, Trace.None, sum)
            + Walks.Run(pram, ofRulers, nodes, rulers, Trace.TotalAndRuler, sum);
        Shared<int> ahead = ofRulers.Totals;
        if (passed < next.Length || !TryTotalSublists(pram, ofRulers.Reaches, ahead, isToEnd: true, sum))
            return null;

        Negate(pram.Round(ahead.Length), ahead);
        CountAhead(pram.Round(heads.Length), Distinct.Check(pram, ofHeads.Reaches), ahead, ofHeads.Totals);
        Walks.Run(pram, ofHeads, nodes, rulers, Trace.Total, sum);
        Shared<int> ranks = pram.AllocateUninitialized<int>(next.Length);
        Complete(pram, nodes, ahead, ranks, sum);
        return scope.Keep(ranks);
    }

    /// <summary>Replaces each weight by the total from its list's head to it. A cycle leaves them as they are.</summary>
    public static bool TryTotalFromHead<T, TOperator>(
        Pram pram,
        Shared<int> previous,
        Shared<int> next,
        Shared<T> totals,
        TOperator operation
    )
        where T : unmanaged
        where TOperator : unmanaged, IOperator<T>
    {
        using PramScope scope = pram.Scope();
        var rulers = new Rulers(next.Length, pram.Seed);
        Round all = pram.Round(next.Length);
        Shared<Node<T>> nodes = Weigh(all.Map(), next, totals);
        Stretches<T> ofHeads = StartAt(pram, IsFirst(all.KeepIds(), previous, rulers), operation.Identity);
        Stretches<T> ofRulers = StartAt(pram, NodesOf(pram, rulers), operation.Identity);
        int passed =
            Walks.Run(pram, ofHeads, nodes, rulers, Trace.Total, operation)
            + Walks.Run(pram, ofRulers, nodes, rulers, Trace.TotalAndRuler, operation);
        if (passed < next.Length)
            return false;

        // A ruler's weight in the shorter lists is the total of the sublist that reaches it.
        Shared<T> before = pram.AllocateUninitialized<T>(rulers.Count);
        Broadcast.Fill(pram, before, operation.Identity);
        Scattering.Scatter(pram, ofHeads.Totals, ofHeads.Reaches, before);
        Scattering.Scatter(pram, ofRulers.Totals, ofRulers.Reaches, before);
        if (!TryTotalSublists(pram, ofRulers.Reaches, before, isToEnd: false, operation))
            return false;

        Complete(pram, nodes, before, totals, operation);
        return true;
    }

    /// <summary>Totals to the end are right only if the operator commutes.</summary>
    private static bool TryTotalSublists<T, TOperator>(
        Pram pram,
        Shared<int> reaches,
        Shared<T> totals,
        bool isToEnd,
        TOperator operation
    )
        where T : unmanaged
        where TOperator : unmanaged, IOperator<T>
    {
        if (reaches.Length == 0)
            return true;
        (Shared<int> previous, Shared<int> next) = Pointers.BothWays(pram, reaches);
        return TryTotalFromHead(pram, isToEnd ? next : previous, isToEnd ? previous : next, totals, operation);
    }

    /// <summary>The heads that are no rulers, unless two nodes share a successor.</summary>
    private static Shared<int>? TryFindHeads(Pram pram, Shared<int> next, Rulers rulers)
    {
        using PramScope scope = pram.Scope();
        Distinct successors;
        try
        {
            successors = Distinct.Check(pram, next);
        }
        catch (ArgumentException)
        {
            return null;
        }

        Shared<bool> isSuccessor = pram.Allocate<bool>(next.Length);
        MarkSuccessor(pram.Round(next.Length), successors, isSuccessor);
        return scope.Keep(IsUnmarked(pram.Round(next.Length).KeepIds(), isSuccessor, rulers));
    }

    private static Shared<int> NodesOf(Pram pram, Rulers rulers) => pram.Map(rulers.Count, r => rulers.Node(r));

    private static Stretches<T> StartAt<T>(Pram pram, Shared<int> starts, T total)
        where T : unmanaged
    {
        Shared<T> totals = pram.AllocateUninitialized<T>(starts.Length);
        Broadcast.Fill(pram, totals, total);
        return new(starts, totals, pram.AllocateUninitialized<int>(starts.Length));
    }

    /// <summary>Each processor reads a copy of its own of the rulers' totals.</summary>
    private static void Complete<T, TOperator>(
        Pram pram,
        Shared<Node<T>> nodes,
        Shared<T> ofRulers,
        Shared<T> results,
        TOperator operation
    )
        where T : unmanaged
        where TOperator : unmanaged, IOperator<T>
    {
        int size = Math.Max(Blocks.Size(pram, nodes.Length), Blocks.Count(nodes.Length, Blocks.MostLong));
        int processors = Blocks.Count(nodes.Length, size);
        Shared<T> copies =
            ofRulers.Length == 0 ? ofRulers : Repetition.ByDoubling(pram, ofRulers, processors, ofRulers.Length);
        CompleteBlock(pram.Round(processors), nodes, size, copies, ofRulers.Length, results, operation);
    }

    [ParallelStep]
    private static void MarkSuccessor(int node, Distinct next, Shared<bool> isSuccessor)
    {
        if (next[node] is var successor && successor >= 0)
            isSuccessor[successor] = true;
    }

    [ParallelStep]
    private static bool IsUnmarked(int node, Shared<bool> isSuccessor, Rulers rulers) =>
        !isSuccessor[node] && !rulers.Has(node);

    [ParallelStep]
    private static bool IsFirst(int node, Shared<int> previous, Rulers rulers) =>
        previous[node] < 0 && !rulers.Has(node);

    [ParallelStep]
    private static Node<T> Weigh<T>(int node, Shared<int> next, Shared<T> weights)
        where T : unmanaged => new(next[node], weights[node]);

    [ParallelStep]
    private static void Negate(int i, Shared<int> totals) => totals[i] = -totals[i];

    [ParallelStep]
    private static void CountAhead(int head, Distinct reaches, Shared<int> aheadOfRulers, Shared<int> totals) =>
        totals[head] = (reaches[head] is var ruler && ruler >= 0 ? aheadOfRulers[ruler] : 0) - totals[head];

    [ParallelStep]
    private static void CompleteBlock<T, TOperator>(
        int i,
        Shared<Node<T>> nodes,
        int size,
        Shared<T> copies,
        int rulers,
        Shared<T> results,
        TOperator operation
    )
        where T : unmanaged
        where TOperator : unmanaged, IOperator<T>
    {
        Pram.Assume(size > 0 && rulers >= 0);
        Shared<Node<T>> block = nodes.Block(i, size);
        Shared<T> target = results.Block(i, size);
        Shared<T> before = copies.Slice(i * rulers, rulers);
        for (int k = 0; k < block.Length; k++)
        {
            (int ruler, T total) = block[k];
            target[k] = ruler < 0 ? total : operation.Combine(before[ruler], total);
        }
    }
}
