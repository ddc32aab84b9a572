using System.Numerics;

namespace PramDsl.Benchmarks.Kernels;

internal readonly record struct Triple(double X, double Y, double Z);

/// <summary>Small steps, each around one thing that some instruction set lacks.</summary>
[PramAlgorithm(PramModel.Crew)]
internal static partial class WidthKernels
{
    [ParallelStep]
    public static void StorePair(int i, Shared<double> x, Shared<double> y, Shared<Complex> result) =>
        result[i] = new Complex(x[i], y[i]);

    [ParallelStep]
    public static void LoadTriple(int i, Shared<Triple> points, Shared<double> result)
    {
        (double x, double y, double z) = points[i];
        result[i] = (3 * x) + (5 * y) + (7 * z);
    }

    [ParallelStep]
    public static void StoreTriple(int i, Shared<double> x, Shared<double> y, Shared<Triple> result) =>
        result[i] = new Triple(x[i] + y[i], x[i] - y[i], x[i] * y[i]);

    [ParallelStep]
    public static void Shift(int i, Shared<int> a, Shared<int> counts, Shared<int> result) =>
        result[i] = (a[i] << counts[i]) ^ (a[i] >> counts[i]);

    [ParallelStep]
    public static void Draw(int i, Shared<int> result) => result[i] = PramRandom.Next(1, i, 1000);

    [ParallelStep]
    public static void Remainder(int i, Shared<int> a, int divisor, Shared<int> result) => result[i] = a[i] % divisor;

    [ParallelStep]
    public static void LastDigit(int i, Shared<int> a, Shared<int> result) => result[i] = a[i] % 10;

    [ParallelStep]
    public static void ToLong(int i, Shared<double> x, Shared<long> result) => result[i] = (long)(x[i] * 1e15);

    [ParallelStep]
    public static void CountBits(int i, Shared<int> a, Shared<int> result) =>
        result[i] = BitOperations.PopCount((uint)a[i]);

    [ParallelStep]
    public static void Brighten(int i, Shared<byte> pixels, Shared<byte> result) =>
        result[i] = (byte)Math.Min(pixels[i] + 40, 255);

    [ParallelStep]
    public static void Scatter(int i, Shared<int> a, Distinct places, Shared<int> result) => result[places[i]] = a[i];

    [ParallelStep]
    public static void Search(int i, Shared<double> sorted, Shared<double> keys, Shared<int> result)
    {
        (int low, int high) = (0, sorted.Length);
        while (low < high)
        {
            int middle = (low + high) / 2;
            if (sorted[middle] < keys[i])
                low = middle + 1;
            else
                high = middle;
        }

        result[i] = low;
    }

    [ParallelStep]
    public static void FindRoot(int i, Shared<int> parents, Shared<int> result)
    {
        int node = i;
        while (parents[node] != node)
            node = parents[node];
        result[i] = node;
    }

    [ParallelStep]
    public static void Sine(int i, Shared<double> x, Shared<double> result) => result[i] = 2 * Math.Sin(x[i]);
}
