namespace PramDsl.Geometry.Spatial;

/// <summary>
/// The hull of points in space, by dividing them into n^(1/4) groups by z and merging all at once. CREW, O(log² n log
/// log n) time, O(n²) work. Amato and Preparata, "A time-optimal parallel algorithm for three-dimensional convex
/// hulls", as outlined by Chen, Nakano and Wada's survey, 2.1.
/// </summary>
/// <remarks>
/// The paper has O(log n) time and O(n^(1+α)) work, but the outline leaves out how two hulls are merged. Here each edge
/// of one holds a tournament among the vertices of the other, which is quadratic. The outline also ends with the
/// vertices, so a second tournament finds the edges and faces among their neighbours. Each of the log log n levels
/// sorts those. Ties are broken by <see cref="Perturbed"/>.
/// </remarks>
[PramAlgorithm(PramModel.Crew)]
internal static partial class ZSplit
{
    /// <summary>A smaller group is not divided, so every group has at least four sites and a solid hull.</summary>
    private const int LeastToDivide = 8;

    /// <summary>The sites are distinct, sorted by z, and have volume.</summary>
    public static Surface SurfaceOf(Pram pram, Shared<Site3> sites)
    {
        Shared<Arc> edges = Hulls(pram, sites, groups: 1);

        // The perturbed hull may have vertices that are not corners, and triangles without area. That of the corners
        // has neither.
        if (TrueCorners.IfNotAll(pram, sites, edges) is { } corners)
            (sites, edges) = (corners, Hulls(pram, corners, groups: 1));

        Shared<HalfEdge> halfEdges = pram.AllocateUninitialized<HalfEdge>(edges.Length);
        Connect(pram.Round(edges.Length), edges, halfEdges);
        return new Surface(sites, halfEdges);
    }

    /// <summary>
    /// The edges, both ways and sorted, of the hulls of so many equal groups. All the calls at one depth of the
    /// recursion run as one.
    /// </summary>
    private static Shared<Arc> Hulls(Pram pram, Shared<Site3> sites, int groups)
    {
        using PramScope scope = pram.Scope();
        int size = sites.Length / groups;
        if (size < LeastToDivide)
        {
            Shared<Arc> pairs = pram.AllocateUninitialized<Arc>(Sizes.Cells((long)sites.Length * LeastToDivide));
            Shared<Arc> links = IsPairInGroup(
                pram.Round(pairs.Length).Keep(pairs),
                new Division(sites.Length, groups, 1),
                pairs
            );
            return scope.Keep(EdgesAmong(pram, sites, links, pram.Allocate<bool>(sites.Length)));
        }

        int parts = Math.Max(2, (int)Math.Sqrt(Math.Sqrt(size)));
        return scope.Keep(
            Merge(pram, sites, Hulls(pram, sites, groups * parts), new Division(sites.Length, groups * parts, parts))
        );
    }

    private static Shared<Arc> Merge(Pram pram, Shared<Site3> sites, Shared<Arc> edges, Division division)
    {
        // 1. Merge each hull with each of its siblings: a row for each edge has what becomes of it in each merge.
        Shared<Arc> vertices = SortedArcs.Vertices(pram, edges);
        Shared<Stretch> verticesOfGroup = pram.AllocateUninitialized<Stretch>(division.Groups);
        FindVerticesOfGroup(pram.Round(division.Groups), vertices, division, verticesOfGroup);
        Shared<Arc> merged = pram.AllocateUninitialized<Arc>(Sizes.Cells((long)edges.Length * division.Siblings));
        Shared<Stretch> rivals = pram.AllocateUninitialized<Stretch>(merged.Length);
        PairWithSibling(pram.Round(merged.Length), edges, verticesOfGroup, division, merged, rivals);
        Wedges.Open(pram, sites, merged, rivals, vertices);

        // 2. Collect each vertex's neighbours, in its own hull and on the seams, and note the vertices that some merge
        // hides.
        Shared<Arc> offered = pram.AllocateUninitialized<Arc>(Sizes.Cells(2L * merged.Length));
        Shared<Arc> links = IsLink(pram.Round(offered.Length).Keep(offered), edges, merged, division, offered);
        SortedArcs.Sort(pram, links);
        Shared<int> hidings = IsHiddenBySibling(
            pram.Round(vertices.Length * division.Siblings).KeepIds(),
            vertices,
            edges,
            merged,
            links,
            division
        );
        Shared<bool> isHidden = pram.Allocate<bool>(sites.Length);
        MarkHidden(pram.Round(hidings.Length), hidings, vertices, division, isHidden);

        // 3 and 4. Any other vertex is external if and only if it is so among its neighbours, that is, if it has an
        // edge.
        return EdgesAmong(pram, sites, links, isHidden);
    }

    /// <summary>
    /// The links that are edges. From a site that is not hidden, its links span the same cone as all the sites do.
    /// </summary>
    private static Shared<Arc> EdgesAmong(Pram pram, Shared<Site3> sites, Shared<Arc> links, Shared<bool> isHidden)
    {
        Shared<Stretch> neighbours = pram.AllocateUninitialized<Stretch>(sites.Length);
        FindNeighbours(pram.Round(sites.Length), links, neighbours);
        Shared<Arc> arcs = HasExternalEnds(pram.Round(links.Length).Keep(links), links, isHidden);
        Shared<Stretch> rivals = pram.AllocateUninitialized<Stretch>(arcs.Length);
        PickFewerNeighbours(pram.Round(arcs.Length), arcs, neighbours, rivals);
        Wedges.Open(pram, sites, arcs, rivals, links);
        return IsEdge(pram.Round(arcs.Length).Keep(arcs), arcs);
    }

