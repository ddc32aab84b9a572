using System.Globalization;
using System.Runtime.CompilerServices;

namespace PramDsl.Benchmarks.Language;

/// <summary>Inline steps, grids and concurrent writes, each beside what a user would write otherwise.</summary>
[PramAlgorithm(PramModel.CrcwCombining)]
internal static partial class LanguageBenchmark
{
    private const int Large = 10_000_000;

    public static void Run()
    {
        Table.Start("The language.", "task", "ours", "peer", "peer's time over ours");
        foreach (int n in (int[])[Large, 100_000, 32])
            InlineAndNamed(n);
        foreach (int n in (int[])[4096, 1024, 256])
            Jacobi(n);
        Histogram(threads: Environment.ProcessorCount);
        Histogram(threads: 1);
        ConstantWrites();
    }

    private static void Compare(string task, Action ours, string peer, Action theirs)
    {
        (double Ours, double Theirs) middle = Measure.InTurns(
            () => Measure.Milliseconds(ours),
            () => Measure.Milliseconds(theirs)
        );
        string time = middle.Ours < 1e-3 ? $"{Table.Number(middle.Ours * 1e6)} ns" : $"{Table.Number(middle.Ours)} ms";
        Table.Row(task, time, peer, Table.Ratio(middle.Theirs, middle.Ours));
    }

    private static void InlineAndNamed(int n)
    {
        using Pram pram = Pram.Native();
        Shared<long> a = pram.Map(n + 1, i => (long)i);
        Shared<long> b = pram.Allocate<long>(n);
        AddNeighbours(pram, a, b);
        Measure.Require(pram.Read(b, n - 1) == (2L * n) - 1, "the inline step's sum differs");
        Compare(
            $"an inline step of {n} processors",
            () => AddNeighbours(pram, a, b),
            "its named form",
            () => AddNeighbour(pram.Round(n), a, b)
        );
    }

    private static void AddNeighbours(Pram pram, Shared<long> a, Shared<long> b) =>
        pram.For(b.Length, i => b[i] = a[i] + a[i + 1]);

    [ParallelStep]
    private static void AddNeighbour(int i, Shared<long> a, Shared<long> b) => b[i] = a[i] + a[i + 1];

    private static void Jacobi(int n)
    {
        if (OutsideProgram.Build("Language", "jacobi.cpp", "jacobi", "-fopenmp") is not { } path)
            return;
        int sweeps = 2 * Math.Max(1, 30_000_000 / (n * n));
        var random = new Random(1);
        double[] cells = [.. Enumerable.Range(0, n * n).Select(_ => random.NextDouble())];
        using var peer = OutsideProgram.Start(path, cells);
        using Pram pram = Pram.Native();
        Shared2D<double> u = pram.Load<double>(cells).As2D(n, n);
        Shared2D<double> v = pram.Load<double>(cells).As2D(n, n);

        Relax(pram, u, v, sweeps);
        Measure.Require(
            pram.Read(u, n / 2, n / 2) == double.Parse(peer.Ask($"{sweeps}"), CultureInfo.InvariantCulture),
            "the grids differ"
        );
        Compare(
            $"{sweeps} Jacobi sweeps, {n} by {n}",
            () => Relax(pram, u, v, sweeps),
            "g++ -O3 -march=native -fopenmp",
            () => peer.Ask($"{sweeps}")
        );
    }

    private static void Relax(Pram pram, Shared2D<double> u, Shared2D<double> v, int sweeps)
    {
        for (; sweeps > 0; sweeps--, (u, v) = (v, u))
            pram.For(u.Rows - 2, u.Columns - 2, (r, c) =>
                v[r + 1, c + 1] = (u[r, c + 1] + u[r + 2, c + 1] + u[r + 1, c] + u[r + 1, c + 2]) / 4
            );
    }

    private static void Histogram(int threads)
    {
        int[] keys = RandomKeys(256);
        int[] expected = new int[256];
        using Pram pram = Pram.Native(new PramOptions { Threads = threads });
        Shared<int> key = pram.Load<int>(keys);
        Shared<int> count = pram.Allocate<int>(expected.Length);

        Count();
        CountPlainly(keys, expected);
        Measure.Require(count.ToArray().AsSpan().SequenceEqual(expected), "the histograms differ");
        Compare($"10^7 keys into 256 bins, {threads} thread{(threads == 1 ? "" : "s")}", Count, "a plain loop", () =>
            CountPlainly(keys, expected)
        );

        void Count() => pram.For(key.Length, i => count.Combine(key[i], 1, new Sum<int>()));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void CountPlainly(int[] keys, int[] counts)
    {
        foreach (int key in keys)
            counts[key]++;
    }

    private static void ConstantWrites()
    {
        using Pram pram = Pram.Native();
        Shared<int> key = pram.Load<int>(RandomKeys(Large / 10));
        Shared<int> byPriority = pram.Allocate<int>(Large / 10);
        Shared<int> byCommon = pram.Allocate<int>(Large / 10);

        Priority.Mark(pram, key, byPriority);
        Common.Mark(pram, key, byCommon);
        Measure.Require(byPriority.ToArray().AsSpan().SequenceEqual(byCommon.ToArray()), "the marks differ");
        Compare(
            "10^7 Priority writes of a constant",
            () => Priority.Mark(pram, key, byCommon),
            "the same under Common",
            () => Common.Mark(pram, key, byCommon)
        );
    }

    private static int[] RandomKeys(int bound)
    {
        var random = new Random(1);
        return [.. Enumerable.Range(0, Large).Select(_ => random.Next(bound))];
    }

    [PramAlgorithm(PramModel.CrcwPriority)]
    private static partial class Priority
    {
        public static void Mark(Pram pram, Shared<int> key, Shared<int> seen) =>
            pram.For(key.Length, i => seen[key[i]] = 1);
    }

    [PramAlgorithm(PramModel.CrcwCommon)]
    private static partial class Common
    {
        public static void Mark(Pram pram, Shared<int> key, Shared<int> seen) =>
            pram.For(key.Length, i => seen[key[i]] = 1);
    }
}
