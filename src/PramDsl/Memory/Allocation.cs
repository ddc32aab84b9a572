using System.Runtime.CompilerServices;
using PramDsl.Simulation;

namespace PramDsl.Memory;

/// <summary>
/// The memory behind one array: a <see cref="Block"/> of its own, part of a <see cref="Slab"/>, or borrowed from the
/// caller.
/// </summary>
internal sealed class Allocation
{
    private readonly Pram _machine;

    // Boxed, since most arrays have none, and a small one costs mostly the size of this object.
    private StrongBox<Block>? _block;
    private int _freedBy;
    private volatile bool _isReleased;

    private Allocation(Pram machine, int cells, int cellSize) =>
        (_machine, Cells, CellSize) = (machine, cells, cellSize);

    public static long MostBytes => ((long)Array.MaxLength * sizeof(long)) - (2 * Block.Alignment);

    /// <summary>Its machine as the calling thread may use it, which within a fork is the branch's own Pram.</summary>
    public Pram Owner
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _machine.Running;
    }

    public int Cells { get; }

    public int CellSize { get; }

    /// <summary>The size of its cells, unless they are borrowed.</summary>
    public long Bytes => IsBorrowed ? 0 : (long)Cells * CellSize;

    public nint Address { get; private init; }

    /// <summary>The arena whose scopes free it; null on its way from a branch's thread to the parent's.</summary>
    public Arena? Home { get; private set; }

    /// <summary>Orders it among its home's allocations and the openings of scopes.</summary>
    public long Birth { get; private set; }

    /// <summary>
    /// Its birth, or earlier once a scope has handed it outwards. A scope frees the serials from its mark on.
    /// </summary>
    public long Serial { get; private set; }

    public bool IsBorrowed { get; private init; }

    /// <summary>Kept here and not in the handle, which safe code can cast to another type or overlay with one.</summary>
    public Fact Fact { get; set; }

    /// <summary>The last cell, if they are rising.</summary>
    public int Total { get; set; }

    public bool IsReadOnly => IsBorrowed || Fact != Fact.None;

    /// <summary>Why it is read-only, for a message.</summary>
    public string WhyReadOnly => IsBorrowed ? "borrowed" : "the cells of a Distinct or of Segments";

    /// <summary>On the simulator a sibling's Free has not yet happened, so that a use is found to conflict.</summary>
    public bool IsFreed => _freedBy != 0 && !IsFreedBeside();

    /// <summary>Whether its memory has gone back, which waits for the join if a branch freed an ancestor's.</summary>
    public bool IsReleased => _isReleased;

    /// <summary>The id of the thread that freed it, or 0.</summary>
    public int FreedBy => _freedBy;

    /// <summary>What the simulator knows of the branches that made it and touched it.</summary>
    public Shadow? Shadow { get; set; }

    /// <summary>The array under it in its <see cref="Slab"/>.</summary>
    public Allocation? Below { get; set; }

    public static Allocation Borrow(Pram machine, nint address, int cells, int cellSize) =>
        new(machine, cells, cellSize) { Address = address, IsBorrowed = true };

    public static Allocation InSlab(Pram machine, nint address, int cells, int cellSize) =>
        new(machine, cells, cellSize) { Address = address };

    public static Allocation InBlock(Pram machine, Block block, int cells, int cellSize) =>
        new(machine, cells, cellSize) { _block = new(block), Address = block.Address };

    public void MoveTo(Arena? home, long serial) => (Home, Birth, Serial) = (home, serial, serial);

    public void MoveBefore(long mark) => Serial = Math.Min(Serial, mark - 1);

    /// <summary>Ends its use but keeps its memory. False if another branch did so first.</summary>
    public bool TryRetire() => Interlocked.CompareExchange(ref _freedBy, Environment.CurrentManagedThreadId, 0) == 0;

    public void Release(Budget budget)
    {
        if (_freedBy == 0)
            _freedBy = Environment.CurrentManagedThreadId;
        Shadow?.Release(budget);
        if (_block is null)
            budget.CountArray(-Bytes);
        else
            budget.Return(ref _block.Value, Use.Array);
        _isReleased = true;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool IsFreedBeside() => !_isReleased && Owner.Independence?.IsFreedBeside(this) == true;
}
