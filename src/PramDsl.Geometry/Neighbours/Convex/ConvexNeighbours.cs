namespace PramDsl.Geometry.Nearest;

/// <summary>
/// All nearest neighbours among the vertices of a convex polygon. EREW, O(log n) time, O(n) work.
/// Cole and Goodrich, "Optimal Parallel Algorithms for Polygon and Point-Set Problems", section 4.
/// <para>
/// Departures: each of the four chains leaves out its last vertex, so that no vertex meets itself. An end of the
/// diameter is then on one side only, and four listed vertices can lie between it and its neighbour on the other, so
/// both ends are offered every vertex. A vertex starts with the better adjacent one, even if that is in another chain.
/// </para>
/// </summary>
[PramAlgorithm(PramModel.Erew)]
internal static partial class ConvexNeighbours
{
    public static Shared<int> Find(Pram pram, Shared<Point2> points)
    {
        Shared<Site> given = Sites.Numbered(pram, points);
        pram.CheckInput(() => ConvexRing.Require(pram, given));
        return Twins.SetAside(pram, FromLeftToRight(pram, given), (distinct, nearest) =>
        {
            // Like the distinct sites, the ring has the first of equal vertices. But one without an inside may pass a
            // point both ways, so it goes through the distinct sites instead, and back in one edge.
            Shared<Site> ring = Ring.Of(pram, points);
            Solve(pram, Ring.Corners(pram, ring).Length > 2 ? ring : distinct, nearest);
        });
    }

    /// <summary>Brings equal vertices together, by merging the polygon's way to the right with its way back.</summary>
    private static Shared<Site> FromLeftToRight(Pram pram, Shared<Site> polygon)
    {
        Shared<Site> ring = Ring.FromSmallest(pram, polygon);
        int rightmost = Ring.Rightmost(pram, ring);
        return ErewMerging.Merge(pram, ring[..rightmost], Copying.Reverse(pram, ring[rightmost..]), new LeftToRight());
    }

    private static void Solve(Pram pram, Shared<Site> ring, Shared<int> nearest)
    {
        // The diameter ac cuts the ring into two sides. From here on, a is at position 0.
        int n = ring.Length;
        (Site a, Site c) = Diameter.Of(pram, ring);
        int cut = Ring.Wrap(c.Index - a.Index, n);
        Shared<Site> sites = pram.Map(n, i => ring.Cyclic(a.Index + i));
        Shared<Vertex> vertices = TryAdjacent(pram.Round(n).Map(), sites);

        var diameter = new Axis(a.Point, a.Point, c.Point);
        pram.Fork(
            p => MergeChains(p, vertices[..cut], diameter.Rightwards),
            p => MergeChains(p, vertices[cut..], diameter.Reversed.Rightwards)
        );
        AcrossAxis.Merge(pram, vertices, cut, diameter);

        foreach (int position in (ReadOnlySpan<int>)[0, cut])
        {
            Vertex end = pram.Read(vertices, position);
            pram.Write(vertices, position, pram.Reduce(n, new BestOffer(), i => end.Offered(sites[i])));
        }

        Scattering.Scatter(pram, pram.Map(n, i => vertices[i].Neighbour.Index), Sites.IndicesOf(pram, sites), nearest);
    }

    /// <summary>The vertex farthest from the diameter, the paper's b or d, cuts a side into two chains.</summary>
    private static void MergeChains(Pram pram, Shared<Vertex> side, Axis outwards)
    {
        int farthest = pram.Reduce(side.Length - 1, new Sum<int>(), i =>
            outwards.Precedes(side[i].Site, side[i + 1].Site) ? 1 : 0
        );
        AcrossAxis.Merge(pram, side, farthest, outwards with { Through = pram.Read(side, farthest).Site.Point });
    }

    /// <summary>
    /// Solves each chain. It is monotone both along the diameter and across it, so distances only grow along it.
    /// </summary>
    [ParallelStep]
    private static Vertex TryAdjacent(int i, Shared<Site> ring) =>
        new Vertex(ring[i], ring.Cyclic(i - 1)).Offered(ring.Cyclic(i + 1));
}
