namespace PramDsl.Geometry.Spatial;

/// <summary>
/// Discards most of the points inside a solid hull, in one pass that tests every point against the same few numbers.
/// CREW, O(log n) time, O(n) work. It maps the hull's bounding box to the cube between -1 and 1, and tries the largest
/// ball and the largest cube about the origin that the hull holds.
/// </summary>
/// <remarks>
/// Both keep clear of every triangle by far more than rounding can err. The mapped surface then winds around
/// a discarded point, and still does once rounding is undone, so the point is strictly inside the hull.
/// </remarks>
[PramAlgorithm(PramModel.Crew)]
internal static partial class InteriorFilter3
{
    /// <summary>
    /// Within the cube, rounding changes a triangle's normal, or its product with a vertex, by much less than this.
    /// </summary>
    private const double Rounding = 1e-12;

    private const double Margin = 1e-9;

    /// <summary>The indices, in order, of the points that may be on the hull or outside it.</summary>
    public static Shared<int> Survivors(Pram pram, Shared<Point3> points, Surface hull)
    {
        Round edges = pram.Round(hull.Edges.Length);
        Box box = BoxOfHead(edges.Reduce(new Enclose()), hull.Sites, hull.Edges);
        var frame = new Frame3(
            Scaling.Of(box.Low.X, box.High.X),
            Scaling.Of(box.Low.Y, box.High.Y),
            Scaling.Of(box.Low.Z, box.High.Z)
        );
        Room room = RoomBehindTriangle(edges.Reduce(new Tighten()), hull.Sites, hull.Edges, frame);
        return MayBeOutside(
            pram.Round(points.Length).KeepIds(),
            points,
            frame,
            room.Radius * room.Radius,
            room.HalfWidth
        );
    }

    [ParallelStep]
    private static Box BoxOfHead(int i, Shared<Site3> sites, Shared<HalfEdge> edges) =>
        sites[edges[i].Head].Point is var head ? new Box(head, head) : default;

    /// <summary>A box too thin to be mapped gives NaN, which then discards nothing.</summary>
    [ParallelStep]
    private static Room RoomBehindTriangle(int i, Shared<Site3> sites, Shared<HalfEdge> edges, Frame3 frame)
    {
        HalfEdge edge = edges[i];
        Point3 a = frame.Map(sites[edges[edge.Twin].Head].Point);
        Point3 b = frame.Map(sites[edge.Head].Point);
        Point3 c = frame.Map(sites[edges[edge.Next].Head].Point);
        Point3 u = new(b.X - a.X, b.Y - a.Y, b.Z - a.Z);
        Point3 v = new(c.X - a.X, c.Y - a.Y, c.Z - a.Z);
        var normal = new Point3((u.Y * v.Z) - (u.Z * v.Y), (u.Z * v.X) - (u.X * v.Z), (u.X * v.Y) - (u.Y * v.X));
        double offset = Dot(normal, a) - Rounding;
        return new Room(
            Clearance(offset, Math.Sqrt(Dot(normal, normal))),
            Clearance(offset, Math.Abs(normal.X) + Math.Abs(normal.Y) + Math.Abs(normal.Z))
        );
    }

    [ParallelStep]
    private static bool MayBeOutside(int i, Shared<Point3> points, Frame3 frame, double squaredRadius, double halfWidth)
    {
        Point3 point = frame.Map(points[i]);
        return !(
            Dot(point, point) < squaredRadius
            | (Math.Abs(point.X) < halfWidth & Math.Abs(point.Y) < halfWidth & Math.Abs(point.Z) < halfWidth)
        );
    }

    private static double Clearance(double offset, double length) =>
        Math.Max(0, (offset / (length + Rounding)) - Margin);

    private static double Dot(Point3 a, Point3 b) => (a.X * b.X) + (a.Y * b.Y) + (a.Z * b.Z);

    private readonly record struct Box(Point3 Low, Point3 High);

    private readonly record struct Room(double Radius, double HalfWidth);

    /// <summary>Takes an interval into that from -1 to 1.</summary>
    private readonly record struct Scaling(double Centre, double Factor)
    {
        public static Scaling Of(double low, double high)
        {
            double centre = (low / 2) + (high / 2);
            return new Scaling(centre, 1 / Math.Max(high - centre, centre - low));
        }

        public double Map(double value) => (value - Centre) * Factor;
    }

    private readonly record struct Frame3(Scaling X, Scaling Y, Scaling Z)
    {
        public Point3 Map(Point3 point) => new(X.Map(point.X), Y.Map(point.Y), Z.Map(point.Z));
    }

    private readonly struct Enclose : IOperator<Box>
    {
        public Box Identity =>
            new(
                new Point3(double.MaxValue, double.MaxValue, double.MaxValue),
                new Point3(double.MinValue, double.MinValue, double.MinValue)
            );

        public Box Combine(Box left, Box right) =>
            new(
                new Point3(
                    Math.Min(left.Low.X, right.Low.X),
                    Math.Min(left.Low.Y, right.Low.Y),
                    Math.Min(left.Low.Z, right.Low.Z)
                ),
                new Point3(
                    Math.Max(left.High.X, right.High.X),
                    Math.Max(left.High.Y, right.High.Y),
                    Math.Max(left.High.Z, right.High.Z)
                )
            );
    }

    private readonly struct Tighten : IOperator<Room>
    {
        public Room Identity => new(double.PositiveInfinity, double.PositiveInfinity);

        public Room Combine(Room left, Room right) =>
            new(Math.Min(left.Radius, right.Radius), Math.Min(left.HalfWidth, right.HalfWidth));
    }
}
