using Xunit.Abstractions;

namespace PramDsl.Tests.Mathematics;

public class PramMathTests(ITestOutputHelper output)
{
    private static readonly int Trials = int.Parse(
        Environment.GetEnvironmentVariable("PRAM_MATH_TRIALS") ?? "5000",
        System.Globalization.CultureInfo.InvariantCulture
    );

    private static readonly double[] Special =
    [
        double.NaN,
        BitConverter.UInt64BitsToDouble(0x7FF0_0000_0000_0001),
        .. (
            (double[])
                [
                    0,
                    double.Epsilon,
                    1e-300,
                    0.5,
                    1,
                    2,
                    3,
                    2.5,
                    1075,
                    1e15 + 1,
                    1e300,
                    double.MaxValue,
                    double.PositiveInfinity,
                ]
        ).SelectMany(value => (double[])[value, -value]),
    ];

    [Theory]
    [InlineData(-1, 1)]
    [InlineData(-708, 709.78)]
    [InlineData(-745, -708)]
    public void Exp_is_within_one_ulp(double from, double to) =>
        AssertWithin(1, random => Between(random, from, to), PramMath.Exp, FixedPoint.Exp);

    [Theory]
    [InlineData(-1e-9, 1e-9)]
    [InlineData(-0.6, 0.6)]
    [InlineData(-3, 3)]
    [InlineData(-1074, 1023.99)]
    public void Log_is_within_one_ulp(double fromPower, double toPower) =>
        AssertWithin(1, random => Math.Pow(2, Between(random, fromPower, toPower)), PramMath.Log, FixedPoint.Log);

    /// <summary>The error is largest where the result is extreme and the number is just below √2.</summary>
    [Theory]
    [InlineData(0.45, 0.5, 709.7)]
    [InlineData(-0.6, 0.6, 709.7)]
    [InlineData(-1e-9, 1e-9, 709.7)]
    [InlineData(-10, 10, 10)]
    [InlineData(-1074, 1023.99, 709.7)]
    public void Pow_is_within_one_ulp_and_a_half(double fromPower, double toPower, double largestLogarithm) =>
        AssertWithin(
            1.5,
            random =>
            {
                double x = Math.Pow(2, Between(random, fromPower, toPower));
                return (X: x, Y: Between(random, -largestLogarithm, largestLogarithm) / Math.Log(x));
            },
            at => PramMath.Pow(at.X, at.Y),
            at => FixedPoint.Pow(at.X, at.Y)
        );

    [Theory]
    [InlineData(-60, 0)]
    [InlineData(-1, 4)]
    [InlineData(4, 22)]
    [InlineData(22, 1023.99)]
    public void Sine_and_cosine_are_within_one_ulp(double fromPower, double toPower) =>
        AssertAngles(random => Math.Pow(2, Between(random, fromPower, toPower)) * ((2 * random.Next(2)) - 1));

    [Fact]
    public void Sine_and_cosine_are_within_one_ulp_beside_their_zeros()
    {
        double nearestOfAll = Math.ScaleB(6381956970095103, 797);

        AssertAngles(random => random.Next(100) == 0 ? nearestOfAll : random.Next(1, 1 << 21) * (Math.PI / 2));
    }

    [Fact]
    public void Zeros_infinities_and_NaN_give_what_Math_gives()
    {
        foreach (double x in Special)
        {
            AssertAlike(Math.Exp(x), PramMath.Exp(x), x);
            AssertAlike(Math.Log(x), PramMath.Log(x), x);
            AssertAlike(Math.Sin(x), PramMath.Sin(x), x);
            AssertAlike(Math.Cos(x), PramMath.Cos(x), x);

            // Systems differ on a signalling NaN.
            foreach (double y in Special)
                AssertAlike(Math.Pow(Quiet(x), Quiet(y)), PramMath.Pow(x, y), (x, y));
        }

        static double Quiet(double value) => double.IsNaN(value) ? double.NaN : value;

        static void AssertAlike(double expected, double found, object at) =>
            Assert.True(
                double.IsNaN(expected)
                    ? double.IsNaN(found)
                    : double.IsNegative(expected) == double.IsNegative(found)
                        && (expected == found || Math.Abs(expected - found) < 4e-16 * Math.Abs(expected)),
                $"At {at}: {found} for {expected}"
            );
    }

    [Fact]
    public void Whole_powers_that_a_double_holds_are_exact()
    {
        for (int x = -1000; x <= 1000; x++)
        {
            double power = 1;
            for (int y = 0; y < 60 && Math.Abs(power) < 1L << 53; y++, power *= x)
                Assert.Equal(power, PramMath.Pow(x, y));
            Assert.Equal(Math.Abs(x), PramMath.Pow(x * x, 0.5));
        }

        for (int y = -1074; y <= 1023; y++)
            Assert.Equal(Math.ScaleB(1, y), PramMath.Pow(2, y));
    }

    private static double Between(Random random, double from, double to) => from + (random.NextDouble() * (to - from));

    private void AssertAngles(Func<Random, double> draw)
    {
        AssertWithin(1, draw, PramMath.Sin, FixedPoint.Sin);
        AssertWithin(1, draw, PramMath.Cos, FixedPoint.Cos);
    }

    private void AssertWithin<T>(
        double ulps,
        Func<Random, T> draw,
        Func<T, double> ours,
        Func<T, FixedPoint.Exact> truth
    )
    {
        (double error, T at) = Machines
            .Random(Trials, draw)
            .Select(at => (Error: truth(at).UlpsTo(ours(at)), at))
            .MaxBy(trial => trial.Error);

        output.WriteLine($"{error:F3} ulps at {at}");
        Assert.True(error < ulps, $"{error} ulps at {at}");
    }
}
