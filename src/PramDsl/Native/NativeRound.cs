using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using PramDsl.CompilerServices;

namespace PramDsl.Native;

/// <summary>Runs one round natively, fused with the reduction or compaction of its results.</summary>
[StackTraceHidden]
internal readonly unsafe struct NativeRound(Pram machine, StepInfo step, int processors, int longestArray)
{
    private const int LeastBytesToPutOff = 256 << 10;

    private NativeBackend Backend => machine.Backend;

    private RoundScratch Scratch => machine.Backend.Scratch;

    /// <summary>A large round that tries a log has smaller chunks, so that it soon knows whether that pays.</summary>
    private int Fineness => Scratch.LateSnapshot is null ? 1 : Math.Clamp(processors >> 19, 1, 8);

    public Cells<T> Snapshot<T>(Cells<T> cells)
        where T : unmanaged
    {
        T* copy = Scratch.Take<T>(cells.Length);
        Backend.Copy(cells.First, copy, cells.Length);
        return new Cells<T>(copy, cells.Length);
    }

    /// <summary>
    /// A snapshot, which is put off behind a log if copying would be much of the round's work. A machine with a memory
    /// limit never holds both.
    /// </summary>
    public Cells<T> Snapshot<T>(Cells<T> cells, out WriteLog<T>? log)
        where T : unmanaged
    {
        long bytes = (long)cells.Length * sizeof(T);
        if (bytes < Math.Max(LeastBytesToPutOff, processors) || machine.Options.MemoryLimit is not null)
        {
            log = null;
            return Snapshot(cells);
        }

        var copy = new Cells<T>(Scratch.Take<T>(cells.Length), cells.Length);
        log = Log(cells);
        Scratch.LateSnapshot = new LateSnapshot(log, bytes, Copying(Backend, cells, copy));
        return copy;

        static Action Copying(NativeBackend backend, Cells<T> from, Cells<T> to) =>
            () => backend.Copy(from.First, to.First, from.Length);
    }

    public WriteLog<T> Log<T>(Cells<T> cells)
        where T : unmanaged
    {
        var log = new WriteLog<T>(cells, machine.Budget, lowestIdWins: step.Model == PramModel.CrcwPriority);
        Scratch.Add(log);
        return log;
    }

    public CombiningLog<T, TOperator> CombiningLog<T, TOperator>(Cells<T> cells)
        where T : unmanaged
        where TOperator : unmanaged, IOperator<T>
    {
        var log = new CombiningLog<T, TOperator>(cells, machine.Budget);
        Scratch.Add(log);
        return log;
    }

    public void Run<TExecutor>(ref TExecutor executor)
        where TExecutor : struct, IVoidExecutor
    {
        using var end = new RoundEnd(Scratch);
        var job = new PlainJob<TExecutor>(ref executor);
        RunRound(ref job, Cut());
    }

    public Shared<T> Map<TExecutor, T>(ref TExecutor executor)
        where TExecutor : struct, IValueExecutor<T>
        where T : unmanaged
    {
        using var end = new RoundEnd(Scratch);
        Shared<T> results = machine.AllocateUninitialized<T>(processors);
        try
        {
            var job = new FillingJob<TExecutor, T>(ref executor, new Filling<T>(results.First));
            RunRound(ref job, Cut());
            return results;
        }
        catch
        {
            machine.Free(results);
            throw;
        }
    }

    public Shared<bool> MapMarks<TExecutor>(ref TExecutor executor)
        where TExecutor : struct, IBoolExecutor
    {
        using var end = new RoundEnd(Scratch);
        Mark(ref executor, Cut(Marks.PerWord), out Marks marks, out _);
        Shared<bool> results = machine.AllocateUninitialized<bool>(processors);
        var job = new SpreadingJob(marks, results.First);
        Backend.Run(ref job, Split.Of(processors, 1, Backend.Threads, Marks.PerWord));
        return results;
    }

    public T Reduce<TExecutor, T, TOperator>(ref TExecutor executor, TOperator operation)
        where TExecutor : struct, IValueExecutor<T>
        where T : unmanaged
        where TOperator : unmanaged, IOperator<T>
    {
        using var end = new RoundEnd(Scratch);
        Split split = Cut();
        T* totals = Scratch.Take<T>(split.Chunks);
        var job = new ReducingJob<TExecutor, T, TOperator>(ref executor, operation, totals);
        RunRound(ref job, split);
        T total = totals[0];
        for (int chunk = 1; chunk < split.Chunks; chunk++)
            total = operation.Combine(total, totals[chunk]);
        return total;
    }

    public bool ReduceMarks<TExecutor, TOperator>(ref TExecutor executor, TOperator operation)
        where TExecutor : struct, IBoolExecutor
        where TOperator : unmanaged, IOperator<bool>
    {
        using var end = new RoundEnd(Scratch);
        int marked = Mark(ref executor, Cut(Marks.PerWord), out _, out _);

        // On two values, an associative operator with an identity is and, or, xor or equality: all it sees is how often
        // the other value occurs.
        bool other = !operation.Identity;
        int others = other ? marked : processors - marked;
        return others == 0 ? !other
            : others % 2 == 1 ? other
            : operation.Combine(other, other);
    }

    /// <summary>Keeps the marked processors' items, or their ids if there are no items.</summary>
    public Shared<T> Keep<TExecutor, T>(ref TExecutor executor, T* items)
        where TExecutor : struct, IBoolExecutor
        where T : unmanaged
    {
        using var end = new RoundEnd(Scratch);
        Split split = Cut(Marks.PerWord);
        Shared<T> kept = machine.AllocateUninitialized<T>(
            Mark(ref executor, split, out Marks marks, out int* marksBefore)
        );
        var job = new PackingJob<T>(
            marks,
            marksBefore,
            split.Chunks,
            items,
            kept.First,
            kept.Length,
            Backend.VectorBits
        );
        if (kept.Length > 0)
            Backend.Run(ref job, split);
        return kept;
    }

    /// <summary>Runs the round, and returns how many processors it marked, in all and before each chunk.</summary>
    private int Mark<TExecutor>(ref TExecutor executor, Split split, out Marks marks, out int* marksBefore)
        where TExecutor : struct, IBoolExecutor
    {
        marks = new Marks(Scratch.Take<ulong>(Marks.WordsFor(processors)));
        marksBefore = Scratch.Take<int>(split.Chunks);
        var job = new MarkingJob<TExecutor>(ref executor, marks, marksBefore);
        RunRound(ref job, split);
        int total = 0;
        foreach (ref int count in new Span<int>(marksBefore, split.Chunks))
            (count, total) = (total, total + count);
        return total;
    }

    private Split Cut(int alignment = 1) =>
        step.HasLoops || step.HasCalls
            ? Split.OfUnknownWork(processors, step.Weight, step.HasLoops ? longestArray : 0, Backend.Threads, alignment)
            : Split.Of(processors, step.Weight, Backend.Threads * Fineness, alignment);

    private void RunRound<TJob>(ref TJob job, Split split)
        where TJob : struct, IJob, allows ref struct
    {
        if (Scratch.LateSnapshot is { } snapshot)
            snapshot.Run(Backend, ref job, split);
        else
            Backend.Run(ref job, split);
        machine.NativeRounds++;
        Scratch.CommitLogs();
    }

    private readonly ref struct RoundEnd(RoundScratch scratch)
    {
        public void Dispose() => scratch.Release();
    }

    [StackTraceHidden]
    private readonly ref struct PlainJob<TExecutor>(ref TExecutor executor) : IJob
        where TExecutor : struct, IVoidExecutor
    {
        private readonly ref TExecutor _executor = ref executor;

        public void Run(int chunk, int from, int to) => _executor.Run(from, to);
    }

    [StackTraceHidden]
    private readonly ref struct ReducingJob<TExecutor, T, TOperator>(
        ref TExecutor executor,
        TOperator operation,
        T* totals
    ) : IJob
        where TExecutor : struct, IValueExecutor<T>
        where T : unmanaged
        where TOperator : unmanaged, IOperator<T>
    {
        private readonly ref TExecutor _executor = ref executor;

        public void Run(int chunk, int from, int to) => totals[chunk] = _executor.Run(from, to, operation);
    }

    [StackTraceHidden]
    private readonly ref struct FillingJob<TExecutor, T>(ref TExecutor executor, Filling<T> results) : IJob
        where TExecutor : struct, IValueExecutor<T>
        where T : unmanaged
    {
        private readonly ref TExecutor _executor = ref executor;

        public void Run(int chunk, int from, int to) => _executor.Run(from, to, results);
    }

    [StackTraceHidden]
    private readonly ref struct MarkingJob<TExecutor>(ref TExecutor executor, Marks marks, int* counts) : IJob
        where TExecutor : struct, IBoolExecutor
    {
        private readonly ref TExecutor _executor = ref executor;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run(int chunk, int from, int to)
        {
            var words = new Span<ulong>(marks.Words + (from / Marks.PerWord), Marks.WordsFor(to - from));
            words.Clear();
            _executor.Run(from, to, marks);
            int count = 0;
            foreach (ulong word in words)
                count += BitOperations.PopCount(word);
            counts[chunk] = count;
        }
    }
}
