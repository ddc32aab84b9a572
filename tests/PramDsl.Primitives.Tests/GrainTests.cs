using PramDsl.Primitives;
using static PramDsl.Tests.Machines;

namespace PramDsl.Tests.Primitives;

/// <summary>Each primitive that asks for the grain, with the coarse plan simulated and the fine one natively.</summary>
public class GrainTests
{
    /// <summary>Several coarse blocks, and a short one.</summary>
    private const int Count = 13_001;

    private static readonly PramOptions Erew = new() { Model = PramModel.Erew };
    private static readonly PramOptions Crew = new() { Model = PramModel.Crew };
    private static readonly (int Key, int Tag)[] Tagged =
    [
        .. Random(Count, random => random.Next(Count / 3)).Select((key, tag) => (key, tag)),
    ];

    [Fact]
    public void The_size_of_a_block_follows_the_grain_and_not_the_back_end() =>
        WithGrainsExchanged(pram => Assert.Equal(pram.IsSimulator ? 4096 : 16, Blocks.Size(pram, Count)));

    [Theory]
    [InlineData(0, false, false)]
    [InlineData(1000, false, false)]
    [InlineData(1000, true, false)]
    [InlineData(40_000, false, true)]
    [InlineData(40_000, true, true)]
    public void The_simulator_runs_and_checks_the_sample_sort_and_the_bucket_sort(
        int count,
        bool isCrowded,
        bool isDealt
    )
    {
        // Values that share a key but are out of order are too much for an insertion sort.
        (int Key, int Tag)[] values = Random(count, random =>
            (random.Next(isCrowded ? 3 : int.MaxValue), random.Next())
        );
        WithGrainsExchanged(
            pram =>
            {
                Shared<(int Key, int Tag)> cells = pram.Load<(int, int)>(values);
                Sorting.SortByKey(pram, cells, new ByKeyAndTag());

                AssertCells(values.Order(), cells);
                if (!pram.IsSimulator)
                    return;
                Assert.Equal(
                    (count > 0 && !isDealt, isDealt && !isCrowded, isDealt, isDealt, isCrowded),
                    (
                        Ran(pram, "BucketSort.CountAndInsert") && !isDealt,
                        Ran(pram, "BucketSort.InsertInTurn"),
                        Ran(pram, "SampleSort.Classify"),
                        Ran(pram, "SampleSort.Deal"),
                        Ran(pram, "Sorting.SortBlock")
                    )
                );
            },
            Crew
        );
    }

    [Fact]
    public void Keys_that_contradict_their_order_are_refused() =>
        WithGrainsExchanged(pram =>
            Assert.Contains(
                "keys contradict",
                Assert
                    .Throws<ArgumentException>(() =>
                        Sorting.SortByKey(pram, pram.Load<(int, int)>(Tagged), new Contrary())
                    )
                    .Message
            )
        );

    [Fact]
    public void Sorts_and_orders_are_stable() =>
        WithGrainsExchanged(
            pram =>
            {
                Shared<(int Key, int Tag)> cells = pram.Load<(int, int)>(Tagged);
                Shared<int> keys = pram.Load<int>([.. Tagged.Select(value => value.Key)]);
                Sorting.Sort(pram, cells, new ByKey());

                AssertCells(Tagged.Order(), cells);
                Assert.Equal(Tagged.Order().Select(value => value.Tag), Sorting.Order(pram, keys).ToArray());
            },
            Crew
        );

    [Theory]
    [InlineData(PramModel.Erew)]
    [InlineData(PramModel.Crew)]
    public void Merges_are_stable(PramModel model) =>
        WithGrainsExchanged(
            pram =>
            {
                Shared<(int Key, int Tag)> first = pram.Load<(int, int)>([.. Tagged[..8500].Order()]);
                Shared<(int Key, int Tag)> second = pram.Load<(int, int)>([.. Tagged[8500..].Order()]);
                AssertCells(
                    Tagged.Order(),
                    model == PramModel.Erew
                        ? ErewMerging.Merge(pram, first, second, new ByKey())
                        : Merging.Merge(pram, first, second, new ByKey())
                );
            },
            new PramOptions { Model = model }
        );

