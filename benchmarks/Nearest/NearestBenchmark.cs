using System.Globalization;
using System.Runtime.CompilerServices;
using PramDsl.Benchmarks.Hulls;
using PramDsl.Geometry;

namespace PramDsl.Benchmarks.Nearest;

internal static class NearestBenchmark
{
    public static void Run(string[] shapes, int[] sizes, FileInfo? program)
    {
        string? nanoflann = OutsideProgram.Build("Nearest", "nanoflann_nearest.cpp", "nanoflann", "-pthread");
        Table.Start(
            "Each ratio is a peer's time, for its tree and all queries on every core, over ours; * marks one that misses a nearest point. "
                + "Memory is our peak, result included, over the input.",
            "input",
            "points",
            "ours, ms",
            "memory",
            "nanoflann",
            program?.Name ?? "-"
        );
        foreach ((string shape, int size) in shapes.SelectMany(shape => sizes.Select(size => (shape, size))))
        {
            Point2[] points = Shapes.Generate(shape, size);
            (int[] nearest, double memory) = WithMemory(points);
            var ours = new Contender(() => NearestNeighbours.Compute(points));
            Table.Row(
                shape,
                $"{size}",
                Table.Number(Measure.Milliseconds(ours.Run)),
                $"{memory:F2}",
                Compare(nanoflann),
                Compare(program?.FullName)
            );

            string Compare(string? path) => path is null || size < 2 ? "-" : CheckAndTime(path, points, nearest, ours);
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
    private static string CheckAndTime(string path, Point2[] points, int[] found, Contender ours)
    {
        using var program = OutsideProgram.Start(path, points);
        try
        {
            program.Run();
        }
        catch (IOException)
        {
            return "fails";
        }

        int[] theirs = Array.ConvertAll(
            program.Ask("neighbours").Split(' ', StringSplitOptions.RemoveEmptyEntries),
            text => int.Parse(text, CultureInfo.InvariantCulture)
        );
        double[] excess =
        [
            .. Enumerable.Range(0, points.Length).Select(index => Distance(index, theirs) - Distance(index, found)),
        ];
        Measure.Require(excess.Index().All(at => at.Item >= -Rounding(at.Index)), "the peer found a nearer point");
        return ours.RatioTo(program.Contender) + (excess.Index().All(at => at.Item <= Rounding(at.Index)) ? "" : " *");

        double Rounding(int index) => 1e-14 * Distance(index, found);

        double Distance(int index, int[] nearest) =>
            double.Hypot(points[nearest[index]].X - points[index].X, points[nearest[index]].Y - points[index].Y);
    }
}
