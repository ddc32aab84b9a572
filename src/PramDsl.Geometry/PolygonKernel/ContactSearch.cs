namespace PramDsl.Geometry.Kernel;

/// <summary>
/// Finds two edges that cross or touch. CREW, O(log² n) time, O(n log² n) work, O(n) memory. As in a sweep, the leftmost
/// contact is between edges that become neighbours at some vertex. Here all vertices look for their neighbours at once,
/// in an <see cref="EdgeTree"/>. Each stage relies on what the stages before it have ruled out, and gives the least
/// contact that it sees.
/// </summary>
[PramAlgorithm(PramModel.Crew)]
internal static partial class ContactSearch
{
    /// <summary>Each costs a pass over the polygon.</summary>
    private const int MostTries = 64;

    /// <summary>Any <see cref="Suspects"/> that are known spare most of the work, and do not change the result.</summary>
    public static long First(Pram pram, Shared<Point2> ring, Shared<int>? suspects)
    {
        Outline outline = Ranked(pram, ring);
        int n = outline.Count;
        long contact = AtVertex(pram.Round(n).Reduce(new Min<long>()), outline);
        if (contact != Contacts.None)
            return contact;

        Lead? lead = suspects is { } positions ? Follow(pram, outline.Edges, positions) : null;
        EdgeTree tree = EdgeTreeBuilder.Build(pram, outline, lead?.Ranks ?? new Stretch(0, n));
        contact = WithinLists(pram, tree, n);
        if (contact == Contacts.None && lead is { } known)
            contact = LeastSeen(pram, outline, tree, known.Suspects, known.Touched);
        return contact != Contacts.None
            ? contact
            : SeenFrom(pram.Round(n).Reduce(new Min<long>()), Distinct.Identity(pram, n), outline, tree);
    }

    private static Lead Follow(Pram pram, Shared<RankedEdge> edges, Shared<int> positions)
    {
        Shared<RankedEdge> suspects = Gathering.Gather(pram, edges, positions);
        Shared<RankedEdge> touched = IsInContact(pram.Round(edges.Length).Keep(edges), edges, suspects);
        int first = pram.Reduce(touched.Length, new Min<int>(), k => touched[k].LeftRank);
        int last = pram.Reduce(touched.Length, new Max<int>(), k => touched[k].RightRank);
        return new Lead(suspects, touched, new Stretch(first, last + 1));
    }

    private static Outline Ranked(Pram pram, Shared<Point2> ring)
    {
        using PramScope scope = pram.Scope();
        int n = ring.Length;
        Shared<Site> vertices = Sites.Numbered(pram, ring);
        Distinct order = Sorting.OrderByKey(pram, vertices, new LeftToRight());
        Distinct ranks = Distinct.Inverse(pram, order, n);
        Shared<RankedEdge> edges = pram.Map(n, i =>
        {
            (Point2 from, Point2 to) = (ring[i], ring.Cyclic(i + 1));
            (int start, int end) = (ranks[i], ranks[Ring.Wrap(i + 1, n)]);
            return start < end ? new RankedEdge(from, to, start, end, i) : new(to, from, end, start, i);
        });
        return new Outline(scope.Keep(Gathering.Gather(pram, vertices, order)), scope.Keep(edges));
    }

    /// <summary>The searches differ too much in length for vector lanes, so a processor takes a run of them.</summary>
    private static long WithinLists(Pram pram, EdgeTree tree, int count)
    {
        const int Run = 16;
        Segments runs = Segments.Uniform(pram, Blocks.Count(tree.Held.Length, Run), Run);
        return pram.Reduce(runs.Count, new Min<long>(), k =>
        {
            long contact = Contacts.None;
            for (int i = runs.Start(k); i < runs.End(k); i++)
            {
                if (i < tree.Held.Length)
                    contact = Math.Min(contact, WithinList(i, tree, count));
            }

            return contact;
        });
    }

