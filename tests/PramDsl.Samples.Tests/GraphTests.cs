using Classics;
using static PramDsl.Samples.Tests.Inputs;
using static PramDsl.Samples.Tests.Machines;

namespace PramDsl.Samples.Tests;

public class GraphTests
{
    [Fact]
    public void List_ranking_counts_the_nodes_that_follow() =>
        Check(
            (pram, n, random) =>
            {
                int[] order = Permutation(n, random);
                int[] ranks = WyllieRanking.Run(pram, pram.Load<int>(List(order))).ToArray();
                Assert.Equal(Many(n, k => n - 1 - k), order.Select(node => ranks[node]));
            }
        );

    [Fact]
    public void Random_mates_rank_several_lists() =>
        Check(
            (pram, n, random) =>
            {
                int[] order = Permutation(n, random);
                int[] next = List(order);
                int[] expected = new int[n];
                foreach (int node in order.Reverse())
                {
                    next[node] = random.Next(100) == 0 ? -2 : next[node];
                    expected[node] = next[node] < 0 ? 0 : 1 + expected[next[node]];
                }

                Assert.Equal(expected, RandomMateRanking.Run(pram, pram.Load<int>(next)).ToArray());
            }
        );

    [Theory]
    [InlineData(new[] { 1, 2, 0, -1 }, "cycle")]
    [InlineData(new[] { 2, 2, -1 }, "The value 2 is at both index 0 and index 1")]
    public void Random_mates_refuse_what_is_no_list(int[] next, string cause)
    {
        using Pram pram = Pram.Native();
        Assert.Contains(
            cause,
            Assert.Throws<ArgumentException>(() => RandomMateRanking.Run(pram, pram.Load<int>(next))).Message
        );
    }

    [Fact]
    public void The_euler_tour_finds_the_parents_and_depths_of_a_search() =>
        Check(
            (pram, n, random) =>
            {
                foreach (var edges in Trees(n, random))
                {
                    int root = random.Next(n + 1);
                    Assert.Equal(
                        Search(n + 1, BothWays(edges), root),
                        EulerTour.Run(pram, Tree.Load(pram, edges), root).ToArray()
                    );
                }
            }
        );

    [Fact]
    public void Breadth_first_search_finds_the_distances_of_a_queue() =>
        Check(
            (pram, n, random) =>
            {
                foreach (var arcs in Graphs(n + 1, random))
                {
                    int source = arcs.FirstOrDefault().U;
                    Assert.Equal(
                        Search(n + 1, arcs, source).Select(vertex => vertex.Depth),
                        BreadthFirstSearch.Run(pram, Graph.Load(pram, n + 1, arcs), source).ToArray()
                    );
                }
            },
            large: 10_000
        );

    [Fact]
    public void Vertices_share_a_leader_exactly_if_they_are_connected() =>
        Check(
            (pram, n, random) =>
            {
                foreach (var edges in Graphs(n, random))
                {
                    int[] sets = Many(n, v => v);
                    foreach (var (u, v) in edges)
                        Unite(sets, u, v);

                    int[] leaders = ShiloachVishkin.Run(pram, n, pram.Load<(int, int)>(BothWays(edges))).ToArray();

                    Assert.Equal(Many(n, v => Find(sets, v)), leaders.Select(leader => Find(sets, leader)));
                    Assert.Equal(Many(n, v => leaders[Find(sets, v)]), leaders);
                }
            }
        );

    [Theory]
    [InlineData(0, 1)]
    [InlineData(-2, 2)]
    [InlineData(int.MaxValue - 1, int.MaxValue + 1L)]
    [InlineData(int.MinValue, int.MaxValue)]
    public void Boruvka_chooses_the_edges_that_kruskal_does(long least, long limit) =>
        Check(
            (pram, n, random) =>
            {
                foreach (var graph in Graphs(n, random))
                {
                    (int U, int V, int Weight)[] edges =
                    [
                        .. graph.Select(edge => (edge.U, edge.V, (int)random.NextInt64(least, limit))),
                    ];
                    int[] sets = Many(n, v => v);
                    bool[] chosen = new bool[edges.Length];
                    foreach (int e in Enumerable.Range(0, edges.Length).OrderBy(e => edges[e].Weight))
                        chosen[e] = Unite(sets, edges[e].U, edges[e].V);

                    Assert.Equal(chosen, Boruvka.Run(pram, n, pram.Load<(int, int, int)>(edges)).ToArray());
                }
            }
        );

    private static (int Parent, int Depth)[] Search(int n, (int U, int V)[] arcs, int source)
    {
        ILookup<int, int> neighbours = arcs.ToLookup(arc => arc.U, arc => arc.V);
        (int Parent, int Depth)[] found = Many(n, v => (v, v == source ? 0 : -1));
        Queue<int> queue = new([source]);
        while (queue.TryDequeue(out int u))
        {
            foreach (int v in neighbours[u].Where(v => found[v].Depth < 0))
            {
                found[v] = (u, found[u].Depth + 1);
                queue.Enqueue(v);
            }
        }

        return found;
    }

    private static int Find(int[] sets, int v)
    {
        while (sets[v] != v)
            v = sets[v] = sets[sets[v]];
        return v;
    }

    private static bool Unite(int[] sets, int u, int v)
    {
        (u, v) = (Find(sets, u), Find(sets, v));
        sets[u] = v;
        return u != v;
    }
}
