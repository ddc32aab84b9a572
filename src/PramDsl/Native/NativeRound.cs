using System.Buffers;
using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using PramDsl.CompilerServices;
using PramDsl.Memory;

namespace PramDsl.Native;

/// <summary>Runs one round natively, fused with the reduction or compaction of its results.</summary>
[StackTraceHidden]
internal readonly unsafe struct NativeRound(Pram machine, StepInfo step, int processors, int longestArray)
{
    private NativeBackend Backend => machine.Backend;

    public Cells<T> Snapshot<T>(Cells<T> cells)
        where T : unmanaged
    {
        Shared<T> copy = machine.AllocateUninitialized<T>(cells.Length);
        Backend.Deferred.Add(new Temporary(copy.Live(machine, nameof(copy))));
        Backend.Copy(cells.First, copy.First, cells.Length);
        return new Cells<T>(copy.First, cells.Length);
    }

    public WriteLog<T> Log<T>(Cells<T> cells)
        where T : unmanaged
    {
        var log = new WriteLog<T>(cells, lowestIdWins: step.Model == PramModel.CrcwPriority);
        Backend.Deferred.Add(log);
        return log;
    }

    public void Run<TExecutor>(ref TExecutor executor)
        where TExecutor : struct, IVoidExecutor
    {
        var job = new PlainJob<TExecutor>(ref executor);
        RunRound(ref job, Cut());
    }

    public T Reduce<TExecutor, T, TOperator>(ref TExecutor executor, TOperator operation)
        where TExecutor : struct, IValueExecutor<T>
        where T : unmanaged
        where TOperator : unmanaged, IOperator<T>
    {
        Split split = Cut();
        T[] totals = ArrayPool<T>.Shared.Rent(split.Chunks);
        var job = new ReducingJob<TExecutor, T, TOperator>(ref executor, operation, totals);
        RunRound(ref job, split);
        T total = totals[0];
        foreach (T next in totals.AsSpan(1, split.Chunks - 1))
            total = operation.Combine(total, next);
        ArrayPool<T>.Shared.Return(totals);
        return total;
    }

    public bool ReduceMarks<TExecutor, TOperator>(ref TExecutor executor, TOperator operation)
        where TExecutor : struct, IBoolExecutor
        where TOperator : unmanaged, IOperator<bool>
    {
        using PramScope scope = machine.Scope();
        (_, Shared<int> counts, _) = Mark(ref executor);
        int marked = 0;
        foreach (int count in new ReadOnlySpan<int>(counts.First, counts.Length))
            marked += count;

        // On two values, an associative operator with an identity is and, or, xor or equality: all it sees is how often the other value occurs.
        bool other = !operation.Identity;
        int others = other ? marked : processors - marked;
        return others == 0 ? !other : others % 2 == 1 ? other : operation.Combine(other, other);
    }

    /// <summary>Keeps the marked processors' items, or their ids if there are no items.</summary>
    public Shared<T> Keep<TExecutor, T>(ref TExecutor executor, T* items)
        where TExecutor : struct, IBoolExecutor
        where T : unmanaged
    {
        using PramScope scope = machine.Scope();
        (Marks marks, Shared<int> counts, Split split) = Mark(ref executor);
        int total = 0;
        foreach (ref int count in new Span<int>(counts.First, counts.Length))
            (count, total) = (total, total + count);

        Shared<T> kept = machine.AllocateUninitialized<T>(total);
        var job = new PackingJob<T>(marks, counts.First, items, kept.First);
        Backend.Run(ref job, split);
        return scope.Keep(kept);
    }

    private static int WordsFor(int marks) => (int)(((uint)marks + Marks.PerWord - 1) / Marks.PerWord);

    private (Marks Marks, Shared<int> CountsByChunk, Split Split) Mark<TExecutor>(ref TExecutor executor)
        where TExecutor : struct, IBoolExecutor
    {
        Split split = Cut(Marks.PerWord);
        var marks = new Marks(machine.AllocateUninitialized<ulong>(WordsFor(processors)).First);
        Shared<int> counts = machine.AllocateUninitialized<int>(split.Chunks);
        var job = new MarkingJob<TExecutor>(ref executor, marks, counts.First);
        RunRound(ref job, split);
        return (marks, counts, split);
    }

    private Split Cut(int alignment = 1) => step.HasLoops
        ? Split.OfLoops(processors, step.Weight, longestArray, Backend.Threads, alignment)
        : Split.Of(processors, step.Weight, Backend.Threads, alignment);

    private void RunRound<TJob>(ref TJob job, Split split)
        where TJob : struct, IJob, allows ref struct
    {
        List<IDeferred> deferred = Backend.Deferred;
        try
        {
            Backend.Run(ref job, split);
            Backend.Rounds++;
            foreach (IDeferred pending in deferred)
                pending.Commit();
        }
        finally
        {
            foreach (IDeferred pending in deferred)
                pending.Release();
            deferred.Clear();
        }
    }

    private sealed class Temporary(Allocation allocation) : IDeferred
    {
        public void Commit()
        {
        }

        public void Release() => allocation.Owner.Arena.Free(allocation);
    }

    [StackTraceHidden]
    private readonly ref struct PlainJob<TExecutor>(ref TExecutor executor) : IJob
        where TExecutor : struct, IVoidExecutor
    {
        private readonly ref TExecutor _executor = ref executor;

        public void Run(int chunk, int from, int to) => _executor.Run(from, to);
    }

    [StackTraceHidden]
    private readonly ref struct ReducingJob<TExecutor, T, TOperator>(ref TExecutor executor, TOperator operation, T[] totals) : IJob
        where TExecutor : struct, IValueExecutor<T>
        where T : unmanaged
        where TOperator : unmanaged, IOperator<T>
    {
        private readonly ref TExecutor _executor = ref executor;

        public void Run(int chunk, int from, int to) => totals[chunk] = _executor.Run(from, to, operation);
    }

    [StackTraceHidden]
    private readonly ref struct MarkingJob<TExecutor>(ref TExecutor executor, Marks marks, int* counts) : IJob
        where TExecutor : struct, IBoolExecutor
    {
        private readonly ref TExecutor _executor = ref executor;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run(int chunk, int from, int to)
        {
            var words = new Span<ulong>(marks.Words + (from / Marks.PerWord), WordsFor(to - from));
            words.Clear();
            _executor.Run(from, to, marks);
            int count = 0;
            foreach (ulong word in words)
                count += BitOperations.PopCount(word);
            counts[chunk] = count;
        }
    }

    private readonly struct PackingJob<T>(Marks marks, int* starts, T* items, T* kept) : IJob
        where T : unmanaged
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run(int chunk, int from, int to)
        {
            T* next = kept + starts[chunk];
            for (int word = from / Marks.PerWord; word < WordsFor(to); word++)
            {
                for (ulong bits = marks.Words[word]; bits != 0; bits &= bits - 1, next++)
                {
                    int id = (word * Marks.PerWord) + BitOperations.TrailingZeroCount(bits);
                    if (items is null)
                        *(int*)next = id;
                    else
                        *next = items[id];
                }
            }
        }
    }
}
