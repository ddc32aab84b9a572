namespace PramDsl.Geometry.Spatial;

/// <summary>
/// Discards most of the points inside a solid hull, in one pass. CREW, O(log n) time, O(n) work. It maps the hull into
/// the cube between -1 and 1, and tries the largest ball and the largest cube about the origin that it holds. If the
/// grain is coarse, it then tries a table of the hull's gauge: the factor by which the hull must grow to reach a point.
/// </summary>
/// <remarks>
/// All three keep clear of every triangle by far more than rounding can err. The mapped surface then winds around
/// a discarded point, and still does once rounding is undone, so the point is strictly inside the hull.
/// </remarks>
[PramAlgorithm(PramModel.Crew)]
internal static partial class InteriorFilter3
{
    /// <summary>
    /// Within the cube, rounding changes a triangle's normal, or its product with a vertex, by much less than this.
    /// </summary>
    private const double Rounding = 1e-12;

    /// <summary>The hull must hold a cube of this half-width, which keeps errors in the gauge below 10^-8.</summary>
    private const double LeastRoom = 1e-6;

    private const double MostGauge = 1 - 1e-6;

    /// <summary>With less room about the middle of its box, the hull is better seen from its mean.</summary>
    private const double AmpleRoom = 0.15;

    /// <summary>The table tries each plane at each of its nodes, and may do that so often for each point.</summary>
    private const double TriesPerPoint = 6;

    private const int MostStrips = 20;

    /// <summary>In order, the points that may be on the hull or outside it, and those that are not finite.</summary>
    public static Shared<Site3> Survivors(Pram pram, Shared<Point3> points, Mesh hull)
    {
        Distinct faces = pram.Where(hull.Places, face => hull.Has(face));
        double share = 1.0 / (3 * faces.Length);
        Extent3 extent = pram.Reduce(3 * faces.Length, default(Extent3), i =>
            Extent3.Of(hull.Corner(faces[i / 3], i % 3), share)
        );
        Interior interior = Fit(pram, hull, faces, Frame3.Around(extent.Middle, extent));
        if (interior.HalfWidth < AmpleRoom)
            interior = Fit(pram, hull, faces, Frame3.Around(extent.Mean, extent));
        if (interior.HalfWidth < LeastRoom)
            return Sites3.Numbered(pram, points);

        (Frame3 frame, Shared<Point3> planes, double halfWidth) = interior;
        double steepest = pram.Reduce(planes.Length, new Max<double>(), i => planes[i].Dot(planes[i]));
        var core = new Core(MostGauge * MostGauge / steepest, MostGauge * halfWidth);
        double nodes = TriesPerPoint * points.Length / planes.Length;
        int strips = Math.Min(MostStrips, (int)Math.Sqrt(nodes / Bearing.Walls) - 1);
        Round all = pram.Round(points.Length);
        Shared<int> kept =
            pram.Grain == PramGrain.Coarse && strips > 1
                ? MayExceedGauge(all.KeepIds(), points, frame, core, Table(pram, planes, strips), strips)
                : IsOutsideCore(all.KeepIds(), points, frame, core);
        return pram.Map(kept.Length, i => new Site3(points[kept[i]], kept[i]));
    }

    private static Interior Fit(Pram pram, Mesh hull, Distinct faces, Frame3 frame)
    {
        Shared<Point3> planes = pram.Map(faces.Length, i =>
        {
            Point3 tail = frame.Map(hull.Corner(faces[i], 0));
            Point3 u = frame.Map(hull.Corner(faces[i], 1)).Minus(tail);
            Point3 v = frame.Map(hull.Corner(faces[i], 2)).Minus(tail);
            Point3 normal = u.HalfCross(v).Minus(v.HalfCross(u));
            double offset = normal.Dot(tail) - Rounding;

            // A triangle that may not face away from the origin leaves no room, and neither does an overflow.
            return offset > 0 && offset < double.MaxValue
                ? new Point3(normal.X / offset, normal.Y / offset, normal.Z / offset)
                : new Point3(double.PositiveInfinity, 0, 0);
        });
        double gaugeOfCube = pram.Reduce(planes.Length, new Max<double>(), i =>
            Math.Abs(planes[i].X) + Math.Abs(planes[i].Y) + Math.Abs(planes[i].Z)
        );
        return new Interior(frame, planes, 1 / gaugeOfCube);
    }

    /// <summary>
    /// Cuts each wall of the cube into squares. The gauge is convex, so a slope that is above it at a square's corners
    /// is above it all over the square.
    /// </summary>
    private static Shared<Slope> Table(Pram pram, Shared<Point3> planes, int strips)
    {
        int lines = strips + 1;
        double width = 2.0 / strips;
        Shared<Point3> nodes = pram.Map(Bearing.Walls, lines, lines, (wall, row, column) =>
            Bearing.OnWall(wall, (row * width) - 1, (column * width) - 1)
        ).Cells;
        Shared3D<double> gauges = Gauge(pram.Round(nodes.Length).Map(), nodes, planes)
            .As3D(Bearing.Walls, lines, lines);
        return pram.Map(Bearing.Walls, strips, strips, (wall, row, column) =>
        {
            (double first, double alongV) = (gauges[wall, row, column], gauges[wall, row, column + 1]);
            (double alongU, double last) = (gauges[wall, row + 1, column], gauges[wall, row + 1, column + 1]);

            // The slope through the first three corners, tilted about the first if the last would be above it.
            double lift = Math.Max(0, first + last - alongU - alongV) / 2;
            double perU = (alongU - first + lift) / width;
            double perV = (alongV - first + lift) / width;
            return new Slope(first - (perU * ((row * width) - 1)) - (perV * ((column * width) - 1)), perU, perV);
        }).Cells;
    }

    [ParallelStep]
    private static double Gauge(int i, Shared<Point3> nodes, Shared<Point3> planes)
    {
        Point3 node = nodes[i];
        double most = 0;
        for (int k = 0; k < planes.Length; k++)
        {
            double gauge = planes[k].Dot(node);
            most = gauge > most ? gauge : most;
        }

        return most;
    }

    [ParallelStep]
    private static bool IsOutsideCore(int i, Shared<Point3> points, Frame3 frame, Core core) =>
        !core.Holds(frame.Map(points[i]));

    [ParallelStep]
    private static bool MayExceedGauge(
        int i,
        Shared<Point3> points,
        Frame3 frame,
        Core core,
        Shared<Slope> table,
        double strips
    )
    {
        Point3 point = frame.Map(points[i]);
        if (core.Holds(point))
            return false;
        (double wall, double u, double v, double reach) = Bearing.Of(point);
        Slope slope = table[(int)((((wall * strips) + Bearing.Strip(u, strips)) * strips) + Bearing.Strip(v, strips))];
        return !(reach * (slope.AtMiddle + (slope.PerU * u) + (slope.PerV * v)) < MostGauge);
    }

    /// <summary>A mapped point is inside if its product with each plane is below 1, as in the cube.</summary>
    private readonly record struct Interior(Frame3 Frame, Shared<Point3> Planes, double HalfWidth);

    /// <summary>A ball and a cube about the origin.</summary>
    private readonly record struct Core(double SquaredRadius, double HalfWidth)
    {
        public bool Holds(Point3 point) =>
            point.Dot(point) < SquaredRadius
            | (Math.Abs(point.X) < HalfWidth & Math.Abs(point.Y) < HalfWidth & Math.Abs(point.Z) < HalfWidth);
    }

    /// <summary>A linear function on a wall.</summary>
    private readonly record struct Slope(double AtMiddle, double PerU, double PerV);
}
