namespace PramDsl.Geometry.Kernel;

/// <summary>Builds an <see cref="EdgeTree"/>. CREW, O(log² n) time, O(n log n) work.</summary>
[PramAlgorithm(PramModel.Crew)]
internal static partial class EdgeTreeBuilder
{
    public static EdgeTree Build(Pram pram, Shared<RankedEdge> edges, Shared<Site> vertices)
    {
        Distinct passing = pram.Where(edges.Length, i => edges[i].PassesVertex);
        int count = passing.Length;
        Shared<Passing> passings = pram.Map(count, k =>
        {
            RankedEdge edge = edges[passing[k]];
            Point2 vertex = vertices[edge.Node].Point;
            return new Passing(edge, edge.SideOf(vertex), vertex.X);
        });
        Sorting.SortByKey(pram, passings, new ByNodeThenHeight());
        Shared<RankedEdge> held = pram.Map(count, k => passings[k].Edge);
        pram.Free(passings);

        Shared<int> nodes = pram.Map(count, k => held[k].Node);
        Shared<Stretch> lists = pram.Map(vertices.Length, node => new Stretch(
            BinarySearch.LowerBound(nodes, node),
            BinarySearch.UpperBound(nodes, node)
        ));
        var tree = new EdgeTree(held, lists, pram.AllocateGrid<int>(2, count));
        int most = pram.Reduce(lists.Length, new Max<int>(), node => lists[node].Length);
        for (int half = 1; half < most; half *= 2)
            JoinHalves(pram.Round(2, count), tree, half);
        return tree;
    }

    [ParallelStep(Dimensions = 2)]
    private static void JoinHalves(int row, int i, EdgeTree tree, int half)
    {
        var (held, lists, longest) = tree;
        Stretch list = lists[held[i].Node];
        int middle = i - list.Start;
        if ((middle & ((2 * half) - 1)) != half)
            return;
        bool toTheRight = row == 1;
        int lower = tree.LongestOf(list, middle - half, half, toTheRight);
        int upper = tree.LongestOf(list, middle, half, toTheRight);
        longest[row, i] = held[lower].Reach(toTheRight) >= held[upper].Reach(toTheRight) ? lower : upper;
    }
}
