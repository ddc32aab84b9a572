namespace PramDsl.Benchmarks;

[PramAlgorithm(PramModel.Crew)]
internal static partial class ForkBenchmark
{
    private const int BaseCase = 4096;

    public static void Run()
    {
        Table.Start("Forks.", "task", "ours", "peer", "peer's time over ours");
        EmptyFork();
        MergeSort();
    }

    private static void EmptyFork()
    {
        double theirs = Measure.Milliseconds(() => Parallel.Invoke(() => { }, () => { }));
        foreach (int threads in (int[])[1, 2])
        {
            using Pram pram = Pram.Native(new PramOptions { Threads = threads });
            double ours = Measure.Milliseconds(() => pram.Fork(_ => { }, _ => { }));
            Table.Row(
                $"a fork of two empty branches, Threads = {threads}",
                $"{Table.Number(ours * 1e6)} ns",
                "Parallel.Invoke",
                Table.Ratio(theirs, ours)
            );
        }
    }

    private static void MergeSort()
    {
        var random = new Random(1);
        int[] values = [.. Enumerable.Range(0, 1 << 21).Select(_ => random.Next())];
        (double two, double one) = Measure.InTurns(
            () => SortingTime(values, threads: 2),
            () => SortingTime(values, threads: 1)
        );
        Table.Row(
            "merge sort of 2^21 ints on two threads",
            $"{Table.Number(two)} ms",
            "one thread",
            Table.Ratio(one, two)
        );
    }

    private static double SortingTime(int[] values, int threads)
    {
        using Pram pram = Pram.Native(new PramOptions { Threads = threads });
        Shared<int> input = pram.Load<int>(values);
        Shared<int> sorted = pram.Allocate<int>(0);

        double time = Measure.Milliseconds(() => sorted = Sort(pram, input), () => pram.Free(sorted));

        Measure.Require(sorted.ToArray().SequenceEqual(values.Order()), "the merge sort does not sort");
        return time;
    }

    private static Shared<int> Sort(Pram pram, Shared<int> items)
    {
        if (items.Length <= BaseCase)
        {
            int[] few = items.ToArray();
            Array.Sort(few);
            return pram.Load<int>(few);
        }

        using PramScope scope = pram.Scope();
        int half = items.Length / 2;
        (Shared<int> left, Shared<int> right) = pram.Fork(
            p => Sort(p, items.Slice(0, half)),
            p => Sort(p, items.Slice(half, items.Length - half))
        );
        Shared<int> merged = pram.Allocate<int>(items.Length);
        Place(pram.Round(left.Length), left, right, merged, winsTies: true);
        Place(pram.Round(right.Length), right, left, merged, winsTies: false);
        return scope.Keep(merged);
    }

    [ParallelStep]
    private static void Place(
        int i,
        Shared<int> own,
        Shared<int> other,
        [Exclusive("ranks rise with the ids")] Shared<int> merged,
        bool winsTies
    )
    {
        int item = own[i];
        int low = 0;
        for (int high = other.Length; low < high; )
        {
            int middle = (low + high) >> 1;
            int rival = other[middle];
            if (rival < item || (rival == item && !winsTies))
                low = middle + 1;
            else
                high = middle;
        }

        merged[i + low] = item;
    }
}
