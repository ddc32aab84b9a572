using PramDsl.Primitives;
using static PramDsl.Tests.Machines;

namespace PramDsl.Tests.Primitives;

public class PipelinedSortTests
{
    private static readonly Func<int, int, int>[] Patterns =
    [
        (i, _) => i,
        (i, _) => -i,
        (_, _) => 7,
        (i, n) => Math.Min(i, n - i),
        (i, _) => i % 16,
        (i, n) => (int)(PramRandom.NextDouble(n, i) * n),
        (i, n) => (int)(PramRandom.NextDouble(n, i) * 3),
        (i, n) => (i / 32 % 2 == 0 ? 1 : 100) * (int)(PramRandom.NextDouble(n, i) * 100),
    ];

    public static TheoryData<PramModel> Models => [PramModel.Crew, PramModel.Erew];

    [Theory]
    [MemberData(nameof(Models))]
    public void The_sort_is_stable_and_obeys_its_model(PramModel model)
    {
        foreach (int count in Enumerable.Range(0, 35).Concat([63, 64, 65, 200, 513, 1024]))
        {
            foreach (Func<int, int, int> pattern in Patterns)
                OnBoth(
                    pram => AssertSorts(pram, model, Values(count, pattern), int.MaxValue),
                    new PramOptions { Model = model }
                );
        }
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void Each_segment_is_sorted_by_itself(PramModel model)
    {
        foreach (int segment in (int[])[1, 2, 3, 5, 8, 17, 33, 100, 299, 300, 301])
            OnBoth(
                pram => AssertSorts(pram, model, Values(300, Patterns[5]), segment),
                new PramOptions { Model = model }
            );
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void Long_arrays_sort_natively(PramModel model) =>
        OnEach(
            pram =>
            {
                AssertSorts(pram, model, Values(70_001, Patterns[5]), int.MaxValue);
                AssertSorts(pram, model, Values(50_000, Patterns[3]), 17_001);
            },
            simulated: false
        );

    /// <summary>
    /// A coarse leaf has up to 4,096 values, so these trees have two and three levels above their leaves.
    /// </summary>
    [Theory]
    [MemberData(nameof(Models))]
    public void Either_grain_sorts_on_either_machine(PramModel model) =>
        WithGrainsExchanged(
            pram =>
            {
                AssertSorts(pram, model, Values(16_500, Patterns[5]), int.MaxValue);
                AssertSorts(pram, model, Values(10_000, Patterns[7]), 8201);
            },
            new PramOptions { Model = model }
        );

    [Theory]
    [MemberData(nameof(Models))]
    public void Runs_of_any_length_merge_stably(PramModel model)
    {
        foreach (
            (int count, int run) in ((int, int)[])
                [(0, 1), (1, 1), (77, 1), (77, 3), (500, 7), (500, 100), (500, 499), (500, 500), (3000, 1024)]
        )
        {
            Tagged[] runs = SortedSegments(Values(count, Patterns[5]), run);
            OnBoth(
                pram =>
                {
                    Shared<Tagged> cells = pram.Load<Tagged>(runs);
                    Merge(pram, model, cells, run);
                    AssertCells(runs.OrderBy(value => value.Number), cells);
                },
                new PramOptions { Model = model }
            );
        }
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void Time_is_logarithmic_work_is_n_log_n_and_memory_is_linear(PramModel model)
    {
        PramCost small = Cost(model, 1 << 9, int.MaxValue);
        PramCost middle = Cost(model, 1 << 12, int.MaxValue);
        PramCost large = Cost(model, 1 << 15, int.MaxValue);

        // Each three levels add the same time. With a search in each stage, the second three would add 14/11 times as
        // much as the first.
        Assert.InRange((double)(large.Time - middle.Time) / (middle.Time - small.Time), 0.8, 1.15);
        Assert.InRange(large.Work / 8.0 / middle.Work, 1, 1.4);
        Assert.InRange(large.Memory / 8.0 / middle.Memory, 0.9, 1.05);
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void The_time_for_segments_depends_on_their_length_alone(PramModel model) =>
        Assert.InRange((double)Cost(model, 1 << 12, 64).Time / Cost(model, 1 << 8, 64).Time, 0.9, 1.15);

    [Fact]
    public void Merging_few_runs_on_CREW_takes_linear_work()
    {
        static double WorkPerItem(int count)
        {
            using Pram pram = Pram.Simulator();
            Merge(
                pram,
                PramModel.Crew,
                pram.Load<Tagged>(SortedSegments(Values(count, Patterns[5]), count / 4)),
                count / 4
            );
            return (double)pram.Cost.Work / count;
        }

        Assert.InRange(WorkPerItem(1 << 14) / WorkPerItem(1 << 8), 0.8, 1.1);
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void Bad_arguments_are_refused_by_name(PramModel model) =>
        OnBoth(pram =>
        {
            Shared<Tagged> cells = pram.Load<Tagged>(Values(12, (i, _) => i % 6));

            Assert.Contains("index 6", Assert.Throws<ArgumentException>(() => Merge(pram, model, cells, 4)).Message);
            Assert.Equal(
                "runLength",
                Assert.Throws<ArgumentOutOfRangeException>(() => Merge(pram, model, cells, 0)).ParamName
            );
            Assert.Equal(
                "segmentLength",
                Assert.Throws<ArgumentOutOfRangeException>(() => Sort(pram, model, cells, new ByNumber(), 0)).ParamName
            );
        });

    [Theory]
    [MemberData(nameof(Models))]
    public void An_order_that_contradicts_itself_breaks_the_bound_on_a_gap(PramModel model)
    {
        using Pram pram = Pram.Simulator();
        Shared<Tagged> cells = pram.Load<Tagged>(Values(2000, Patterns[0]));

        Assert.Contains(
            "strict weak order",
            Assert.Throws<ArgumentException>(() => Sort(pram, model, cells, new CoinToss(), int.MaxValue)).Message
        );
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void An_order_that_contradicts_itself_never_loses_a_value(PramModel model)
    {
        for (int count = 3; count < 200; count++)
        {
            using Pram pram = Pram.Simulator(new PramOptions { Model = model });
            Tagged[] values = Values(count, Patterns[0]);
            Shared<Tagged> cells = pram.Load<Tagged>(values);

            Assert.True(
                Record.Exception(() => Sort(pram, model, cells, new CoinToss(), int.MaxValue))
                    is null
                        or ArgumentException
            );
            Assert.Equal(values, cells.ToArray().OrderBy(value => value.Tag));
        }
    }

    private static Tagged[] Values(int count, Func<int, int, int> pattern) =>
        [.. Enumerable.Range(0, count).Select(i => new Tagged(pattern(i, count), i))];

    private static Tagged[] SortedSegments(Tagged[] values, int length) =>
        [.. values.Index().OrderBy(pair => (pair.Index / length, pair.Item.Number)).Select(pair => pair.Item)];

    private static void AssertSorts(Pram pram, PramModel model, Tagged[] values, int segment)
    {
        Shared<Tagged> cells = pram.Load<Tagged>(values);
        Sort(pram, model, cells, new ByNumber(), segment);
        AssertCells(SortedSegments(values, segment), cells);
    }

    private static PramCost Cost(PramModel model, int count, int segment)
    {
        using Pram pram = Pram.Simulator(new PramOptions { Model = model });
        AssertSorts(pram, model, Values(count, Patterns[5]), segment);
        return pram.Cost;
    }

    private static void Sort<TOrder>(Pram pram, PramModel model, Shared<Tagged> cells, TOrder order, int segment)
        where TOrder : unmanaged, IOrder<Tagged>
    {
        if (model == PramModel.Crew)
            PipelinedSort.Crew(pram, cells, order, segment);
        else
            PipelinedSort.Erew(pram, cells, order, segment);
    }

    private static void Merge(Pram pram, PramModel model, Shared<Tagged> cells, int run)
    {
        if (model == PramModel.Crew)
            CascadingMerge.Crew(pram, cells, new ByNumber(), run);
        else
            CascadingMerge.Erew(pram, cells, new ByNumber(), run);
    }

    private readonly record struct Tagged(int Number, int Tag);

    private readonly struct ByNumber : IOrder<Tagged>
    {
        public bool Precedes(Tagged left, Tagged right) => left.Number < right.Number;
    }

    private readonly struct CoinToss : IOrder<Tagged>
    {
        public bool Precedes(Tagged left, Tagged right) => PramRandom.NextDouble(left.Number, right.Number) < 0.5;
    }
}
