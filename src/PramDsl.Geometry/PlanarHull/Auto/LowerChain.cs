namespace PramDsl.Geometry.Auto;

/// <summary>
/// The lower hull of distinct points sorted from left to right. CREW, O(log³ n) time, O(n log n) work.
/// A processor finds each block's chain with a stack. Neighbouring chains are then joined in pairs, level by level, in
/// a <see cref="BridgeTree"/>.
/// </summary>
[PramAlgorithm(PramModel.Crew)]
internal static partial class LowerChain
{
    /// <summary>The indices of the chain's corners, from left to right. The sites are overwritten.</summary>
    public static Shared<int> Of(Pram pram, Shared<Site> sites)
    {
        using PramScope scope = pram.Scope();
        int size = BridgeTree.BlockSize(pram, sites.Length);
        int blocks = ((sites.Length - 1) / size) + 1;
        Shared<int> lasts = pram.AllocateUninitialized<int>(blocks);
        ChainBlock(pram.Round(blocks), sites, size, lasts);
        return scope.Keep(
            blocks == 1
                ? Sites.IndicesOf(pram, sites.Slice(0, pram.Read(lasts, 0) + 1))
                : Join(pram, sites, size, lasts)
        );
    }

    private static Shared<int> Join(Pram pram, Shared<Site> sites, int size, Shared<int> lasts)
    {
        int blocks = lasts.Length;
        Shared<Bridge> bridges = pram.AllocateUninitialized<Bridge>(blocks);
        for (int half = 1; half < blocks; half *= 2)
            FindBridge(pram.Round((blocks + half - 1) / (2 * half)), sites, size, lasts, half, bridges);

        (Shared<Bridge> remains, Shared<int> offsets, int length) = BridgeTree.Clip(pram, size, lasts, bridges);
        Shared<int> corners = pram.AllocateUninitialized<int>(length);
        CopyRemains(pram.Round(blocks), sites, remains, offsets, corners);
        return corners;
    }

    /// <summary>Leaves the block's chain at its start, and notes where the chain ends.</summary>
    [ParallelStep]
    private static void ChainBlock(
        int i,
        [Partitioned("each stack stays within its block")] Shared<Site> sites,
        int size,
        Shared<int> lasts
    )
    {
        int start = i * size;
        int end = start + Math.Min(size, sites.Length - start);
        int top = start;
        for (int k = start + 1; k < end; k++)
        {
            Site next = sites[k];
            while (top > start && !TurnsLeft(sites[top - 1], sites[top], next))
                top--;
            sites[++top] = next;
        }

        lasts[i] = top;
    }

    /// <summary>
    /// The end of an edge of the left chain survives if the path turns left there towards the right chain's tangent
    /// point.
    /// </summary>
    [ParallelStep]
    private static void FindBridge(
        int i,
        Shared<Site> sites,
        int size,
        Shared<int> lasts,
        int half,
        [Partitioned("a join only uses the bridges between its own blocks")] Shared<Bridge> bridges
    )
    {
        int middle = ((2 * i) + 1) * half;
        var left = new Bridge((middle - half) * size, lasts[middle - 1]);
        var right = new Bridge(middle * size, lasts[Math.Min(middle + half, lasts.Length) - 1]);
        while (left.From < left.To)
        {
            Bridge edge = BridgeTree.MiddleEdge(left, size, bridges);
            Site end = sites[edge.To];
            left = left.Narrow(
                edge,
                toTheRight: TurnsLeft(sites[edge.From], end, sites[Tangent(end, right, sites, size, bridges)])
            );
        }

        bridges[middle] = new Bridge(left.From, Tangent(sites[left.From], right, sites, size, bridges));
    }

    [ParallelStep]
    private static void CopyRemains(
        int i,
        Shared<Site> sites,
        Shared<Bridge> remains,
        Shared<int> offsets,
        [Partitioned("the scan gave each block its own stretch")] Shared<int> corners
    )
    {
        (int from, int to) = remains[i];
        for (int k = from, next = offsets[i]; k <= to; k++)
            corners[next++] = sites[k].Index;
    }

    /// <summary>
    /// Where the tangent from a point on the left touches a chain; of points in line with it, the farthest.
    /// </summary>
    private static int Tangent(Site from, Bridge chain, Shared<Site> sites, int size, Shared<Bridge> bridges)
    {
        while (chain.From < chain.To)
        {
            Bridge edge = BridgeTree.MiddleEdge(chain, size, bridges);
            chain = chain.Narrow(edge, toTheRight: !TurnsLeft(from, sites[edge.From], sites[edge.To]));
        }

        return chain.From;
    }

    private static bool TurnsLeft(Site a, Site b, Site c) => Orientation.Of(a.Point, b.Point, c.Point) > 0;
}
