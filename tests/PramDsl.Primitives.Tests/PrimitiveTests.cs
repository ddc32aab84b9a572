using PramDsl.Primitives;
using static PramDsl.Tests.Machines;

namespace PramDsl.Tests.Primitives;

[Differential]
public class PrimitiveTests
{
    public static TheoryData<int> AllSizes => [.. Sizes];

    [Theory]
    [MemberData(nameof(AllSizes))]
    public void Broadcast_fills_every_cell(int count) =>
        OnEach(pram =>
        {
            Shared<(int, double)> cells = pram.Allocate<(int, double)>(count);

            Broadcast.Fill(pram, cells, (1, 2.5));
            AssertCells(Enumerable.Repeat((1, 2.5), count), cells);

            Broadcast.Fill(pram, cells.Slice(0, Math.Min(1, count)), (7, 0.5));
            Broadcast.FromFirst(pram, cells);
            AssertCells(Enumerable.Repeat((7, 0.5), count), cells);
        });

    [Theory]
    [MemberData(nameof(AllSizes))]
    public void Reductions_keep_the_order_of_their_operands(int count)
    {
        Affine[] maps = Random(count, Affine.Draw);
        long[] numbers = Random(count, random => random.NextInt64(-1000, 1000));
        double[] reals = Random(count, random => random.NextDouble());

        OnEach(pram =>
        {
            Assert.Equal(
                maps.Aggregate(new Compose().Identity, new Compose().Combine),
                Reduction.Reduce(pram, pram.Load<Affine>(maps), new Compose())
            );
            Assert.Equal(numbers.Sum(), Reduction.Reduce(pram, pram.Load<long>(numbers), new Sum<long>()));
            Assert.Equal(
                numbers.DefaultIfEmpty(long.MaxValue).Min(),
                Reduction.Reduce(pram, pram.Load<long>(numbers), new Min<long>())
            );
            Assert.Equal(
                reals.DefaultIfEmpty(double.NegativeInfinity).Max(),
                Reduction.Reduce(pram, pram.Load<double>(reals), new Max<double>())
            );
        });
    }

    [Theory]
    [MemberData(nameof(AllSizes))]
    public void Scans_give_the_running_totals(int count)
    {
        Affine[] maps = Random(count, Affine.Draw);
        bool[] starts = Random(count, random => random.Next(1 + (count / 9)) == 0);
        bool[] none = new bool[count];

        OnEach(pram =>
        {
            Shared<Affine> inclusive = pram.Load<Affine>(maps);
            Shared<Affine> exclusive = pram.Load<Affine>(maps);
            Shared<Affine> within = pram.Load<Affine>(maps);
            Shared<Affine> before = pram.Load<Affine>(maps);
            Scan.Inclusive(pram, inclusive, new Compose());
            Affine total = Scan.Exclusive(pram, exclusive, new Compose());
            Scan.SegmentedInclusive(pram, within, pram.Load<bool>(starts), new Compose());
            Scan.SegmentedExclusive(pram, before, pram.Load<bool>(starts), new Compose());

            AssertCells(Running(none).Select(totals => totals.After), inclusive);
            AssertCells(Running(none).Select(totals => totals.Before), exclusive);
            Assert.Equal(maps.Aggregate(new Compose().Identity, new Compose().Combine), total);
            AssertCells(Running(starts).Select(totals => totals.After), within);
            AssertCells(Running(starts).Select(totals => totals.Before), before);
        });

        IEnumerable<(Affine Before, Affine After)> Running(bool[] restarts)
        {
            Affine total = new Compose().Identity;
            for (int index = 0; index < count; index++)
                yield return (
                    total = restarts[index] ? new Compose().Identity : total,
                    total = new Compose().Combine(total, maps[index])
                );
        }
    }

    [Theory]
    [MemberData(nameof(AllSizes))]
    public void The_native_form_of_running_sums_equals_the_definition(int count)
    {
        // Small whole numbers, so that no floating-point sum rounds.
        int[] numbers = Random(count, random => random.Next(-99, 99));
        Check(numbers);
        Check([.. numbers.Select(number => (ulong)number)]);
        Check([.. numbers.Select(number => (float)number)]);
        Check([.. numbers.Select(number => (double)number)]);

        static void Check<T>(T[] values)
            where T : unmanaged, System.Numerics.INumber<T>
        {
            T total = T.Zero;
            T[] sums = [T.Zero, .. values.Select(value => total += value)];
            OnEach(
                pram =>
                {
                    Shared<T> inclusive = pram.Load<T>(values);
                    Shared<T> exclusive = pram.Load<T>(values);
                    Scan.Inclusive(pram, inclusive, new Sum<T>());
                    Assert.Equal(total, Scan.Exclusive(pram, exclusive, new Sum<T>()));
                    AssertCells(sums[1..], inclusive);
                    AssertCells(sums[..^1], exclusive);
                },
                simulated: values.Length < 5000
            );
        }
    }

