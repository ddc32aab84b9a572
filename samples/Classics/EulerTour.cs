using PramDsl;
using PramDsl.Primitives;

namespace Classics;

/// <summary>
/// Roots a tree of n vertices: each one's parent and depth, by Tarjan and Vishkin's Euler tour. The root is its own
/// parent. EREW, O(log n) time and O(n) work, with high probability.
/// </summary>
[PramAlgorithm(PramModel.Erew)]
internal static partial class EulerTour
{
    // Root(T, r):
    //   for each arc (u, v) pardo successor(u, v) := the arc after (v, u) in the circular list of v
    //   cut this tour before the first arc of r
    //   rank the arcs along the tour
    //   for each arc (u, v) pardo weight(u, v) := 1 if it comes before (v, u), and else -1
    //   level := the prefix sums of the weights along the tour
    //   parent[r] := r, and depth[r] := 0
    //   for each arc (u, v) of weight 1 pardo
    //     parent[v] := u, and depth[v] := level(u, v)
    //   return parent and depth
    public static Shared<(int Parent, int Depth)> Run(Pram pram, Tree tree, int root)
    {
        int start = pram.Read(tree.First, root);
        Shared<int> successor = pram.Map(tree.Arcs, a => tree.Next[a ^ 1] == start ? -1 : tree.Next[a ^ 1]);
        Shared<int> toEnd = ListRanking.WorkOptimalRanks(pram, successor);
        Shared<int> weight = pram.Map(tree.Arcs, a => toEnd[a] > toEnd[a ^ 1] ? 1 : -1);
        Shared<int> level = ListScan.FromHead(pram, successor, weight, new Sum<int>());
        Shared<(int, int)> rooted = pram.Map(tree.Vertices, _ => (root, 0));
        Distinct child = Distinct.Check(pram, pram.Map(tree.Arcs, a => weight[a] == 1 ? tree.Target[a] : -1));
        pram.For(tree.Arcs, a =>
        {
            if (child[a] >= 0)
                rooted[child[a]] = (tree.Target[a ^ 1], level[a]);
        });
        return rooted;
    }
}
