using PramDsl;

namespace Textbook;

/// <summary>
/// How many nodes follow each node of a linked list, by Wyllie's pointer jumping. EREW, O(log n) time, O(n log n) work.
/// </summary>
[PramAlgorithm(PramModel.Erew)]
internal static partial class ListRanking
{
    /// <summary>The successor of the last node.</summary>
    public const int End = -1;

    public static Shared<int> Run(Pram pram, Shared<int> successors)
    {
        Round nodes = pram.Round(successors.Length);
        Shared<int> rank = pram.Allocate<int>(successors.Length);
        Distinct next = Distinct.Check(pram, successors);
        CountOneHop(nodes, next, rank);
        for (int distance = 1; distance < next.Length; distance *= 2)
        {
            AddRankAhead(nodes, next, rank);
            Distinct before = next;
            next = Distinct.Compose(pram, before, before);
            pram.Free(before);
        }

        pram.Free(next);
        return rank;
    }

    [ParallelStep]
    private static void CountOneHop(int i, Distinct next, Shared<int> rank) => rank[i] = next[i] == End ? 0 : 1;

    // The type of the pointers says that no two are equal, so the compiler proves that no two reads of a rank meet.
    [ParallelStep]
    private static void AddRankAhead(int i, Distinct next, Shared<int> rank)
    {
        int ahead = next[i];
        if (ahead != End)
            rank[i] += rank[ahead];
    }
}
