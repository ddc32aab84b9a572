using PramDsl.Geometry.Tangents;

namespace PramDsl.Geometry.Sorted;

/// <summary>
/// For each point, the edge over it in the upper chain of its block, once every y is multiplied by the sign.
/// </summary>
internal delegate Shared<Edge> BlockSolver(Pram pram, Shared<Point2> points, double ySign, int blockSize);

/// <summary>
/// Step 1 of <see cref="SortedHull"/> with one processor to scan each block. EREW, O(δ) time, O(n) work.
/// </summary>
[PramAlgorithm(PramModel.Erew)]
internal static partial class BlocksByScan
{
    public static Shared<Edge> Solve(Pram pram, Shared<Point2> points, double ySign, int blockSize)
    {
        Shared<Edge> edges = pram.AllocateUninitialized<Edge>(points.Length);
        using PramScope scope = pram.Scope();
        ScanBlock(
            pram.Round(Blocks.Count(points.Length, blockSize)),
            points,
            ySign,
            blockSize,
            pram.AllocateUninitialized<Site>(points.Length),
            edges
        );
        return edges;
    }

    public static Site SiteAt(Shared<Point2> points, int index, double ySign)
    {
        (double x, double y) = points[index];
        return new Site(new Point2(x, ySign * y), index);
    }

    [ParallelStep]
    private static void ScanBlock(
        int i,
        Shared<Point2> points,
        double ySign,
        int size,
        [Partitioned("each block has its own stack")] Shared<Site> stacks,
        Shared<Edge> edges
    )
    {
        Pram.Assume(size > 0);
        Shared<Site> stack = stacks.Block(i, size);
        int start = i * size;
        int height = 0;
        for (int k = 0; k < stack.Length; k++)
        {
            Site site = SiteAt(points, start + k, ySign);
            if (height > 0 && stack[height - 1].Point is var top && top.X == site.Point.X)
            {
                // Of points with one x, only the first of the highest can be a vertex.
                if (site.Point.Y <= top.Y)
                    continue;
                height--;
            }

            while (height > 1 && Orientation.Of(stack[height - 2].Point, stack[height - 1].Point, site.Point) >= 0)
                height--;
            stack[height++] = site;
        }

        var edge = new Edge(Edge.Nowhere, stack[0]);
        for (int k = 0, next = 1; k < stack.Length; k++)
        {
            if (edge.To.Index == start + k)
                edge = new Edge(edge.To, next < height ? stack[next++] : Edge.Nowhere);
            edges[start + k] = edge;
        }
    }
}

/// <summary>
/// Step 1 of <see cref="SortedHull"/> as a merge, in which each point is a chain and the tangent of two is the segment
/// between them. Common CRCW, O(1) time. The extreme slopes are found in two stages, for O(n δ^(3/2)) work where the
/// paper's one stage takes O(n δ²).
/// </summary>
[PramAlgorithm(PramModel.CrcwCommon)]
internal static partial class BlocksByAllPairs
{
    public static Shared<Edge> Solve(Pram pram, Shared<Point2> points, double ySign, int blockSize)
    {
        Shared<Edge> edges = pram.AllocateUninitialized<Edge>(points.Length);
        using PramScope scope = pram.Scope();
        var level = new MergeLevel(GroupSize: 1, new ChainPairs(points.Length, blockSize));
        Shared<Edge> segments = pram.AllocateUninitialized<Edge>((int)level.Pairs.Slots);
        DrawSegment(pram.Round(segments.Length), level.Pairs, points, ySign, segments);
        Shared<Remnant> remnants = Survivors.Of(pram, ModelParts.Common, level.Pairs, segments);
        BlockChains.BridgeGaps(pram, ModelParts.Common, level, remnants);
        TakeEdge(pram.Round(points.Length), points, ySign, remnants, edges);
        return edges;
    }

    [ParallelStep]
    private static void DrawSegment(int i, ChainPairs pairs, Shared<Point2> points, double ySign, Shared<Edge> segments)
    {
        (int left, int right) = pairs.ByLeft(i);
        if (left >= 0)
            segments[i] = new Edge(BlocksByScan.SiteAt(points, left, ySign), BlocksByScan.SiteAt(points, right, ySign));
    }

    [ParallelStep]
    private static void TakeEdge(
        int i,
        Shared<Point2> points,
        double ySign,
        Shared<Remnant> remnants,
        Shared<Edge> edges
    ) => edges[i] = remnants[i].EdgeAt(i, new Edge(BlocksByScan.SiteAt(points, i, ySign), Edge.Nowhere));
}
