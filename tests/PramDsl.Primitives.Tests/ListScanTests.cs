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

    [Theory]
    [InlineData("shuffled", 9001)]
    [InlineData("shuffled", 300)]
    [InlineData("falling", 2)]
    public void The_simulator_runs_and_checks_the_walks_of_the_coarse_grain(string layout, int longest)
    {
        int[] pointers = Link([.. Nodes(layout, 9001).Chunk(longest)]);
        Affine[] weights = Random(pointers.Length, Affine.Draw);
        using Pram fine = Pram.Native(new PramOptions { Grain = PramGrain.Fine });
        using Pram coarse = Pram.Simulator(new PramOptions { Grain = PramGrain.Coarse, Model = PramModel.Erew });

        Assert.Equal(Results(fine), Results(coarse));
        string[] steps = [.. coarse.StepCosts.Select(cost => cost.Step)];
        Assert.Contains("Walks.WalkAbreast", steps);
        Assert.DoesNotContain("Splicing.SpliceOut", steps);

        (int, Affine, Affine)[] Results(Pram pram)
        {
            (Shared<int> next, Shared<Affine> cells) = (pram.Load<int>(pointers), pram.Load<Affine>(weights));
            int[] ranks = ListRanking.WorkOptimalRanks(pram, next).ToArray();
            Affine[] fromHead = ListScan.FromHead(pram, next, cells, new Compose()).ToArray();
            return [.. ranks.Zip(fromHead, ListScan.ToEnd(pram, next, cells, new Compose()).ToArray())];
        }
    }

    [Theory]
    [InlineData("shuffled", 1000, 0)]
    [InlineData("shuffled", 4, 2)]
    [InlineData("rising", 200, 8)]
    public void Coarse_ranking_jumps_only_over_short_or_orderly_lists_and_stops_early(
        string layout,
        int longest,
        int jumps
    )
    {
        int[][] lists = [.. Nodes(layout, 1 << 17).Chunk(longest)];
        using Pram pram = Pram.Simulator(new PramOptions { Grain = PramGrain.Coarse, Model = PramModel.Erew });
        int[] ranks = ListRanking.Ranks(pram, pram.Load<int>(Link(lists))).ToArray();

        Assert.True(lists.All(list => list.Index().All(at => ranks[at.Item] == list.Length - 1 - at.Index)));
        Assert.Equal(jumps, pram.StepCosts.Where(cost => cost.Step == "ListRanking.Jump").Sum(cost => cost.Rounds));
    }

    [Fact]
    public void A_list_long_enough_to_be_cut_twice_is_ranked()
    {
        int[] nodes = Nodes("shuffled", 600_000);
        using Pram pram = Pram.Native();
        int[] ranks = ListRanking.Ranks(pram, pram.Load<int>(Link([nodes]))).ToArray();

        Assert.True(nodes.Select(node => ranks[node]).SequenceEqual(Enumerable.Range(0, nodes.Length).Reverse()));
    }

    // A short cycle has no ruler, and a long one has several.
    [Theory]
    [InlineData(3, 0)]
    [InlineData(4000, 0)]
    [InlineData(4000, 1000)]
    public void Faults_in_long_lists_are_named_as_at_the_fine_grain(int length, int reentry)
    {
        int[] nodes = Nodes("shuffled", 1 << 17);
        int[] pointers = Link([nodes[..length], nodes[length..]]);
        pointers[nodes[length - 1]] = nodes[reentry];

        Assert.Equal(Messages(PramGrain.Fine), Messages(PramGrain.Coarse));

        string[] Messages(PramGrain grain)
        {
            using Pram pram = Pram.Native(new PramOptions { Grain = grain });
            Shared<int> next = pram.Load<int>(pointers);
            Action[] calls = [.. Calls(pram, next), () => ListRanking.Ranks(pram, next)];
            return [.. calls.Select(call => Assert.Throws<ArgumentException>("next", call).Message)];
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
