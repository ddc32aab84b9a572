using PramDsl.Primitives;
using static PramDsl.Tests.Machines;

namespace PramDsl.Tests.Primitives;

/// <summary>The primitives that take <see cref="Segments"/> or give a <see cref="Distinct"/>.</summary>
public class FactPrimitiveTests
{
    // Natively the last has a segment that is too long for one processor, and the others have none.
    public static TheoryData<int[]> Layouts =>
        [
            [],
            [0, 0],
            [1],
            [0, 3, 0, 0, 1, 2, 0],
            Machines.SegmentLengths(300),
            [2, 0, 5000, 0, 1],
        ];

    public static TheoryData<int> AllSizes => [.. Sizes];

    [Theory]
    [MemberData(nameof(Layouts))]
    public void Scans_reductions_and_broadcasts_keep_within_each_segment(int[] lengths)
    {
        var compose = new Compose();
        (Affine[] values, Affine[][] parts) = Split(lengths, Affine.Draw);
        Affine[] each = Random(lengths.Length, Affine.Draw);

        OnEach(pram =>
        {
            Segments s = Segments.FromLengths(pram, pram.Load<int>(lengths));
            Check(cells => Scan.SegmentedInclusive(pram, cells, s, compose), part => Prefixes(part).Skip(1));
            Check(cells => Scan.SegmentedExclusive(pram, cells, s, compose), part => Prefixes(part).SkipLast(1));
            Check(
                cells => BackwardScan.SegmentedInclusive(pram, cells, s, compose),
                part => Suffixes(part).SkipLast(1)
            );
            Check(cells => BackwardScan.SegmentedExclusive(pram, cells, s, compose), part => Suffixes(part).Skip(1));
            Check(cells => SegmentedBroadcast.FromFirst(pram, cells, s), part => part.Select(_ => part[0]));
            Check(cells => SegmentedBroadcast.FromLast(pram, cells, s), part => part.Select(_ => part[^1]));
            AssertCells(
                parts.Select(part => Prefixes(part).Last()),
                Reduction.SegmentedReduce(pram, pram.Load<Affine>(values), s, compose)
            );
            AssertCells(
                each.Zip(lengths, Enumerable.Repeat).SelectMany(run => run),
                SegmentedBroadcast.Repeat(pram, pram.Load<Affine>(each), s)
            );
            AssertCells(
                ProcessorAllocation.Exact(pram, pram.Load<int>(lengths)).ToArray(),
                ProcessorAllocation.Exact(pram, s)
            );

            void Check(Action<Shared<Affine>> run, Func<Affine[], IEnumerable<Affine>> expected)
            {
                Shared<Affine> cells = pram.Load<Affine>(values);
                run(cells);
                AssertCells(parts.SelectMany(expected), cells);
            }
        });

        IEnumerable<Affine> Prefixes(Affine[] part) => Totals(part, compose.Combine);

        IEnumerable<Affine> Suffixes(Affine[] part) =>
            Totals(Enumerable.Reverse(part), (total, value) => compose.Combine(value, total)).Reverse();

        IEnumerable<Affine> Totals(IEnumerable<Affine> part, Func<Affine, Affine, Affine> add)
        {
            Affine total = compose.Identity;
            return part.Select(value => total = add(total, value)).Prepend(compose.Identity).ToArray();
        }
    }

    [Theory]
    [MemberData(nameof(Layouts))]
    public void Sorts_maxima_and_medians_keep_within_each_segment_and_keep_ties_in_order(int[] lengths)
    {
        (int[] values, int[][] parts) = Split(lengths, random => random.Next(-500, 0));
        var order = new ByTens();

        OnBoth(pram =>
        {
            Segments s = Segments.FromLengths(pram, pram.Load<int>(lengths));
            Action<Pram, Shared<int>, ByTens, Segments>[] sorts =
            [
                Sorting.Sort,
                PipelinedSort.Crew,
                PipelinedSort.Erew,
            ];
            foreach (var sort in sorts)
            {
                Shared<int> sorted = pram.Load<int>(values);
                sort(pram, sorted, order, s);
                AssertCells(parts.SelectMany(part => part.OrderBy(value => value / 10)), sorted);
            }

            Shared<int> cells = pram.Load<int>(values);
            AssertCells(
                parts.Select(part => part.DefaultIfEmpty().MaxBy(value => value / 10)),
                Maximum.ByTournamentOfSegments(pram, cells, order, s)
            );
            AssertCells(
                ApproximateMedian.OfSegments(pram, cells, order, pram.Load<int>(lengths)).ToArray(),
                ApproximateMedian.OfSegments(pram, cells, order, s)
            );
        });
    }

