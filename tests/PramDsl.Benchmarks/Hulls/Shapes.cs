using PramDsl.Geometry;

namespace PramDsl.Benchmarks.Hulls;

internal static class Shapes
{
    private static readonly OrderedDictionary<string, Func<Random, Point2>> Draw = new()
    {
        ["square"] = random => new(random.NextDouble(), random.NextDouble()),
        ["disk"] = Disk,
        ["circle"] = random => Polar(1, random),
        ["gaussian"] = Gaussian,
        ["kuzmin"] = random => Polar(Math.Sqrt((1 / Math.Pow(1 - random.NextDouble(), 2)) - 1), random),
        ["sorted"] = Disk,
        ["clustered"] = Clustered,
        ["thin"] = random => Disk(random) is var (u, v) ? new(1e6 + (0.8 * u) - (0.6e-5 * v), 2e6 + (0.6 * u) + (0.8e-5 * v)) : default,
        ["grid"] = random => new(random.Next(1000), random.Next(1000)),
        ["collinear"] = random => random.Next(1 << 24) is var t ? new(3 * t, 5 * t) : default,
    };

    public static IEnumerable<string> Names => Draw.Keys;

    public static Point2[] Generate(string shape, int count)
    {
        var random = new Random(1);
        Func<Random, Point2> draw = Draw[shape];
        var points = new Point2[count];
        for (int index = 0; index < count; index++)
            points[index] = draw(random);
        if (shape == "sorted")
            Array.Sort([.. points.Select(point => point.X)], points);
        return points;
    }

    private static Point2 Disk(Random random) => Polar(Math.Sqrt(random.NextDouble()), random);

    private static Point2 Gaussian(Random random) => Polar(Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())), random);

    private static Point2 Clustered(Random random)
    {
        int cluster = random.Next(20);
        (double x, double y) = Gaussian(random);
        return new(PramRandom.NextDouble(1, cluster) + (x / 100), PramRandom.NextDouble(2, cluster) + (y / 100));
    }

    private static Point2 Polar(double radius, Random random) => Math.SinCos(random.NextDouble() * Math.Tau) is var (sin, cos) ? new(radius * cos, radius * sin) : default;
}
