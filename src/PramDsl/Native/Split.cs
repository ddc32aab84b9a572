namespace PramDsl.Native;

/// <summary>Work that can be done a chunk at a time, on any thread.</summary>
internal interface IJob
{
    void Run(int chunk, int from, int to);
}

/// <summary>How a range of items is cut into chunks.</summary>
/// <param name="Items">The size of the range, at least 1.</param>
/// <param name="Grain">The size of each chunk but the last.</param>
/// <param name="MayBeSmall">Whether the first chunk should be timed before other threads are called in.</param>
internal readonly record struct Split(int Items, int Grain, bool MayBeSmall = false)
{
    /// <summary>Below this many simple operations, another thread costs more than it gives.</summary>
    private const long LeastSharedWork = 1 << 16;

    /// <summary>Enough for a thread that starts late, or draws slow chunks, to hold up little.</summary>
    private const int ChunksPerThread = 16;

    private const int WidestVector = 16;

    public int Chunks => ((Items - 1) / Grain) + 1;

    /// <summary>
    /// Cuts items of known cost. Chunks start at multiples of the alignment, and of the vector width if there are
    /// enough items.
    /// </summary>
    public static Split Of(int items, long workPerItem, int threads, int alignment = 1) =>
        items * workPerItem < LeastSharedWork
            ? new Split(items, items)
            : Evenly(items, threads * ChunksPerThread, alignment);

    /// <summary>
    /// Cuts processors that loop or call. They are taken to be busy if they loop over long arrays, and are timed
    /// otherwise.
    /// </summary>
    public static Split OfUnknownWork(int items, long workPerItem, int longestArray, int threads, int alignment = 1) =>
        items == 1 ? new Split(1, 1)
        : Math.Max(items * workPerItem, 4L * longestArray) < LeastSharedWork
            ? Evenly(items, threads * 2, alignment) with
            {
                MayBeSmall = true,
            }
        : Evenly(items, threads * ChunksPerThread, alignment);

    public void Run<TJob>(ref TJob job, int chunk)
        where TJob : struct, IJob, allows ref struct
    {
        int from = chunk * Grain;
        job.Run(chunk, from, from + Math.Min(Grain, Items - from));
    }

    private static Split Evenly(int items, int chunks, int alignment)
    {
        alignment = Math.Max(alignment, items >= 2 * WidestVector ? WidestVector : 1);
        long grain = (((long)items + chunks - 1) / chunks + alignment - 1) / alignment * alignment;
        return new Split(items, (int)Math.Min(grain, items));
    }
}
