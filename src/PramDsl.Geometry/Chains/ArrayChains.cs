namespace PramDsl.Geometry.Tangents;

/// <summary>Chains that lie in an array without holes, as <see cref="TangentSearch"/> takes them.</summary>
[PramAlgorithm(PramModel.Erew)]
internal static partial class ArrayChains
{
    public static EdgeLookup Edges(Pram pram, ModelParts model, Shared<Point2> vertices) =>
        (positions, windows, segment) =>
        {
            Shared<int> successors = pram.AllocateUninitialized<int>(positions.Length);
            Shared<Edge> edges = pram.AllocateUninitialized<Edge>(positions.Length);
            Round all = pram.Round(positions.Length);
            NameSuccessor(all, positions, windows, successors);
            Join(
                all,
                positions,
                model.Gather(pram, vertices, positions, segment),
                successors,
                model.Gather(pram, vertices, successors, segment),
                edges
            );
            return edges;
        };

    /// <summary>Refuses what is not an upper chain.</summary>
    public static (double LeastX, double MostX) Require(Pram pram, Shared<Point2> chain, string name)
    {
        if (chain.Length == 0)
            throw new ArgumentException("A chain needs a vertex.", name);
        pram.CheckInput(() => RequireShape(pram, chain, pram.Allocate<bool>(0), name));
        return pram.CountApart(() => (pram.Read(chain, 0).X, pram.Read(chain, chain.Length - 1).X)).Result;
    }

    /// <summary>Refuses what is not a row of upper chains, and gives each one's extent.</summary>
    public static Shared<Window> RequireAll(Pram pram, Shared<Point2> vertices, Shared<int> starts, int longest)
    {
        Round chains = pram.Round(starts.Length);
        Shared<Window> extents = pram.AllocateUninitialized<Window>(starts.Length);
        Measure(chains, starts, vertices.Length, extents);
        pram.CheckInput(() =>
        {
            int chain =
                starts.Length == 0 && vertices.Length > 0
                    ? 0
                    : IndexIfMisplaced(chains.Reduce(new Min<int>()), extents, longest);
            if (chain != int.MaxValue)
                throw new ArgumentException(
                    $"The starts must rise from 0 and give each chain 1 to {longest} of the vertices, "
                        + $"but chain {chain} breaks that.",
                    nameof(starts)
                );
            Shared<bool> isStart = pram.Allocate<bool>(vertices.Length);
            MarkStart(chains, starts, isStart);
            RequireShape(pram, vertices, isStart, nameof(vertices));
        });

        return extents;
    }

    public static Shared<Tangent> Table(Pram pram, ChainPairs pairs, Shared<Edge> tangents)
    {
        Shared<Tangent> table = pram.AllocateUninitialized<Tangent>(pairs.Chains * pairs.Chains);
        Tabulate(pram.Round(table.Length), pairs, tangents, table);
        return table;
    }

    /// <summary>With no marks, the vertices are one chain.</summary>
    private static void RequireShape(Pram pram, Shared<Point2> vertices, Shared<bool> isStart, string name)
    {
        FinitePoints.Require(pram, vertices, vertices);
        int index = IndexIfMisshapen(pram.Round(vertices.Length).Reduce(new Min<int>()), vertices, isStart);
        if (index != int.MaxValue)
            throw new ArgumentException(
                "Along upper chains x must rise and every turn be to the right, "
                    + $"but the vertex at index {index} breaks that.",
                name
            );
    }

    [ParallelStep]
    private static void NameSuccessor(int i, Shared<int> positions, Shared<Window> windows, Shared<int> successors) =>
        successors[i] = positions[i] + 1 is var next && next < windows[i].End ? next : -1;

    [ParallelStep]
    private static void Join(
        int i,
        Shared<int> positions,
        Shared<Point2> from,
        Shared<int> successors,
        Shared<Point2> to,
        Shared<Edge> edges
    ) => edges[i] = new Edge(new Site(from[i], positions[i]), new Site(to[i], successors[i]));

    [ParallelStep]
    private static void Tabulate(
        int i,
        ChainPairs pairs,
        [Exclusive("each pair has its own slot")] Shared<Edge> tangents,
        Shared<Tangent> table
    )
    {
        Pram.Assume(pairs.Chains == pairs.PerSet && pairs.PerSet > 1);
        int left = i / pairs.Chains;
        int right = i % pairs.Chains;
        Edge tangent = left < right ? tangents[pairs.SlotByLeft(left, right)] : Edge.None;
        table[i] = new Tangent(tangent.From.Index, tangent.To.Index);
    }

    [ParallelStep]
    private static void Measure(int i, Shared<int> starts, int end, Shared<Window> extents) =>
        extents[i] = new Window(starts[i], i + 1 < starts.Length ? starts[i + 1] : end);

    [ParallelStep]
    private static int IndexIfMisplaced(int i, Shared<Window> extents, int longest)
    {
        (int start, int end) = extents[i];
        return (i > 0 || start == 0) && start < end && (long)end - start <= longest ? int.MaxValue : i;
    }

    [ParallelStep]
    private static void MarkStart(int i, Shared<int> starts, [Exclusive("the starts rise")] Shared<bool> isStart) =>
        isStart[starts[i]] = true;

    [ParallelStep]
    private static int IndexIfMisshapen(int i, Shared<Point2> vertices, Shared<bool> isStart)
    {
        if (i > 0 && vertices[i].X <= vertices[i - 1].X)
            return i;
        bool isInner = i > 0 && i + 1 < vertices.Length && (isStart.Length == 0 || !(isStart[i] || isStart[i + 1]));
        return isInner && Orientation.Of(vertices[i - 1], vertices[i], vertices[i + 1]) >= 0 ? i : int.MaxValue;
    }
}
