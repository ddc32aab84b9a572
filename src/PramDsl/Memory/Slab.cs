namespace PramDsl.Memory;

/// <summary>
/// Stacks an arena's small arrays in one pinned block, since renting and pinning each costs more than a small round.
/// Space comes back once everything above it is freed, which scopes see to.
/// </summary>
internal sealed class Slab
{
    public const int LargestArray = 32_000;

    private const int Bytes = 130_000;

    private Block _block;
    private Allocation? _top;

    /// <summary>Where the next array would start, if it fits.</summary>
    public nint? RoomFor(long bytes)
    {
        while (_top is { IsReleased: true } freed)
            (_top, freed.Below) = (freed.Below, null);

        if (_block.Address == 0)
            _block = Block.Pooled(Bytes);
        nint address = _top is null
            ? _block.Address
            : (_top.Address + (nint)_top.Bytes + Block.Alignment - 1) & -Block.Alignment;
        return address + bytes <= _block.Address + Bytes ? address : null;
    }

    public Allocation Push(Allocation allocation)
    {
        allocation.Below = _top;
        return _top = allocation;
    }

    public void Free() => _block.Free();
}
