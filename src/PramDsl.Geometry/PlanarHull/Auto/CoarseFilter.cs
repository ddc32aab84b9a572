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
        Round sidesOfPolygon = pram.Round(polygon.Length);
        Point2 first = pram.Read(polygon, 0);
        Frame frame = Frame.Of(
            first,
            MomentsOfFan(pram.Round(polygon.Length - 1).Reduce(new AddMoments()), polygon, first)
        );
        if (!frame.IsUsable)
            return null;

        using PramScope scope = pram.Scope();
        double radius = RadiusAllowed(sidesOfPolygon.Reduce(new Min<double>()), polygon, frame);
        double halfWidth = HalfWidthAllowed(sidesOfPolygon.Reduce(new Min<double>()), polygon, frame);
        Shared<Side> sides = pram.AllocateUninitialized<Side>(Math.Min(MostSides, polygon.Length));
        InscribeSide(pram.Round(sides.Length), polygon, frame, sides);
        return scope.Keep(
            MayBeOutside(pram.Round(points.Length).KeepIds(), points, frame, radius * radius, halfWidth, sides)
        );
    }

    [ParallelStep]
    private static Moments MomentsOfFan(int i, Shared<Point2> polygon, Point2 apex) =>
        Moments.Of(From(apex, polygon[i]), From(apex, polygon[i + 1]));

    [ParallelStep]
    private static double RadiusAllowed(int i, Shared<Point2> polygon, Frame frame) =>
        Math.Max(0, SideOf(polygon, i, polygon.Length, frame).Clearance);

    [ParallelStep]
    private static double HalfWidthAllowed(int i, Shared<Point2> polygon, Frame frame)
    {
        Side side = SideOf(polygon, i, polygon.Length, frame);
        return side.Clearance / (Math.Abs(side.NormalX) + Math.Abs(side.NormalY));
    }

    [ParallelStep]
    private static void InscribeSide(int i, Shared<Point2> polygon, Frame frame, Shared<Side> sides) =>
        sides[i] = SideOf(polygon, i, sides.Length, frame);

    [ParallelStep]
    private static bool MayBeOutside(
        int i,
        Shared<Point2> points,
        Frame frame,
        double squaredRadius,
        double halfWidth,
        Shared<Side> sides
    )
    {
        Point2 point = frame.Map(points[i]);
        if ((point.X * point.X) + (point.Y * point.Y) < squaredRadius || Frame.IsWithin(point, halfWidth))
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

        return signs < 0 || !Frame.IsWithin(point, Frame.Reach);
    }

    /// <summary>
    /// One of so many sides between evenly spaced vertices. If it cannot be trusted, one that has everything within
    /// reach outside it.
    /// </summary>
    private static Side SideOf(Shared<Point2> polygon, int number, int sides, Frame frame)
    {
        Point2 from = frame.Map(polygon[(int)((long)number * polygon.Length / sides)]);
        Point2 to = frame.Map(polygon[(int)((number + 1L) * polygon.Length / sides) % polygon.Length]);
        double x = from.Y - to.Y;
        double y = to.X - from.X;
        double length = Math.Sqrt((x * x) + (y * y));
        return length > ShortestSide && Frame.IsWithin(from, Frame.Reach) && Frame.IsWithin(to, Frame.Reach)
            ? new Side(x / length, y / length, (-((x * from.X) + (y * from.Y)) / length) - Frame.Margin)
            : new Side(1, 0, -2 * Frame.Reach);
    }

    private static Point2 From(Point2 origin, Point2 point) => new(point.X - origin.X, point.Y - origin.Y);

    /// <summary>A side's inward unit normal, and its distance from the origin less the margin.</summary>
    private readonly record struct Side(double NormalX, double NormalY, double Clearance);
}
