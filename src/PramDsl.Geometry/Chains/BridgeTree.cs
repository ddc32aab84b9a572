namespace PramDsl.Geometry;

/// <summary>
/// A convex chain that is joined without moving anything. Each block keeps its own chain at its start. The blocks are
/// the leaves of a binary tree, and the bridge that joins a node's halves is kept under the number of the block after
/// the gap.
/// </summary>
internal readonly struct BridgeTree(int blockSize, Shared<int> ends, Shared<EdgeEnds> bridges)
{
    // A step of a generic class can only take a struct apart whose fields are public.
    public readonly int BlockSize = blockSize;
    public readonly Shared<int> Ends = ends;
    public readonly Shared<EdgeEnds> Bridges = bridges;

    /// <summary>Where the smallest aligned range that holds two different numbers is halved.</summary>
    public static int Split(int first, int last) => last & -(1 << int.Log2(first ^ last));

    /// <summary>One of the chains of so many blocks each.</summary>
    public Stretch Chain(int number, int span) =>
        new(number * span * BlockSize, Ends[Math.Min((number + 1) * span, Ends.Length) - 1]);

    /// <summary>
    /// An edge that halves a part of a chain: its highest bridge, or within a block its middle. A single item is an
    /// edge to itself.
    /// </summary>
    public EdgeEnds MiddleEdge(Stretch part)
    {
        int firstBlock = part.Start / BlockSize;
        int lastBlock = (part.End - 1) / BlockSize;
        int middle = part.Start + (part.Length / 2);
        return firstBlock == lastBlock
            ? new EdgeEnds(Math.Max(part.Start, middle - 1), middle)
            : Bridges[Split(firstBlock, lastBlock)];
    }
}
