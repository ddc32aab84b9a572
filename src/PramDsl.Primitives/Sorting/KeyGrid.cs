namespace PramDsl.Primitives;

/// <summary>
/// Maps keys to evenly spaced cells without ever reversing two. Keys beyond the range go to the cell at that end;
/// if the range is empty or too wide for a double, the cells tell nothing.
/// </summary>
internal readonly struct KeyGrid(double least, double most, int cells)
{
    private readonly double _scale = (cells - 1) / (most - least) is var scale && double.IsFinite(scale) ? scale : 0;

    public bool TellsKeysApart => _scale > 0;

    public int CellOf(double key) =>
        Truncated(key) is var cell && (uint)cell < (uint)cells ? cell
        : key > least ? cells - 1
        : 0;

    /// <summary>For a power of two of cells. A key beyond the range gets any of them.</summary>
    public int CellWithin(double key) => Truncated(key) & (cells - 1);

    /// <summary>A cast would pay to saturate. What is too large for an int is no cell either way.</summary>
    private int Truncated(double key) => double.ConvertToIntegerNative<int>((key - least) * _scale);
}
