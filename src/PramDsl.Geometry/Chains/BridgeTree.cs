using System.Numerics;

namespace PramDsl.Geometry;

/// <summary>Two positions in an array of blocks: the ends of an edge, or of a stretch of a chain.</summary>
internal readonly record struct Bridge(int From, int To)
{
    public Bridge Narrow(Bridge edge, bool toTheRight) =>
        toTheRight ? this with { From = edge.To } : this with { To = edge.From };
}

/// <summary>
/// A convex chain that is joined without moving anything. Each block keeps its own chain at its start. The blocks are
/// the leaves of a binary tree, and the bridge that joins a node's two halves is kept under the number of the block
/// after the gap. Searches find their way by the bridges.
/// </summary>
[PramAlgorithm(PramModel.Crew)]
internal static partial class BridgeTree
{
    private const int NativeBlockSize = 4096;

    public static int BlockSize(Pram pram, int cells) =>
        pram.Grain == PramGrain.Fine ? BitOperations.Log2((uint)cells) + 1 : NativeBlockSize;

    /// <summary>Where the smallest aligned range that holds two different numbers is halved.</summary>
    public static int Split(int first, int last) => last & -(1 << int.Log2(first ^ last));

    /// <summary>An edge that halves a stretch of a chain: its highest bridge, or within a block its middle.</summary>
    public static Bridge MiddleEdge(Bridge stretch, int size, Shared<Bridge> bridges)
    {
        int firstBlock = stretch.From / size;
        int lastBlock = stretch.To / size;
        int middle = (stretch.From + stretch.To) >>> 1;
        return firstBlock == lastBlock ? new Bridge(middle, middle + 1) : bridges[Split(firstBlock, lastBlock)];
    }

    /// <summary>
    /// What remains of each block in the whole chain, where in the chain that goes, and the chain's length. O(log n)
    /// time, O(n) work.
    /// </summary>
    public static (Shared<Bridge> Remains, Shared<int> Offsets, int Length) Clip(
        Pram pram,
        int size,
        Shared<int> lasts,
        Shared<Bridge> bridges
    )
    {
        Shared<Bridge> remains = pram.AllocateUninitialized<Bridge>(lasts.Length);
        Shared<int> offsets = pram.AllocateUninitialized<int>(lasts.Length);
        ClipBlock(pram.Round(lasts.Length), size, lasts, bridges, remains, offsets);
        return (remains, offsets, Scan.Exclusive(pram, offsets, new Sum<int>()));
    }

    /// <summary>Of a block's chain, what no bridge passes under stays in the hull.</summary>
    [ParallelStep]
    private static void ClipBlock(
        int i,
        int size,
        Shared<int> lasts,
        Shared<Bridge> bridges,
        Shared<Bridge> remains,
        Shared<int> counts
    )
    {
        int from = i * size;
        int to = lasts[i];
        for (int half = 1; half < bridges.Length; half *= 2)
        {
            int middle = (i & -(2 * half)) + half;
            if (i >= middle)
                from = Math.Max(from, bridges[middle].To);
            else if (middle < bridges.Length)
                to = Math.Min(to, bridges[middle].From);
        }

        remains[i] = new Bridge(from, to);
        counts[i] = Math.Max(0, to - from + 1);
    }
}
