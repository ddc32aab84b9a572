using PramDsl.Primitives;
using static PramDsl.Tests.Machines;

namespace PramDsl.Tests.Primitives;

public class ListScanTests
{
    private static readonly string[] Layouts = ["rising", "falling", "shuffled", "along the queues"];

    public static TheoryData<int> SomeSizes => [0, 1, 2, 3, 4, 5, 16, 17, 65, 257, 4097, 70_001];

    public static TheoryData<string> AllLayouts => [.. Layouts];

    [Theory]
    [MemberData(nameof(SomeSizes))]
    public void Every_node_learns_its_rank_and_the_totals_on_both_sides(int count)
    {
        Affine[] weights = Random(count, Affine.Draw);
        foreach (string layout in Layouts)
        foreach (int longest in (int[])[1, 7, count + 1])
        {
            int[][] lists = [.. Nodes(layout, count).Chunk(longest)];
            int[] ranks = new int[count];
            Affine[] fromHead = [.. weights];
            Affine[] toEnd = [.. weights];
            foreach (int[] list in lists)
            {
                for (int k = 1; k < list.Length; k++)
                {
                    fromHead[list[k]] = new Compose().Combine(fromHead[list[k - 1]], weights[list[k]]);
                    toEnd[list[^(k + 1)]] = new Compose().Combine(weights[list[^(k + 1)]], toEnd[list[^k]]);
                    ranks[list[^(k + 1)]] = k;
                }
            }

            int[] pointers = Link(lists);
            OnEach(
                pram =>
                {
                    Shared<int> next = pram.Load<int>(pointers);
                    Shared<Affine> cells = pram.Load<Affine>(weights);

                    AssertCells(ranks, ListRanking.WorkOptimalRanks(pram, next));
                    AssertCells(fromHead, ListScan.FromHead(pram, next, cells, new Compose()));
                    AssertCells(toEnd, ListScan.ToEnd(pram, next, cells, new Compose()));
                    AssertCells(pointers, next);
                },
                simulated: count < 5000
            );
        }
    }

    [Fact]
    public void An_unlucky_seed_takes_more_rounds_to_the_same_ranks()
    {
        // This seed, the only one of the first 70,000, leaves nodes in the queues when they are first asked.
        const int Unlucky = 3232;
        int[] nodes = Nodes("shuffled", 63);

        Assert.True(Rounds(Unlucky) > Rounds(0));

        long Rounds(int seed)
        {
            using Pram pram = Pram.Simulator(new PramOptions { Seed = seed, Model = PramModel.Erew });
            int[] ranks = ListRanking.WorkOptimalRanks(pram, pram.Load<int>(Link([nodes]))).ToArray();
            Assert.Equal(Enumerable.Range(0, nodes.Length).Reverse(), nodes.Select(node => ranks[node]));
            return pram.Cost.Rounds;
        }
    }

    [Theory]
    [InlineData(new[] { 0 }, "index 0 leads into a cycle")]
    [InlineData(new[] { -1, 2, 1 }, "index [12] leads into a cycle")]
    [InlineData(new[] { 9, 2, 3, 4, 5, 6, 7, 8, 1, -1 }, "index [1-8] leads into a cycle")]
    [InlineData(new[] { -1, 2 }, "index 1 points past the end")]
    [InlineData(new[] { -1, 3, 3, -1 }, "index [12] shares its successor")]
    public void Pointers_that_are_no_lists_are_refused(int[] pointers, string message) =>
        OnBoth(pram =>
            Assert.All(Calls(pram, pram.Load<int>(pointers)), call =>
                Assert.Matches(message, Assert.Throws<ArgumentException>("next", call).Message)
            )
        );

    [Fact]
    public void Weights_must_match_the_nodes_in_number() =>
        OnBoth(pram =>
        {
            Shared<int> next = pram.Load<int>([1, -1]);
            Shared<int> weights = pram.Allocate<int>(3);

            Assert.Throws<ArgumentOutOfRangeException>(() => ListScan.ToEnd(pram, next, weights, new Sum<int>()));
            Assert.Throws<ArgumentOutOfRangeException>(() => ListScan.FromHead(pram, next, weights, new Sum<int>()));
        });

    [Theory]
    [MemberData(nameof(AllLayouts))]
    public void One_long_list_takes_logarithmic_time_and_linear_work(string layout)
    {
        for (int form = 0; form < 3; form++)
            Growth.AssertBounds(PramModel.Erew, logsInTime: 1, logsInWork: 0, (pram, count) =>
                Calls(pram, pram.Load<int>(Link([Nodes(layout, count)])))[form]()
            );
    }

    private static Action[] Calls(Pram pram, Shared<int> next) =>
        [
            () => ListRanking.WorkOptimalRanks(pram, next),
            () => ListScan.ToEnd(pram, next, next, new Sum<int>()),
            () => ListScan.FromHead(pram, next, next, new Sum<int>()),
        ];

    /// <summary>In a rising or a falling list, every node at the front of a queue starts between two others.</summary>
    private static int[] Nodes(string layout, int count)
    {
        int[] nodes = [.. Enumerable.Range(0, count)];
        if (layout == "falling")
            Array.Reverse(nodes);
        else if (layout == "shuffled")
            new Random(count).Shuffle(nodes);
        else if (layout == "along the queues")
            nodes = [.. nodes.OrderBy(node => node % Blocks.Count(count, int.Log2(count) + 1))];
        return nodes;
    }

    private static int[] Link(int[][] lists)
    {
        int[] next = new int[lists.Sum(list => list.Length)];
        foreach (int[] list in lists)
        {
            for (int k = 0; k < list.Length; k++)
                next[list[k]] = k + 1 < list.Length ? list[k + 1] : -1 - k;
        }

        return next;
    }
}
