using static PramDsl.Tests.Machines;

namespace PramDsl.Tests.Runtime;

/// <summary>What the machine offers to libraries of algorithms.</summary>
[PramAlgorithm(PramModel.Erew)]
public static partial class LibraryTests
{
    [Theory]
    [InlineData(null, PramGrain.Fine, PramGrain.Coarse)]
    [InlineData(PramGrain.Fine, PramGrain.Fine, PramGrain.Fine)]
    [InlineData(PramGrain.Coarse, PramGrain.Coarse, PramGrain.Coarse)]
    public static void The_grain_is_the_option_or_else_the_back_ends_own_also_in_a_branch(
        PramGrain? option,
        PramGrain simulated,
        PramGrain native
    ) =>
        OnBoth(
            pram =>
            {
                PramGrain expected = pram.IsSimulator ? simulated : native;
                Assert.Equal(expected, pram.Grain);
                Assert.Equal((expected, expected), pram.Fork(p => p.Grain, p => p.Grain));
            },
            new PramOptions { Grain = option }
        );

    [Fact]
    public static void An_unknown_grain_is_refused() =>
        Assert.Throws<ArgumentOutOfRangeException>(() => Pram.Native(new PramOptions { Grain = (PramGrain)2 }));

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(4096)]
    [InlineData(13_001)]
    public static void Scans_and_segments_are_the_same_at_either_grain(int count)
    {
        int[] values = Random(count, random => random.Next(9));
        int total = 0;
        int[] sums = [0, .. values.Select(value => total += value)];
        OnBoth(Check);
        WithGrainsExchanged(Check, new PramOptions { Model = PramModel.Erew });

        void Check(Pram pram)
        {
            Shared<int> inclusive = pram.Load<int>(values);
            Shared<int> exclusive = pram.Load<int>(values);
            Assert.Equal(sums, Segments.FromLengths(pram, inclusive).OffsetsToArray());
            pram.ScanInclusive(inclusive, new Sum<int>());

            Assert.Equal(total, pram.ScanExclusive(exclusive, new Sum<int>()));
            AssertCells(sums[1..], inclusive);
            AssertCells(sums[..^1], exclusive);
        }
    }

    [Fact]
    public static void The_grain_and_not_the_back_end_chooses_the_rounds_of_a_scan() =>
        WithGrainsExchanged(pram =>
        {
            using Pram other = pram.IsSimulator
                ? Pram.Native(new PramOptions { MostVectorBits = 0 })
                : Pram.Simulator();
            Assert.Equal(Rounds(other), Rounds(pram));

            static long Rounds(Pram pram)
            {
                pram.ScanInclusive(pram.Allocate<int>(13_001), new Sum<int>());
                return pram.Cost.Rounds;
            }
        });

    [Fact]
    public static void A_turn_keeps_other_threads_out_until_the_outermost_ends() =>
        OnBoth(pram =>
        {
            using (pram.TakeTurn())
            {
                pram.TakeTurn().Dispose();
                Assert.False(IsFree(pram));
            }

            Assert.True(IsFree(pram));
        });

    [Fact]
    public static void A_default_turn_and_one_that_has_ended_end_no_other() =>
        OnBoth(pram =>
        {
            MachineTurn ended = pram.TakeTurn();
            ended.Dispose();
            using (pram.TakeTurn())
            {
                ended.Dispose();
                default(MachineTurn).Dispose();
                Assert.False(IsFree(pram));
            }

            ended.Dispose();
            Assert.True(IsFree(pram));
        });

    [Fact]
    public static void A_branch_takes_turns_with_its_own_machine_only() =>
        OnBoth(pram =>
        {
            using (pram.TakeTurn())
            {
                Assert.Equal((10, 10), pram.Fork(SumInTurn, SumInTurn));
#pragma warning disable PRAM018, PRAM019 // The branch uses its parent's machine on purpose.
                Assert.Throws<InvalidOperationException>(() => pram.Fork(SumInTurn, _ => SumInTurn(pram)));
#pragma warning restore PRAM018, PRAM019
                Assert.False(IsFree(pram));
            }

            Assert.True(IsFree(pram));
        });

    [Fact]
    public static void The_simulator_shows_up_a_reliance_on_uninitialized_cells()
    {
        using Pram pram = Pram.Simulator();
        Shared<int> unwritten = pram.AllocateUninitialized<int>(100);

        Assert.All(unwritten.ToArray(), cell => Assert.InRange(cell, 1 << 30, int.MaxValue));
        Assert.Equal(new PramCost(0, 0, 0, 0, Memory: 100), pram.Cost);
    }

    [Fact]
    public static void An_uninitialized_array_is_like_any_other() =>
        OnBoth(
            pram =>
            {
                Shared<int> freed;
                using (pram.Scope())
                    freed = pram.AllocateUninitialized<int>(3);
                (Shared<int> left, Shared<int> right) = pram.Fork(Numbers, Numbers);

                AssertCells([0, 1, 2], left);
                AssertCells([0, 1, 2], right);
                Assert.Throws<ObjectDisposedException>(freed.ToArray);
                Assert.Throws<ArgumentOutOfRangeException>(() => pram.AllocateUninitialized<int>(-1));
                Assert.Throws<PramMemoryLimitException>(() => pram.AllocateUninitialized<int>(1 << 20));
            },
            new PramOptions { MemoryLimit = 1 << 20 }
        );

    [Fact]
    public static void Rounds_that_are_counted_apart_cost_the_machine_nothing()
    {
        using Pram alone = Pram.Simulator();
        using Pram pram = Pram.Simulator();
        Numbers(alone);

        (Shared<int> numbers, PramCost apart) = pram.CountApart(() => Numbers(pram));
        Assert.Throws<DivideByZeroException>(() => pram.CountApart(() => pram.Map(3, i => 1 / i)));

        AssertCells([0, 1, 2], numbers);
        Assert.Equal((alone.Cost.Rounds, alone.Cost.Time, alone.Cost.Work), (apart.Rounds, apart.Time, apart.Work));
        Assert.Equal((0, 0, 0), (pram.Cost.Rounds, pram.Cost.Time, pram.Cost.Work));
        Assert.Empty(pram.StepCosts);
        Numbers(pram);
        Assert.Equal(alone.Cost.Work, pram.Cost.Work);
    }

    [Fact]
    public static void A_branch_may_count_apart_and_a_fork_may_be_counted_apart() =>
        OnBoth(pram =>
        {
            PramCost ofFork = pram.CountApart(() => pram.Fork(Numbers, Numbers)).Cost;
#pragma warning disable PRAM019 // The analyzer does not follow the rounds that are counted apart.
            (PramCost ofBranch, _) = pram.Fork(NumbersApart, NumbersApart);
#pragma warning restore PRAM019

            Assert.Equal(pram.IsSimulator ? (6, 14, 2) : (0, 0, 0), (ofBranch.Work, ofFork.Work, pram.Cost.Work));
            Assert.Throws<ArgumentNullException>(() => pram.CountApart<int>(null));
        });

    [Fact]
    public static void Room_is_required_beside_what_is_held_and_is_not_reserved() =>
        OnBoth(
            pram =>
            {
                pram.RequireRoom(6 << 20);
                pram.Allocate<byte>(4 << 20);
                pram.Fork(p => p.RequireRoom(3 << 20), p => p.RequireRoom(3 << 20));

                Assert.Throws<PramMemoryLimitException>(() => pram.RequireRoom(6 << 20));
                Assert.Throws<PramMemoryLimitException>(() => pram.RequireRoom(long.MaxValue, 1));
                Assert.Throws<PramMemoryLimitException>(() => pram.Fork(2, (p, k) => p.RequireRoom(k * (6L << 20))));
                Assert.Equal(
                    pram.IsSimulator,
                    Record.Exception(() => pram.RequireRoom(3 << 20, simulatorShare: 1)) is PramMemoryLimitException
                );
            },
            new PramOptions { MemoryLimit = 8 << 20 }
        );

    [Theory]
    [InlineData(-1, 0, "bytes")]
    [InlineData(1, -0.5, "simulatorShare")]
    [InlineData(1, double.NaN, "simulatorShare")]
    [InlineData(0, double.PositiveInfinity, "simulatorShare")]
    public static void Room_that_makes_no_sense_is_refused(long bytes, double share, string parameter) =>
        OnBoth(pram => Assert.Throws<ArgumentOutOfRangeException>(parameter, () => pram.RequireRoom(bytes, share)));

    [Fact]
    public static void A_disposed_machine_is_refused() =>
        OnBoth(pram =>
        {
            pram.Dispose();
            Assert.Throws<ObjectDisposedException>(() => pram.AllocateUninitialized<int>(1));
            Assert.Throws<ObjectDisposedException>(() => pram.RequireRoom(1));
            Assert.Throws<ObjectDisposedException>(() => pram.CountApart(() => Numbers(pram)));
        });

    private static Shared<int> Numbers(Pram pram)
    {
        Shared<int> numbers = pram.AllocateUninitialized<int>(3);
        pram.For(3, i => numbers[i] = i);
        return numbers;
    }

    private static PramCost NumbersApart(Pram pram) => pram.CountApart(() => Numbers(pram)).Cost;

    private static int SumInTurn(Pram pram)
    {
        using MachineTurn turn = pram.TakeTurn();
        return pram.Reduce(5, new Sum<int>(), i => i);
    }

    private static bool IsFree(Pram pram)
    {
        Exception refusal = null;
        var other = new Thread(() => refusal = Record.Exception(() => pram.TakeTurn().Dispose()));
        other.Start();
        other.Join();
        Assert.True(refusal is null or InvalidOperationException);
        return refusal is null;
    }
}
