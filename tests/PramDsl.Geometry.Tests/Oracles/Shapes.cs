using PramDsl.Geometry;

namespace PramDsl.Tests.Geometry;

/// <summary>Kinds of planar input, most of them degenerate or extreme.</summary>
public static class Shapes
{
    public static readonly Dictionary<string, Func<Random, Point2>> Draw = new()
    {
        ["square"] = random => new(random.NextDouble(), random.NextDouble()),
        ["disk"] = random => Polar(Math.Sqrt(random.NextDouble()), random),
        ["circle"] = random => Polar(1, random),
        ["ring"] = random => Polar(1 + (random.NextDouble() * 1e-5), random),
        ["heavy tails"] = random => Polar(1 / random.NextDouble(), random),
        ["small grid"] = random => new(random.Next(-3, 4), random.Next(-3, 4)),
        ["grid in a diamond"] = random =>
            (random.Next(40), random.Next(40)) is var (u, v) ? new(u + v, u - v) : default,
        ["repeated parabola"] = random => random.Next(-6000, 6000) is var x ? new(x, (double)x * x) : default,
        ["line"] = random => random.Next(1000) is var t ? new(3 * t, 7 - (5 * t)) : default,
        ["vertical line"] = random => new(2, random.Next(1000)),
        ["rounded line"] = random => random.NextDouble() is var t ? new(t, (0.3 * t) + 0.1) : default,
        ["thin and far"] = random =>
            (random.NextDouble(), random.NextDouble() * 1e-6) is var (u, v) ? new(1e9 + u - v, 1e9 + u + v) : default,
        ["sheared sliver"] = random =>
            Polar(Math.Sqrt(random.NextDouble()), random) is var (u, v) ? new(u, (3 * u) + (v * 1e-7)) : default,
        ["tiny and far"] = random =>
            Polar(Math.Sqrt(random.NextDouble()), random) is var (u, v)
                ? new(1 + (u * 1e-14), 1 + (v * 1e-14))
                : default,
        ["rare outliers"] = random =>
            Polar(random.Next(2000) == 0 ? Math.Pow(10, random.Next(300)) : random.NextDouble(), random),
        ["huge"] = random => Polar(double.MaxValue * random.NextDouble(), random),
        ["subnormal"] = random => new(random.Next(-99, 99) * double.Epsilon, random.Next(-99, 99) * double.Epsilon),
        ["flat and tiny"] = random => new(random.NextDouble() * 1e-170, random.NextDouble() * 1e-150),
        ["signed zeros"] = random => new(random.Next(2) == 0 ? 0.0 : -0.0, random.Next(2) == 0 ? 0.0 : -0.0),
    };

    public static TheoryData<string> Names => [.. Draw.Keys];

    private static Point2 Polar(double radius, Random random) =>
        Math.SinCos(random.NextDouble() * Math.Tau) is var (sin, cos) ? new(radius * cos, radius * sin) : default;
}