    /// <summary>
    /// Goes through the least contacts in order, and for each asks only the vertices that could see it: the ends of its
    /// edges, and those between them. It gives none if it runs out of tries.
    /// </summary>
    private static long LeastSeen(
        Pram pram,
        Outline outline,
        EdgeTree tree,
        Shared<RankedEdge> suspects,
        Shared<RankedEdge> touched
    )
    {
        (Shared<Site> vertices, Shared<RankedEdge> edges) = outline;
        int n = outline.Count;
        long unseen = -1;
        for (int tries = 0; tries < MostTries; tries++)
        {
            using PramScope scope = pram.Scope();
            long contact = LeastAfter(pram.Round(touched.Length).Reduce(new Min<long>()), touched, suspects, unseen, n);
            (int first, int second) = Contacts.Positions(contact);
            (RankedEdge one, RankedEdge other) = (pram.Read(edges, first), pram.Read(edges, second));
            Distinct witnesses = pram.Where(n, rank =>
                one.EndsAt(rank)
                || other.EndsAt(rank)
                || (
                    one.Passes(rank)
                    && other.Passes(rank)
                    && vertices[rank].Point is var point
                    && one.SideOf(point) > 0 != other.SideOf(point) > 0
                )
            );
            if (SeenFrom(pram.Round(witnesses.Length).Reduce(new Min<long>()), witnesses, outline, tree) == contact)
                return contact;
            unseen = contact;
        }

        return Contacts.None;
    }

    [ParallelStep]
    private static bool IsInContact(int i, Shared<RankedEdge> edges, Shared<RankedEdge> suspects)
    {
        RankedEdge edge = edges[i];
        bool isInContact = false;
        for (int k = 0; k < suspects.Length && !isInContact; k++)
        {
            RankedEdge suspect = suspects[k];
            isInContact = suspect.Position == i || Contacts.Between(edge, suspect, edges.Length) != Contacts.None;
        }

        return isInContact;
    }

    [ParallelStep]
    private static long LeastAfter(int i, Shared<RankedEdge> edges, Shared<RankedEdge> suspects, long after, int count)
    {
        RankedEdge edge = edges[i];
        long least = Contacts.None;
        for (int k = 0; k < suspects.Length; k++)
        {
            if (Contacts.Between(edge, suspects[k], count) is var contact && contact > after)
                least = Math.Min(least, contact);
        }

        return least;
    }

    /// <summary>
    /// An edge starts where another does, or doubles back on the one before it, or passes through the vertex that would
    /// hold it in the tree.
    /// </summary>
    [ParallelStep]
    private static long AtVertex(int i, Outline outline)
    {
        (Shared<Site> vertices, Shared<RankedEdge> edges) = outline;
        RankedEdge own = edges[i];
        RankedEdge before = edges.Cyclic(i - 1);
        bool goesRight = own.LeftRank == before.LeftRank || own.LeftRank == before.RightRank;
        (int rank, Point2 from, Point2 to) = goesRight
            ? (own.LeftRank, own.Left, own.Right)
            : (own.RightRank, own.Right, own.Left);
        bool turnsBack = own.LeftRank == before.LeftRank || own.RightRank == before.RightRank;
        return rank > 0 && vertices[rank - 1] is var twin && twin.Point.Coincides(from) ? Contacts.Of(i, twin.Index)
            : turnsBack && before.SideOf(to) == 0 ? Contacts.Of(i, before.Position)
            : own.PassesVertex && vertices[own.Node] is var node && own.SideOf(node.Point) == 0
                ? Contacts.Of(i, node.Index)
            : Contacts.None;
    }

    /// <summary>
    /// On either side of a list's line, the contact nearest to that line is between an edge and the next one up or down
    /// that is no shorter.
    /// </summary>
    private static long WithinList(int i, EdgeTree tree, int count)
    {
        RankedEdge edge = tree.Held[i];
        long contact = Contacts.None;
        for (int search = 0, tried = -1; search < 4; search++)
        {
            int other = tree.NextNoShorter(i, upwards: search < 2, toTheRight: search % 2 == 0);
            if (other >= 0 && other != tried)
                contact = Math.Min(contact, Contacts.Between(edge, tree.Held[tried = other], count));
        }

        return contact;
    }

    /// <summary>
    /// Tries the edges just below and just above a vertex against its own two edges, and against each other.
    /// </summary>
    [ParallelStep]
    private static long SeenFrom(int k, Distinct ranks, Outline outline, EdgeTree tree)
    {
        (Shared<Site> vertices, Shared<RankedEdge> ranked) = outline;
        int i = ranks[k];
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
            (int below, int above) = tree.Around(node, new Probe(toTheRight, (toTheRight ? i : -i) + 1, point));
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
        return Math.Min(Math.Min(WithOwn(lower), WithOwn(upper)), Contacts.Between(lower, upper, count));

        long WithOwn(RankedEdge edge) =>
            Math.Min(Contacts.Between(edge, leaving, count), Contacts.Between(edge, arriving, count));
    }

    /// <summary>
    /// The suspects, all the edges that are in a contact, and the ranks that those span. An edge outside these ranks can neither
    /// be in a contact nor hide one.
    /// </summary>
    private readonly record struct Lead(Shared<RankedEdge> Suspects, Shared<RankedEdge> Touched, Stretch Ranks);
}
