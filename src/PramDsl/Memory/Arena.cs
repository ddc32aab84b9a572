using System.Runtime.InteropServices;
using PramDsl.Simulation;

namespace PramDsl.Memory;

/// <summary>The live allocations and the scopes of one <see cref="Worker"/>. Only its thread uses it.</summary>
internal sealed class Arena(Pram owner, Budget budget) : IDisposable
{
    private readonly List<Allocation> _live = new(8);

    /// <summary>Ancestors' arrays that branches freed. Their memory stays while a sibling may yet be using it.</summary>
    private readonly List<Allocation> _freedByBranches = [];
    private readonly Slab _slab = new();
    private Block _reserved;
    private long _serial;
    private long _bytes;
    private long _cells;

    // A machine that nobody disposed must not hold its memory for ever. Whoever reads it through a pointer has a turn,
    // which keeps the machine alive.
    ~Arena() => owner.Close();

    /// <summary>The most that arrays and snapshots held at once, without rounding.</summary>
    public long PeakBytes { get; private set; }

    /// <summary>The cells that it holds. Only on the simulator, which has one arena, is that all of them.</summary>
    public long Cells => _cells;

    /// <summary>What is born from now on has a higher one.</summary>
    public long Serial => _serial;

    public int FreedByBranches => _freedByBranches.Count;

    /// <summary>Opens a scope. The serial just below the mark is for what the scope hands outwards.</summary>
    public long Mark() => _serial += 2;

    /// <inheritdoc cref="Pram.RequireRoom"/>
    public void RequireRoom(long bytes, double simulatorShare)
    {
        double shadow = owner.IsSimulator ? Math.Max(0, (simulatorShare * bytes) - Budget.FreeWorkingBytes) : 0;
        budget.RequireRoom((long)(bytes + shadow));
    }

    public Allocation Allocate(int cells, int cellSize)
    {
        long bytes = (long)cells * cellSize;
        if (bytes > Allocation.MostBytes)
        {
            budget.RequireRoom(bytes);
            throw TooLarge(bytes, nameof(cells));
        }

        return Add(
            InSlab(cells, cellSize) ?? Allocation.InBlock(owner, budget.Take(bytes, Use.Array), cells, cellSize)
        );
    }

    /// <summary>The machine's own small buffer, which belongs to no scope and is outside the limit.</summary>
    public nint Reserve(int bytes) => (_reserved = Block.Pooled(bytes)).Address;

    public unsafe Allocation Borrow(void* address, int cells, int cellSize) =>
        Add(Allocation.Borrow(owner, (nint)address, cells, cellSize));

    /// <summary>What another thread's arena holds is older than any scope of this one.</summary>
    public void MoveBefore(Allocation allocation, long mark)
    {
        if (allocation.Home == this)
            allocation.MoveBefore(mark);
    }

    public void Free(Allocation allocation)
    {
        if (allocation.IsReleased)
            return;
        int index = _live.Count - 1;
        while (_live[index] != allocation)
            index--;
        FreeAt(index);
    }

    /// <summary>Frees an array for a branch that began after the given serial.</summary>
    public void Free(Allocation allocation, long lastSerialBefore)
    {
        if (IsBornAfter(allocation, lastSerialBefore))
            Free(allocation);
        else if (allocation.TryRetire())
        {
            _freedByBranches.Add(allocation);
            _cells -= allocation.Cells;
        }
    }

    /// <summary>After a join, gives back what its branches freed of their parent's own arrays.</summary>
    public void ReleaseFreedByBranches(int freedBefore, long lastSerialBefore)
    {
        long oldest = long.MaxValue;
        foreach (Allocation freed in CollectionsMarshal.AsSpan(_freedByBranches)[freedBefore..])
        {
            if (!freed.IsReleased && IsBornAfter(freed, lastSerialBefore))
            {
                oldest = Math.Min(oldest, freed.Birth);
                Release(freed);
            }
        }

        RemoveReleased(_freedByBranches, freedBefore);
        RemoveReleased(_live, FirstBornAfter(oldest - 1));
    }

    /// <summary>Parts with all that the branches which this thread took from another have left.</summary>
    public void HandOver(long lastSerialBefore, int freedBefore, Handover handover)
    {
        int first = FirstBornAfter(lastSerialBefore);
        foreach (Allocation allocation in CollectionsMarshal.AsSpan(_live)[first..])
        {
            allocation.MoveTo(null, 0);
            (_bytes, _cells) = (_bytes - allocation.Bytes, _cells - allocation.Cells);
            handover.Live.Add(allocation);
        }

        handover.Freed.AddRange(CollectionsMarshal.AsSpan(_freedByBranches)[freedBefore..]);
        CollectionsMarshal.SetCount(_live, first);
        CollectionsMarshal.SetCount(_freedByBranches, freedBefore);
    }

    public void Adopt(Handover handover)
    {
        foreach (Allocation allocation in handover.Live)
            Add(allocation);
        _freedByBranches.AddRange(handover.Freed);
        handover.Live.Clear();
        handover.Freed.Clear();
    }

    public void ReleaseShadows()
    {
        foreach (Allocation allocation in _live)
        {
            allocation.Shadow?.Release(budget);
            allocation.Shadow = null;
        }
    }

    public void FreeSince(long mark)
    {
        for (int index = _live.Count - 1; index >= 0 && _live[index].Birth >= mark; index--)
        {
            if (_live[index].Serial >= mark)
                FreeAt(index);
        }
    }

    public void Dispose()
    {
        FreeSince(0);
        _reserved.Free();
        _slab.Free();
        GC.SuppressFinalize(this);
    }

    private static ArgumentOutOfRangeException TooLarge(long bytes, string name) =>
        new(name, $"An array of {bytes} bytes is more than the {Allocation.MostBytes} that one can hold.");

    private static void RemoveReleased(List<Allocation> allocations, int from)
    {
        int kept = from;
        for (int index = from; index < allocations.Count; index++)
        {
            if (!allocations[index].IsReleased)
                allocations[kept++] = allocations[index];
        }

        CollectionsMarshal.SetCount(allocations, kept);
    }

    private bool IsBornAfter(Allocation allocation, long serial) =>
        allocation.Home == this && allocation.Birth > serial;

    private int FirstBornAfter(long serial)
    {
        int index = _live.Count;
        while (index > 0 && _live[index - 1].Birth > serial)
            index--;
        return index;
    }

    private Allocation? InSlab(int cells, int cellSize)
    {
        long bytes = (long)cells * cellSize;
        if (bytes > Slab.LargestArray || _slab.RoomFor(bytes) is not { } address)
            return null;
        budget.CountArray(bytes);
        return _slab.Push(Allocation.InSlab(owner, address, cells, cellSize));
    }

    private Allocation Add(Allocation allocation)
    {
        allocation.MoveTo(this, ++_serial);
        _live.Add(allocation);
        _bytes += allocation.Bytes;
        _cells += allocation.Cells;
        PeakBytes = Math.Max(PeakBytes, _bytes);
        if (owner.Meter is { } meter)
        {
            meter.Holding(_cells);
            if (owner.Worker.Independence is { Stamp: > 0 and uint branch })
                allocation.Shadow = new Shadow(branch);
        }

        return allocation;
    }

    private void FreeAt(int index)
    {
        Allocation allocation = _live[index];
        _live.RemoveAt(index);
        Release(allocation);
    }

    private void Release(Allocation allocation)
    {
        _bytes -= allocation.Bytes;
        _cells -= allocation.FreedBy == 0 ? allocation.Cells : 0;
        allocation.Release(budget);
    }
}
