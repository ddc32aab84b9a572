namespace PramDsl.Simulation;

/// <summary>
/// Tables that record which processor last touched each cell. Every processor of every round has a higher stamp
/// than all before it, so a table is reused without clearing, and a small round on a large array stays cheap.
/// </summary>
internal sealed class Stamps
{
    private readonly List<uint[]> _tables = [];
    private int _inUse;
    private uint _next = 1;

    /// <summary>Takes back all tables, and gives the stamp of the round's processor 0.</summary>
    public uint BeginRound(int processors)
    {
        _inUse = 0;
        if (_next > uint.MaxValue - (uint)processors)
        {
            _tables.Clear();
            _next = 1;
        }

        uint first = _next;
        _next += (uint)processors;
        return first;
    }

    public uint[] Table(int cells)
    {
        if (_inUse == _tables.Count)
            _tables.Add([]);
        if (_tables[_inUse].Length < cells)
            _tables[_inUse] = new uint[cells];
        return _tables[_inUse++];
    }
}
