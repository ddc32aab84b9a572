using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.CompilerServices;
using PramDsl.Memory;
using PramDsl.Native;

namespace PramDsl.CompilerServices;

/// <summary>
/// Holds back a round's writes to one array until the round ends. Each range of processors has a page of its own.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class WriteLog<T> : IDeferred, IClosableLog
    where T : unmanaged
{
    private readonly SortedList<int, WriteLogPage<T>> _pages = [];
    private readonly Cells<T> _cells;
    private readonly Budget _budget;
    private readonly bool _lowestIdWins;

    internal WriteLog(Cells<T> cells, Budget budget, bool lowestIdWins) =>
        (_cells, _budget, _lowestIdWins) = (cells, budget, lowestIdWins);

    /// <summary>False once the round has taken a snapshot, which the ranges that begin later use instead.</summary>
    public bool IsOpen { get; private set; } = true;

    /// <summary>The page for the range of processors that starts at an id.</summary>
    public WriteLogPage<T> Page(int from)
    {
        var page = new WriteLogPage<T>(_cells, _budget);
        lock (_pages)
            _pages.Add(from, page);
        return page;
    }

    int IClosableLog.WritesOfPage(int from)
    {
        lock (_pages)
            return _pages[from].Writes;
    }

    void IClosableLog.Close() => IsOpen = false;

    // One thread commits, so a cell never mixes two structs.
    void IDeferred.Commit()
    {
        foreach (WriteLogPage<T> page in _lowestIdWins ? _pages.Values.Reverse() : _pages.Values)
            page.Commit(_lowestIdWins);
    }

    void IDeferred.Release()
    {
        foreach (WriteLogPage<T> page in _pages.Values)
            page.Release();
    }
}

/// <summary>The writes of one range of processors, in order.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[StackTraceHidden]
public sealed unsafe class WriteLogPage<T>
    where T : unmanaged
{
    private const int MostWritesToSearch = 16;

    /// <summary>A dictionary's bucket, hash, link, key and value.</summary>
    private const long BytesPerIndexEntry = 5 * sizeof(int);

    private readonly Cells<T> _cells;
    private readonly Budget _budget;
    private WorkingList<LoggedWrite<T>> _writes;
    private Dictionary<int, int>? _latestWrite;
    private int _indexCapacity;
    private int _indexed;

    internal WriteLogPage(Cells<T> cells, Budget budget) => (_cells, _budget, _writes) = (cells, budget, new(budget));

    internal int Writes => _writes.Items.Length;

    /// <summary>Records a write.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(int processor, int index, T value)
    {
        _ = _cells[index];
        _writes.Add(new(processor, index, value));
    }

    /// <summary>Makes room for at most so many writes, which count once they are given to <see cref="Keep"/>.</summary>
    public WriteLogRoom<T> Reserve(int writes) => new(_writes.Reserve(writes));

    /// <summary>Records what has been written into the room that was last reserved.</summary>
    public void Keep(WriteLogRoom<T> room) => _writes.ExtendTo(room.End);

    /// <summary>The processor's own last write to the cell, or else the value from before the round.</summary>
    public T Read(int processor, int index)
    {
        Span<LoggedWrite<T>> writes = _writes.Items;
        for (int at = writes.Length - 1; at >= 0 && writes[at].Processor == processor; at--)
        {
            if (writes[at].Cell == index)
                return writes[at].Value;
            if (writes.Length - at == MostWritesToSearch)
                return LookUp(processor, index);
        }

        return _cells[index];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal void Commit(bool lowestIdWins)
    {
        // A processor's own writes keep their order either way, so that its last one counts.
        Span<LoggedWrite<T>> writes = _writes.Items;
        Cells<T> cells = _cells;
        for (int end = writes.Length, start; end > 0; end = start)
        {
            start = lowestIdWins ? end - 1 : 0;
            int processor = writes[start].Processor;
            while (start > 0 && writes[start - 1].Processor == processor)
                start--;
            for (int at = start; at < end; at++)
                cells.At(writes[at].Cell) = writes[at].Value;
        }
    }

    internal void Release()
    {
        _writes.Release();
        if (_indexCapacity > 0)
            _budget.CountWorking(-_indexCapacity * BytesPerIndexEntry);
    }

    private T LookUp(int processor, int index)
    {
        Span<LoggedWrite<T>> writes = _writes.Items;
        _latestWrite ??= [];
        for (; _indexed < writes.Length; _indexed++)
        {
            if (_latestWrite.Count == _indexCapacity)
                GrowIndex(_latestWrite);
            _latestWrite[writes[_indexed].Cell] = _indexed;
        }

        return _latestWrite.TryGetValue(index, out int at) && writes[at].Processor == processor
            ? writes[at].Value
            : _cells[index];
    }

    private void GrowIndex(Dictionary<int, int> index)
    {
        int more = Math.Max(_indexCapacity, MostWritesToSearch);
        _budget.RequireRoom((_indexCapacity + (long)more) * BytesPerIndexEntry, Use.Working);
        int capacity = index.EnsureCapacity(_indexCapacity + more);
        _budget.CountWorking((capacity - _indexCapacity) * BytesPerIndexEntry);
        _indexCapacity = capacity;
    }
}
