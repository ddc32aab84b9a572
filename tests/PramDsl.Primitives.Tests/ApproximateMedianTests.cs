using PramDsl.Primitives;
using static PramDsl.Tests.Machines;

namespace PramDsl.Tests.Primitives;

public class ApproximateMedianTests
{
    private static readonly PramOptions Crew = new() { Model = PramModel.Crew };

    [Theory]
    [InlineData(1)]
    [InlineData(23)]
    [InlineData(24)]
    [InlineData(35)]
    [InlineData(143)]
    [InlineData(1000)]
    [InlineData(20_000)]
    public void The_median_is_in_the_middle_third(int count)
    {
        int[] rising = [.. Enumerable.Range(0, count)];
        foreach (
            int[] values in (int[][])
                [
                    rising,
                    [.. Enumerable.Reverse(rising)],
                    Random(count, random => random.Next()),
                    Random(count, random => random.Next(3)),
                    Misleading(count),
                ]
        )
            OnBoth(
                pram =>
                    AssertInMiddleThird(
                        values,
                        ApproximateMedian.Of(pram, pram.Load<int>(values), new Ascending<int>())
                    ),
                Crew
            );
    }

    [Fact]
    public void Each_segment_gets_its_own_median()
    {
        int[] lengths = [.. Random(60, random => random.Next(60)), 0, 17_000, 1, 16_001, 0];
        int[][] segments =
        [
            .. lengths.Select((length, k) => Random(length, random => (-1000 * k) - random.Next(1000))),
        ];

        OnEach(pram =>
        {
            int[] medians = ApproximateMedian
                .OfSegments(
                    pram,
                    pram.Load<int>([.. segments.SelectMany(segment => segment)]),
                    new Ascending<int>(),
                    pram.Load<int>(lengths)
                )
                .ToArray();
            Assert.Equal(lengths.Length, medians.Length);
            foreach ((int[] segment, int median) in segments.Zip(medians))
            {
                if (segment.Length < 24)
                    Assert.Equal(segment.Order().ElementAtOrDefault(segment.Length / 2), median);
                else
                    AssertInMiddleThird(segment, median);
            }
        });
    }

    [Fact]
    public void Each_task_of_an_exact_allocation_gets_its_own_median() =>
        OnBoth(pram =>
        {
            Shared<Assignment> places = ProcessorAllocation.Exact(pram, pram.Load<int>([3, 0, 1, 0]));
            AssertCells(
                [5, 0, 2, 0],
                ApproximateMedian.OfTasks(pram, pram.Load<int>([9, 1, 5, 2]), new Ascending<int>(), places, 4)
            );
        });

    [Theory]
    [InlineData(0, 1, 2)]
    [InlineData(0, 0, 1)]
    [InlineData(1, 0, 2)]
    [InlineData(1, 0, 0)]
    [InlineData(2, 0, 1)]
    public void Places_that_are_no_exact_allocation_are_refused(int task, int rank, int count) =>
        OnBoth(pram =>
        {
            Shared<Assignment> places = pram.Load<Assignment>([new(0, 0, 1), new(task, rank, count)]);
            Assert.Contains(
                "index 1",
                Assert
                    .Throws<ArgumentException>("places", () =>
                        ApproximateMedian.OfTasks(pram, pram.Allocate<int>(2), new Ascending<int>(), places, 2)
                    )
                    .Message
            );
        });

    [Fact]
    public void Work_is_linear_and_time_logarithmic()
    {
        // Both sizes are large enough to end in the sort.
        PramCost small = Cost(1 << 14);
        PramCost large = Cost(1 << 17);

        Assert.InRange((double)large.Time / small.Time, 1, 1.5);
        Assert.InRange(large.Work / 8.0 / small.Work, 0.5, 1.1);

        static PramCost Cost(int count)
        {
            using Pram pram = Pram.Simulator(Crew);
            ApproximateMedian.Of(pram, pram.Load<int>(Random(count, random => random.Next())), new Ascending<int>());
            return pram.Cost;
        }
    }

    [Fact]
    public void Bad_input_is_refused() =>
        OnBoth(pram =>
        {
            Assert.Contains(
                "no values",
                Assert
                    .Throws<ArgumentException>(() =>
                        ApproximateMedian.Of(pram, pram.Allocate<int>(0), new Ascending<int>())
                    )
                    .Message
            );
            Assert.Contains("add up to 3", Assert.Throws<ArgumentException>(() => Segments(1, 2)).Message);
            Assert.Contains("index 1 is -1", Assert.Throws<ArgumentException>(() => Segments(5, -1)).Message);

            void Segments(params int[] lengths) =>
                ApproximateMedian.OfSegments(
                    pram,
                    pram.Allocate<int>(4),
                    new Ascending<int>(),
                    pram.Load<int>(lengths)
                );
        });

    /// <summary>Five of each twelve are small, and the first stage keeps two of those among its four.</summary>
    private static int[] Misleading(int count) =>
        [.. Enumerable.Range(0, count).Select(k => k % 12 < 5 ? k - count : k)];

    private static void AssertInMiddleThird(int[] values, int median)
    {
        Assert.Contains(median, values);
        Assert.InRange(3 * values.Count(value => value <= median), values.Length, int.MaxValue);
        Assert.InRange(3 * values.Count(value => value >= median), values.Length, int.MaxValue);
    }
}
