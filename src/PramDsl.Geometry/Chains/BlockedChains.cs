namespace PramDsl.Geometry.Chains;

/// <summary>Consecutive places from a start, and what merges have left of their chain.</summary>
internal readonly record struct Block(int Start, Remnant Remnant);

/// <summary>
/// Chains with holes, as in section 3.2 of Chen, Nakano, Masuzawa and Tokura, "Optimal Parallel Algorithms for Finding
/// the Convex Hull of a Sorted Point Set". Vertices never move: a merge only trims each block's remnant, which is the
/// paper's markers t and b with their outer links. The paper leaves out how to search them. Here any place leads to its
/// edge in two reads.
/// </summary>
/// <param name="OwnEdges">For each place, the edge of its block's own hull that leaves the last vertex up to it.</param>
/// <param name="Blocks">The blocks, chain after chain.</param>
/// <param name="BlockSize">How many places a block has.</param>
internal readonly record struct BlockedChains(Shared<Edge> OwnEdges, Shared<Block> Blocks, int BlockSize)
{
    public static BlockedChains Allocate(Pram pram, int places, int blockSize) =>
        new(pram.AllocateUninitialized<Edge>(places), pram.AllocateUninitialized<Block>(places / blockSize), blockSize);

    public BlockedChains Part(int number, int parts) =>
        this with
        {
            Blocks = Blocks.Block(number, Blocks.Length / parts),
        };

    public Probe Look(Probe probe, bool hasBlock)
    {
        if (probe.IsIdle)
            return probe;
        Block block = hasBlock ? probe.Block : Blocks[probe.Position / BlockSize];
        int place = block.Start + (probe.Position % BlockSize);
        return probe with { Block = block, Place = place, Edge = block.Remnant.EdgeAt(place, OwnEdges[place]) };
    }
}
