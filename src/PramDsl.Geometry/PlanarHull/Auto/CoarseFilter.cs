namespace PramDsl.Geometry.Auto;

/// <summary>
/// Discards most of the points inside a convex polygon, in one pass that tests every point against the same few
/// numbers. CREW, O(log n) time, O(n) work. In the polygon's <see cref="Frame"/> it tries the inscribed circle and
/// square, which settle nearly all of a round or a rectangular cloud, and then an inscribed polygon of few sides.
/// </summary>
/// <remarks>
/// A point is only discarded if it is on the inner side of every side of a closed polygon by the frame's margin. The
/// polygon then winds around it, and still does once rounding is undone, so the point is strictly inside the hull.
/// </remarks>
[PramAlgorithm(PramModel.Crew)]
internal static partial class CoarseFilter
{
    private const int MostSides = 16;

    /// <summary>Below this, the squares in a side's length lose bits.</summary>
    private const double ShortestSide = 1e-100;

    /// <summary>
    /// The indices, in order, of the points that may be outside or are not finite; null if the polygon has no usable
    /// frame.
    /// </summary>
    public static Shared<int>? Survivors(Pram pram, Shared<Point2> points, Shared<Point2> polygon)
    {
        Frame frame = FrameOf(pram, polygon);
        return frame.IsUsable
            ? MayBeOutside(pram.Round(points.Length).KeepIds(), points, frame, InsideOf(pram, polygon, frame))
            : null;
    }

    /// <summary>
    /// The same, at more cost for each point, for a polygon that only a <see cref="Tilt"/> can make round.
    /// </summary>
    public static Shared<int>? SurvivorsOfSliver(Pram pram, Shared<Point2> points, Shared<Point2> polygon)
    {
        Site rightmost = pram.Reduce(polygon.Length, new Ring.Leftmost(), i => new Site(polygon[i], i).HalfTurned);
        var tilt = Tilt.Through(pram.Read(polygon, 0), rightmost.HalfTurned.Point);
        Shared<Point2> level = pram.Map(polygon.Length, i => tilt.Map(polygon[i]));
        Frame frame = FrameOf(pram, level);
        return tilt.Suits(frame)
            ? MayBeOutsideSliver(pram.Round(points.Length).KeepIds(), points, tilt, frame, InsideOf(pram, level, frame))
            : null;
    }

    private static Inside InsideOf(Pram pram, Shared<Point2> polygon, Frame frame)
    {
        int corners = polygon.Length;
        int few = Math.Min(MostSides, corners);
        var least = new Min<double>();
        double radius = pram.Reduce(corners, least, i => Math.Max(0, SideOf(polygon, i, corners, frame).Clearance));
        double halfWidth = pram.Reduce(corners, least, i => SideOf(polygon, i, corners, frame).HalfWidth);
        return new Inside(radius * radius, halfWidth, pram.Map(few, i => SideOf(polygon, i, few, frame)));
    }

    /// <summary>
    /// Any rounding here only makes the frame less round: nothing relies on more than <see cref="Frame.IsUsable"/>.
    /// </summary>
    private static Frame FrameOf(Pram pram, Shared<Point2> polygon)
    {
        Point2 apex = pram.Read(polygon, 0);
        double area = Integral(0, 0);
        double x = Integral(1, 0) / area;
        double y = Integral(0, 1) / area;
        double xx = (Integral(2, 0) / area) - (x * x);
        double xy = (Integral(1, 1) / area) - (x * y);
        double yy = (Integral(0, 2) / area) - (y * y);
        double shear = xy / xx;
        return new Frame(
            new Point2(apex.X + x, apex.Y + y),
            shear,
            1 / Math.Sqrt(xx),
            1 / Math.Sqrt(yy - (shear * xy))
        );

        // The integral of a product of at most two coordinates, seen from the apex, over the triangles of its fan.
        // Up to a factor that all share, each is the area times the sum of the values at the middles of the sides.
        double Integral(int xs, int ys) => pram.Reduce(polygon.Length - 1, new Sum<double>(), i =>
            {
                (double px, double py) = Halfway(polygon[i]);
                (double qx, double qy) = Halfway(polygon[i + 1]);
                return ((px * qy) - (py * qx)) * (At(px, py) + At(qx, qy) + At(px + qx, py + qy));

                Point2 Halfway(Point2 vertex) => new((vertex.X - apex.X) / 2, (vertex.Y - apex.Y) / 2);
                double At(double x, double y) => Power(x, xs) * Power(y, ys);
                static double Power(double value, int exponent) =>
                    (exponent > 0 ? value : 1) * (exponent > 1 ? value : 1);
            });
    }

    [ParallelStep]
    private static bool MayBeOutside(int i, Shared<Point2> points, Frame frame, Inside inside) =>
        MayMiss(inside, frame.Map(points[i]));

    [ParallelStep]
    private static bool MayBeOutsideSliver(int i, Shared<Point2> points, Tilt tilt, Frame frame, Inside inside) =>
        MayMiss(inside, frame.Map(tilt.Map(points[i])));

    private static bool MayMiss(Inside inside, Point2 point)
    {
        (double squaredRadius, double halfWidth, Shared<Side> sides) = inside;
        if (point.Dot(point) < squaredRadius || Frame.IsWithin(point, halfWidth))
            return false;

        // Collecting sign bits is cheaper than comparing. Within reach nothing is NaN.
        long signs = 0;
        for (int k = 0; k < sides.Length; k++)
        {
            Side side = sides[k];
            signs |= BitConverter.DoubleToInt64Bits(
                (side.NormalX * point.X) + (side.NormalY * point.Y) + side.Clearance
            );
        }

        return signs < 0 || !Frame.IsWithin(point);
    }

    /// <summary>
    /// One of so many sides between evenly spaced vertices. If it cannot be trusted, one that has everything within
    /// reach outside it.
    /// </summary>
    private static Side SideOf(Shared<Point2> polygon, int number, int sides, Frame frame)
    {
        Point2 from = Vertex(number);
        Point2 to = Vertex(number + 1);
        Point2 normal = to.Minus(from).QuarterTurn();
        double length = Math.Sqrt(normal.Dot(normal));
        return length > ShortestSide && Frame.IsWithin(from) && Frame.IsWithin(to)
            ? new Side(normal.X / length, normal.Y / length, (-normal.Dot(from) / length) - Frame.Margin)
            : new Side(1, 0, -2 * Frame.Reach);

        Point2 Vertex(long k) => frame.Map(polygon[(int)(k * polygon.Length / sides) % polygon.Length]);
    }

    /// <summary>A circle, a square and a polygon that lie within the hull.</summary>
    private readonly record struct Inside(double SquaredRadius, double HalfWidth, Shared<Side> Sides);

    /// <summary>A side's inward unit normal, and its distance from the origin less the margin.</summary>
    private readonly record struct Side(double NormalX, double NormalY, double Clearance)
    {
        /// <summary>Of the largest upright square about the origin that it clears.</summary>
        public double HalfWidth => Clearance / (Math.Abs(NormalX) + Math.Abs(NormalY));
    }
}
