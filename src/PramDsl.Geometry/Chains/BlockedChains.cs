namespace PramDsl.Geometry.Chains;

/// <summary>
/// The part of a chain that is on a larger hull: the places at which its own edges hold, and the hull's edges before
/// and after those. A chain with no vertex left keeps the edge that passes over it.
/// </summary>
internal readonly record struct Remnant(Stretch Own, Edge Entering, Edge Leaving)
{
    public static Remnant Whole => new(new Stretch(-1, int.MaxValue), default, default);

    public static Remnant Between(Edge entering, Edge leaving) =>
        new(new Stretch(entering.To.Index, leaving.From.Index), entering, leaving);

    public static Remnant Under(Edge edge) => new(new Stretch(int.MaxValue, int.MaxValue), edge, edge);

    /// <summary>The hull's edge over a place, given the chain's own.</summary>
    public Edge EdgeAt(int place, Edge own) =>
        place < Own.Start ? Entering
        : place >= Own.End ? Leaving
        : own;
}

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

/// <summary>The rounds that search, trim and read out <see cref="BlockedChains"/>.</summary>
[PramAlgorithm(PramModel.Erew)]
internal static partial class BlockedChainRounds
{
    /// <summary>The blocks as so many equal chains.</summary>
    public static ChainRow AsRow(this BlockedChains chains, Pram pram, ModelParts model, int count)
    {
        int length = chains.Blocks.Length / count * chains.BlockSize;
        Shared<Stretch> extents = pram.Map(count, chain => default(Stretch).Part(chain, length));
        return new ChainRow(model, extents, length, chains.BlockSize, (probes, hasBlock) =>
            model.Look(pram, probes, chains, hasBlock)
        );
    }

    /// <summary>Cuts each block's remnant down to that of its chain, given one for each of the equal chains.</summary>
    public static void Trim(this BlockedChains chains, Pram pram, ModelParts model, Shared<Remnant> remnants)
    {
        Shared2D<Block> blocks = chains.Blocks.As2D(remnants.Length, chains.Blocks.Length / remnants.Length);
        Shared2D<Remnant> copies = model.Rows(pram, blocks.Columns, remnants);
        TrimBlock(pram.Round(blocks.Rows, blocks.Columns), copies, chains.BlockSize, blocks);
    }

    /// <summary>The ends of the edge over each place of one finished chain, whose blocks are in the order of places.</summary>
    public static Shared<(int From, int To)> EndsOfEdges(this BlockedChains chains, Pram pram, ModelParts model)
    {
        Shared2D<Block> blocks = model.Rows(pram, chains.BlockSize, chains.Blocks);
        Shared2D<Edge> own = chains.OwnEdges.As2D(blocks.Columns, blocks.Rows);
        return pram.Map(own.Rows, own.Columns, (number, offset) =>
        {
            Block block = blocks[offset, number];
            Edge edge = block.Remnant.EdgeAt(block.Start + offset, own[number, offset]);
            return (edge.From.Index, edge.To.Index);
        }).Cells;
    }

    [ParallelStep]
    public static void LookIfFirst(int i, Shared<Probe> probes, BlockedChains chains, bool hasBlock)
    {
        Pram.Exclusive(chains.Blocks, "windows of different lists have different blocks, until they carry their own");
        Pram.Exclusive(chains.OwnEdges, "windows of different lists are apart");
        if (probes[i] is { Leader: < 0 } probe)
            probes[i] = chains.Look(probe, hasBlock);
    }

    /// <summary>The paper empties the blocks between a chain's two contacts, where it means those outside.</summary>
    [ParallelStep(Dimensions = 2)]
    private static void TrimBlock(int chain, int number, Shared2D<Remnant> remnants, int size, Shared2D<Block> blocks)
    {
        Remnant whole = remnants[number, chain];
        (int start, Remnant old) = blocks[chain, number];
        Remnant before = whole.Own.Start >= start || whole.Own.End < start ? whole : old;
        Remnant after = whole.Own.End < start + size ? whole : old;
        var kept = new Stretch(before.Own.Start, after.Own.End);
        blocks[chain, number] = new Block(start, new Remnant(kept, before.Entering, after.Leaving));
    }
}
