namespace PramDsl.Primitives.Cascading;

/// <summary>A node's three neighbours.</summary>
internal enum Port
{
    None,
    Left,
    Right,
    Parent,
}

/// <summary>A number of items from each neighbour.</summary>
internal readonly record struct Tally(int Left, int Right, int Parent)
{
    public int Total => Left + Right + Parent;

    public int From(Port port) =>
        port == Port.Left ? Left
        : port == Port.Right ? Right
        : Parent;

    /// <summary>
    /// The items that a neighbour is sent a sample of: UP of the node for its parent, and DOWN of a child for that
    /// child.
    /// </summary>
    public int NotFrom(Port port) => Total - From(port);

    public Tally Plus(Port port, int more) =>
        new(
            port == Port.Left ? Left + more : Left,
            port == Port.Right ? Right + more : Right,
            port == Port.Parent ? Parent + more : Parent
        );

    /// <summary>Whether each number is the earlier one, or up to so much more.</summary>
    public bool IsWithin(uint most, Tally earlier) =>
        (uint)(Left - earlier.Left) <= most
        && (uint)(Right - earlier.Right) <= most
        && (uint)(Parent - earlier.Parent) <= most;
}