    [Theory]
    [MemberData(nameof(AllSizes))]
    public void Compaction_keeps_the_flagged_items_in_order(int count)
    {
        Affine[] items = Random(count, Affine.Draw);
        foreach (
            bool[] flags in (bool[][])
                [Random(count, random => random.Next(3) == 0), Random(count, _ => true), new bool[count]]
        )
        {
            OnEach(pram =>
            {
                AssertCells(
                    items.Where((_, index) => flags[index]),
                    Compaction.Keep(pram, pram.Load<Affine>(items), pram.Load<bool>(flags))
                );
                AssertCells(
                    Enumerable.Range(0, count).Where(index => flags[index]),
                    Compaction.Indices(pram, pram.Load<bool>(flags))
                );
            });
        }
    }

    [Fact]
    public void A_gather_picks_items_by_position() =>
        OnBoth(pram =>
        {
            AssertCells([30, 10, 30], Gathering.Gather(pram, pram.Load<int>([10, 20, 30]), pram.Load<int>([2, 0, 2])));
            Assert.Throws<IndexOutOfRangeException>(() =>
                Gathering.Gather(pram, pram.Load<int>([10]), pram.Load<int>([1]))
            );
        });

    [Fact]
    public void A_sum_of_negative_zeros_has_the_same_sign_everywhere() =>
        OnEach(pram =>
            Assert.False(double.IsNegative(Reduction.Reduce(pram, pram.Load<double>([-0.0, -0.0]), new Sum<double>())))
        );

    [Fact]
    public void Flags_must_match_the_values_in_number() =>
        OnBoth(pram =>
        {
            Assert.Throws<ArgumentOutOfRangeException>(() =>
                Compaction.Keep(pram, pram.Allocate<int>(3), pram.Allocate<bool>(2))
            );
            Assert.Throws<ArgumentOutOfRangeException>(() =>
                Scan.SegmentedInclusive(pram, pram.Allocate<int>(3), pram.Allocate<bool>(4), new Sum<int>())
            );
        });

    [Theory]
    [InlineData("broadcast", PramModel.Erew, 1, 0)]
    [InlineData("reduce", PramModel.Erew, 1, 0)]
    [InlineData("scan", PramModel.Erew, 1, 0)]
    [InlineData("segmented scan", PramModel.Erew, 1, 0)]
    [InlineData("compaction", PramModel.Erew, 1, 0)]
    [InlineData("merge", PramModel.Crew, 1, 0)]
    [InlineData("sort", PramModel.Crew, 2, 1)]
    public void Each_primitive_keeps_its_stated_model_time_and_work(
        string primitive,
        PramModel model,
        int logsInTime,
        int logsInWork
    )
    {
        // The logarithm doubles from the one size to the other. The tenth on top allows for rounding block sizes and
        // tree heights.
        PramCost small = Cost(1 << 8);
        PramCost large = Cost(1 << 16);

        Assert.InRange((double)large.Time / small.Time, 1, 1.1 * Math.Pow(2, logsInTime));
        Assert.InRange((double)large.Work / small.Work / (1 << 8), 0.5, 1.1 * Math.Pow(2, logsInWork));

        PramCost Cost(int count)
        {
            using Pram pram = Pram.Simulator(new PramOptions { Model = model });
            Shared<int> values = pram.Load<int>(Random(count, random => random.Next()));
            Shared<int> sorted = pram.Load<int>([.. Enumerable.Range(0, count / 2)]);
            Shared<bool> flags = pram.Load<bool>(Random(count, random => random.Next(2) == 0));
            Action run = primitive switch
            {
                "broadcast" => () => Broadcast.FromFirst(pram, values),
                "reduce" => () => Reduction.Reduce(pram, values, new Sum<int>()),
                "scan" => () => Scan.Inclusive(pram, values, new Sum<int>()),
                "segmented scan" => () => Scan.SegmentedExclusive(pram, values, flags, new Sum<int>()),
                "compaction" => () => Compaction.Keep(pram, values, flags),
                "merge" => () => Merging.Merge(pram, sorted, sorted, new Ascending<int>()),
                _ => () => Sorting.Sort(pram, values),
            };
            run();
            return pram.Cost;
        }
    }
}
