using PramDsl.Primitives;
using static PramDsl.Tests.Machines;

namespace PramDsl.Tests.Primitives;

public class ErewMergingTests
{
    private static readonly PramOptions Erew = new() { Model = PramModel.Erew };

    [Theory]
    [InlineData(0, 0)]
    [InlineData(0, 9)]
    [InlineData(1, 1)]
    [InlineData(1, 300)]
    [InlineData(7, 8)]
    [InlineData(64, 64)]
    [InlineData(257, 33)]
    [InlineData(1000, 999)]
    [InlineData(4097, 12_289)]
    public void The_merge_is_stable_and_reads_no_cell_twice(int firstCount, int secondCount)
    {
        foreach ((int least, int most) in ((int, int)[])[(0, 1), (0, 5), (0, 100_000), (500, 501), (2000, 3000)])
        {
            Tagged[] first = Tag(Random(firstCount, random => random.Next(Math.Min(1000, most))), 0);
            Tagged[] second = Tag(Random(secondCount, random => random.Next(least, most)), firstCount);
            OnBoth(
                pram =>
                {
                    Shared<Tagged> left = pram.Load<Tagged>(first);
                    Shared<Tagged> right = pram.Load<Tagged>(second);
                    AssertCells(
                        first.Concat(second).OrderBy(value => value.Number),
                        ErewMerging.Merge(pram, left, right, new ByNumber())
                    );
                    AssertCells(
                        second.Concat(first).OrderBy(value => value.Number),
                        ErewMerging.Merge(pram, right, left, new ByNumber())
                    );
                },
                Erew
            );
        }

        static Tagged[] Tag(int[] numbers, int firstTag) =>
            [.. numbers.Order().Select((number, index) => new Tagged(number, firstTag + index))];
    }

    [Fact]
    public void Arrays_that_are_found_out_of_order_are_refused() =>
        OnBoth(pram =>
        {
            Shared<int> rising = pram.Load<int>([.. Enumerable.Range(0, 20_000)]);
            Shared<int> falling = Copying.Reverse(pram, rising);
            Assert.Contains(
                "not sorted",
                Assert
                    .Throws<ArgumentException>(() => ErewMerging.Merge(pram, rising, falling, new Ascending<int>()))
                    .Message
            );
        });

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(33)]
    [InlineData(9000)]
    public void Each_cell_gets_the_first_value_of_its_segment(int count)
    {
        bool[] starts = Random(count, random => random.Next(40) == 0);
        IEnumerable<int> expected = Enumerable
            .Range(0, count)
            .Select(index => 1 + Math.Max(0, Array.LastIndexOf(starts, true, index)));
        OnEach(pram =>
        {
            Shared<int> cells = pram.Load<int>([.. Enumerable.Range(1, count)]);
            SegmentedBroadcast.FromFirst(pram, cells, pram.Load<bool>(starts));
            AssertCells(expected, cells);
            Assert.Throws<ArgumentOutOfRangeException>(() =>
                SegmentedBroadcast.FromFirst(pram, cells, pram.Allocate<bool>(count + 1))
            );
        });
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_merge_and_the_broadcast_take_log_time_and_linear_work(bool merges)
    {
        PramCost small = Cost(1 << 8);
        PramCost large = Cost(1 << 16);

        Assert.InRange((double)large.Time / small.Time, 1, 2.2);
        Assert.InRange((double)large.Work / small.Work / (1 << 8), 0.5, 1.1);

        PramCost Cost(int count)
        {
            using Pram pram = Pram.Simulator(Erew);
            Shared<int> sorted = pram.Load<int>([.. Enumerable.Range(0, count / 2)]);
            if (merges)
                ErewMerging.Merge(pram, sorted, sorted, new Ascending<int>());
            else
                SegmentedBroadcast.FromFirst(pram, pram.Allocate<int>(count), pram.Allocate<bool>(count));
            return pram.Cost;
        }
    }

    private readonly record struct Tagged(int Number, int Tag);

    private readonly struct ByNumber : IOrder<Tagged>
    {
        public bool Precedes(Tagged left, Tagged right) => left.Number < right.Number;
    }
}
