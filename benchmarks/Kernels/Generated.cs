namespace PramDsl.Benchmarks.Kernels;

internal readonly record struct Complex(double Real, double Imaginary);

/// <summary>
/// The kernels in the language. Their arithmetic is in <see cref="Formulas"/>, which the scalar peers call too.
/// </summary>
[PramAlgorithm(PramModel.Crew)]
internal static partial class Generated
{
    [ParallelStep]
    public static void Map(int i, Shared<double> x, Shared<double> y, Shared<double> result) =>
        result[i] = (2.5 * x[i]) + y[i];

    [ParallelStep]
    public static void Stencil(int i, Shared<float> x, Shared<float> result) =>
        result[i] = (x[i] + x[i + 1] + x[i + 2]) * 0.25f;

    [ParallelStep]
    public static void Escape(int i, Shared<double> x, Shared<double> y, Shared<int> result) =>
        result[i] = Formulas.EscapeTime(x[i], y[i]);

    [ParallelStep]
    public static void Gather(int i, Shared<double> x, Shared<int> at, Shared<double> result) => result[i] = x[at[i]];

    [ParallelStep]
    public static void Square(int i, Shared<Complex> z, Shared<Complex> result) => result[i] = Formulas.Square(z[i]);

    [ParallelStep]
    public static void Hash(int i, Shared<int> result) => result[i] = Formulas.Hash(i);

    [ParallelStep]
    public static void RootIfPositive(int i, Shared<double> x, Shared<double> result)
    {
        double value = x[i];
        if (value > 0)
            result[i] = Math.Sqrt(value);
    }

    [ParallelStep]
    public static long Product(int i, Shared<int> at) => (long)at[i] * i;

    [ParallelStep]
    public static bool IsSmall(int i, Shared<double> x) => Math.Abs(x[i]) < 0.5;
}

internal static class Formulas
{
    public const int MostIterations = 64;

    /// <summary>How long a point stays near the Mandelbrot set.</summary>
    public static int EscapeTime(double real, double imaginary)
    {
        int time = 0;
        for (double x = 0, y = 0; time < MostIterations && (x * x) + (y * y) <= 4; time++)
            (x, y) = ((x * x) - (y * y) + real, (2 * x * y) + imaginary);
        return time;
    }

    public static Complex Square(Complex z) =>
        new((z.Real * z.Real) - (z.Imaginary * z.Imaginary), 2 * z.Real * z.Imaginary);

    public static int Hash(int value)
    {
        value = (value ^ (value >>> 16)) * 0x45D9F3B;
        value = (value ^ (value >>> 16)) * 0x45D9F3B;
        return value ^ (value >>> 16);
    }
}
