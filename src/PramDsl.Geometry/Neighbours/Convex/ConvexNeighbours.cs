namespace PramDsl.Geometry.Nearest;

/// <summary>
/// All nearest neighbours among the vertices of a convex polygon. EREW, O(log n) time, O(n) work.
/// Cole and Goodrich, "Optimal Parallel Algorithms for Polygon and Point-Set Problems", section 4.
/// <para>
/// Departures: each of the four chains leaves out its last vertex, so that no vertex meets itself. An end of the
/// diameter is then on one side only, and four listed vertices can lie between it and its neighbour on the other, so
/// both ends are offered every vertex.
/// </para>
/// </summary>
[PramAlgorithm(PramModel.Erew)]
internal static partial class ConvexNeighbours
{
    public static Shared<int> Find(Pram pram, Shared<Point2> points)
    {
        Shared<Site> given = Sites.Numbered(pram, points);
        Shared<Site> ring = Ring.From(pram, given, Ring.First(pram, given, new LeftToRight()));
        ConvexRing.Require(pram, ring);

        int rightmost = Ring.First(pram, ring, new RightToLeft());
        (Point2 left, Point2 right) = (pram.Read(ring, 0).Point, pram.Read(ring, rightmost).Point);
        if (CountIfOffLine(pram.Round(ring.Length).Reduce(new Sum<int>()), ring, left, right) > 0)
            return Twins.SetAside(pram, ring, (distinct, nearest) => Answer(pram, InPolygon(pram, distinct), nearest));

        // A polygon with no inside goes along a segment and back, and may meet a point both ways.
        (Shared<Site> there, Shared<Site> back) = Ring.Cut(ring, rightmost);
        Ring.Reverse(pram, back);
        return Twins.SetAside(pram, ErewMerging.Merge(pram, there, back, new LeftToRight()), (distinct, nearest) =>
            Answer(pram, InChains(pram, distinct, 0, 0, 0), nearest)
        );
    }

    /// <summary>The ring has distinct vertices, and starts at the leftmost.</summary>
    private static Shared<Vertex> InPolygon(Pram pram, Shared<Site> ring)
    {
        if (TurnAt(pram.Round(1).Reduce(new Sum<int>()), ring) < 0)
            Ring.Reverse(pram, Ring.Cut(ring, 1).After);

        // A diameter ac, and the vertices b and d farthest from it on each side, cut the ring into four chains. From
        // here on, a is at position 0.
        (int a, int c) = Diameter.Of(pram, ring);
        (ring, c) = (Ring.From(pram, ring, a), c - a);
        (Point2 start, Point2 end) = (pram.Read(ring, 0).Point, pram.Read(ring, c).Point);
        (Axis forwards, Axis backwards) = (new Axis(start, start, end), new Axis(end, end, start));
        int b = Ring.First(pram, Ring.Cut(ring, c).Before, backwards.Rightwards(end));
        int d = Ring.First(pram, Ring.Cut(ring, c).After, forwards.Rightwards(start));
        Shared<Vertex> vertices = InChains(pram, ring, b, c, c + d);

        // Merge the two chains of each side, and then the sides.
        (Shared<Vertex> oneSide, Shared<Vertex> otherSide) = Ring.Cut(vertices, c);
        MergeParts(pram, oneSide, b, forwards.Rightwards(pram.Read(ring, b).Point));
        MergeParts(pram, otherSide, d, backwards.Rightwards(pram.Read(ring, c + d).Point));
        MergeParts(pram, vertices, c, forwards);

        foreach (int position in (ReadOnlySpan<int>)[0, c])
            Broadcast.Fill(
                pram,
                vertices.Slice(position, 1),
                OfferTo(pram.Round(ring.Length).Reduce(new BestOffer()), ring, pram.Read(ring, position))
            );
        return vertices;
    }

    /// <summary>Each vertex with its neighbour in its own chain, where chains start at the given positions.</summary>
    private static Shared<Vertex> InChains(Pram pram, Shared<Site> ring, int b, int c, int d)
    {
        Shared<Vertex> vertices = pram.AllocateUninitialized<Vertex>(ring.Length);
        TryAdjacent(pram.Round(ring.Length), ring, b, c, d, vertices);
        return vertices;
    }

    /// <summary>The part before the cut goes along the axis, and the rest comes back on its other side.</summary>
    private static void MergeParts(Pram pram, Shared<Vertex> vertices, int cut, Axis axis)
    {
        (Shared<Vertex> there, Shared<Vertex> back) = Ring.Cut(vertices, cut);
        Ring.Reverse(pram, back);
        AcrossAxis.Merge(pram, there, back, axis);
        Ring.Reverse(pram, back);
    }

    private static void Answer(Pram pram, Shared<Vertex> vertices, Shared<int> nearest) =>
        NameNeighbour(pram.Round(vertices.Length), vertices, nearest);

    [ParallelStep]
    private static int CountIfOffLine(int i, Shared<Site> ring, Point2 left, Point2 right) =>
        Math.Abs(Orientation.Of(left, right, ring[i].Point));

    [ParallelStep]
    private static int TurnAt(int i, Shared<Site> ring) => Ring.Turn(ring, i);

    /// <summary>A chain is monotone both along the diameter and across it, so distances only grow along it.</summary>
    [ParallelStep]
    private static void TryAdjacent(int i, Shared<Site> ring, int b, int c, int d, Shared<Vertex> vertices)
    {
        var vertex = new Vertex(ring[i], StartsChain(i) ? Vertex.Nobody : ring[i - 1]);
        vertices[i] = i + 1 == ring.Length || StartsChain(i + 1) ? vertex : vertex.Offered(ring[i + 1]);

        bool StartsChain(int position) => position == 0 || position == b || position == c || position == d;
    }

    [ParallelStep]
    private static Vertex OfferTo(int i, Shared<Site> ring, Site taker) =>
        new(taker, ring[i] is var site && site.Index != taker.Index ? site : Vertex.Nobody);

    [ParallelStep]
    private static void NameNeighbour(
        int i,
        Shared<Vertex> vertices,
        [Exclusive("no two sites have one index")] Shared<int> nearest
    )
    {
        (Site site, Site neighbour) = vertices[i];
        nearest[site.Index] = neighbour.Index;
    }
}
