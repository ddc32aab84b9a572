namespace PramDsl.Geometry;

/// <summary>Positions in an array, from the start up to but not including the end.</summary>
internal readonly record struct Stretch(int Start, int End)
{
    public int Length => End - Start;

    public Range Range => Start..End;

    public bool Contains(int position) => Start <= position && position < End;

    /// <summary>One of the consecutive parts of a given length into which it is cut.</summary>
    public Stretch Part(int number, int length) => new(Start + (number * length), Start + ((number + 1) * length));
}