    [Theory]
    [InlineData(100, true)]
    [InlineData(5000, false)]
    public void Segments_get_a_processor_each_only_if_none_is_long(int length, bool loops)
    {
        var compose = new Compose();
        Affine[][] parts = [.. Random(Count, Affine.Draw).Chunk(length).Append([])];
        Affine[] totals = [.. parts.Select(part => part.Aggregate(compose.Identity, compose.Combine))];
        Affine[] running = [.. parts.SelectMany(part => part.Select(Accumulator()))];
        WithGrainsExchanged(
            pram =>
            {
                Segments segments = Segments.FromLengths(pram, pram.Load<int>([.. parts.Select(part => part.Length)]));
                Shared<Affine> cells = pram.Load<Affine>([.. parts.SelectMany(part => part)]);
                Shared<Affine> reduced = Reduction.SegmentedReduce(pram, cells, segments, compose);
                Scan.SegmentedInclusive(pram, cells, segments, compose);

                AssertCells(totals, reduced);
                AssertCells(running, cells);
                AssertCells(
                    totals.Zip(parts, (total, part) => Enumerable.Repeat(total, part.Length)).SelectMany(run => run),
                    SegmentedBroadcast.Repeat(pram, reduced, segments)
                );
                if (pram.IsSimulator)
                    Assert.Equal(
                        (loops, loops, !loops),
                        (
                            Ran(pram, "Reduction.TotalSegment"),
                            Ran(pram, "Scan.ScanSegment"),
                            Ran(pram, "SegmentedBroadcast.TakeOffer")
                        )
                    );
            },
            Erew
        );

        Func<Affine, Affine> Accumulator()
        {
            Affine total = compose.Identity;
            return value => total = compose.Combine(total, value);
        }
    }

    [Theory]
    [InlineData(100)]
    [InlineData(Count)]
    public void Maxima_are_the_first_greatest_values(int segment) =>
        WithGrainsExchanged(
            pram =>
            {
                Shared<(int Key, int Tag)> cells = pram.Load<(int, int)>(Tagged);
                (int, int)[] maxima = [.. Tagged.Chunk(segment).Select(chunk => chunk.MaxBy(value => value.Key))];

                AssertCells(maxima, Maximum.ByTournamentOfSegments(pram, cells, new ByKey(), segment));
                AssertCells(maxima, Maximum.InDoublyLogTimeOfSegments(pram, cells, new ByKey(), segment));
            },
            new PramOptions { Model = PramModel.CrcwCommon }
        );

    [Theory]
    [InlineData(10)]
    [InlineData(100)]
    [InlineData(1000)]
    public void Requests_for_one_cell_never_conflict(int segment)
    {
        int[] indices =
        [
            .. Random(2500, random => random.Next(-1, 3)).Select((cell, k) => cell < 0 ? -1 : cell + (k / segment * 3)),
        ];
        WithGrainsExchanged(
            pram =>
                AssertCells(
                    indices.Select(index => index < 0 ? default : Tagged[index]),
                    ConcurrentReads.Gather(pram, pram.Load<(int, int)>(Tagged), pram.Load<int>(indices), segment)
                ),
            Erew
        );
    }

    [Fact]
    public void Rows_are_repeated() =>
        WithGrainsExchanged(
            pram =>
                AssertCells(
                    Tagged[..30].Chunk(3).SelectMany(row => Enumerable.Repeat(row, 37)).SelectMany(row => row),
                    Repetition.ByDoubling(pram, pram.Load<(int, int)>(Tagged.AsSpan(0, 30)), 37, rowLength: 3)
                ),
            Erew
        );

    private static bool Ran(Pram pram, string step) => pram.StepCosts.Any(cost => cost.Step == step);

    private readonly struct ByKey : IOrder<(int Key, int Tag)>
    {
        public bool Precedes((int Key, int Tag) left, (int Key, int Tag) right) => left.Key < right.Key;
    }

    private readonly struct ByKeyAndTag : IKeyedOrder<(int Key, int Tag)>
    {
        public bool Precedes((int Key, int Tag) left, (int Key, int Tag) right) => left.CompareTo(right) < 0;

        public double Key((int Key, int Tag) value) => value.Key;
    }

    private readonly struct Contrary : IKeyedOrder<(int Key, int Tag)>
    {
        public bool Precedes((int Key, int Tag) left, (int Key, int Tag) right) => left.Key < right.Key;

        public double Key((int Key, int Tag) value) => -value.Key;
    }
}
