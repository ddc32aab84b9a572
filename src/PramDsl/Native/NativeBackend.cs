using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using PramDsl.Memory;

namespace PramDsl.Native;

/// <summary>A machine's threads and vector width, and the state of one worker's native round in progress.</summary>
internal sealed unsafe class NativeBackend(Pram machine, Arena arena)
{
    /// <summary>A timed job is shared if the rest of it would take this long.</summary>
    private static readonly long LeastSharedTicks = Stopwatch.Frequency / 50_000;

    private Team? _team;

    public int Threads { get; } = Math.Min(machine.Options.Threads ?? Environment.ProcessorCount, ushort.MaxValue);

    public int VectorBits { get; } =
        Vector512.IsHardwareAccelerated && machine.Options.MostVectorBits >= 512 ? 512
        : Vector256.IsHardwareAccelerated && machine.Options.MostVectorBits >= 256 ? 256
        : Vector128.IsHardwareAccelerated && machine.Options.MostVectorBits > 0 ? 128
        : 0;

    public RoundScratch Scratch { get; } = new(arena);

    [StackTraceHidden]
    public void Run<TJob>(ref TJob job, Split split)
        where TJob : struct, IJob, allows ref struct
    {
        if (split.Grain == split.Items)
        {
            job.Run(0, 0, split.Items);
            return;
        }

        int chunk = 0;
        for (
            long start = Stopwatch.GetTimestamp();
            chunk < split.Chunks && (Threads == 1 || (split.MayBeSmall && !IsWorthSharing(start)));
            chunk++
        )
        {
            machine.Options.Cancellation.ThrowIfCancellationRequested();
            split.Run(ref job, chunk);
        }

        if (chunk < split.Chunks)
            (_team ??= new Team(Threads, HelperPool.Shared, machine.Options.Cancellation)).Run(ref job, split, chunk);

        // Reading the clock costs as much as a small chunk, so it is read less and less often.
        bool IsWorthSharing(long start) =>
            int.IsPow2(chunk)
            && (Stopwatch.GetTimestamp() - start) * (split.Chunks - chunk) >= LeastSharedTicks * chunk;
    }

    /// <summary>No round will follow, so helpers need not wait for one.</summary>
    public void Dismiss() => _team?.Dismiss();

    /// <summary>The crew's helpers wait for the next round themselves, and for forks too.</summary>
    public void ShareWith(Crew crew)
    {
        _team?.Dismiss();
        _team = new Team(Threads, crew, machine.Options.Cancellation);
        _team.Dismiss();
    }

    public void Clear<T>(T* cells, int count)
        where T : unmanaged => Copy(null, cells, count);

    /// <summary>Copies cells, or zeroes if there is no source.</summary>
    public void Copy<T>(T* source, T* target, int count)
        where T : unmanaged
    {
        const int BytesPerOperation = 4;
        var job = new CopyJob((byte*)source, (byte*)target, sizeof(T));
        if (count > 0)
            Run(ref job, Split.Of(count, (sizeof(T) + BytesPerOperation - 1) / BytesPerOperation, Threads));
    }

    private readonly struct CopyJob(byte* source, byte* target, int cellSize) : IJob
    {
        public void Run(int chunk, int from, int to)
        {
            nuint offset = (nuint)from * (nuint)cellSize;
            nuint bytes = (nuint)(to - from) * (nuint)cellSize;
            if (source is null)
                NativeMemory.Clear(target + offset, bytes);
            else
                NativeMemory.Copy(source + offset, target + offset, bytes);
        }
    }
}
