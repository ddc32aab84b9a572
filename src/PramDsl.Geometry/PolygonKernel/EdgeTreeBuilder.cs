namespace PramDsl.Geometry.Kernel;

/// <summary>Builds an <see cref="EdgeTree"/>. CREW, O(log² n) time, O(n log n) work.</summary>
[PramAlgorithm(PramModel.Crew)]
internal static partial class EdgeTreeBuilder
{
    /// <summary>Of the edges that reach into some ranks.</summary>
    public static EdgeTree Build(Pram pram, Outline outline, Stretch ranks)
    {
        using PramScope scope = pram.Scope();
        Shared<RankedEdge> held = scope.Keep(RoughlySorted(pram, outline, ranks, out Shared<double> keys));
        int count = held.Length;
        FinishSort(pram, held, keys, outline.Vertices);

        Shared<int> nodes = pram.Map(count, k => held[k].Node);
        Shared<int> starts = pram.Map(outline.Count + 1, node => BinarySearch.LowerBound(nodes, node));
        Shared<Stretch> lists = scope.Keep(
            pram.Map(outline.Count, node => new Stretch(starts[node], starts[node + 1]))
        );
        Shared2D<int> longest = scope.Keep(pram.AllocateUninitialized<int>(2 * count)).As2D(2, count);
        var tree = new EdgeTree(held, lists, longest);

        // The lowest bit of a place in a list says which ranges are halved there.
        Shared<int> halves = pram.Map(count, k => k - starts[nodes[k]] is var place ? place & -place : 0);
        int most = pram.Reduce(count, new Max<int>(), k => halves[k]);
        for (int half = 1; half <= most; half *= 2)
        {
            Distinct middles = pram.Where(count, k => halves[k] == half);
            Shared<(int, int)> joined = JoinHalves(pram.Round(middles.Length).Map(), middles, tree, half);
            pram.For(middles.Length, k => (longest[0, middles[k]], longest[1, middles[k]]) = joined[k]);
            pram.Free(joined);
            pram.Free(middles);
        }

        return tree;
    }

    /// <summary>
    /// The edges that pass a vertex, by keys that cost far less to compare than edges do: the node, plus up to a half
    /// for the height there.
    /// </summary>
    private static Shared<RankedEdge> RoughlySorted(
        Pram pram,
        Outline outline,
        Stretch ranks,
        out Shared<double> sortedKeys
    )
    {
        using PramScope scope = pram.Scope();
        (Shared<Site> vertices, Shared<RankedEdge> edges) = outline;
        double low = pram.Reduce(outline.Count, new Min<double>(), i => vertices[i].Point.Y / 2);
        double range = Math.Max(
            pram.Reduce(outline.Count, new Max<double>(), i => vertices[i].Point.Y / 2) - low,
            1e-290
        );
        Distinct passing = pram.Where(outline.Count, i =>
            edges[i] is var edge && edge.PassesVertex && edge.RightRank >= ranks.Start && edge.LeftRank < ranks.End
        );
        Shared<double> keys = pram.Map(passing.Length, k =>
        {
            RankedEdge edge = edges[passing[k]];
            (double from, double to) = (((edge.Left.Y / 2) - low) / range, ((edge.Right.Y / 2) - low) / range);

            // Halving keeps a huge width finite, but would lose bits of a tiny one.
            double scale = double.IsFinite(edge.Right.X - edge.Left.X) ? 1 : 0.5;
            double start = scale * edge.Left.X;
            double share = ((scale * vertices[edge.Node].Point.X) - start) / ((scale * edge.Right.X) - start);
            return edge.Node + ((from + (share * (to - from))) / 2);
        });
        Distinct order = Sorting.Order(pram, keys);
        sortedKeys = scope.Keep(Gathering.Gather(pram, keys, order));
        return scope.Keep(pram.Map(order.Length, k => edges[passing[order[k]]]));
    }

    /// <summary>Sorts exactly the edges whose keys are so close to a neighbour's that rounding may have mattered.</summary>
    private static void FinishSort(Pram pram, Shared<RankedEdge> held, Shared<double> keys, Shared<Site> vertices)
    {
        using PramScope scope = pram.Scope();

        // A key errs by a unit of rounding for each in its whole part, and by fewer than 16 in its height.
        double tolerance = (vertices.Length + 16.0) / (1L << 50);
        int count = keys.Length;
        Distinct close = pram.Where(count, k =>
            (k > 0 && keys[k] - keys[k - 1] <= tolerance) || (k + 1 < count && keys[k + 1] - keys[k] <= tolerance)
        );
        Shared<Passing> passings = pram.Map(close.Length, j =>
        {
            RankedEdge edge = held[close[j]];
            Point2 vertex = vertices[edge.Node].Point;
            return new Passing(edge, edge.SideOf(vertex), vertex.X);
        });
        Sorting.SortByKey(pram, passings, new ByNodeThenHeight());
        pram.For(close.Length, j => held[close[j]] = passings[j].Edge);
    }

    [ParallelStep]
    private static (int Left, int Right) JoinHalves(int k, Distinct middles, EdgeTree tree, int half)
    {
        Shared<RankedEdge> held = tree.Held;
        Stretch list = tree.Lists[held[middles[k]].Node];
        int middle = middles[k] - list.Start;
        return (Longer(toTheRight: false), Longer(toTheRight: true));

        int Longer(bool toTheRight)
        {
            int lower = tree.LongestOf(list, middle - half, half, toTheRight);
            int upper = tree.LongestOf(list, middle, half, toTheRight);
            return held[lower].Reach(toTheRight) >= held[upper].Reach(toTheRight) ? lower : upper;
        }
    }
}
