namespace PramDsl.Geometry.Tests.Spatial;

/// <summary>Kinds of input in space, most of them degenerate or extreme.</summary>
public static class Shapes3
{
    public static readonly Dictionary<string, Func<Random, Point3>> Draw = new()
    {
        ["ball"] = random => Spherical(Math.Cbrt(random.NextDouble()), random),
        ["sphere"] = random => Spherical(1, random),
        ["heavy tails"] = random => Spherical(1 / random.NextDouble(), random),
        ["tiny grid"] = random => new(random.Next(3), random.Next(3), random.Next(3)),
        ["grid"] = random => new(random.Next(7), random.Next(7), random.Next(7)),
        ["tilted grid"] = random =>
            (random.Next(5), random.Next(5), random.Next(5)) is var (u, v, w)
                ? new(u + v, v + w, w + (2 * u))
                : default,
        ["grid in tenths"] = random =>
            (random.Next(5), random.Next(5), random.Next(5)) is var (u, v, w)
                ? new((u + v) / 10.0, (v + w) / 10.0, (w + u) / 10.0)
                : default,
        ["cube's surface"] = random => Rolled(new(random.Next(2), random.NextDouble(), random.NextDouble()), random),
        ["cube's edges"] = random => Rolled(new(random.Next(2), random.Next(2), random.Next(9) / 8.0), random),
        ["cylinder"] = random =>
            Math.SinCos(random.Next(60) * Math.Tau / 60) is var (sin, cos) ? new(cos, sin, random.Next(3)) : default,
        ["double cone"] = random =>
            random.Next(-90, 90) is var t && random.Next(40) == 0
                ? new(0, 2000, (2 * random.Next(2)) - 1)
                : new(t, t * t, 0),
        ["cone with flat sides"] = FlatSidedCone,
        ["moment curve"] = random => random.Next(-200, 200) is var t ? new(t, t * t, t * t * t) : default,
        ["paraboloid"] = random =>
            (random.Next(-6, 7), random.Next(-6, 7)) is var (x, y) ? new(x, y, (x * x) + (y * y)) : default,
        ["two skew lines"] = random =>
            random.Next(2) == 0 ? new(random.Next(50), 0, 0) : new(7, random.Next(-25, 25), 1),
        ["rounded plane"] = random =>
            (random.NextDouble(), random.NextDouble()) is var (u, v) ? new(u, v, (0.3 * u) + (0.7 * v) + 0.1) : default,
        ["rounded line"] = random => random.NextDouble() is var t ? new(t, (0.3 * t) + 0.1, 0.7 * t) : default,
        ["tiny and far"] = random => Spherical(1e-15, random) is var (x, y, z) ? new(1 + x, 1 + y, 1 + z) : default,
        ["tilted plane"] = random =>
            (random.Next(9), random.Next(9)) is var (u, v) ? new(u, v, 5 - u - (2 * v)) : default,
        ["upright plane"] = random => random.Next(9) is var u ? new(u, -2 * u, random.Next(9)) : default,
        ["plane of one x"] = random => new(3, random.Next(9), random.Next(9)),
        ["line"] = random => random.Next(100) is var t ? new(0, -t, 3 * t) : default,
        ["vertical line"] = random => new(1, 2, random.Next(100)),
        ["signed zeros"] = random => new(random.Next(-1, 2) * 0.0, random.Next(-1, 2) * 0.0, random.Next(-1, 2) * 0.0),
        ["cube with signed zeros"] = random => new(Bit(random), Bit(random), Bit(random)),
        ["huge"] = random => Spherical(double.MaxValue * random.NextDouble(), random),
        ["subnormal"] = random =>
            new(
                random.Next(-4, 5) * double.Epsilon,
                random.Next(-4, 5) * double.Epsilon,
                random.Next(-4, 5) * double.Epsilon
            ),
        ["minors underflow"] = random =>
            Rolled(
                new(random.Next(9) * 1e300, random.Next(9) * 1e-162, random.Next(9) * 1e-162),
                random.Next(20) == 0 ? random : null
            ),
        ["all magnitudes"] = random => Spherical(Math.Pow(10, random.Next(-320, 300)), random),
    };

    public static TheoryData<string> Names => [.. Draw.Keys];

    public static Point3[] Of(string shape, int count, int seed = 0)
    {
        var random = new Random((1000 * count) + seed);
        return [.. Enumerable.Range(0, count).Select(_ => Draw[shape](random))];
    }

    public static Point3[] Points(params (double X, double Y, double Z)[] points) =>
        Array.ConvertAll(points, point => new Point3(point.X, point.Y, point.Z));

    private static double Bit(Random random) => random.Next(2) == 0 ? 1 : random.Next(-1, 1) * 0.0;

    /// <summary>
    /// A pyramid over a parabola, with many points in the one side that is over its chord. Its corners come late, so
    /// cones start within that side.
    /// </summary>
    private static Point3 FlatSidedCone(Random random) =>
        random.Next(60) switch
        {
            0 => new(0, 1600, random.Next(1, 200)),
            < 15 => new(random.Next(-90, 90), 1600, random.Next(2) * random.Next(3)),
            _ => random.Next(-40, 41) is var t ? new(t, t * t, 0) : default,
        };

    private static Point3 Rolled(Point3 point, Random random) =>
        random?.Next(3) switch
        {
            1 => new(point.Y, point.Z, point.X),
            2 => new(point.Z, point.X, point.Y),
            _ => point,
        };

    private static Point3 Spherical(double radius, Random random)
    {
        double z = (2 * random.NextDouble()) - 1;
        double ring = radius * Math.Sqrt(1 - (z * z));
        (double sin, double cos) = Math.SinCos(random.NextDouble() * Math.Tau);
        return new(ring * cos, ring * sin, radius * z);
    }
}
