using PramDsl.Primitives;
using static PramDsl.Tests.Machines;

namespace PramDsl.Tests.Primitives;

/// <summary>Processor allocation and approximate compaction.</summary>
public class AllocationTests
{
    public static TheoryData<int, int> Requests =>
        new()
        {
            { 0, 5 },
            { 1, 0 },
            { 1, 70 },
            { 17, 1 },
            { 100, 300 },
            { 1000, 2 },
            { 8193, 5 },
        };

    [Theory]
    [MemberData(nameof(Requests))]
    public void Exact_allocation_lists_each_task_in_order(int count, int most)
    {
        int[] requests = Random(count, random => random.Next(most + 1));

        OnEach(pram => AssertCells(Assignments(requests), ProcessorAllocation.Exact(pram, pram.Load<int>(requests))));
    }

    [Theory]
    [MemberData(nameof(Requests))]
    public void Padded_allocation_gives_each_task_an_interval(int count, int most)
    {
        int[] requests = Random(count, random => random.Next(most + 1));

        OnEach(pram =>
        {
            Assignment[] cells = ProcessorAllocation
                .Padded(pram, pram.Load<int>(requests), most, seed: count)
                .ToArray();
            Assert.Equal(Assignments(requests), cells.Where(cell => !cell.IsIdle).OrderBy(cell => cell.Task));
            Assert.All(cells.Index().Where(cell => cell.Item.Rank > 0), cell =>
                Assert.Equal(cell.Item with { Rank = cell.Item.Rank - 1 }, cells[cell.Index - 1])
            );
            Assert.InRange(cells.Length, 0, 1.5 * requests.Sum());
        });
    }

    [Fact]
    public void Padded_allocation_gives_up_just_beyond_its_limit() =>
        OnBoth(pram =>
        {
            Shared<int> requests = pram.Load<int>(Random(3000, random => random.Next(3)));
            Assignment[] padded = ProcessorAllocation.Padded(pram, requests, 2, seed: 1).ToArray();

            Assert.Equal(
                padded,
                ProcessorAllocation.PaddedWithin(pram, requests, 2, padded.Length, seed: 1)?.ToArray()
            );
            Assert.Null(ProcessorAllocation.PaddedWithin(pram, requests, 2, padded.Length - 1, seed: 1));
            Assert.Null(
                ProcessorAllocation.PaddedWithin(
                    pram,
                    pram.Load<int>([int.MaxValue, 1]),
                    int.MaxValue,
                    long.MaxValue,
                    1
                )
            );
            Assert.Throws<ArgumentOutOfRangeException>("limit", () =>
                ProcessorAllocation.PaddedWithin(pram, requests, 2, -1, 1)
            );
        });

    [Fact]
    public void Bad_requests_are_refused() =>
        OnBoth(pram =>
        {
            Assert.Contains(
                "index 1 is -2",
                Assert.Throws<ArgumentException>(() => ProcessorAllocation.Exact(pram, pram.Load<int>([1, -2]))).Message
            );
            Assert.Contains(
                "index 0 is 9",
                Assert
                    .Throws<ArgumentException>(() => ProcessorAllocation.Padded(pram, pram.Load<int>([9, 2]), 8, 0))
                    .Message
            );
            Assert.Contains(
                "more processors",
                Assert
                    .Throws<ArgumentException>(() => ProcessorAllocation.Exact(pram, pram.Load<int>([int.MaxValue, 1])))
                    .Message
            );
            Assert.Contains(
                "more processors",
                Assert
                    .Throws<ArgumentException>(() =>
                        ProcessorAllocation.Padded(pram, pram.Load<int>([int.MaxValue, 1]), int.MaxValue, 0)
                    )
                    .Message
            );
            Assert.Throws<ArgumentOutOfRangeException>(() =>
                ApproximateCompaction.Keep(pram, pram.Allocate<int>(3), pram.Allocate<bool>(4), 0, 0)
            );
        });

