using PramDsl;

namespace Classics;

/// <summary>
/// How many nodes follow each of the n nodes of linked lists, by Wyllie's pointer jumping. A negative pointer ends a
/// list. EREW, O(log n) time, O(n log n) work.
/// </summary>
[PramAlgorithm(PramModel.Erew)]
internal static partial class WyllieRanking
{
    // Rank(next):
    //   for each node i pardo
    //     if next[i] = nil then rank[i] := 0 else rank[i] := 1
    //   repeat ⌈log n⌉ times
    //     for each node i with next[i] ≠ nil pardo
    //       rank[i] := rank[i] + rank[next[i]]
    //       next[i] := next[next[i]]
    //   return rank
    public static Shared<int> Run(Pram pram, Shared<int> successors)
    {
        // No two nodes have the same successor, and jumping keeps it so.
        Distinct next = Distinct.Check(pram, successors);
        Shared<int> rank = pram.Map(next.Length, i => next[i] < 0 ? 0 : 1);
        for (int reach = 1; reach < next.Length; reach *= 2)
        {
            pram.For(next.Length, i =>
            {
                if (next[i] >= 0)
                    rank[i] += rank[next[i]];
            });
            Distinct before = next;
            next = Distinct.Compose(pram, before, before);
            pram.Free(before);
        }

        return rank;
    }
}
