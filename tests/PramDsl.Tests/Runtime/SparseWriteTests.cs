using PramDsl.Native;
using static PramDsl.Tests.Machines;

namespace PramDsl.Tests.Runtime;

/// <summary>Rounds that log their writes first, and take a snapshot only if there are many.</summary>
[PramAlgorithm(PramModel.CrcwArbitrary)]
[Differential]
public static partial class SparseWriteTests
{
    /// <summary>Enough for the snapshot to be put off, and no multiple of a vector or a batch.</summary>
    private const int Cells = 70_001;

    [Theory]
    [InlineData(0, 0, 1)]
    [InlineData(0, Cells, 500)]
    [InlineData(0, Cells, 1)]
    [InlineData(Cells / 3, Cells / 2, 1)]
    [InlineData(Cells - 100, Cells, 1)]
    public static void Reads_give_old_values_wherever_the_writes_are(int from, int to, int step)
    {
        int[] partners = Random(Cells, random => random.Next(Cells));
        bool[] acts = [.. Enumerable.Range(0, Cells).Select(i => i >= from && i < to && i % step == 0)];
        ILookup<int, int> offers = Enumerable.Range(0, Cells).Where(i => acts[i]).ToLookup(i => partners[i]);

        OnEach(pram =>
        {
            Shared<int> cells = pram.Map(Cells, i => i);
            Shared<int> visits = pram.Allocate<int>(Cells);
            Shared<int> kept = Offer(
                pram.Round(Cells).KeepIds(),
                cells,
                pram.Load<int>(partners),
                pram.Load<bool>(acts),
                visits
            );

            AssertCells(Enumerable.Range(0, Cells).Where(i => acts[i]), kept);
            AssertCells(partners, visits);
            Assert.DoesNotContain(cells.ToArray().Index(), cell =>
                offers.Contains(cell.Index) ? !offers[cell.Index].Contains(~cell.Item) : cell.Item != cell.Index
            );
        });
    }

    [Theory]
    [InlineData(0, false)]
    [InlineData(1000, true)]
    public static void The_array_is_copied_only_if_the_writes_are_many(int writesPerChunk, bool isCopied)
    {
        (CountingLog log, int[] runs, bool hasCopy, Exception? failure) = RunChunks(writesPerChunk, failsFrom: 99);

        Assert.Null(failure);
        Assert.Equal((isCopied, isCopied), (log.IsClosed, hasCopy));
        Assert.All(runs, count => Assert.Equal(1, count));
    }

    [Fact]
    public static void The_lowest_chunk_that_fails_gives_the_exception()
    {
        for (int attempt = 0; attempt < 20; attempt++)
            Assert.Equal("5", RunChunks(writesPerChunk: 1000, failsFrom: 5).Failure?.Message);
    }

    [Fact]
    public static void A_logged_write_outside_the_array_throws_and_leaves_the_machine_usable() =>
        OnEach(pram =>
        {
            Shared<int> cells = pram.Map(Cells, i => i);
            Shared<int> wild = pram.Map(Cells, i => i == 77 ? Cells : -1);
            Shared<int> tame = pram.Map(Cells, i => i == 77 ? 5 : -1);

            Assert.Throws<IndexOutOfRangeException>(() => Push(pram.Round(Cells), cells, wild));
            Push(pram.Round(Cells), cells, tame);

            AssertCells(Enumerable.Range(0, Cells).Select(i => i == 5 ? 77 : i), cells);
        });

    [ParallelStep]
    private static bool Offer(int i, Shared<int> cells, Shared<int> partners, Shared<bool> acts, Shared<int> visits)
    {
        int seen = cells[partners[i]];
        visits[i] += seen;
        if (acts[i])
            cells[seen] = ~cells[cells[i]];
        return acts[i];
    }

    [ParallelStep]
    private static void Push(int i, Shared<int> cells, Shared<int> targets)
    {
        if (targets[i] >= 0)
            cells[targets[i]] = cells[cells[i]];
    }

    private static (CountingLog Log, int[] Runs, bool HasCopy, Exception? Failure) RunChunks(
        int writesPerChunk,
        int failsFrom
    )
    {
        using Pram pram = Pram.Native(new PramOptions { Threads = 3 });
        bool hasCopy = false;
        var log = new CountingLog(writesPerChunk);
        var snapshot = new LateSnapshot(log, bytes: 4000, () => hasCopy = true);
        int[] runs = new int[32];
        var job = new CountingJob(runs, failsFrom);

        Exception? failure = Record.Exception(() => snapshot.Run(pram.Backend, ref job, new Split(runs.Length, 1)));

        return (log, runs, hasCopy, failure);
    }

    private sealed class CountingLog(int writesPerChunk) : IClosableLog
    {
        public bool IsClosed { get; private set; }

        public int WritesOfPage(int from) => writesPerChunk;

        public void Close() => IsClosed = true;
    }

    private readonly struct CountingJob(int[] runs, int failsFrom) : IJob
    {
        public void Run(int chunk, int from, int to)
        {
            // The first chunk waits a little for a helper to fail at the last, so that those between are put off.
            int[] counts = runs;
            if (chunk == 0 && failsFrom < counts.Length)
                SpinWait.SpinUntil(() => Volatile.Read(ref counts[^1]) > 0, 20);
            Interlocked.Increment(ref counts[chunk]);
            if (chunk >= failsFrom)
                throw new InvalidOperationException($"{chunk}");
        }
    }
}