    [Theory]
    [InlineData(0, 1)]
    [InlineData(1, 1)]
    [InlineData(65, 1)]
    [InlineData(65, 7)]
    [InlineData(5000, 2)]
    [InlineData(5000, 169)]
    [InlineData(33_001, 16)]
    [InlineData(33_001, 129)]
    [InlineData(33_001, 4000)]
    [InlineData(33_001, 40_000)]
    public void Approximate_compaction_keeps_each_flagged_cell_once_in_little_room(int count, int oneIn)
    {
        bool[] strided = [.. Enumerable.Range(1, count).Select(k => k % oneIn == 0)];
        bool[] clustered = [.. strided.Order()];
        foreach (
            (int seed, bool[] flags) in (
                (bool[][])[strided, clustered, Random(count, random => random.Next(oneIn) == 0)]
            ).Index()
        )
        {
            int[] expected = [.. Enumerable.Range(0, count).Where(k => flags[k])];
            OnEach(pram =>
            {
                int[] indices = ApproximateCompaction.Indices(pram, pram.Load<bool>(flags), seed).ToArray();
                Assert.Equal(expected, indices.Where(index => index != -1).Order());
                Assert.InRange(indices.Length, 0, 3 * expected.Length);
            });
        }
    }

    [Fact]
    public void Approximate_compaction_fills_gaps_with_the_blank() =>
        OnBoth(pram =>
        {
            double[] items = Random(3000, random => random.NextDouble());

            double[] kept = ApproximateCompaction
                .Keep(
                    pram,
                    pram.Load<double>(items),
                    pram.Load<bool>([.. items.Select(item => item < 0.3)]),
                    7,
                    seed: 1
                )
                .ToArray();

            Assert.Equal(items.Where(item => item < 0.3).Order(), kept.Where(item => item != 7).Order());
            Assert.Contains(7, kept);
        });

    [Theory]
    [InlineData("exact", PramModel.Erew, 2.2)]
    [InlineData("padded", PramModel.CrcwCommon, 1.6)]
    [InlineData("dense compaction", PramModel.CrcwArbitrary, 1.6)]
    [InlineData("sparse compaction", PramModel.CrcwArbitrary, 1.6)]
    public void Each_keeps_its_model_time_and_work(string primitive, PramModel model, double timeGrowth)
    {
        // From the one size to the other log n nearly doubles, and log log n grows by a quarter.
        PramCost small = Cost(1 << 10);
        PramCost large = Cost(1 << 18);

        Assert.InRange((double)large.Time / small.Time, 0.5, timeGrowth);
        Assert.InRange(large.Work / 256.0 / small.Work, 0.5, 1.1);

        PramCost Cost(int count)
        {
            using Pram pram = Pram.Simulator(new PramOptions { Model = model });
            Shared<int> requests = pram.Load<int>(Random(count, random => random.Next(3)));
            Shared<bool> flags = pram.Load<bool>([
                .. Enumerable.Range(0, count).Select(k => primitive == "dense compaction" ? k % 2 == 0 : k < 3),
            ]);
            _ = primitive switch
            {
                "exact" => ProcessorAllocation.Exact(pram, requests).Length,
                "padded" => ProcessorAllocation.Padded(pram, requests, 2, 0).Length,
                _ => ApproximateCompaction.Indices(pram, flags, 0).Length,
            };
            return pram.Cost;
        }
    }

    [Fact]
    public void A_sample_is_spread_over_its_group_whichever_write_wins()
    {
        // Natively the last write wins, so a sample in which every item wrote would hold only the last items.
        using Pram pram = Pram.Native(new PramOptions { Threads = 1 });
        Shared<int> groupOf = pram.Load<int>([.. Enumerable.Range(0, 30_000).Select(k => (k % 3) - 1)]);
        List<int> drawn = [];
        for (int seed = 0; seed < 50; seed++)
        {
            int[][] rows =
            [
                .. RandomSample
                    .OfGroups(pram, groupOf, 3, 16, seed)
                    .GetValueOrDefault()
                    .ToArray()
                    .Chunk(16)
                    .Select(row => row.Where(item => item >= 0).ToArray()),
            ];
            Assert.Equal(
                [
                    [0],
                    [1],
                    [],
                ],
                rows.Select(row => row.Select(item => (item % 3) - 1).Distinct().ToArray())
            );
            drawn.AddRange(rows[0]);
        }

        Assert.InRange(drawn.Count(item => item < 15_000) / (double)drawn.Count, 0.2, 0.6);
    }

    private static IEnumerable<Assignment> Assignments(int[] requests) =>
        requests.SelectMany(
            (request, task) => Enumerable.Range(0, request).Select(rank => new Assignment(task, rank, request))
        );
}
