using PramDsl.Geometry.Tangents;

namespace PramDsl.Geometry.Sorted;

/// <summary>
/// Upper chains with holes: each point's edge in its block's own chain, which never changes, and each block's remnant.
/// </summary>
internal sealed record BlockedChains(ModelParts Model, int BlockSize, Shared<Edge> OwnEdges, Shared<Remnant> Remnants);

/// <summary>
/// The data structure of section 3.2 of the paper behind <see cref="SortedHull"/>; a remnant is its markers t and b,
/// with their outer links. The paper leaves out how to search it. Here a block with no vertex keeps the edge that
/// passes over it, so any position leads to its edge in two reads.
/// </summary>
[PramAlgorithm(PramModel.Erew)]
internal static partial class BlockChains
{
    public static BlockedChains Whole(Pram pram, ModelParts model, int blockSize, Shared<Edge> ownEdges)
    {
        Shared<Remnant> remnants = pram.AllocateUninitialized<Remnant>(Blocks.Count(ownEdges.Length, blockSize));
        Broadcast.Fill(pram, remnants, Remnant.Whole);
        return new BlockedChains(model, blockSize, ownEdges, remnants);
    }

    public static EdgeLookup Edges(this BlockedChains chains, Pram pram) =>
        (positions, _, segment) =>
        {
            (Shared<Edge> edges, Shared<Remnant> remnants) = chains.Model.GatherWithBlocks(
                pram,
                chains.OwnEdges,
                chains.Remnants,
                chains.BlockSize,
                positions,
                segment
            );
            Resolve(pram.Round(positions.Length), positions, remnants, edges);
            return edges;
        };

    public static Shared<Window> Extents(this BlockedChains chains, Pram pram, MergeLevel level)
    {
        Shared<Window> extents = pram.AllocateUninitialized<Window>(level.Pairs.Chains);
        Measure(pram.Round(extents.Length), level.GroupSize, chains.OwnEdges.Length, extents);
        return extents;
    }

    /// <summary>
    /// Cuts each block's remnant down to its group's. The paper empties the blocks between the group's contacts, where
    /// it means those outside.
    /// </summary>
    public static void Trim(this BlockedChains chains, Pram pram, MergeLevel level, Shared<Remnant> ofGroups)
    {
        BridgeGaps(pram, chains.Model, level, ofGroups);
        TrimBlock(
            pram.Round(chains.Remnants.Length),
            chains.Model.Repeat(pram, ofGroups, level.GroupSize / chains.BlockSize),
            chains.BlockSize,
            chains.Remnants
        );
    }

    /// <summary>
    /// Gives each group that has no remnant the edge that passes over it. Those before the hull's first vertex keep
    /// none.
    /// </summary>
    public static void BridgeGaps(Pram pram, ModelParts model, MergeLevel level, Shared<Remnant> ofGroups)
    {
        using PramScope scope = pram.Scope();
        Shared<Edge> leaving = pram.AllocateUninitialized<Edge>(ofGroups.Length);
        TakeLeaving(pram.Round(ofGroups.Length), ofGroups, leaving);
        Shared<Edge> copies = model.Repeat(pram, leaving, level.Pairs.Row);
        PassOver(pram.Round(copies.Length), level, copies, ofGroups);
    }

    /// <summary>
    /// The ends of the finished chain's edge over each point, with -1 for nowhere. The edge over a vertex starts at it.
    /// </summary>
    public static Shared<(int From, int To)> EdgeOverEachPoint(this BlockedChains chains, Pram pram)
    {
        Shared<(int From, int To)> ends = pram.AllocateUninitialized<(int, int)>(chains.OwnEdges.Length);
        TakeEnds(
            pram.Round(ends.Length),
            chains.Model.Repeat(pram, chains.Remnants, chains.BlockSize),
            chains.OwnEdges,
            ends
        );
        return ends;
    }

    [ParallelStep]
    private static void Resolve(int i, Shared<int> positions, Shared<Remnant> remnants, Shared<Edge> edges) =>
        edges[i] = remnants[i].EdgeAt(positions[i], edges[i]);

    [ParallelStep]
    private static void Measure(int i, int groupSize, int points, Shared<Window> extents) =>
        extents[i] = new Window(i * groupSize, (int)Math.Min((i + 1L) * groupSize, points));

    [ParallelStep]
    private static void TakeLeaving(int i, Shared<Remnant> remnants, Shared<Edge> leaving) =>
        leaving[i] = remnants[i].Leaving;

    [ParallelStep]
    private static void PassOver(
        int i,
        MergeLevel level,
        Shared<Edge> leaving,
        [Exclusive("one edge of the hull passes over a group")] Shared<Remnant> remnants
    )
    {
        (int group, int other) = level.Pairs.Partners(i);
        Edge edge = leaving[i];
        if (
            group < other
            && other < remnants.Length
            && edge.HasFrom
            && (!edge.HasTo || other < edge.To.Index / level.GroupSize)
        )
            remnants[other] = new Remnant(edge, edge);
    }

    [ParallelStep]
    private static void TrimBlock(int i, Shared<Remnant> ofGroup, int blockSize, Shared<Remnant> remnants)
    {
        Remnant group = ofGroup[i];
        Remnant own = remnants[i];
        int start = i * blockSize;
        bool isBefore = group.First - start >= blockSize;
        bool isAfter = group.Last < start;
        remnants[i] =
            isBefore ? new Remnant(group.Entering, group.Entering)
            : isAfter ? new Remnant(group.Leaving, group.Leaving)
            : new Remnant(
                group.First >= start ? group.Entering : own.Entering,
                group.Last / blockSize == i ? group.Leaving : own.Leaving
            );
    }

    [ParallelStep]
    private static void TakeEnds(
        int i,
        Shared<Remnant> remnants,
        Shared<Edge> ownEdges,
        Shared<(int From, int To)> ends
    )
    {
        Edge edge = remnants[i].EdgeAt(i, ownEdges[i]);
        ends[i] = (edge.From.Index, edge.To.Index);
    }
}
