using System.Globalization;
using System.Runtime.CompilerServices;
using PramDsl.Benchmarks.Hulls;
using PramDsl.Geometry;

namespace PramDsl.Benchmarks.Nearest;

internal static class NearestBenchmark
{
    public static void Run(string[] shapes, int[] sizes)
    {
        string? nanoflann = OutsideProgram.Build("Nearest", "nanoflann_nearest.cpp", "nanoflann", "-pthread");
        Table.Start(
            "The ratio is nanoflann's time, for its tree and all queries on every core, over ours. "
                + "Memory is our peak, result included, over the input.",
            "input",
            "points",
            "ours, ms",
            "memory",
            "nanoflann"
        );
        foreach ((string shape, int size) in shapes.SelectMany(shape => sizes.Select(size => (shape, size))))
        {
            Point2[] points = Shapes.Generate(shape, size);
            (int[] nearest, double memory) = WithMemory(points);
            double? theirs = nanoflann is null || size < 2 ? null : CheckAndTime(nanoflann, points, nearest);
            double ours = Measure.Milliseconds(() => NearestNeighbours.Compute(points));
            Table.Row(
                shape,
                $"{size}",
                Table.Number(ours),
                $"{memory:F2}",
                theirs is { } time ? Table.Ratio(time, ours) : "-"
            );
        }
    }

    private static (int[] Nearest, double Memory) WithMemory(Point2[] points)
    {
        using Pram pram = Pram.Native();
        return (
            NearestNeighbours.Compute(pram, points),
            (pram.Arena.PeakBytes + ((double)sizeof(int) * points.Length)) / Unsafe.SizeOf<Point2>() / points.Length
        );
    }

    /// <summary>
    /// The peer breaks ties in its own way and compares rounded distances, so only the distances have to agree, to
    /// within that rounding.
    /// </summary>
    private static double CheckAndTime(string path, Point2[] points, int[] ours)
    {
        using var program = new OutsideProgram(path, points);
        program.Run();
        int[] theirs = Array.ConvertAll(
            program.Ask("neighbours").Split(' ', StringSplitOptions.RemoveEmptyEntries),
            text => int.Parse(text, CultureInfo.InvariantCulture)
        );
        bool agree = Enumerable
            .Range(0, points.Length)
            .All(index => Math.Abs(Distance(index, ours) - Distance(index, theirs)) <= 1e-14 * Distance(index, ours));
        Measure.Require(agree, "our distances are not nanoflann's");
        return Measure.Milliseconds(() => program.Run());

        double Distance(int index, int[] nearest) =>
            double.Hypot(points[nearest[index]].X - points[index].X, points[nearest[index]].Y - points[index].Y);
    }
}
