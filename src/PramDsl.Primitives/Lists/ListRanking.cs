namespace PramDsl.Primitives;

/// <summary>Each node's distance from the end of its linked list. For weights, see <see cref="ListScan"/>.</summary>
[PramAlgorithm(PramModel.Erew)]
public static partial class ListRanking
{
    /// <summary>
    /// A new array that has, for each node, the number of nodes after it in its list, by Wyllie's pointer jumping.
    /// EREW, O(log n) time, O(n log n) work.
    /// </summary>
    /// <param name="pram">The machine.</param>
    /// <param name="next">
    /// For each node, the position of the next, or a negative number at the end of a list. There may be many lists, but
    /// no two nodes may share a successor.
    /// </param>
    /// <exception cref="ArgumentException">A pointer leaves the array, or the nodes form a cycle.</exception>
    public static Shared<int> Ranks(Pram pram, Shared<int> next)
    {
        ArgumentNullException.ThrowIfNull(pram);
        using MachineTurn turn = pram.TakeTurn();
        using PramScope scope = pram.Scope();
        Pointers.RequireInRange(pram, next);

        Round nodes = pram.Round(next.Length);
        Shared<int> ranks = pram.AllocateUninitialized<int>(next.Length);
        Shared<int> reach = Start(nodes.Map(), next, ranks);
        for (long distance = 1; distance < next.Length; distance *= 2)
        {
            Distinct before = Distinct.Claim(pram, reach, "no two nodes reach the same one");
            Shared<int> further = Jump(nodes.Map(), before, ranks);
            pram.Free(reach);
            reach = further;
        }

        RequireEnds(pram, reach);
        return scope.Keep(ranks);
    }

    /// <summary>
    /// The same ranks, by splicing nodes out at random. EREW; O(log n) time and O(n) work, with high probability.
    /// </summary>
    /// <inheritdoc cref="Ranks"/>
    /// <exception cref="ArgumentException">
    /// A pointer leaves the array, the nodes form a cycle, or two share a successor.
    /// </exception>
    public static Shared<int> WorkOptimalRanks(Pram pram, Shared<int> next)
    {
        ArgumentNullException.ThrowIfNull(pram);
        using MachineTurn turn = pram.TakeTurn();
        using PramScope scope = pram.Scope();
        (Shared<int> previous, Shared<int> following) = Pointers.BothWays(pram, next);
        Shared<int> ranks = pram.Map(next.Length, i => following[i] < 0 ? 0 : 1);
        Splicing.TotalToEnd(pram, previous, following, ranks, new Sum<int>());
        return scope.Keep(ranks);
    }

    private static void RequireEnds(Pram pram, Shared<int> next) =>
        pram.CheckInput(() =>
            Pointers.RequireNone(pram, pram.Where(next.Length, i => next[i] >= 0), Pointers.Cycle, nameof(next))
        );

    [ParallelStep]
    private static int Start(int i, Shared<int> next, Shared<int> ranks)
    {
        int successor = next[i];
        ranks[i] = successor < 0 ? 0 : 1;
        return successor;
    }

    [ParallelStep]
    private static int Jump(int i, Distinct reach, Shared<int> ranks)
    {
        int ahead = reach[i];
        if (ahead < 0)
            return ahead;
        ranks[i] += ranks[ahead];
        return reach[ahead];
    }
}
