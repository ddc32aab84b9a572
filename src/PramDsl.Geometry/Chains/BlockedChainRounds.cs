namespace PramDsl.Geometry.Chains;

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
    public static Shared<EdgeEnds> EndsOfEdges(this BlockedChains chains, Pram pram, ModelParts model)
    {
        Shared2D<Block> blocks = model.Rows(pram, chains.BlockSize, chains.Blocks);
        Shared2D<Edge> own = chains.OwnEdges.As2D(blocks.Columns, blocks.Rows);
        return pram.Map(own.Rows, own.Columns, (number, offset) =>
        {
            Block block = blocks[offset, number];
            Edge edge = block.Remnant.EdgeAt(block.Start + offset, own[number, offset]);
            return new EdgeEnds(edge.From.Index, edge.To.Index);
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
