using System.Globalization;

namespace PramDsl.Benchmarks.Language;

/// <summary>Prices of European calls: a logarithm, a root and three exponentials for each.</summary>
[PramAlgorithm(PramModel.Erew)]
internal static partial class BlackScholes
{
    private const int Count = 10_000_000;
    private const double Rate = 0.02;
    private const double Volatility = 0.3;

    public static void Compare()
    {
        double[] options = [.. Draw(1, 5, 30), .. Draw(2, 1, 100), .. Draw(3, 0.25, 10)];
        using Pram pram = Pram.Native();
        Shared2D<double> given = pram.Load<double>(options).As2D(3, Count);
        Shared<double> calls = pram.Allocate<double>(Count);
        var ours = new Contender(() => Price(pram, given.Row(0), given.Row(1), given.Row(2), calls));
        string? path = OutsideProgram.Build("Language", "black_scholes.cpp", "prices", "-fopenmp", "-ffast-math");
        using OutsideProgram? peer = path is null ? null : OutsideProgram.Start(path, options);

        ours.Run();
        if (peer?.Ask("run") is not null)
        {
            double total = double.Parse(peer.Ask("sum"), CultureInfo.InvariantCulture);
            Measure.Require(Math.Abs(calls.ToArray().Sum() - total) < 1e-10 * total, "the prices differ");
        }

        ours.Report("Black-Scholes, 10^7 options", "g++ with glibc's vector functions", peer?.Contender);
    }

    private static IEnumerable<double> Draw(long seed, double from, double to) =>
        Enumerable.Range(0, Count).Select(k => from + ((to - from) * PramRandom.NextDouble(seed, k)));

    private static void Price(
        Pram pram,
        Shared<double> spot,
        Shared<double> strike,
        Shared<double> years,
        Shared<double> call
    ) => pram.For(call.Length, i =>
        {
            (double s, double k, double t) = (spot[i], strike[i], years[i]);
            double spread = Volatility * Math.Sqrt(t);
            double d = (PramMath.Log(s / k) + ((Rate + (0.5 * Volatility * Volatility)) * t)) / spread;
            call[i] = (s * Normal(d)) - (k * PramMath.Exp(-Rate * t) * Normal(d - spread));
        });

    /// <summary>The normal distribution, by formula 26.2.17 of Abramowitz and Stegun.</summary>
    private static double Normal(double d)
    {
        double k = 1 / (1 + (0.2316419 * Math.Abs(d)));
        double series =
            0.31938153 + (k * (-0.356563782 + (k * (1.781477937 + (k * (-1.821255978 + (k * 1.330274429)))))));
        double tail = 0.3989422804014327 * PramMath.Exp(-0.5 * d * d) * k * series;
        return d > 0 ? 1 - tail : tail;
    }
}
