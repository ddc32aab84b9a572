using PramDsl.Primitives;

namespace PramDsl.Geometry.Auto;

/// <summary>
/// Discards points that lie within a convex polygon of other points, and so are not corners. CREW, O(log n) time,
/// O(n log h) work for h vertices. A coarse test, the same for every point, removes most; an exact one takes the rest.
/// </summary>
[PramAlgorithm(PramModel.Crew)]
internal static partial class InteriorFilter
{
    /// <summary>Sixteen sides cover 97% of a disk.</summary>
    private const int MostSides = 16;

    /// <summary>Four times this is 36 units of rounding; the coarse test errs by less than 12.</summary>
    private const double Margin = 1e-15;

    private const double UnderflowMargin = 1e-300;

    /// <summary>The indices, in order, of the points that may be corners or are not finite.</summary>
    public static Shared<int> Survivors(Pram pram, Shared<Point2> points, Shared<Point2> polygon)
    {
        using PramScope scope = pram.Scope();
        Point2 origin = pram.Read(polygon, 0);
        var reach = new Point2(
            DistanceAlongX(pram.Round(polygon.Length).Reduce(new Max<double>()), polygon, origin),
            DistanceAlongY(pram.Round(polygon.Length).Reduce(new Max<double>()), polygon, origin));
        Shared<HalfPlane> sides = pram.AllocateUninitialized<HalfPlane>(Math.Min(MostSides, polygon.Length));
        InscribeSide(pram.Round(sides.Length), polygon, origin, reach, sides);

        Shared<int> nearBoundary = MayBeOutside(pram.Round(points.Length).KeepIds(), points, origin, reach, sides);
        return scope.Keep(IsOutside(pram.Round(nearBoundary.Length).Keep(nearBoundary), Gathering.Gather(pram, points, nearBoundary), polygon));
    }

    [ParallelStep]
    private static double DistanceAlongX(int i, Shared<Point2> polygon, Point2 origin) => Math.Abs(polygon[i].X - origin.X);

    [ParallelStep]
    private static double DistanceAlongY(int i, Shared<Point2> polygon, Point2 origin) => Math.Abs(polygon[i].Y - origin.Y);

    /// <summary>Joins evenly spaced vertices, and moves the side inwards by more than rounding can err within reach of the origin.</summary>
    [ParallelStep]
    private static void InscribeSide(int i, Shared<Point2> polygon, Point2 origin, Point2 reach, Shared<HalfPlane> sides)
    {
        Point2 from = polygon[(int)((long)i * polygon.Length / sides.Length)], to = polygon[(int)((i + 1L) * polygon.Length / sides.Length % polygon.Length)];
        double a = from.Y - to.Y, b = to.X - from.X;

        // The factor makes this overflow before any test could, and then the side lets nothing be discarded.
        double scale = 4 * ((Math.Abs(a) * reach.X) + (Math.Abs(b) * reach.Y));
        double threshold = (a * (from.X - origin.X)) + (b * (from.Y - origin.Y)) + ((Margin * scale) + UnderflowMargin);
        sides[i] = double.IsFinite(scale) ? new HalfPlane(a, b, threshold) : new HalfPlane(0, 0, 1);
    }

    [ParallelStep]
    private static bool MayBeOutside(int i, Shared<Point2> points, Point2 origin, Point2 reach, Shared<HalfPlane> sides)
    {
        Point2 point = points[i];
        double x = point.X - origin.X, y = point.Y - origin.Y;

        // Collecting sign bits is cheaper than comparing. Within reach nothing is NaN.
        long signs = 0;
        for (int k = 0; k < sides.Length; k++)
        {
            HalfPlane side = sides[k];
            signs |= BitConverter.DoubleToInt64Bits((side.A * x) + (side.B * y) - side.Threshold);
        }

        return !(Math.Abs(x) < reach.X && Math.Abs(y) < reach.Y && signs >= 0);
    }

    /// <summary>Searches the fan of triangles from the first vertex. The search may err, since the triangle it ends on is tested exactly.</summary>
    [ParallelStep]
    private static bool IsOutside(int i, Shared<Point2> points, Shared<Point2> polygon)
    {
        Point2 point = points[i], apex = polygon[0];
        int first = 1;
        for (int triangles = polygon.Length - 2; triangles > 1; triangles -= triangles / 2)
        {
            Point2 spoke = polygon[first + (triangles / 2)];
            if ((spoke.X - apex.X) * (point.Y - apex.Y) >= (spoke.Y - apex.Y) * (point.X - apex.X))
                first += triangles / 2;
        }

        // A point on one side of the triangle has a sum of 2; one on a vertex may be a corner, and has 1.
        Point2 right = polygon[first], left = polygon[first + 1];
        return Orientation.Of(right, left, point) + Orientation.Of(apex, right, point) + Orientation.Of(left, apex, point) < 2;
    }

    /// <summary>The offsets (x, y) from the origin for which A x + B y is at least the threshold.</summary>
    private readonly record struct HalfPlane(double A, double B, double Threshold);
}
