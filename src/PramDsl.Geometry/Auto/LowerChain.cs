using System.Numerics;
using PramDsl.Primitives;

namespace PramDsl.Geometry.Auto;

/// <summary>
/// The lower hull of distinct points sorted from left to right. CREW, O(log³ n) time, O(n log n) work.
/// A processor finds each block's chain with a stack. Neighbouring chains are then joined in pairs, level by level. A join
/// moves nothing: it only records the bridge, the edge that spans the gap, and later searches find their way by the bridges.
/// </summary>
[PramAlgorithm(PramModel.Crew)]
internal static partial class LowerChain
{
    private const int NativeBlockSize = 4096;

    /// <summary>The indices of the chain's corners, from left to right. The sites are overwritten.</summary>
    public static Shared<int> Of(Pram pram, Shared<Site> sites)
    {
        using PramScope scope = pram.Scope();
        int size = pram.IsSimulator ? BitOperations.Log2((uint)sites.Length) + 1 : NativeBlockSize;
        int blocks = ((sites.Length - 1) / size) + 1;
        Shared<int> lasts = pram.AllocateUninitialized<int>(blocks);
        ChainBlock(pram.Round(blocks), sites, size, lasts);
        return scope.Keep(blocks == 1 ? Indices(pram, sites.Slice(0, pram.Read(lasts, 0) + 1)) : Join(pram, sites, size, lasts));
    }

    private static Shared<int> Indices(Pram pram, Shared<Site> chain)
    {
        Shared<int> corners = pram.AllocateUninitialized<int>(chain.Length);
        CopyIndex(pram.Round(chain.Length), chain, corners);
        return corners;
    }

    private static Shared<int> Join(Pram pram, Shared<Site> sites, int size, Shared<int> lasts)
    {
        // The bridge over the gap before a block is kept under that block's number.
        int blocks = lasts.Length;
        Shared<Edge> bridges = pram.AllocateUninitialized<Edge>(blocks);
        for (int half = 1; half < blocks; half *= 2)
            FindBridge(pram.Round((blocks + half - 1) / (2 * half)), sites, size, lasts, half, bridges);

        Shared<Edge> remains = pram.AllocateUninitialized<Edge>(blocks);
        Shared<int> offsets = pram.AllocateUninitialized<int>(blocks);
        ClipBlock(pram.Round(blocks), size, lasts, bridges, remains, offsets);
        Shared<int> corners = pram.AllocateUninitialized<int>(Scan.Exclusive(pram, offsets, new Sum<int>()));
        CopyRemains(pram.Round(blocks), sites, remains, offsets, corners);
        return corners;
    }

    [ParallelStep]
    private static void CopyIndex(int i, Shared<Site> chain, Shared<int> corners) => corners[i] = chain[i].Index;

    /// <summary>Leaves the block's chain at its start, and notes where the chain ends.</summary>
    [ParallelStep]
    private static void ChainBlock(int i, [Partitioned("each stack stays within its block")] Shared<Site> sites, int size, Shared<int> lasts)
    {
        int start = i * size, end = start + Math.Min(size, sites.Length - start), top = start;
        for (int k = start + 1; k < end; k++)
        {
            Site next = sites[k];
            while (top > start && !TurnsLeft(sites[top - 1], sites[top], next))
                top--;
            sites[++top] = next;
        }

        lasts[i] = top;
    }

    /// <summary>The end of an edge of the left chain survives if the path turns left there towards the right chain's tangent point.</summary>
    [ParallelStep]
    private static void FindBridge(
        int i, Shared<Site> sites, int size, Shared<int> lasts, int half, [Partitioned("a join only uses the bridges between its own blocks")] Shared<Edge> bridges)
    {
        int middle = ((2 * i) + 1) * half;
        var left = new Edge((middle - half) * size, lasts[middle - 1]);
        var right = new Edge(middle * size, lasts[Math.Min(middle + half, lasts.Length) - 1]);
        while (left.From < left.To)
        {
            Edge edge = MiddleEdge(left, size, bridges);
            Site end = sites[edge.To];
            left = Narrow(left, edge, toTheRight: TurnsLeft(sites[edge.From], end, sites[Tangent(end, right, sites, size, bridges)]));
        }

        bridges[middle] = new Edge(left.From, Tangent(sites[left.From], right, sites, size, bridges));
    }

    /// <summary>Of a block's chain, what no bridge passes under stays in the hull.</summary>
    [ParallelStep]
    private static void ClipBlock(int i, int size, Shared<int> lasts, Shared<Edge> bridges, Shared<Edge> remains, Shared<int> counts)
    {
        int from = i * size, to = lasts[i];
        for (int half = 1; half < bridges.Length; half *= 2)
        {
            int middle = (i & -(2 * half)) + half;
            if (i >= middle)
                from = Math.Max(from, bridges[middle].To);
            else if (middle < bridges.Length)
                to = Math.Min(to, bridges[middle].From);
        }

        remains[i] = new Edge(from, to);
        counts[i] = Math.Max(0, to - from + 1);
    }

    [ParallelStep]
    private static void CopyRemains(
        int i, Shared<Site> sites, Shared<Edge> remains, Shared<int> offsets, [Partitioned("the scan gave each block its own stretch")] Shared<int> corners)
    {
        (int from, int to) = remains[i];
        for (int k = from, next = offsets[i]; k <= to; k++)
            corners[next++] = sites[k].Index;
    }

    /// <summary>Where the tangent from a point on the left touches a chain; of points in line with it, the farthest.</summary>
    private static int Tangent(Site from, Edge chain, Shared<Site> sites, int size, Shared<Edge> bridges)
    {
        while (chain.From < chain.To)
        {
            Edge edge = MiddleEdge(chain, size, bridges);
            chain = Narrow(chain, edge, toTheRight: !TurnsLeft(from, sites[edge.From], sites[edge.To]));
        }

        return chain.From;
    }

    /// <summary>An edge that halves a stretch of a chain: its highest bridge, or within a block its middle.</summary>
    private static Edge MiddleEdge(Edge stretch, int size, Shared<Edge> bridges)
    {
        int firstBlock = stretch.From / size, lastBlock = stretch.To / size, middle = (stretch.From + stretch.To) >>> 1;
        return firstBlock == lastBlock ? new Edge(middle, middle + 1) : bridges[lastBlock & -(1 << int.Log2(firstBlock ^ lastBlock))];
    }

    private static Edge Narrow(Edge stretch, Edge edge, bool toTheRight) => toTheRight ? stretch with { From = edge.To } : stretch with { To = edge.From };

    private static bool TurnsLeft(Site a, Site b, Site c) => Orientation.Of(a.Point, b.Point, c.Point) > 0;

    /// <summary>Two positions among the sites: the ends of an edge, or of a stretch of a chain.</summary>
    private readonly record struct Edge(int From, int To);
}
