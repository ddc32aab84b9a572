namespace PramDsl.Geometry;

/// <summary>Positions in an array, from the start up to but not including the end.</summary>
internal readonly record struct Stretch(int Start, int End)
{
    public int Length => End - Start;
}
