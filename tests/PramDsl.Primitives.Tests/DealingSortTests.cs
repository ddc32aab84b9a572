using System.Numerics;
using PramDsl.Primitives;
using static PramDsl.Tests.Machines;

namespace PramDsl.Tests.Primitives;

/// <summary>The sorts of the coarse grain, on inputs that reach each of their plans.</summary>
public class DealingSortTests
{
    private static readonly PramOptions Simulated = new() { Grain = PramGrain.Coarse, Model = PramModel.Crew };

    private static readonly Dictionary<string, Func<Random, int>> Integers = new()
    {
        ["any"] = random => (int)random.NextInt64(),
        ["extremes"] = random => random.Next(2) == 0 ? int.MinValue + random.Next(3) : int.MaxValue - random.Next(3),
        ["few"] = random => random.Next(-300, 300),
        ["narrow"] = random => random.Next(-40_000, 9000),
        ["every magnitude"] = random => (int)random.NextInt64() >> random.Next(32),
        ["outliers"] = random => random.Next(5000) == 0 ? random.Next() : random.Next(100_000),
    };

    public static TheoryData<string> IntegerNames => [.. Integers.Keys];

    [Theory]
    [MemberData(nameof(IntegerNames))]
    public void Integers_of_each_width_sort_and_order_stably(string distribution)
    {
        int[] values = Random(8192, Integers[distribution]);
        using Pram pram = Pram.Native(new PramOptions { Threads = 3 });
        AssertSorts(pram, values);
        AssertSorts(pram, Random(300_007, Integers[distribution]));
        AssertSorts(pram, [.. values.Select(value => (uint)value)]);
        AssertSorts(pram, [.. values.Select(value => (short)value)]);
        AssertSorts(pram, [.. values.Select(value => (char)value)]);
        AssertSorts(pram, [.. values.Select(value => (sbyte)value)]);
        AssertSorts(pram, [.. values.Select(value => (long)value << 32)]);
        AssertSorts(pram, [.. values.Select(value => (float)value)]);
    }

    [Fact]
    public void Millions_of_wide_integers_are_dealt_over_their_whole_type()
    {
        // An odd factor permutes the integers, so these all differ.
        uint[] values = [.. Enumerable.Range(0, 1 << 22).Select(i => (uint)i * 2_654_435_761)];
        using Pram pram = Pram.Native();
        AssertRises(values);
        AssertRises(Array.ConvertAll(values, value => (int)value));

        void AssertRises<T>(T[] distinct)
            where T : unmanaged, INumber<T>
        {
            Shared<T> cells = pram.Load<T>(distinct);
            Sorting.Sort(pram, cells);
            T[] sorted = cells.ToArray();
            Assert.True(Enumerable.Range(1, sorted.Length - 1).All(i => sorted[i - 1] < sorted[i]));
            Assert.Equal(distinct.Sum(long.CreateChecked), sorted.Sum(long.CreateChecked));
        }
    }

    [Theory]
    [InlineData("few", false, false)]
    [InlineData("narrow", true, false)]
    [InlineData("any", false, true)]
    public void The_simulator_runs_and_checks_the_radix_sort(string distribution, bool byDigits, bool byKeys)
    {
        using Pram pram = Pram.Simulator(Simulated);
        AssertSorts(pram, Random(20_000, Integers[distribution]));

        Assert.Equal(
            (true, byDigits, byKeys),
            (Ran(pram, "RadixSort.Deal"), Ran(pram, "RadixSort.PlaceByDigit"), Ran(pram, "BucketSort.InsertInTurn"))
        );
    }

    [Theory]
    [InlineData(17)]
    [InlineData(3000)]
    [InlineData(50_000)]
    public void Zeros_and_NaNs_of_either_sign_keep_their_order(int count)
    {
        double[] ties = [0.0, -0.0, double.NaN, -double.NaN, double.NegativeInfinity, double.PositiveInfinity];
        foreach (int exponents in (int[])[1, 600])
        {
            double[] values = Random(count, random =>
                random.Next(3) == 0
                    ? ties[random.Next(ties.Length)]
                    : Math.ScaleB(random.NextDouble() - 0.5, random.Next(-exponents, exponents))
            );
            long[] expected = [.. values.OrderBy(value => value).Select(BitConverter.DoubleToInt64Bits)];
            OnEach(Check, simulated: false);
            using Pram simulator = Pram.Simulator(Simulated);
            Check(simulator);

            void Check(Pram pram)
            {
                Shared<double> cells = pram.Load<double>(values);
                Sorting.Sort(pram, cells);
                Assert.Equal(expected, cells.ToArray().Select(BitConverter.DoubleToInt64Bits));
            }
        }
    }

    [Fact]
    public void Keys_of_many_magnitudes_cost_little_more_than_even_ones()
    {
        Assert.InRange(Work(random => Math.Exp(30 * random.NextDouble())), 0, 2 * Work(random => random.NextDouble()));

        static long Work(Func<Random, double> draw)
        {
            using Pram pram = Pram.Simulator(Simulated);
            Sorting.Sort(pram, pram.Load<double>(Random(40_000, draw)));
            return pram.Cost.Work;
        }
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(0)]
    [InlineData(8191)]
    [InlineData(19_998)]
    public void Values_are_dealt_just_if_a_pair_is_out_of_order(int swapped)
    {
        int[] values = [.. Enumerable.Range(0, 20_000)];
        if (swapped >= 0)
            Array.Reverse(values, swapped, 2);
        using Pram pram = Pram.Simulator(Simulated);
        AssertSorts(pram, values);
        AssertSorts(pram, Array.ConvertAll(values, value => (double)value));

        Assert.Equal((swapped >= 0, swapped >= 0), (Ran(pram, "RadixSort.Deal"), Ran(pram, "SampleSort.Deal")));
    }

    private static void AssertSorts<T>(Pram pram, T[] values)
        where T : unmanaged, INumber<T>
    {
        using PramScope scope = pram.Scope();
        int[] order = [.. Enumerable.Range(0, values.Length).OrderBy(i => values[i])];
        Shared<T> cells = pram.Load<T>(values);
        Assert.True(order.AsSpan().SequenceEqual(Sorting.Order(pram, cells).ToArray()));
        Sorting.Sort(pram, cells);
        AssertCells(order.Select(i => values[i]), cells);
    }

    private static bool Ran(Pram pram, string step) => pram.StepCosts.Any(cost => cost.Step == step);
}
