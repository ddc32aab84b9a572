using PramDsl.Geometry.HalfPlanes;

namespace PramDsl.Geometry.Kernel;

/// <summary>
/// Refuses a polygon two of whose edges cross or touch. CREW, O(log² n) time, O(n log² n) work, O(n) memory. No PRAM
/// bound includes this, so the simulator does not count it. As in the sweep of Shamos and Hoey, the leftmost contact is
/// between edges that become neighbours at some vertex. Here all vertices look for their neighbours at once, in an
/// <see cref="EdgeTree"/>. Each stage relies on what the stages before it have ruled out.
/// </summary>
[PramAlgorithm(PramModel.Crew)]
internal static partial class SimplePolygon
{
    private const long NoContact = long.MaxValue;

    /// <summary>The edges are those that have a length, in order.</summary>
    public static void Require(Pram pram, Shared<Border> edges, int vertices)
    {
        if (edges.Length < 3)
            throw new ArgumentException(
                "A polygon needs at least three different vertices, "
                    + $"but this has {Math.Max(edges.Length, Math.Min(vertices, 1))}."
            );

        pram.CheckInput(() =>
        {
            using PramScope scope = pram.Scope();
            long contact = FindContact(pram, edges);
            if (contact != NoContact)
                throw new ArgumentException(
                    "The polygon is not simple: "
                        + $"{Describe((int)(contact >> 32))} crosses or touches {Describe((int)contact)}."
                );
        });

        string Describe(int position)
        {
            (Point2 from, Point2 to, int index) = pram.Read(edges, position);
            return FormattableString.Invariant($"edge {index} from {from.Text()} to {to.Text()}");
        }
    }

    private static long FindContact(Pram pram, Shared<Border> edges)
    {
        Round all = pram.Round(edges.Length);
        var first = new Min<long>();
        Shared<Site> vertices = pram.AllocateUninitialized<Site>(edges.Length);
        TakeStart(all, edges, vertices);
        Sorting.SortByKey(pram, vertices, new LeftToRight());
        Shared<int> ranks = pram.AllocateUninitialized<int>(edges.Length);
        Rank(all, vertices, ranks);
        Shared<RankedEdge> ranked = pram.AllocateUninitialized<RankedEdge>(edges.Length);
        RankEnds(all, edges, ranks, ranked);
        long contact = ContactAtVertex(all.Reduce(first), edges, vertices, ranks, ranked);
        if (contact != NoContact)
            return contact;

        (Shared<RankedEdge> held, Shared<EdgeList> lists, Shared<Bridge> longest) = EdgeTree.Build(
            pram,
            ranked,
            vertices
        );
        contact = ContactWithinList(pram.Round(held.Length).Reduce(first), held, lists, longest, edges.Length);
        return contact != NoContact
            ? contact
            : ContactOfNeighbours(all.Reduce(first), vertices, ranked, held, lists, longest);
    }

    [ParallelStep]
    private static void TakeStart(int i, Shared<Border> edges, Shared<Site> vertices) =>
        vertices[i] = new Site(edges[i].From, i);

    [ParallelStep]
    private static void Rank(
        int i,
        Shared<Site> vertices,
        [Exclusive("the sort kept each vertex once")] Shared<int> ranks
    ) => ranks[vertices[i].Index] = i;

    [ParallelStep]
    private static void RankEnds(int i, Shared<Border> edges, Shared<int> ranks, Shared<RankedEdge> ranked)
    {
        Border edge = edges[i];
        int from = ranks[i];
        int to = ranks[i + 1 == ranks.Length ? 0 : i + 1];
        ranked[i] =
            from < to
                ? new RankedEdge(edge.From, edge.To, from, to, i)
                : new RankedEdge(edge.To, edge.From, to, from, i);
    }

