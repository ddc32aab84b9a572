using static PramDsl.Tests.Machines;

namespace PramDsl.Tests.Runtime;

/// <summary>Each step is held against a plain loop that reads the old array and writes a new one.</summary>
[PramAlgorithm(PramModel.Crew)]
[Differential]
public static partial class RoundSemanticsTests
{
    public static TheoryData<int> AllSizes => [.. Sizes];

    [Theory]
    [MemberData(nameof(AllSizes))]
    public static void A_read_gives_the_value_from_before_the_round(int count)
    {
        long[] values = Random(count, random => random.NextInt64(1000));

        OnEach(pram =>
        {
            Shared<long> cells = pram.Load<long>(values);
            for (int distance = 1; distance < count; distance *= 2)
                AddFromLeft(pram.Round(count), cells, distance);

            long total = 0;
            AssertCells(values.Select(value => total += value), cells);
        });
    }

    [Fact]
    public static void A_small_round_on_a_large_array_reads_old_values_without_copying_it() =>
        OnEach(pram =>
        {
            Shared<long> cells = pram.Load<long>([.. Enumerable.Range(1, 100_000).Select(value => (long)value)]);
            long bytes = pram.Arena.PeakBytes;

            AddFromLeft(pram.Round(20), cells, 1);

            AssertCells(Enumerable.Range(0, 100_000).Select(i => i is > 0 and < 20 ? (2L * i) + 1 : i + 1), cells);
            Assert.Equal(bytes, pram.Arena.PeakBytes);
        });

    [Theory]
    [MemberData(nameof(AllSizes))]
    public static void A_processor_sees_its_own_writes_and_no_others(int count)
    {
        int[] values = Random(count, random => random.Next(1000));
        int[] targets =
        [
            .. Random(count, random => random.Next(2) == 0 ? -1 : random.Next(count))
                .Select((at, i) => at < 0 ? i : at),
        ];

        OnEach(pram =>
        {
            Shared<int> seen = pram.Allocate<int>(count);
            WriteThenLook(pram.Round(count), pram.Load<int>(values), pram.Load<int>(targets), seen);
            AssertCells(targets.Select((at, i) => at == i ? -i : values[at]), seen);
        });
    }

    [Fact]
    public static void Small_native_rounds_allocate_nothing()
    {
        using Pram pram = Pram.Native();
        Shared<long> longs = pram.Allocate<long>(32);
        Shared<int> ints = pram.Allocate<int>(32);
        Rounds();

        long before = GC.GetAllocatedBytesForCurrentThread();
        Rounds();
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());

