using System.Runtime.Intrinsics;

namespace PramDsl.Native;

/// <summary>
/// The native form of a scan that adds numbers. A long array takes one pass over memory: threads take blocks in order,
/// and each totals its block, which brings it into the cache, adds up the totals before it, and scans it.
/// </summary>
/// <remarks>
/// After Merrill and Garland, "Single-pass parallel prefix scan with decoupled look-back". No thread waits for long: if
/// a total is late, whoever needs it adds up that block too.
/// </remarks>
internal static unsafe class RunningSums
{
    /// <summary>Well within the second-level cache.</summary>
    private const int BlockBytes = 64 << 10;

    /// <summary>Fewer bytes are likely in the caches of the threads that wrote them, which two passes respect.</summary>
    private const int LeastBytesForOnePass = 4 << 20;

    private const int SpinsBeforeHelping = 200;

    private enum Progress
    {
        None,
        HasOwn,
        HasThrough,
    }

    public static bool Suits<T, TOperator>(Pram pram, Shared<T> values)
        where T : unmanaged
        where TOperator : unmanaged =>
        default(TOperator) is IAdds
        && Vector128<T>.IsSupported
        && sizeof(T) >= 4
        && !pram.IsSimulator
        && pram.Grain == PramGrain.Coarse
        && pram.Backend.VectorBits > 0
        && values.Length > 0
        && !values.Live(pram, nameof(values)).IsReadOnly;

    /// <summary>Scans in place, and returns the sum of all.</summary>
    public static T Scan<T, TOperator>(Pram pram, Shared<T> values, bool isInclusive, TOperator sum)
        where T : unmanaged
        where TOperator : unmanaged, IOperator<T>
    {
        using MachineTurn turn = pram.TakeTurn();
        pram.ThrowIfStopped();
        values.Live(pram, nameof(values));
        NativeBackend backend = pram.Backend;
        var adder = new LaneSums<T, TOperator>(sum, isInclusive, backend.VectorBits == 512);
        Split chunks = Split.Of(values.Length, 1, backend.Threads);
        try
        {
            pram.NativeRounds += 2;
            return backend.Threads == 1 || chunks.Chunks == 1 ? Alone(pram, values.First, chunks, adder, sum)
                : values.Length < LeastBytesForOnePass / sizeof(T)
                    ? InTwoPasses(backend, values.First, chunks, adder, sum)
                : InOnePass(backend, values.First, new Split(values.Length, BlockBytes / sizeof(T)), adder, sum);
        }
        finally
        {
            backend.Scratch.Release();
        }
    }

    private static T Alone<T, TOperator>(Pram pram, T* values, Split split, LaneSums<T, TOperator> adder, TOperator sum)
        where T : unmanaged
        where TOperator : unmanaged, IOperator<T>
    {
        T total = sum.Identity;
        for (int block = 0; block < split.Chunks; block++)
        {
            pram.Options.Cancellation.ThrowIfCancellationRequested();
            total = adder.Scan(Block(values, split, block), total);
        }

        return total;
    }

    private static T InTwoPasses<T, TOperator>(
        NativeBackend backend,
        T* values,
        Split split,
        LaneSums<T, TOperator> adder,
        TOperator sum
    )
        where T : unmanaged
        where TOperator : unmanaged, IOperator<T>
    {
        T* before = backend.Scratch.Take<T>(split.Chunks);
        var totalling = new PassJob<T, TOperator>(values, before, isScanning: false, adder);
        backend.Run(ref totalling, split);
        T total = sum.Identity;
        for (int chunk = 0; chunk < split.Chunks; chunk++)
            (before[chunk], total) = (total, sum.Combine(total, before[chunk]));

        var scanning = new PassJob<T, TOperator>(values, before, isScanning: true, adder);
        backend.Run(ref scanning, split);
        return total;
    }

    private static T InOnePass<T, TOperator>(
        NativeBackend backend,
        T* values,
        Split split,
        LaneSums<T, TOperator> adder,
        TOperator sum
    )
        where T : unmanaged
        where TOperator : unmanaged, IOperator<T>
    {
        Totals<T>* totals = backend.Scratch.Take<Totals<T>>(split.Chunks);
        new Span<Totals<T>>(totals, split.Chunks).Clear();
        var job = new ChainedJob<T, TOperator>(values, split, totals, adder, sum);
        backend.Run(ref job, split);
        return totals[split.Chunks - 1].Through;
    }

    private static Span<T> Block<T>(T* values, Split split, int number)
        where T : unmanaged =>
        new(values + (number * split.Grain), Math.Min(split.Grain, split.Items - (number * split.Grain)));

    /// <summary>A block's own total, and the total through its end.</summary>
    private struct Totals<T>
        where T : unmanaged
    {
        public T Own;
        public T Through;
        public volatile Progress Progress;
    }

    private readonly struct PassJob<T, TOperator>(T* values, T* totals, bool isScanning, LaneSums<T, TOperator> adder)
        : IJob
        where T : unmanaged
        where TOperator : unmanaged, IOperator<T>
    {
        public void Run(int chunk, int from, int to)
        {
            var cells = new Span<T>(values + from, to - from);
            totals[chunk] = isScanning ? adder.Scan(cells, totals[chunk]) : adder.Total(cells);
        }
    }

    private struct ChainedJob<T, TOperator>(
        T* values,
        Split split,
        Totals<T>* totals,
        LaneSums<T, TOperator> adder,
        TOperator sum
    ) : IJob
        where T : unmanaged
        where TOperator : unmanaged, IOperator<T>
    {
        private int _begun;

        /// <summary>Takes the next block whatever the chunk, so that all earlier ones have begun.</summary>
        public void Run(int chunk, int from, int to)
        {
            int block = Interlocked.Increment(ref _begun) - 1;
            Span<T> cells = Block(values, split, block);
            totals[block].Own = adder.Total(cells);
            totals[block].Progress = Progress.HasOwn;
            T before = TotalBefore(block);
            totals[block].Through = sum.Combine(before, totals[block].Own);
            totals[block].Progress = Progress.HasThrough;

            // Whoever sees a cell change must also see that the total is there.
            Interlocked.MemoryBarrier();
            adder.Scan(cells, before);
        }

        /// <summary>Always adds from left to right, so the rounding does not depend on who was first.</summary>
        private readonly T TotalBefore(int block)
        {
            int first = block;
            while (first > 0 && totals[first - 1].Progress != Progress.HasThrough)
                first--;
            T total = first == 0 ? sum.Identity : totals[first - 1].Through;
            for (; first < block; first++)
                total = sum.Combine(total, OwnTotal(first));
            return total;
        }

        private readonly T OwnTotal(int block)
        {
            for (int spins = 0; spins < SpinsBeforeHelping; spins++)
            {
                if (totals[block].Progress != Progress.None)
                    return totals[block].Own;
                Thread.SpinWait(1);
            }

            T total = adder.Total(Block(values, split, block));
            Interlocked.MemoryBarrier();
            return totals[block].Progress == Progress.None ? total : totals[block].Own;
        }
    }
}