    [ParallelStep]
    private static bool IsPairInGroup(int i, Division division, Shared<Arc> pairs)
    {
        int from = i / LeastToDivide;
        Stretch group = division.SitesOf(division.GroupOf(from));
        int to = group.Start + (i % LeastToDivide);
        pairs[i] = Arc.Between(from, to);
        return to < group.End && to != from;
    }

    [ParallelStep]
    private static void FindVerticesOfGroup(
        int i,
        Shared<Arc> vertices,
        Division division,
        Shared<Stretch> stretches
    ) => stretches[i] = SortedArcs.From(vertices, division.SitesOf(i));

    [ParallelStep]
    private static void PairWithSibling(
        int i,
        Shared<Arc> edges,
        Shared<Stretch> verticesOfGroup,
        Division division,
        Shared<Arc> merged,
        Shared<Stretch> rivals
    )
    {
        Arc edge = edges[i / division.Siblings];
        int own = division.GroupOf(edge.From);
        int other = division.Sibling(own, i % division.Siblings);
        merged[i] = edge;
        rivals[i] = other == own ? default : verticesOfGroup[other];
    }

    /// <summary>
    /// Two processors look at each merged edge. If it has a new face on its left, that face's other two sides are on
    /// the seam.
    /// </summary>
    [ParallelStep]
    private static bool IsLink(int i, Shared<Arc> edges, Shared<Arc> merged, Division division, Shared<Arc> links)
    {
        Arc after = merged[i / 2];
        Arc before = edges[i / 2 / division.Siblings];
        bool isFirst = i % 2 == 0;
        bool isOwn = division.GroupOf(before.From) % division.Siblings == i / 2 % division.Siblings;
        links[i] =
            isOwn ? Arc.Between(before.From, before.To)
            : isFirst ? Arc.Between(after.To, after.Left)
            : Arc.Between(after.Left, after.From);
        return isOwn ? isFirst : !after.IsHidden && after.Left != before.Left;
    }

    /// <summary>A vertex that is not on the seam keeps all its edges or none, so its first edge tells.</summary>
    [ParallelStep]
    private static bool IsHiddenBySibling(
        int i,
        Shared<Arc> vertices,
        Shared<Arc> edges,
        Shared<Arc> merged,
        Shared<Arc> links,
        Division division
    )
    {
        int vertex = vertices[i / division.Siblings].From;
        int which = i % division.Siblings;
        Stretch other = division.SitesOf(division.Sibling(division.GroupOf(vertex), which));
        return merged[(SortedArcs.Find(edges, vertex, 0) * division.Siblings) + which].IsHidden
            && SortedArcs.Find(links, vertex, other.Start) == SortedArcs.Find(links, vertex, other.End);
    }

    [ParallelStep]
    private static void MarkHidden(
        int i,
        Shared<int> hidings,
        Shared<Arc> vertices,
        Division division,
        [Exclusive("only a vertex's first hiding marks it")] Shared<bool> isHidden
    )
    {
        int vertex = hidings[i] / division.Siblings;
        if (i == 0 || hidings[i - 1] / division.Siblings != vertex)
            isHidden[vertices[vertex].From] = true;
    }

    [ParallelStep]
    private static void FindNeighbours(int i, Shared<Arc> links, Shared<Stretch> neighbours) =>
        neighbours[i] = SortedArcs.From(links, new Stretch(i, i + 1));

    [ParallelStep]
    private static bool HasExternalEnds(int i, Shared<Arc> links, Shared<bool> isHidden) =>
        links[i] is var link && !isHidden[link.From] && !isHidden[link.To];

    /// <summary>
    /// Either end's neighbours decide. Taking the fewer keeps the work quadratic when some vertices are next to all the
    /// others.
    /// </summary>
    [ParallelStep]
    private static void PickFewerNeighbours(int i, Shared<Arc> arcs, Shared<Stretch> neighbours, Shared<Stretch> rivals)
    {
        Arc arc = arcs[i];
        Stretch ofTail = neighbours[arc.From];
        Stretch ofHead = neighbours[arc.To];
        rivals[i] = ofTail.Length <= ofHead.Length ? ofTail : ofHead;
    }

    [ParallelStep]
    private static bool IsEdge(int i, Shared<Arc> arcs) => !arcs[i].IsHidden;

    [ParallelStep]
    private static void Connect(int i, Shared<Arc> edges, Shared<HalfEdge> halfEdges)
    {
        Arc edge = edges[i];
        halfEdges[i] = new HalfEdge(
            edge.To,
            SortedArcs.Find(edges, edge.To, edge.Left),
            SortedArcs.Find(edges, edge.To, edge.From)
        );
    }

    /// <summary>
    /// Cuts the sites into equal groups. Each run of so many siblings is one group of the level above.
    /// </summary>
    private readonly record struct Division(int Sites, int Groups, int Siblings)
    {
        public Stretch SitesOf(int group) =>
            new((int)((long)group * Sites / Groups), (int)((group + 1L) * Sites / Groups));

        public int GroupOf(int site) => (int)((((site + 1L) * Groups) - 1) / Sites);

        public int Sibling(int group, int which) => group - (group % Siblings) + which;
    }
}