    /// <summary>
    /// The edge starts where another does, or doubles back on the one before it, or passes through the vertex that
    /// would hold it in the tree.
    /// </summary>
    [ParallelStep]
    private static long ContactAtVertex(
        int i,
        Shared<Border> edges,
        Shared<Site> vertices,
        Shared<int> ranks,
        Shared<RankedEdge> ranked
    )
    {
        int previous = i == 0 ? edges.Length - 1 : i - 1;
        int rank = ranks[i];
        Border edge = edges[i];
        Border before = edges[previous];
        if (rank > 0 && vertices[rank - 1] is var twin && !LeftToRight.Precedes(twin.Point, edge.From))
            return Contact(i, twin.Index);
        if (before.IsLower != edge.IsLower && before.SideOf(edge.To) == 0)
            return Contact(i, previous);

        RankedEdge own = ranked[i];
        return own.PassesVertex && vertices[own.Node] is var node && own.SideOf(node.Point) == 0
            ? Contact(i, node.Index)
            : NoContact;
    }

    /// <summary>
    /// On either side of a list's line, the contact nearest to that line is between an edge and the next one up or down
    /// that is no shorter.
    /// </summary>
    [ParallelStep]
    private static long ContactWithinList(
        int i,
        Shared<RankedEdge> held,
        Shared<EdgeList> lists,
        Shared<Bridge> longest,
        int count
    )
    {
        RankedEdge edge = held[i];
        EdgeList list = lists[edge.Node];
        long contact = NoContact;
        for (int search = 0; search < 4; search++)
        {
            bool toTheRight = search < 2;
            bool upwards = search % 2 == 0;
            (int below, int above) = EdgeTree.Around(
                new Probe(toTheRight, edge.Reach(toTheRight), Cut: upwards ? i + 1 : i, default),
                list,
                held,
                longest
            );
            if ((upwards ? above : below) is var other and >= 0)
                contact = Math.Min(contact, ContactOf(edge, held[other], count));
        }

        return contact;
    }

    /// <summary>
    /// Tries the edges just below and just above a vertex against its own two edges, and against each other.
    /// </summary>
    [ParallelStep]
    private static long ContactOfNeighbours(
        int i,
        Shared<Site> vertices,
        Shared<RankedEdge> ranked,
        Shared<RankedEdge> held,
        Shared<EdgeList> lists,
        Shared<Bridge> longest
    )
    {
        (Point2 point, int position) = vertices[i];
        int count = vertices.Length;
        int floor = -1;
        int ceiling = -1;
        for (int level = int.Log2(count); level >= 0; level--)
        {
            int node = ((i >> level) | 1) << level;
            if (node >= count)
                continue;
            bool toTheRight = i >= node;
            (int below, int above) = EdgeTree.Around(
                new Probe(toTheRight, (toTheRight ? i : -i) + 1, Probe.ByPoint, point),
                lists[node],
                held,
                longest
            );
            if (below >= 0 && (floor < 0 || RankedEdge.IsUnder(held[floor], held[below])))
                floor = below;
            if (above >= 0 && (ceiling < 0 || RankedEdge.IsUnder(held[above], held[ceiling])))
                ceiling = above;
        }

        // A missing neighbour is replaced by one of the vertex's own edges, which meets neither of them.
        RankedEdge leaving = ranked[position];
        RankedEdge arriving = ranked[position == 0 ? count - 1 : position - 1];
        RankedEdge lower = floor < 0 ? leaving : held[floor];
        RankedEdge upper = ceiling < 0 ? leaving : held[ceiling];
        long ofLower = Math.Min(ContactOf(lower, leaving, count), ContactOf(lower, arriving, count));
        long ofUpper = Math.Min(ContactOf(upper, leaving, count), ContactOf(upper, arriving, count));
        return Math.Min(Math.Min(ofLower, ofUpper), ContactOf(lower, upper, count));
    }

    /// <summary>Edges that follow each other share a vertex, and by now nothing else.</summary>
    private static long ContactOf(RankedEdge one, RankedEdge other, int count) =>
        Math.Abs(one.Position - other.Position) is var apart
        && apart > 1
        && apart < count - 1
        && RankedEdge.Meet(one, other)
            ? Contact(one.Position, other.Position)
            : NoContact;

    /// <summary>Two positions as one number, so that the smallest can be chosen on any machine.</summary>
    private static long Contact(int one, int other) => ((long)Math.Min(one, other) << 32) + Math.Max(one, other);
}
