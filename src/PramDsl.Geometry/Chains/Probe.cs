namespace PramDsl.Geometry.Chains;

/// <summary>A part of a chain that a search considers, and what it has found at that part's last position.</summary>
/// <param name="Window">The part. A probe beyond the start of a short window has an empty one, and idles.</param>
/// <param name="ChainEnd">Where the whole chain ends.</param>
/// <param name="Leader">The latest earlier search with the same window, or a negative number.</param>
internal readonly record struct Probe(Stretch Window, int ChainEnd, int Leader)
{
    public int Position => Window.End - 1;

    public bool IsIdle => Window.Length <= 0;

    public Edge Edge { get; init; }

    public Block Block { get; init; }

    /// <summary>What the chain's sites would have as their index at this position.</summary>
    public int Place { get; init; }

    public bool Passes { get; init; }

    /// <summary>On EREW, the search that it asks next, or a negative number.</summary>
    public int Hop { get; init; }

    public bool IsChosen { get; init; }
}
