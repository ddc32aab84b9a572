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

    /// <summary>The edges that have a length, in order, once the polygon has passed every check.</summary>
    public static Shared<Border> EdgesOf(Pram pram, Shared<Point2> polygon)
    {
        pram.RequireFinite(polygon);
        int n = polygon.Length;
        Distinct starts = pram.Where(n, i => EdgeFrom(polygon, i).HasLength);
        if (starts.Length < 3)
            throw new ArgumentException(
                "A polygon needs at least three different vertices, "
                    + $"but this has {Math.Max(starts.Length, Math.Min(n, 1))}."
            );

        Shared<Border> edges = pram.Map(starts.Length, k => EdgeFrom(polygon, starts[k]));
        pram.CheckInput(() =>
        {
            long contact = FindContact(pram, edges);
            if (contact != NoContact)
                throw new ArgumentException(
                    "The polygon is not simple: "
                        + $"{Describe((int)(contact >> 32))} crosses or touches {Describe((int)contact)}."
                );
        });
        return edges;

        string Describe(int position)
        {
            (Point2 from, Point2 to, int index) = pram.Read(edges, position);
            return $"edge {index} from {from.Text()} to {to.Text()}";
        }
    }

    private static Border EdgeFrom(Shared<Point2> polygon, int i) => new(polygon[i], polygon.Cyclic(i + 1), i);

    private static long FindContact(Pram pram, Shared<Border> edges)
    {
        int n = edges.Length;
        var first = new Min<long>();
        Shared<Site> starts = pram.Map(n, i => new Site(edges[i].From, i));
        Distinct order = Sorting.OrderByKey(pram, starts, new LeftToRight());
        Distinct ranks = Distinct.Inverse(pram, order, n);
        Shared<Site> vertices = Gathering.Gather(pram, starts, order);
        pram.Free(starts);
        Shared<RankedEdge> ranked = pram.Map(n, i =>
        {
            Border edge = edges[i];
            int from = ranks[i];
            int to = ranks[Ring.Wrap(i + 1, n)];
            return from < to ? new RankedEdge(edge.From, edge.To, from, to, i) : new(edge.To, edge.From, to, from, i);
        });

        // An edge starts where another does, or doubles back on the one before it, or passes through the vertex that
        // would hold it in the tree.
        long contact = pram.Reduce(n, first, i =>
        {
            int previous = Ring.Wrap(i - 1, n);
            Border edge = edges[i];
            Border before = edges[previous];
            RankedEdge own = ranked[i];
            return ranks[i] > 0 && vertices[ranks[i] - 1] is var twin && twin.Point.Coincides(edge.From)
                    ? Contact(i, twin.Index)
                : before.IsLower != edge.IsLower && before.SideOf(edge.To) == 0 ? Contact(i, previous)
                : own.PassesVertex && vertices[own.Node] is var node && own.SideOf(node.Point) == 0
                    ? Contact(i, node.Index)
                : NoContact;
        });
        if (contact != NoContact)
            return contact;

        EdgeTree tree = EdgeTreeBuilder.Build(pram, ranked, vertices);
        contact = ContactWithinList(pram.Round(tree.Held.Length).Reduce(first), tree, n);
        return contact != NoContact
            ? contact
            : ContactOfNeighbours(pram.Round(n).Reduce(first), vertices, ranked, tree);
    }

    /// <summary>
    /// On either side of a list's line, the contact nearest to that line is between an edge and the next one up or down
    /// that is no shorter.
    /// </summary>
    [ParallelStep]
    private static long ContactWithinList(int i, EdgeTree tree, int count)
    {
        RankedEdge edge = tree.Held[i];
        long contact = NoContact;
        for (int search = 0; search < 4; search++)
        {
            bool toTheRight = search < 2;
            bool upwards = search % 2 == 0;
            (int below, int above) = tree.Around(
                edge.Node,
                new Probe(toTheRight, edge.Reach(toTheRight), Cut: upwards ? i + 1 : i)
            );
            if ((upwards ? above : below) is var other and >= 0)
                contact = Math.Min(contact, ContactOf(edge, tree.Held[other], count));
        }

        return contact;
    }

    /// <summary>
    /// Tries the edges just below and just above a vertex against its own two edges, and against each other.
    /// </summary>
    [ParallelStep]
    private static long ContactOfNeighbours(int i, Shared<Site> vertices, Shared<RankedEdge> ranked, EdgeTree tree)
    {
        (Point2 point, int position) = vertices[i];
        Shared<RankedEdge> held = tree.Held;
        int count = vertices.Length;
        int floor = -1;
        int ceiling = -1;
        for (int level = int.Log2(count); level >= 0; level--)
        {
            int node = ((i >> level) | 1) << level;
            if (node >= count)
                continue;
            bool toTheRight = i >= node;
            (int below, int above) = tree.Around(
                node,
                new Probe(toTheRight, (toTheRight ? i : -i) + 1, Probe.ByPoint, point)
            );
            if (below >= 0 && (floor < 0 || held[floor].IsUnder(held[below])))
                floor = below;
            if (above >= 0 && (ceiling < 0 || held[above].IsUnder(held[ceiling])))
                ceiling = above;
        }

        // A missing neighbour is replaced by one of the vertex's own edges, which meets neither of them.
        RankedEdge leaving = ranked[position];
        RankedEdge arriving = ranked.Cyclic(position - 1);
        RankedEdge lower = floor < 0 ? leaving : held[floor];
        RankedEdge upper = ceiling < 0 ? leaving : held[ceiling];
        return Math.Min(Math.Min(WithOwn(lower), WithOwn(upper)), ContactOf(lower, upper, count));

        long WithOwn(RankedEdge edge) => Math.Min(ContactOf(edge, leaving, count), ContactOf(edge, arriving, count));
    }

    /// <summary>Edges that follow each other share a vertex, and by now nothing else.</summary>
    private static long ContactOf(RankedEdge one, RankedEdge other, int count) =>
        Math.Abs(one.Position - other.Position) is var apart && apart > 1 && apart < count - 1 && one.Meets(other)
            ? Contact(one.Position, other.Position)
            : NoContact;

    /// <summary>Two positions as one number, so that the smallest can be chosen on any machine.</summary>
    private static long Contact(int one, int other) => ((long)Math.Min(one, other) << 32) + Math.Max(one, other);
}
