namespace PramDsl.Primitives;

/// <summary>Each node's distance from the end of its linked list. For weights, see <see cref="ListScan"/>.</summary>
[PramAlgorithm(PramModel.Erew)]
public static partial class ListRanking
{
    /// <summary>Fewer nodes stay in the cache, where the vector code of pointer jumping is as fast as a walk.</summary>
    private const int LeastToWalk = 1 << 17;

    /// <summary>The same for lists that run side by side through the array, whose jumps read memory in order.</summary>
    private const int LeastToWalkSideBySide = 1 << 22;

    private const int Probes = 64;
    private const int ShortList = 16;
    private const int NearbyNodes = 16;

    /// <summary>
    /// A new array that has, for each node, the number of nodes after it in its list, by Wyllie's pointer jumping.
    /// EREW, O(log n) time, O(n log n) work. If the grain is coarse, long lists are walked in sublists instead.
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
        bool isCoarse = pram.Grain == PramGrain.Coarse;
        if (isCoarse && IsWalkingFaster(pram, next) && Sublists.TryRank(pram, next) is { } walked)
            return scope.Keep(walked);

        Round nodes = pram.Round(next.Length);
        Shared<int> ranks = pram.AllocateUninitialized<int>(next.Length);
        Shared<int> reach = Start(nodes.Map(), next, ranks);
        for (long distance = 1; distance < next.Length; distance *= 2)
        {
            Distinct before = Distinct.Claim(pram, reach, "no two nodes reach the same one");
            Shared<int> further = Jump(nodes.Map(), before, ranks);
            pram.Free(reach);
            reach = further;

            // Short lists end early. Asking costs a pass, so it is done ever more seldom.
            int jumps = int.Log2((int)distance) + 1;
            if (isCoarse && next.Length >= LeastToWalk && int.IsPow2(jumps) && HaveAllEnded(pram, reach))
                break;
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
        Pointers.RequireInRange(pram, next);
        if (pram.Grain == PramGrain.Coarse && Sublists.TryRank(pram, next) is { } walked)
            return scope.Keep(walked);

        (Shared<int> previous, Shared<int> following) = Pointers.BothWays(pram, next);
        Shared<int> ranks = pram.Map(next.Length, i => following[i] < 0 ? 0 : 1);
        Splicing.TotalToEnd(pram, previous, following, ranks, new Sum<int>());
        return scope.Keep(ranks);
    }

    private static bool IsWalkingFaster(Pram pram, Shared<int> next) =>
        next.Length >= LeastToWalk && Probe(pram.Round(1).Reduce(new Or()), next, pram.Seed);

    private static bool HaveAllEnded(Pram pram, Shared<int> reach) =>
        pram.Reduce(reach.Length, new Max<int>(), i => reach[i]) < 0;

    private static void RequireEnds(Pram pram, Shared<int> next) =>
        pram.CheckInput(() =>
            Pointers.RequireNone(pram, pram.Where(next.Length, i => next[i] >= 0), Pointers.Cycle, nameof(next))
        );

    /// <summary>Whether random nodes show a list that is not short, and pointers that jumps would be slow on.</summary>
    [ParallelStep]
    private static bool Probe(int i, Shared<int> next, long seed)
    {
        if (i > 0)
            return false;
        (bool isAnyLong, int sideBySide) = (false, 0);
        for (int probe = 0; probe < Probes; probe++)
        {
            int node = PramRandom.Next(seed, probe, next.Length - 1);
            sideBySide += Math.Abs((long)next[node + 1] - next[node]) <= NearbyNodes ? 1 : 0;
            for (int hop = 0; hop < ShortList && node >= 0 && !isAnyLong; hop++)
                node = next[node];
            isAnyLong |= node >= 0;
        }

        return isAnyLong && (next.Length >= LeastToWalkSideBySide || 2 * sideBySide < Probes);
    }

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
