namespace PramDsl.Geometry;

/// <summary>
/// A polygon as the algorithms here take and give it: counter-clockwise from its smallest (x, y), with no edge of
/// length zero. All of this is EREW, in O(log n) time and O(n) work.
/// </summary>
[PramAlgorithm(PramModel.Erew)]
internal static partial class Ring
{
    /// <summary>The item at a position that may be up to one lap outside the array.</summary>
    public static T Cyclic<T>(this Shared<T> items, int position)
        where T : unmanaged => items[Wrap(position, items.Length)];

    public static Point2 At(this Shared<Site> ring, int position) => ring.Cyclic(position).Point;

    public static Edge EdgeFrom(this Shared<Site> ring, int position) =>
        new(ring.Cyclic(position), ring.Cyclic(position + 1));

    public static int Wrap(int position, int length) =>
        position < 0 ? position + length
        : position < length ? position
        : position - length;

    /// <summary>Where a convex ring that starts at its smallest vertex, either way around, stops going right.</summary>
    public static int Rightmost(Pram pram, Shared<Site> ring) =>
        pram.Reduce(ring.Length, new Max<int>(), i => ring.EdgeFrom(i).GoesRight ? i + 1 : 0);

    /// <summary>
    /// An edge that has the point strictly on its outer side, if any has, by a search of the fan from the first corner
    /// of a strictly convex ring. A later corner gets an edge at itself. One processor, O(log n) time.
    /// </summary>
    public static int VisibleEdge(this Shared<Site> corners, Point2 point)
    {
        Point2 apex = corners.At(0);
        int low = 0;
        int high = corners.Length - 1;
        if (Orientation.Of(corners.At(high), apex, point) < 0)
            return high;
        while (high - low > 1)
        {
            int middle = (low + high) >>> 1;
            (low, high) = Orientation.Of(apex, corners.At(middle), point) >= 0 ? (middle, high) : (low, middle);
        }

        return low;
    }

    /// <summary>
    /// From the vertices of a polygon of either orientation, closed or open. There must be at least one.
    /// </summary>
    public static Shared<Site> Of(Pram pram, Shared<Point2> polygon)
    {
        using PramScope scope = pram.Scope();
        Shared<Site> open = Open(pram, Sites.Numbered(pram, polygon));
        int start = Smallest(pram, open);
        Point2 Vertex(int offset) => pram.Read(open, Wrap(start + offset, open.Length)).Point;
        return scope.Keep(From(pram, open, start, isBackwards: Orientation.Of(Vertex(-1), Vertex(0), Vertex(1)) < 0));
    }

    /// <summary>The same for a polygon that must be convex. The simulator does not count that check.</summary>
    public static Shared<Site> OfConvex(Pram pram, Shared<Point2> polygon)
    {
        Shared<Site> ring = Of(pram, polygon);
        pram.RefuseFirst(
            () => Flaw(pram, ring),
            index =>
                $"The polygon is not convex: at the vertex at index {index} it turns the other way, "
                + "doubles back or starts a second lap."
        );
        return ring;
    }

    /// <summary>Without the vertices that repeat the one before them, or that close the polygon.</summary>
    public static Shared<Site> Open(Pram pram, Shared<Site> polygon)
    {
        Shared<Site> sites = Sites.WithoutRepeats(pram, polygon);
        return sites.Length > 1 && pram.Read(sites, 0).Point == pram.Read(sites, sites.Length - 1).Point
            ? sites[..^1]
            : sites;
    }

    /// <summary>From vertices that are counter-clockwise already.</summary>
    public static Shared<Site> FromSmallest(Pram pram, Shared<Site> vertices) =>
        From(pram, vertices, Smallest(pram, vertices), isBackwards: false);

    /// <summary>
    /// Five positions, from 0 to the length, that cut a convex ring into four chains which are monotone in both x and
    /// y: the lower left, lower right, upper right and upper left. Some may have no edge.
    /// </summary>
    public static int[] Quarters(Pram pram, Shared<Site> ring)
    {
        return [0, Start(1), Start(2), Start(3), ring.Length];

        int Start(int quarter) =>
            pram.Reduce(ring.Length, new Sum<int>(), i => Quarter(ring[i].Point, ring.At(i + 1)) < quarter ? 1 : 0);
    }

    /// <summary>Which of the four chains an edge belongs to. Along a convex ring this never falls.</summary>
    public static int Quarter(Point2 from, Point2 to) =>
        LeftToRight.Precedes(from, to) ? (to.Y < from.Y ? 0 : 1) : (to.Y > from.Y ? 2 : 3);

    /// <summary>The vertices of a convex ring at which it turns.</summary>
    public static Shared<Site> Corners(Pram pram, Shared<Site> ring) =>
        IsCorner(pram.Round(ring.Length).Keep(ring), ring);

    /// <summary>
    /// The least index of a vertex that shows the ring not to be convex, or <see cref="InputChecks.NoFlaw"/>. Vertices
    /// in line are allowed, and so is a ring without an inside.
    /// </summary>
    public static int Flaw(Pram pram, Shared<Site> ring) =>
        pram.Reduce(ring.Length, new Min<int>(), i =>
            i > 0 && Bend(ring, i) is (< 0, _) or (_, < 0) ? ring[i].Index : InputChecks.NoFlaw
        );

    private static int Smallest(Pram pram, Shared<Site> vertices) =>
        pram.Reduce(vertices.Length, new Leftmost(), i => vertices[i] with { Index = i }).Index;

    private static Shared<Site> From(Pram pram, Shared<Site> vertices, int start, bool isBackwards) =>
        pram.Map(vertices.Length, i => vertices.Cyclic(isBackwards ? start - i : start + i));

    [ParallelStep]
    private static bool IsCorner(int i, Shared<Site> ring) => i == 0 || Bend(ring, i) is not (0, 0);

    /// <summary>By how many quarters the boundary advances at a vertex, and to which side it turns.</summary>
    public static (int Quarters, int Side) Bend(Shared<Site> ring, int position)
    {
        (Point2 own, Point2 before, Point2 after) = (
            ring[position].Point,
            ring.At(position - 1),
            ring.At(position + 1)
        );
        return (Quarter(own, after) - Quarter(before, own), Orientation.Of(before, own, after));
    }

    public readonly struct Leftmost : IOperator<Site>
    {
        public Site Identity => new(new Point2(double.PositiveInfinity, 0), -1);

        public Site Combine(Site left, Site right) => LeftToRight.Precedes(right.Point, left.Point) ? right : left;
    }
}
