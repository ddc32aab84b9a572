using System.Globalization;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using PramDsl.Geometry;

namespace PramDsl.Benchmarks.Hulls;

internal static class Hull3Benchmark
{
    /// <summary>Each draws one of so many points. In those that are generic, no four are so nearly in a plane that Qhull's tolerance matters.</summary>
    private static readonly OrderedDictionary<string, (int Size, bool IsGeneric, Func<Random, int, int, Point3> Draw)> Inputs = new()
    {
        ["ball"] = (1_000_000, true, (random, _, _) => Spherical(Math.Cbrt(random.NextDouble()), random)),
        ["sphere"] = (100_000, true, (random, _, _) => Spherical(1, random)),
        ["cube"] = (1_000_000, true, (random, _, _) => InCube(random)),
        ["tilted-cube"] = (1_000_000, true, (random, _, _) => InCube(random) is var (x, y, z) ? new(x + y, y + z, z + x) : default),
        ["grid"] = (1_000_000, false, (_, index, _) => new(index % 100, index / 100 % 100, index / 10_000)),
        ["cube-surface"] = (1_000_000, false, (random, index, _) => OnCube(random, index % 3)),
        ["cylinder"] = (10_000, false, (_, index, count) => OnCircle(index / 2 * 2, count, index % 2)),
        ["cone"] = (10_000, false, (_, index, count) => index == 0 ? new(0, 0, 1) : OnCircle(index, count, 0)),
        ["moment-curve"] = (10_000, false, (_, index, count) => (double)index / count is var t ? new(t, t * t, t * t * t) : default),
    };

    public static IEnumerable<string> Shapes => Inputs.Keys;

    /// <summary>Without sizes, each shape has its own.</summary>
    public static void Run(string[] shapes, int[] sizes)
    {
        string? qhull = OutsideProgram.Build("Hulls", "qhull_hull.cpp", "Qhull", "-lqhullstatic_r");
        Table.Start(
            "Each ratio is a contender's time over ours; * marks other corners than the exact ones. Memory is our peak over the input.",
            "input", "points", "corners", "ours, ms", "memory", "one thread", "Qhull");
        foreach ((string shape, int size) in shapes.SelectMany(shape => sizes.DefaultIfEmpty(Inputs[shape].Size).Select(size => (shape, size))))
        {
            var random = new Random(1);
            Point3[] points = [.. Enumerable.Range(0, size).Select(index => Inputs[shape].Draw(random, index, size))];
            (int[] corners, double memory) = OnOneThread(points);
            Measure.Require(corners.SequenceEqual(ConvexHull3.Compute(points).Indices), "the corners depend on the seed or the threads");
            double ours = Measure.Milliseconds(() => ConvexHull3.Compute(points));
            Table.Row(
                shape, $"{size}", $"{corners.Length}", Table.Number(ours), $"{memory:F2}", Table.Ratio(Measure.Milliseconds(() => OnOneThread(points)), ours),
                qhull is null ? "-" : CompareWith(qhull, points, corners, ours, Inputs[shape].IsGeneric));
        }
    }

    private static (int[] Corners, double Memory) OnOneThread(Point3[] points)
    {
        using Pram pram = Pram.Native(new PramOptions { Threads = 1, Seed = 1 });
        return (ConvexHull3.Run(pram, points, Hull3Algorithm.Auto).Indices, (double)pram.Arena.PeakBytes / Unsafe.SizeOf<Point3>() / points.Length);
    }

    private static string CompareWith(string qhull, Point3[] points, int[] corners, double ours, bool mustAgree)
    {
        using var program = new OutsideProgram(qhull, MemoryMarshal.Cast<Point3, double>(points));
        double theirs = Measure.Milliseconds(() => program.Run());
        bool agrees = program.Ask("corners").Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(index => int.Parse(index, CultureInfo.InvariantCulture)).Order().SequenceEqual(corners);
        Measure.Require(agrees || !mustAgree, "our corners are not Qhull's");
        return Table.Ratio(theirs, ours) + (agrees ? "" : " *");
    }

    private static Point3 InCube(Random random) => new(random.NextDouble(), random.NextDouble(), random.NextDouble());

    private static Point3 OnCube(Random random, int axis) =>
        axis switch { 0 => InCube(random) with { X = random.Next(2) }, 1 => InCube(random) with { Y = random.Next(2) }, _ => InCube(random) with { Z = random.Next(2) } };

    private static Point3 OnCircle(int index, int count, double z) => Math.SinCos(index * Math.Tau / count) is var (sin, cos) ? new(cos, sin, z) : default;

    private static Point3 Spherical(double radius, Random random)
    {
        double z = (2 * random.NextDouble()) - 1, ring = radius * Math.Sqrt(1 - (z * z));
        (double sin, double cos) = Math.SinCos(random.NextDouble() * Math.Tau);
        return new(ring * cos, ring * sin, radius * z);
    }
}
