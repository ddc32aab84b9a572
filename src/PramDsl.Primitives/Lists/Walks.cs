namespace PramDsl.Primitives;

/// <summary>A node in one cell, so that a walk pays one cache miss for it.</summary>
/// <param name="Link">The next node, until a walk leaves its trace.</param>
/// <param name="Value">The weight, likewise.</param>
internal readonly record struct Node<T>(int Link, T Value)
    where T : unmanaged;

/// <summary>Some sublists.</summary>
/// <param name="Starts">The first node of each.</param>
/// <param name="Totals">The total that a walk starts from, and then the one that it ends with.</param>
/// <param name="Reaches">The number of the ruler that follows each; negative at the end of a list.</param>
internal readonly record struct Stretches<T>(Shared<int> Starts, Shared<T> Totals, Shared<int> Reaches)
    where T : unmanaged;

/// <summary>What a walk leaves in each node.</summary>
internal enum Trace
{
    None,

    /// <summary>The running total, and a negative link.</summary>
    Total,

    /// <summary>The running total, and as the link the sublist's number.</summary>
    TotalAndRuler,
}

/// <summary>Walks sublists up to the next ruler. Each processor has many under way, so their cache misses overlap.</summary>
[PramAlgorithm(PramModel.Erew)]
internal static partial class Walks
{
    private const int MostAbreast = 128;

    /// <summary>Returns how many nodes it passed. No walk meets those on a cycle without a ruler.</summary>
    public static int Run<T, TOperator>(
        Pram pram,
        Stretches<T> stretches,
        Shared<Node<T>> nodes,
        Rulers rulers,
        Trace trace,
        TOperator operation
    )
        where T : unmanaged
        where TOperator : unmanaged, IOperator<T>
    {
        int count = stretches.Starts.Length;
        if (count == 0)
            return 0;

        using PramScope scope = pram.Scope();
        int abreast = Math.Min(count, MostAbreast);
        int size = Math.Max(abreast, Blocks.Count(count, Blocks.MostLong));
        int processors = Blocks.Count(count, size);
        Shared<Walker<T>> walkers = pram.AllocateUninitialized<Walker<T>>(processors * abreast);
        Shared<int> ahead = pram.AllocateUninitialized<int>(processors * abreast);
        Round round = pram.Round(processors);
        return WalkAbreast(
            round.Reduce(new Sum<int>()),
            stretches,
            size,
            walkers,
            ahead,
            abreast,
            nodes,
            rulers,
            trace,
            operation
        );
    }

    [ParallelStep]
    private static int WalkAbreast<T, TOperator>(
        int i,
        Stretches<T> stretches,
        int size,
        Shared<Walker<T>> allWalkers,
        Shared<int> allAhead,
        int abreast,
        [Partitioned("each node is in one sublist")] Shared<Node<T>> nodes,
        Rulers rulers,
        Trace trace,
        TOperator operation
    )
        where T : unmanaged
        where TOperator : unmanaged, IOperator<T>
    {
        Pram.Assume(size > 0 && abreast > 0);
        Shared<int> starts = stretches.Starts.Block(i, size);
        Shared<T> totals = stretches.Totals.Block(i, size);
        Shared<int> reaches = stretches.Reaches.Block(i, size);
        Shared<Walker<T>> walkers = allWalkers.Block(i, abreast);
        Shared<int> ahead = allAhead.Block(i, abreast);
        int passed = 0;
        for (int active = 0, begun = 0; active > 0 || begun < starts.Length; )
        {
            for (; active < abreast && begun < starts.Length; begun++, active++)
                walkers[active] = new(ahead[active] = starts[begun], begun, totals[begun]);
            passed += active;

            // In a loop this short, the CPU has many reads under way.
            for (int k = 0; k < active; k++)
                ahead[k] = nodes[ahead[k]].Link;

            for (int k = 0; k < active; k++)
            {
                (int node, int stretch, T before) = walkers[k];
                T total = operation.Combine(before, nodes[node].Value);
                if (trace != Trace.None)
                    nodes[node] = new(trace == Trace.Total ? -1 : (i * size) + stretch, total);
                walkers[k] = new(ahead[k], stretch, total);
            }

            for (int k = active - 1; k >= 0; k--)
            {
                int next = ahead[k];
                if (next >= 0 && !rulers.Has(next))
                    continue;
                (_, int stretch, T total) = walkers[k];
                (totals[stretch], reaches[stretch]) = (total, Rulers.NumberOf(next));
                active--;
                (walkers[k], ahead[k]) = (walkers[active], ahead[active]);
            }
        }

        return passed;
    }

    private readonly record struct Walker<T>(int Node, int Stretch, T Total)
        where T : unmanaged;
}
