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
        var frame = new Frame3(Across(new(1, 0, 0)), Across(new(0, 1, 0)), Across(new(0, 0, 1)));

        // The largest ball and cube that stay behind each triangle.
        Shared<(double Radius, double HalfWidth)> rooms = pram.Map(hull.Edges.Length, i =>
        {
            Point3 tail = frame.Map(hull.Head(hull.Edges[i].Twin));
            Point3 u = frame.Map(hull.Head(i)).Minus(tail);
            Point3 v = frame.Map(hull.Head(hull.Edges[i].Next)).Minus(tail);
            Point3 normal = u.HalfCross(v).Minus(v.HalfCross(u));
            double offset = normal.Dot(tail) - Rounding;
            return (
                Clearance(Math.Sqrt(normal.Dot(normal))),
                Clearance(Math.Abs(normal.X) + Math.Abs(normal.Y) + Math.Abs(normal.Z))
            );

            double Clearance(double length) => Math.Max(0, (offset / (length + Rounding)) - Margin);
        });
        double radius = pram.Reduce(rooms.Length, new Min<double>(), i => rooms[i].Radius);
        double halfWidth = pram.Reduce(rooms.Length, new Min<double>(), i => rooms[i].HalfWidth);
        return MayBeOutside(pram.Round(points.Length).KeepIds(), points, frame, radius * radius, halfWidth);

        Scaling Across(Point3 axis)
        {
            double low = pram.Reduce(hull.Sites.Length, new Min<double>(), i => hull.Sites[i].Point.Dot(axis));
            double high = pram.Reduce(hull.Sites.Length, new Max<double>(), i => hull.Sites[i].Point.Dot(axis));
            double centre = (low / 2) + (high / 2);
            return new Scaling(centre, 1 / Math.Max(high - centre, centre - low));
        }
    }

    /// <summary>A box too thin to be mapped gives infinity or NaN, and so nothing is discarded.</summary>
    [ParallelStep]
    private static bool MayBeOutside(int i, Shared<Point3> points, Frame3 frame, double squaredRadius, double halfWidth)
    {
        Point3 point = frame.Map(points[i]);
        return !(
            point.Dot(point) < squaredRadius
            | (Math.Abs(point.X) < halfWidth & Math.Abs(point.Y) < halfWidth & Math.Abs(point.Z) < halfWidth)
        );
    }

    /// <summary>Takes an interval into that from -1 to 1.</summary>
    private readonly record struct Scaling(double Centre, double Factor)
    {
        public double Map(double value) => (value - Centre) * Factor;
    }

    private readonly record struct Frame3(Scaling X, Scaling Y, Scaling Z)
    {
        public Point3 Map(Point3 point) => new(X.Map(point.X), Y.Map(point.Y), Z.Map(point.Z));
    }
}
