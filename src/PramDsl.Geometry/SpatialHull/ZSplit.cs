namespace PramDsl.Geometry.Spatial;

/// <summary>
/// The hull of points in space, by dividing them into n^(1/4) groups by z and merging all at once. CREW, O(log² n)
/// time, O(n²) work. Amato and Preparata, "A time-optimal parallel algorithm for three-dimensional convex hulls", as
/// outlined by Chen, Nakano and Wada's survey, 2.1.
/// </summary>
/// <remarks>
/// The paper has O(log n) time and O(n^(1+α)) work, but the outline leaves out how two hulls are merged. Here each edge
/// of one holds a tournament among the vertices of the other, which is quadratic. The outline also ends with the
/// vertices, so a second tournament finds the edges and faces among their neighbours, which each merge sorts. Ties are
/// broken by <see cref="Perturbed"/>.
/// </remarks>
[PramAlgorithm(PramModel.Crew)]
internal static partial class ZSplit
{
    /// <summary>A triangulated surface of v vertices has 3 (v - 2) edges, and each is listed both ways.</summary>
    private const int EdgesPerVertex = 6;

    /// <summary>The sites are distinct, sorted by z, and have volume.</summary>
    public static Surface Hull(Pram pram, Shared<Site3> sites)
    {
        Shared<Wedge> edges = Edges(pram, sites);

        // The perturbed hull may have vertices that are not corners, and triangles without area. That of the corners
        // has neither.
        Shared<Site3> corners = TrueCorners.Among(pram, sites, edges);
        if (edges.Length > EdgesPerVertex * (corners.Length - 2))
            (sites, edges) = (corners, Edges(pram, corners));
        Shared<HalfEdge> sides = pram.Map(edges.Length, i =>
        {
            (int from, int to, int left, _) = edges[i];
            return new HalfEdge(to, edges.Find(to, left), edges.Find(to, from));
        });
        return new Surface(sites, sides);
    }

    /// <summary>The edges of the perturbed hull, both ways and sorted.</summary>
    private static Shared<Wedge> Edges(Pram pram, Shared<Site3> sites)
    {
        // Fewer are not divided, so every group has at least four sites and a solid hull.
        int count = sites.Length;
        if (count < (pram.Grain == PramGrain.Fine ? 8 : 16))
            return pram.Packed(pram.Map(count, count, (from, to) =>
                {
                    var wedge = new Wedge(from, to);
                    for (int site = 0; site < count && !wedge.IsNone; site++)
                        wedge = wedge.With(site, sites);
                    return wedge;
                }).Cells);

        int groups = Math.Max(2, (int)Math.Sqrt(Math.Sqrt(count)));
        int size = Blocks.Count(count, groups);
        int room = size * EdgesPerVertex;
        Shared<Wedge> hulls = pram.Allocate<Wedge>(checked(groups * room));
        pram.Fork(groups, (branch, group) =>
        {
            using PramScope scope = branch.Scope();
            Shared<Wedge> edges = Edges(branch, sites.Block(group, size));
            Shared<Wedge> row = hulls.Slice(group * room, room);
            branch.For(edges.Length, i => row[i] = edges[i].Shifted(group * size));
        });
        return Merge(pram, sites, pram.Packed(hulls), groups, size);
    }

    private static Shared<Wedge> Merge(Pram pram, Shared<Site3> sites, Shared<Wedge> edges, int groups, int size)
    {
        // 1. Merge every pair of hulls: an edge's row has what becomes of it with each group.
        Shared<int> vertices = SortedWedges.Vertices(pram, edges);
        Shared<int> starts = pram.Map(groups + 1, group => BinarySearch.LowerBound(vertices, group * size));
        Shared2D<Tournament> pairs = pram.Map(edges.Length, groups, (edge, group) =>
            new Tournament(
                edges[edge],
                edges[edge].From / size == group ? default : new(starts[group], starts[group + 1])
            )
        );
        Shared2D<Wedge> merged = Tournaments.Hold(pram, sites, pairs.Cells, vertices).As2D(edges.Length, groups);

        // 2. Collect each vertex's neighbours, in its own hull and on the seams, unless some merge hides it.
        Shared<Wedge> links = pram.Packed(OfferLink(pram.Round(2, edges.Length, groups).Map(), edges, merged, size));
        Sorting.Sort(pram, links, new ByEnds());
        Shared<bool> hidings = IsHiddenByGroup(pram.Round(sites.Length, groups).Map(), edges, merged, links, size);
        Shared<bool> isHidden = Reduction.SegmentedReduce(
            pram,
            hidings,
            Segments.Uniform(pram, sites.Length, groups),
            new Or()
        );
        Shared<Stretch> neighbours = pram.Map(sites.Length, site =>
            isHidden[site] ? default : new Stretch(links.Find(site), links.Find(site + 1))
        );

        // 3 and 4. Such a vertex's links span the same cone as all the sites do. So it is on the hull if and only if it
        // is so among its neighbours, that is, if one of its links is an edge.
        Shared<Tournament> trials = PairWithNeighbours(pram.Round(links.Length).Map(), links, neighbours);
        return pram.Packed(Tournaments.Hold(pram, sites, trials, pram.Map(links.Length, i => links[i].To)));
    }

    /// <summary>If an edge has a new face on its left, that face's other two sides are on the seam.</summary>
    [ParallelStep(Dimensions = 3)]
    private static Wedge OfferLink(int side, int edge, int group, Shared<Wedge> edges, Shared2D<Wedge> merged, int size)
    {
        Wedge before = edges[edge];
        Wedge after = merged[edge, group];
        return before.From / size == group && side == 0 ? new Wedge(before.From, before.To)
            : after.IsNone || after.Left == before.Left ? default
            : side == 0 ? new Wedge(after.To, after.Left)
            : new Wedge(after.Left, after.From);
    }

    /// <summary>
    /// A vertex that is not on the seam keeps all its edges or none, so its first edge tells. A site that is no vertex
    /// has no links, so its answer does not matter; the last site always is one.
    /// </summary>
    [ParallelStep(Dimensions = 2)]
    private static bool IsHiddenByGroup(
        int site,
        int group,
        Shared<Wedge> edges,
        Shared2D<Wedge> merged,
        Shared<Wedge> links,
        int size
    ) =>
        merged[edges.Find(site), group].IsNone
        && links.Find(site, group * size) == links.Find(site, (group + 1) * size);

    /// <summary>
    /// Either end's neighbours decide. Taking the fewer keeps the work quadratic when some vertices are next to all the
    /// others.
    /// </summary>
    [ParallelStep]
    private static Tournament PairWithNeighbours(int i, Shared<Wedge> links, Shared<Stretch> neighbours)
    {
        Wedge link = links[i];
        (Stretch ofTail, Stretch ofHead) = (neighbours[link.From], neighbours[link.To]);
        Stretch fewer = ofTail.Length <= ofHead.Length ? ofTail : ofHead;
        return fewer.Length == 0 ? default : new Tournament(link, fewer);
    }
}
