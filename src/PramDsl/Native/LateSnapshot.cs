using System.Diagnostics;

namespace PramDsl.Native;

/// <summary>
/// A snapshot that is put off while a round writes little. Its chunks log their writes; if those turn out to be many,
/// the array is copied after all, and the other chunks write in place.
/// </summary>
[StackTraceHidden]
internal sealed class LateSnapshot(IClosableLog log, long bytes, Action copy)
{
    /// <summary>
    /// Logging a write, with the mispredicted branch that leads to it, costs about as much as copying so many bytes.
    /// </summary>
    private const int BytesPerWrite = 128;

    private enum Progress : byte
    {
        Waiting,
        Begun,
        Done,
    }

    public void Run<TJob>(NativeBackend backend, ref TJob job, Split split)
        where TJob : struct, IJob, allows ref struct
    {
        var chunks = new Progress[split.Chunks];
        double mostWritesEach = (double)bytes / BytesPerWrite / split.Items;
        var logging = new LoggingJob<TJob>(job, new Trial(log, mostWritesEach), chunks);
        try
        {
            backend.Run(ref logging, split);
        }
        catch
        {
            // A round throws the exception of its lowest chunk, which may be one that was put off.
            RunWaiting(backend, job, split, chunks, end: Array.IndexOf(chunks, Progress.Begun));
            throw;
        }

        RunWaiting(backend, job, split, chunks, chunks.Length);
    }

    private void RunWaiting<TJob>(NativeBackend backend, TJob job, Split split, Progress[] chunks, int end)
        where TJob : struct, IJob, allows ref struct
    {
        if (end < 0 || !chunks.AsSpan(0, end).Contains(Progress.Waiting))
            return;
        copy();
        log.Close();
        var waiting = new WaitingJob<TJob>(job, chunks, end);
        backend.Run(ref waiting, split);
    }

    /// <summary>Holds the writes that have been logged against the processors that have run.</summary>
    private sealed class Trial(IClosableLog log, double mostWritesEach)
    {
        private long _processors;
        private long _writes;
        private volatile bool _hasFailed;

        public bool HasFailed => _hasFailed;

        public void Count(int from, int to)
        {
            long processors = Interlocked.Add(ref _processors, to - from);
            if (Interlocked.Add(ref _writes, log.WritesOfPage(from)) > mostWritesEach * processors)
                _hasFailed = true;
        }
    }

    [StackTraceHidden]
    private readonly ref struct LoggingJob<TJob>(TJob job, Trial trial, Progress[] chunks) : IJob
        where TJob : struct, IJob, allows ref struct
    {
        private readonly TJob _job = job;

        public void Run(int chunk, int from, int to)
        {
            if (trial.HasFailed)
                return;
            chunks[chunk] = Progress.Begun;
            _job.Run(chunk, from, to);
            chunks[chunk] = Progress.Done;
            trial.Count(from, to);
        }
    }

    [StackTraceHidden]
    private readonly ref struct WaitingJob<TJob>(TJob job, Progress[] chunks, int end) : IJob
        where TJob : struct, IJob, allows ref struct
    {
        private readonly TJob _job = job;

        public void Run(int chunk, int from, int to)
        {
            if (chunk < end && chunks[chunk] == Progress.Waiting)
                _job.Run(chunk, from, to);
        }
    }
}

/// <summary>The log that a round tries before it takes a snapshot.</summary>
internal interface IClosableLog
{
    /// <summary>How many writes a range of processors has made, once it has ended.</summary>
    int WritesOfPage(int from);

    /// <summary>Sends the ranges that begin from now on to the snapshot.</summary>
    void Close();
}
