using PramDsl.Primitives;

namespace PramDsl.Tests.Primitives;

public class PointerTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(65)]
    [InlineData(5000)]
    public void Every_node_learns_its_rank_in_its_list_and_its_root(int count)
    {
        foreach (int longest in (int[])[1, 7, int.MaxValue])
        {
            int[] nodes = [.. Enumerable.Range(0, count)];
            int[] next = new int[count];
            int[] ranks = new int[count];
            int[] parents = new int[count];
            int[] roots = new int[count];
            new Random(count).Shuffle(nodes);
            foreach ((int place, int node) in nodes.Index())
            {
                int rank = place % longest;
                (next[node], ranks[node]) = (rank == 0 ? -1 : nodes[place - 1], rank);
                (parents[node], roots[node]) = (nodes[place - Math.Min(rank, 1 + (node % 2))], nodes[place - rank]);
            }

            Machines.OnEach(pram =>
            {
                Machines.AssertCells(ranks, ListRanking.Ranks(pram, pram.Load<int>(next)));
                Shared<int> forest = pram.Load<int>(parents);
                PointerJumping.ToRoots(pram, forest);
                Machines.AssertCells(roots, forest);
            });
        }
    }

    [Fact]
    public void List_ranking_is_exclusive_and_takes_a_round_for_each_doubling()
    {
        using Pram pram = Pram.Simulator(new PramOptions { Model = PramModel.Erew });
        ListRanking.Ranks(pram, pram.Load<int>([.. Enumerable.Range(-1, 1024)]));

        Assert.Equal(11, pram.Cost.Rounds);
        Assert.InRange(pram.Cost.Time, 11, 8 * 11);
    }

    [Fact]
    public void The_simulator_finds_a_successor_that_two_nodes_share()
    {
        using Pram pram = Pram.Simulator();
        Assert.Throws<PramConflictException>(() => ListRanking.Ranks(pram, pram.Load<int>([2, 2, -1])));
    }

    [Theory]
    [InlineData(new[] { 0, 2, 1 }, "index 1 leads into a cycle")]
    [InlineData(new[] { 0, 0, 3 }, "index 2 has a parent outside")]
    [InlineData(new[] { -1 }, "index 0 has a parent outside")]
    public void Pointers_that_are_no_forest_are_refused_and_left_alone(int[] parents, string message) =>
        Machines.OnBoth(pram =>
        {
            Shared<int> cells = pram.Load<int>(parents);
            Assert.Contains(
                message,
                Assert.Throws<ArgumentException>(() => PointerJumping.ToRoots(pram, cells)).Message
            );
            Machines.AssertCells(parents, cells);
        });

    [Theory]
    [InlineData(new[] { -1, 2, 1 }, "index 1 leads into a cycle")]
    [InlineData(new[] { 0 }, "index 0 leads into a cycle")]
    [InlineData(new[] { -1, 2 }, "index 1 points past the end")]
    public void Pointers_that_are_no_lists_are_refused(int[] next, string message) =>
        Machines.OnBoth(pram =>
            Assert.Contains(
                message,
                Assert.Throws<ArgumentException>(() => ListRanking.Ranks(pram, pram.Load<int>(next))).Message
            )
        );
}
