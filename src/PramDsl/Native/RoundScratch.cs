using PramDsl.Memory;

namespace PramDsl.Native;

/// <summary>
/// What one native round needs until it ends: snapshots, marks, totals and logs. A small round takes it all from one
/// reused buffer.
/// </summary>
internal sealed unsafe class RoundScratch(Arena arena)
{
    private const int BufferBytes = 32_000;
    private const int CacheLine = 64;

    private readonly List<Allocation> _large = [];
    private readonly List<IDeferred> _logs = [];
    private nint _buffer;
    private long _used;

    /// <summary>The snapshot that the round has put off, if any.</summary>
    public LateSnapshot? LateSnapshot { get; set; }

    public T* Take<T>(int count)
        where T : unmanaged
    {
        long bytes = (((long)count * sizeof(T)) + CacheLine - 1) & -CacheLine;
        if (bytes > BufferBytes - _used)
            return (T*)TakeLarge(count, sizeof(T));
        if (_buffer == 0)
            _buffer = arena.Reserve(BufferBytes);
        _used += bytes;
        return (T*)(_buffer + _used - bytes);
    }

    public void Add(IDeferred log) => _logs.Add(log);

    public void CommitLogs()
    {
        foreach (IDeferred log in _logs)
            log.Commit();
    }

    public void Release()
    {
        _used = 0;
        if (_large.Count + _logs.Count == 0)
            return;
        LateSnapshot = null;
        _large.ForEach(arena.Free);
        _logs.ForEach(log => log.Release());
        _large.Clear();
        _logs.Clear();
    }

    private nint TakeLarge(int count, int cellSize)
    {
        _large.Add(arena.Allocate(count, cellSize));
        return _large[^1].Address;
    }
}