    [Theory]
    [MemberData(nameof(AllSizes))]
    public void Compactions_and_splits_give_distinct_positions(int count)
    {
        bool[] flags = Random(count, random => random.Next(3) == 0);
        int[] positions = [.. Enumerable.Range(0, count)];
        int[] flagged = [.. positions.Where(i => flags[i])];
        int[] places = new int[count];
        foreach ((int place, int item) in positions.OrderBy(i => flags[i]).Index())
            places[item] = place;

        OnEach(pram =>
        {
            Shared<bool> cells = pram.Load<bool>(flags);
            Distinct split = Partitioning.Places(pram, cells);

            AssertCells(places, split.Cells);
            AssertCells(flagged, Compaction.Positions(pram, cells).Cells);
            AssertCells(flagged.Select(i => places[i]), Compaction.Keep(pram, split, cells).Cells);
            Assert.Equal(
                flagged,
                ApproximateCompaction.Positions(pram, cells, seed: 5).ToArray().Where(i => i >= 0).Order()
            );
        });
    }

    [Theory]
    [InlineData("scan")]
    [InlineData("backward scan")]
    [InlineData("reduce")]
    [InlineData("broadcast")]
    [InlineData("repeat")]
    [InlineData("allocation")]
    [InlineData("maximum")]
    [InlineData("places")]
    public void Each_is_exclusive_and_takes_logarithmic_time_on_one_huge_segment_among_empty_ones(string primitive) =>
        Growth.AssertBounds(PramModel.Erew, logsInTime: 1, logsInWork: 0, (pram, n) =>
        {
            Shared<int> values = pram.Load<int>(Random(n, random => random.Next()));
            Segments s = Segments.FromOffsets(
                pram,
                pram.Load<int>([.. Enumerable.Range(0, n + 1).Select(k => k < n / 2 ? 0 : n)])
            );
            Action run = primitive switch
            {
                "scan" => () => Scan.SegmentedExclusive(pram, values, s, new Sum<int>()),
                "backward scan" => () => BackwardScan.SegmentedInclusive(pram, values, s, new Sum<int>()),
                "reduce" => () => Reduction.SegmentedReduce(pram, values, s, new Sum<int>()),
                "broadcast" => () => SegmentedBroadcast.FromLast(pram, values, s),
                "repeat" => () => SegmentedBroadcast.Repeat(pram, values, s),
                "allocation" => () => ProcessorAllocation.Exact(pram, s),
                "maximum" => () => Maximum.ByTournamentOfSegments(pram, values, new ByTens(), s),
                _ => () => Partitioning.Places(pram, pram.Allocate<bool>(n)),
            };
            run();
        });

    [Theory]
    [InlineData(PramModel.Erew)]
    [InlineData(PramModel.Crew)]
    public void Sorting_segments_by_cole_costs_little_more_than_sorting_all(PramModel model)
    {
        int[] values = Random(1 << 12, random => random.Next());
        using Pram whole = Pram.Simulator(new PramOptions { Model = model });
        using Pram parts = Pram.Simulator(new PramOptions { Model = model });
        Shared<int> cells = parts.Load<int>(values);
        Segments s = Segments.Uniform(parts, 2, values.Length / 2);
        if (model == PramModel.Erew)
        {
            PipelinedSort.Erew(whole, whole.Load<int>(values), new ByTens());
            PipelinedSort.Erew(parts, cells, new ByTens(), s);
        }
        else
        {
            PipelinedSort.Crew(whole, whole.Load<int>(values), new ByTens());
            PipelinedSort.Crew(parts, cells, new ByTens(), s);
        }

        Assert.InRange(parts.Cost.Time, 1, 1.25 * whole.Cost.Time);
        Assert.InRange(parts.Cost.Work, 1, 1.25 * whole.Cost.Work);
    }

    [Fact]
    public void Segments_that_do_not_cover_the_values_are_refused() =>
        OnBoth(pram =>
        {
            Segments s = Segments.Uniform(pram, 2, 2);
            Shared<int> five = pram.Load<int>([1, 2, 3, 4, 5]);

            Assert.StartsWith(
                "The segments have 4 items, but there are 5 values.",
                Assert.Throws<ArgumentException>(() => Scan.SegmentedInclusive(pram, five, s, new Sum<int>())).Message
            );
            Assert.Throws<ArgumentOutOfRangeException>(() => SegmentedBroadcast.Repeat(pram, five, s));
            AssertCells([1, 2, 3, 4, 5], five);
        });

    private static (T[] Values, T[][] Parts) Split<T>(int[] lengths, Func<Random, T> draw)
    {
        T[] values = Random(lengths.Sum(), draw);
        int end = 0;
        return (values, [.. lengths.Select(length => values[end..(end += length)])]);
    }

    private readonly struct ByTens : IOrder<int>
    {
        public bool Precedes(int left, int right) => left / 10 < right / 10;
    }
}
