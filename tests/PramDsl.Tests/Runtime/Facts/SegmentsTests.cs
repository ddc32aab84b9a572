using static PramDsl.Tests.Machines;

namespace PramDsl.Tests.Runtime.Facts;

[PramAlgorithm(PramModel.Erew)]
public static partial class SegmentsTests
{
    public static TheoryData<int> AllSizes => [.. Sizes];

    [Theory]
    [MemberData(nameof(AllSizes))]
    public static void Each_maker_gives_the_offsets_of_its_input(int count)
    {
        int[] lengths = SegmentLengths(count);
        int[] offsets = [0, .. lengths];
        for (int k = 0; k < count; k++)
            offsets[k + 1] += offsets[k];
        DayOfWeek[] keys = Random(count, random => (DayOfWeek)random.Next(2));
        int[] runs = [.. Enumerable.Range(0, count + 1).Where(i => i == 0 || i == count || keys[i] != keys[i - 1])];
        bool[] flags = [.. Enumerable.Range(0, count).Select(i => i > 0 && keys[i] != keys[i - 1])];

        OnEach(pram =>
        {
            AssertOffsets(offsets, Segments.FromLengths(pram, pram.Load<int>([-1, .. lengths, -1])[1..^1]));
            AssertOffsets(offsets, Segments.FromOffsets(pram, pram.Load<int>(offsets)));
            AssertOffsets(runs, Segments.FromRuns(pram, pram.Load<DayOfWeek>(keys)));
            AssertOffsets(runs, Segments.FromFlags(pram, pram.Load<bool>(flags)));
            AssertOffsets([.. Enumerable.Range(0, count + 1).Select(k => 5 * k)], Segments.Uniform(pram, count, 5));
        });

        static void AssertOffsets(int[] expected, Segments made)
        {
            Assert.Equal((expected.Length - 1, expected[^1]), (made.Count, made.Total));
            AssertCells(expected, made.Starts);
        }
    }

    [Theory]
    [MemberData(nameof(AllSizes))]
    public static void Each_processor_of_a_round_knows_its_segment_and_item(int count)
    {
        int[] lengths = SegmentLengths(count);
        (int, int, int)[] places =
        [
            .. lengths.SelectMany((length, k) => Enumerable.Range(0, length).Select(j => (k, j, length))),
        ];
        Affine composed = places
            .Select(place => new Affine((uint)place.Item1 | 1, (uint)place.Item2))
            .Aggregate(new Compose().Identity, new Compose().Combine);

        OnEach(pram =>
        {
            Segments s = Segments.FromLengths(pram, pram.Load<int>(lengths));
            Shared<(int, int, int)> seen = pram.Allocate<(int, int, int)>(s.Total);
            pram.For(s, (k, j) => seen[s.Start(k) + j] = (k, j, s.Length(k)));

            AssertCells(places, seen);
            AssertCells(places.Select(place => place.Item1 ^ place.Item2), pram.Map(s, (k, j) => k ^ j));
            AssertCells(
                places.Index().Where(place => place.Item.Item2 == 1).Select(place => place.Index),
                pram.Where(s, (_, j) => j == 1).Cells
            );
            Assert.Equal(composed, pram.Reduce(s, new Compose(), (k, j) => new Affine((uint)k | 1, (uint)j)));
        });
    }

    [Fact]
    public static void A_native_round_may_have_as_many_items_as_an_int_counts_and_needs_no_memory_for_them()
    {
        using Pram pram = Pram.Native(new PramOptions { MemoryLimit = 1 << 20 });
        Segments s = Segments.FromLengths(pram, pram.Load<int>([3, 0, int.MaxValue - 5, 2, 0]));

        Assert.Equal(int.MaxValue - 6 + 2, pram.Reduce(s, new Max<int>(), (k, j) => k + j));
    }

    [Theory]
    [InlineData("ones")]
    [InlineData("one huge among empty ones")]
    [InlineData("square")]
    public static void Making_segments_and_finding_the_places_is_exclusive_and_optimal(string shape) =>
        Growth.AssertBounds(PramModel.Erew, logsInTime: 1, logsInWork: 0, (pram, n) =>
        {
            int side = (int)Math.Sqrt(n);
            int[] lengths = shape switch
            {
                "ones" => [.. Enumerable.Repeat(1, n)],
                "square" => [.. Enumerable.Repeat(side, side)],
                _ => [.. Enumerable.Range(0, n).Select(k => k == n / 2 ? n : 0)],
            };
            Segments s = Segments.FromLengths(pram, pram.Load<int>(lengths));
            pram.Map(s, (k, j) => s.End(k) - j);
        });

