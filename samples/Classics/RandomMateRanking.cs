using PramDsl;
using PramDsl.Primitives;

namespace Classics;

/// <summary>
/// How many nodes follow each of the n nodes of linked lists, by the random mates of Miller and Reif, "Parallel tree
/// contraction and its application". A negative pointer ends a list. EREW, O(log² n) time and O(n)
/// work, with high probability.
/// </summary>
[PramAlgorithm(PramModel.Erew)]
internal static partial class RandomMateRanking
{
    // Rank(next):
    //   for each node v pardo
    //     if next[v] = nil then w[v] := 0 else w[v] := 1
    //   TotalToEnd(next, w)
    //   return w
    public static Shared<int> Run(Pram pram, Shared<int> successors)
    {
        Shared<int> w = pram.Map(successors.Length, v => successors[v] < 0 ? 0 : 1);
        using var temporaries = pram.Scope();
        TotalToEnd(pram, Distinct.Check(pram, successors), w, pram.Seed);
        return w;
    }

    // TotalToEnd(next, w):
    //   if there is no node then return
    //   for each node v pardo
    //     v leaves if it tosses heads, and next[v] is nil or tosses tails
    //   for each node v pardo
    //     if next[v] leaves then w[v] := w[v] + w[next[v]]
    //   R := the nodes that stay, numbered anew, and linked past those that leave
    //   TotalToEnd on R
    //   for each node v that leaves pardo
    //     if next[v] ≠ nil then w[v] := w[v] + w[next[v]]
    private static void TotalToEnd(Pram pram, Distinct next, Shared<int> w, long seed)
    {
        int n = next.Length;
        if (n == 0)
            return;
        Shared<bool> leaves = pram.Map(n, v => Leaves(v, next[v], seed));
        pram.For(n, v => w[v] += next[v] >= 0 && leaves[next[v]] ? w[next[v]] : 0);

        Distinct rest = pram.Where(n, v => !leaves[v]);
        Distinct links = Distinct.Compose(pram, Distinct.Bypass(pram, next, leaves), rest);
        Shared<int> totals = Gathering.Gather(pram, w, rest);
        TotalToEnd(pram, Distinct.Compose(pram, Distinct.Inverse(pram, rest, n), links), totals, seed + 1);

        pram.For(rest.Length, k => w[rest[k]] = totals[k]);
        pram.For(n, v => w[v] += leaves[v] && next[v] >= 0 ? w[next[v]] : 0);
    }

    private static bool Leaves(int node, int successor, long seed) =>
        successor == node
            ? throw new ArgumentException("The pointers form a cycle.")
            : PramRandom.Next(seed, node, 2) == 1 && (successor < 0 || PramRandom.Next(seed, successor, 2) == 0);
}
