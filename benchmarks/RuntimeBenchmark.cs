using System.Runtime.CompilerServices;

namespace PramDsl.Benchmarks;

[PramAlgorithm(PramModel.Crew)]
internal static partial class RuntimeBenchmark
{
    public static void Run()
    {
        Table.Start("The runtime.", "task", "ours", "peer", "peer's time over ours");
        SmallRounds();
        Simulator();
    }

    private static void SmallRounds()
    {
        const int Processors = 32;
        using Pram pram = Pram.Native();
        Shared<long> source = pram.Allocate<long>(Processors + 1);
        Shared<long> target = pram.Allocate<long>(Processors);
        long[] plainSource = new long[Processors + 1];
        long[] plainTarget = new long[Processors];

        double theirs = Measure.Milliseconds(() =>
            Parallel.For(0, Processors, i => plainTarget[i] = plainSource[i] + plainSource[i + 1])
        );
        Report($"a round of {Processors} processors", () => AddNeighbours(pram.Round(Processors), source, target));
        Report("the same through a snapshot", () => AddNeighboursInPlace(pram.Round(Processors), source));

        void Report(string task, Action round)
        {
            double ours = Measure.Milliseconds(round);
            long before = GC.GetAllocatedBytesForCurrentThread();
            round();
            long allocated = GC.GetAllocatedBytesForCurrentThread() - before;
            Table.Row(
                task,
                $"{Table.Number(ours * 1e6)} ns, {allocated} bytes allocated",
                "Parallel.For",
                Table.Ratio(theirs, ours)
            );
        }
    }

    private static void Simulator()
    {
        long[] values = [.. Enumerable.Range(0, (1 << 20) + 1).Select(value => (long)value)];
        long[] sums = new long[values.Length - 1];
        using Pram pram = Pram.Simulator();
        Shared<long> source = pram.Load<long>(values);
        Shared<long> target = pram.Allocate<long>(sums.Length);

        double ours = Measure.Milliseconds(() => AddNeighbours(pram.Round(target.Length), source, target));
        double theirs = Measure.Milliseconds(() => AddNeighboursPlainly(values, sums));

        Measure.Require(target.ToArray().AsSpan().SequenceEqual(sums), "the simulator differs from the loop");
        Table.Row(
            "simulate an EREW round of 2^20 processors",
            $"{Table.Number(ours)} ms",
            "a scalar loop",
            $"1/{Table.Number(ours / theirs)}"
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddNeighboursPlainly(long[] source, long[] target)
    {
        for (int i = 0; i < target.Length; i++)
            target[i] = source[i] + source[i + 1];
    }

    [ParallelStep]
    private static void AddNeighbours(int i, Shared<long> source, Shared<long> target) =>
        target[i] = source[i] + source[i + 1];

    [ParallelStep]
    private static void AddNeighboursInPlace(int i, Shared<long> cells) => cells[i] += cells[i + 1];
}