    [Fact]
    public static void Finding_the_places_is_counted_and_leaves_no_memory_behind()
    {
        using Pram pram = Pram.Simulator();
        Segments s = Segments.Uniform(pram, 1, 1 << 10);
        long before = pram.Cost.Time;
        pram.For(s, (_, _) => { });
        (long time, long memory) = (pram.Cost.Time - before, pram.Cost.Memory);
        pram.For(s, (_, _) => { });

        // A sweep up a tree of ten levels and one down it, at five units a level.
        Assert.InRange(time, 95, 120);
        Assert.Equal(memory, pram.Cost.Memory);
    }

    [Fact]
    public static void The_host_reads_frees_keeps_and_forks() =>
        OnBoth(pram =>
        {
            Segments kept;
            using (PramScope scope = pram.Scope())
                kept = scope.Keep(Segments.FromLengths(pram, pram.Load<int>([2, 0, 3])));
            (Segments left, Distinct right) = pram.Fork(
                p => Segments.Uniform(p, 2, kept.Total),
                p => p.Where(kept, (k, j) => k == j)
            );

            Assert.Equal([2, 0, 3], kept.LengthsToArray());
            Assert.Equal((2, 3), pram.Read(kept, 2));
            Assert.Equal([0, 5, 10], left.OffsetsToArray());
            Assert.Equal([0, 4], right.ToArray());
            Assert.Throws<IndexOutOfRangeException>(() => pram.Read(kept, 3));
            pram.Free(left);
            Assert.Throws<ObjectDisposedException>(() => left.LengthsToArray());
        });

    [Fact]
    public static void Bad_input_is_refused_with_its_cause() =>
        OnBoth(pram =>
        {
            Refused("The length at index 1 is -4", () => Segments.FromLengths(pram, pram.Load<int>([9, -4, -7])));
            Refused("add up to 2147483648", () => Segments.FromLengths(pram, pram.Load<int>([int.MaxValue, 1])));
            Refused("add up to 4294967296", () => Segments.Uniform(pram, 1 << 16, 1 << 16));
            Refused("length", () => Segments.Uniform(pram, 0, -1));
            Refused("Offsets start with 0", () => Segments.FromOffsets(pram, pram.Allocate<int>(0)));
            Refused("index 0 is 1, but must be 0", () => Segments.FromOffsets(pram, pram.Load<int>([1, 2])));
            Refused("index 2 is 2, but must be at least the 3", () =>
                Segments.FromOffsets(pram, pram.Load<int>([0, 3, 2, 1]))
            );

            static void Refused(string cause, Action make) =>
                Assert.Contains(cause, Assert.ThrowsAny<ArgumentException>(make).Message);
        });

    [Fact]
    public static void The_simulator_names_a_processor_by_its_segment_and_item()
    {
        var trace = new PramTrace();
        using Pram pram = Pram.Simulator(new PramOptions { Trace = trace });
        Segments s = Segments.FromLengths(pram, pram.Load<int>([1, 0, 3]));
        Shared<int> last = pram.Allocate<int>(3);
        Shared<int> cellOf = pram.Load<int>([0, 2, 2, 1]);

        PramConflictException conflict = Assert.Throws<PramConflictException>(() => pram.For(s, (k, j) =>
            {
                Pram.Exclusive(last, "false, for the simulator to find");
                last[cellOf[s.Start(k) + j]] = j;
            }));
        Exception outside = Assert.Throws<IndexOutOfRangeException>(() => pram.Map(s, (k, j) => s.End(s.Start(k) + j)));

        Assert.StartsWith("Processors (2, 0) and (2, 1) both write last[2]", conflict.Message);
        Assert.StartsWith("The segment 3 is outside the 3 that there are. Processor (2, 2) asks", outside.Message);
        Assert.Contains("Processors (2, 0) and (2, 1)", trace.ToHtml());
    }
}
