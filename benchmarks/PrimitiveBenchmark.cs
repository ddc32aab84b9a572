using System.Numerics;
using System.Runtime.CompilerServices;
using PramDsl.Primitives;

namespace PramDsl.Benchmarks;

/// <summary>Sorting, scanning and list ranking.</summary>
internal static class PrimitiveBenchmark
{
    private const int Count = 10_000_000;

    public static void Run(FileInfo? sorter, FileInfo? scanner)
    {
        Table.StartJobs("The primitives.");
        Sort("double", random => random.NextDouble(), sorter);
        Sort("int", random => (int)random.NextInt64(), sorter);
        RunningTotals(scanner);
        RankList();
    }

    private static void Sort<T>(string type, Func<Random, T> draw, FileInfo? sorter)
        where T : unmanaged, INumber<T>, IMinMaxValue<T>
    {
        var random = new Random(1);
        T[] values = [.. Enumerable.Range(0, Count).Select(_ => draw(random))];
        using Pram pram = Pram.Native();
        Shared<T> source = pram.Load<T>(values);
        Shared<T> cells = pram.Load<T>(values);
        using OutsideProgram? peer = sorter is null ? null : OutsideProgram.Start(sorter.FullName, values, type);

        Sorting.Sort(pram, cells);
        Array.Sort(values);
        Measure.Require(cells.ToArray().AsSpan().SequenceEqual(values), "the sorts differ");
        new Contender(() => Sorting.Sort(pram, cells), () => Copying.Copy(pram, source, cells)).Report(
            $"sort 10^7 {type}s",
            sorter?.Name ?? "-",
            peer?.Contender
        );
    }

    private static void RunningTotals(FileInfo? scanner)
    {
        long[] values = [.. Enumerable.Range(0, Count).Select(k => (long)PramRandom.Next(1, k, 100))];
        using Pram pram = Pram.Native();
        Shared<long> source = pram.Load<long>(values);
        Shared<long> cells = pram.Load<long>(values);
        using OutsideProgram? peer = scanner is null ? null : OutsideProgram.Start(scanner.FullName, values);

        long total = pram.ScanExclusive(cells, new Sum<long>());
        peer?.Prepare();
        Measure.Require(
            total == (peer?.Run() ?? values.Sum()) && pram.Read(cells, Count - 1) == total - values[^1],
            "the totals differ"
        );
        new Contender(() => pram.ScanExclusive(cells, new Sum<long>()), () => Copying.Copy(pram, source, cells)).Report(
            "scan 10^7 longs in place",
            scanner?.Name ?? "-",
            peer?.Contender
        );
    }

    private static void RankList()
    {
        int[] order = [.. Enumerable.Range(0, Count)];
        new Random(1).Shuffle(order);
        int[] next = new int[Count];
        for (int place = 0; place < Count; place++)
            next[order[place]] = place + 1 < Count ? order[place + 1] : -1;
        int[] ranks = new int[Count];
        using Pram pram = Pram.Native();
        Shared<int> links = pram.Load<int>(next);

        Walk(next, order[0], ranks);
        Measure.Require(ListRanking.WorkOptimalRanks(pram, links).ToArray().SequenceEqual(ranks), "the ranks differ");
        new Contender(() => pram.Free(ListRanking.WorkOptimalRanks(pram, links))).Report(
            "rank a random list of 10^7",
            "a plain walk from its head",
            new Contender(() => Walk(next, order[0], ranks))
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Walk(int[] next, int head, int[] ranks)
    {
        for (int node = head, rank = next.Length - 1; node >= 0; node = next[node])
            ranks[node] = rank--;
    }
}