        void Rounds()
        {
            AddFromLeft(pram.Round(32), longs, 1);
            IsMultiple(pram.Round(32).Reduce(new Parity()), ints, 3);
        }
    }

    [Fact]
    public static void A_round_refused_for_its_snapshot_changes_nothing()
    {
        using Pram pram = Pram.Native(new PramOptions { MemoryLimit = 100_000 });
        Shared<long> cells = pram.Load<long>([.. Enumerable.Repeat(1L, 10_000)]);

        Assert.Throws<PramMemoryLimitException>(() => AddFromLeft(pram.Round(cells.Length), cells, 1));
        AssertCells(Enumerable.Repeat(1L, 10_000), cells);
    }

    [Fact]
    public static void A_processor_with_many_writes_finds_each_again() =>
        OnEach(pram =>
        {
            const int Block = 100;
            const int Processors = 50;
            Shared<int> cells = pram.Load<int>([.. Enumerable.Repeat(1, Block * Processors)]);
            Shared<int> sums = pram.Allocate<int>(Processors);

            DoubleBlockThenSumAll(pram.Round(Processors), cells, Block, sums);

            AssertCells(Enumerable.Repeat((Block * Processors) + Block, Processors), sums);
        });

    [Theory]
    [MemberData(nameof(AllSizes))]
    public static void Divergent_loops_gathers_and_structs_agree_with_plain_code(int count)
    {
        Particle[] particles = Random(count, random => new Particle(
            (float)random.NextDouble(),
            random.NextDouble(),
            (short)random.Next(-99, 99),
            random.Next(2) == 0
        ));
        int[] partners = Random(count, random => random.Next(count));

        OnEach(pram =>
        {
            Shared<Particle> moved = pram.Allocate<Particle>(count);
            Move(pram.Round(count), pram.Load<Particle>(particles), pram.Load<int>(partners), moved);
            AssertCells(particles.Select((particle, i) => Moved(particle, particles[partners[i]], i)), moved);
        });
    }

    [Theory]
    [MemberData(nameof(AllSizes))]
    public static void Strided_and_paired_accesses_agree_with_plain_code(int count)
    {
        double[] values = Random(3 * count, random => random.NextDouble());

        OnEach(pram =>
        {
            Shared<(double, double)> pairs = pram.Allocate<(double, double)>(count);
            Shared<(float, float)> narrow = pram.Allocate<(float, float)>(count);
            Shared<byte> bytes = pram.Allocate<byte>(count);
            Pick(pram.Round(count), pram.Load<double>(values), pairs, narrow, bytes);
            AssertCells(Enumerable.Range(0, count).Select(i => (values[2 * i], values[(3 * i) + 2])), pairs);
            AssertCells(
                Enumerable.Range(0, count).Select(i => ((float)values[i], (float)values[values.Length - 1 - i])),
                narrow
            );
            AssertCells(Enumerable.Range(0, count).Select(i => (byte)(i * 7)), bytes);
        });
    }

    [Theory]
    [MemberData(nameof(AllSizes))]
    public static void Fused_reductions_and_compactions_agree_with_plain_code(int count)
    {
        int[] values = Random(count, random => random.Next(-50, 50));

        OnEach(pram =>
        {
            Shared<int> cells = pram.Load<int>(values);
            Assert.Equal(
                values.Sum(value => (long)value * value),
                Square(pram.Round(count).Reduce(new Sum<long>()), cells)
            );
            Assert.Equal(
                values.LastOrDefault(value => value != 0) is var last ? (long)last * last : 0,
                Square(pram.Round(count).Reduce(new LastNonZero()), cells)
            );
            Assert.Equal(
                values.Count(value => value % 3 == 0) % 2 == 1,
                IsMultiple(pram.Round(count).Reduce(new Parity()), cells, 3)
            );
            AssertCells(values.Where(value => value % 3 == 0), IsMultiple(pram.Round(count).Keep(cells), cells, 3));
            AssertCells(
                Enumerable.Range(0, count).Where(i => values[i] % 4 == 0),
                IsMultiple(pram.Round(count).KeepIds(), cells, 4)
            );
        });
    }

    [Fact]
    public static void An_inactive_lane_never_faults_and_an_active_one_does() =>
        OnEach(pram =>
        {
            int[] divisors = [.. Enumerable.Range(0, 100).Select(i => i % 3)];
            Shared<int> cells = pram.Load<int>(divisors);
            Shared<int> results = pram.Allocate<int>(100);

            DivideUnless(pram.Round(128), cells, results, skipped: 0);

            AssertCells(divisors.Select(divisor => divisor == 0 ? 0 : 60 / divisor), results);
            Assert.Throws<DivideByZeroException>(() => DivideUnless(pram.Round(128), cells, results, skipped: 1));
            Assert.Throws<IndexOutOfRangeException>(() =>
                DivideUnless(pram.Round(128), cells, results.Slice(0, 50), skipped: 0)
            );
        });

    [Theory]
    [InlineData(-1)]
    [InlineData(1)]
    [InlineData(int.MaxValue - 4)]
    [InlineData(int.MinValue)]
    public static void An_index_out_of_range_throws_however_it_wraps(int offset) =>
        OnEach(pram =>
        {
            Shared<int> cells = pram.Allocate<int>(200_064).Slice(32, 200_000);
            Assert.Throws<IndexOutOfRangeException>(() =>
                Shift(pram.Round(cells.Length), cells, pram.Allocate<int>(cells.Length), offset)
            );
        });

    private static Particle Moved(Particle particle, Particle partner, int id)
    {
        double position = particle.Position;
        for (int turn = 0; turn < id % 7; turn++)
        {
            if (turn == particle.Charge % 4)
                continue;
            position = (position * partner.Mass) + turn;
            if (position > 9 && partner.IsFree)
                return particle with { Position = -position };
        }

        return new Particle(
            MathF.Sqrt(partner.Mass),
            position,
            (short)(particle.Charge * 1000),
            particle.IsFree != partner.IsFree
        );
    }

    [ParallelStep]
    private static void AddFromLeft(int i, Shared<long> a, int distance)
    {
        if (i >= distance)
            a[i] += a[i - distance];
    }

#pragma warning disable PRAM017 // These two show that such a read gives the old value.
    [ParallelStep]
    private static void WriteThenLook(int i, Shared<int> cells, Shared<int> targets, Shared<int> seen)
    {
        cells[i] = -i;
        seen[i] = cells[targets[i]];
    }

    [ParallelStep]
    private static void DoubleBlockThenSumAll(int i, Shared<int> cells, int size, Shared<int> sums)
    {
        for (int k = 0; k < size; k++)
            cells[(i * size) + k] *= 2;
        for (int k = 0; k < cells.Length; k++)
            sums[i] += cells[k];
    }
#pragma warning restore PRAM017

    [ParallelStep]
    private static void Move(int i, Shared<Particle> particles, Shared<int> partners, Shared<Particle> moved) =>
        moved[i] = Moved(particles[i], particles[partners[i]], i);

    [ParallelStep]
    private static void Pick(
        int i,
        Shared<double> values,
        Shared<(double, double)> pairs,
        Shared<(float, float)> narrow,
        Shared<byte> bytes
    )
    {
        pairs[i] = (values[2 * i], values[(3 * i) + 2]);
        narrow[i] = ((float)values[i], (float)values[values.Length - 1 - i]);
        bytes[i] = (byte)(i * 7);
    }

    [ParallelStep]
    private static long Square(int i, Shared<int> values) => (long)values[i] * values[i];

    [ParallelStep]
    private static bool IsMultiple(int i, Shared<int> values, int divisor) => values[i] % divisor == 0;

    [ParallelStep]
    private static void DivideUnless(int i, Shared<int> divisors, Shared<int> results, int skipped)
    {
        if (i < divisors.Length && divisors[i] != skipped)
            results[i] = 60 / divisors[i];
    }

    [ParallelStep]
    private static void Shift(int i, Shared<int> source, Shared<int> target, int offset) =>
        target[i] = source[i + offset];

    private readonly record struct Particle(float Mass, double Position, short Charge, bool IsFree);

    private readonly struct LastNonZero : IOperator<long>
    {
        public long Identity => 0;

        public long Combine(long left, long right) => right == 0 ? left : right;
    }

    private readonly struct Parity : IOperator<bool>
    {
        public bool Identity => false;

        public bool Combine(bool left, bool right) => left != right;
    }
}
