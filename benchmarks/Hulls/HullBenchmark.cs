using System.Diagnostics;
using System.Runtime.CompilerServices;
using PramDsl.Geometry;
using Nts = NetTopologySuite;

namespace PramDsl.Benchmarks.Hulls;

internal static class HullBenchmark
{
    /// <summary>Below this, talking to another process or waking threads would be most of what is timed.</summary>
    private const int LeastForOverheads = 100_000;

    private const int SlowMilliseconds = 1000;

    public static void Run(string[] shapes, int[] sizes, FileInfo[] programs, string[] without)
    {
        List<(string Name, Func<Point2[], int, string> Compare)> contenders =
        [
            ("scalar", (points, corners) => Compare(points, corners, () => Scalar(points).Length)),
            ("chain", (points, corners) =>
                Compare(points, corners, () => Baselines.MonotoneChain(points, exact: false).Length)
            ),
            ("NetTopologySuite", (points, corners) => Compare(points, corners, NetTopologySuite(points))),
            ("read", (points, _) =>
                points.Length < LeastForOverheads ? "-" : Ours(points).RatioTo(new(() => Baselines.Read(points)))
            ),
        ];
        string? cgal = without.Contains("CGAL") ? null : OutsideProgram.BuildCgal();
        foreach (string program in programs.Select(program => program.FullName).Prepend(cgal).OfType<string>())
            contenders.Add((Path.GetFileName(program), (points, corners) => CompareOutside(program, points, corners)));
        contenders.RemoveAll(contender => without.Contains(contender.Name));

        Table.Start(
            "Each ratio is a contender's time over ours; * marks one that finds a wrong number of corners. "
                + "Memory is our peak, result included, over the input.",
            ["input", "points", "corners", "ours, ms", "memory", .. contenders.Select(contender => contender.Name)]
        );
        foreach ((string shape, int size) in shapes.SelectMany(shape => sizes.Select(size => (shape, size))))
        {
            Point2[] points = Shapes.Generate(shape, size);
            (int corners, double memory) = Check(points);
            double ours = Measure.Milliseconds(() => ConvexHull.Compute(points));
            Table.Row([
                shape,
                $"{size}",
                $"{corners}",
                Table.Number(ours),
                $"{memory:F2}",
                .. contenders.Select(contender => contender.Compare(points, corners)),
            ]);
        }
    }

    private static (int Corners, double Memory) Check(Point2[] points)
    {
        using Pram pram = Pram.Native();
        int[] corners = ConvexHull.Compute(pram, points);
        Measure.Require(
            corners.Select(index => points[index]).SequenceEqual(Baselines.MonotoneChain(points, exact: true)),
            "our hull is not the exact monotone chain's"
        );
        return (
            corners.Length,
            (pram.Arena.PeakBytes + ((double)sizeof(int) * corners.Length)) / Unsafe.SizeOf<Point2>() / points.Length
        );
    }

    private static int[] Scalar(Point2[] points)
    {
        using Pram pram = Pram.Native(new PramOptions { MostVectorBits = 0 });
        return ConvexHull.Compute(pram, points);
    }

    private static Contender Ours(Point2[] points) => new(() => ConvexHull.Compute(points));

    /// <summary>A contender that takes seconds is timed once, and one that takes microseconds by itself.</summary>
    private static string Compare(Point2[] points, int corners, Func<int> countCorners, Action? prepare = null)
    {
        prepare?.Invoke();
        long start = Stopwatch.GetTimestamp();
        string mark = countCorners() == corners ? "" : " *";
        double first = Stopwatch.GetElapsedTime(start).TotalMilliseconds;
        var theirs = new Contender(() => countCorners(), prepare);
        return (
                first > SlowMilliseconds ? Table.Ratio(first, Measure.Milliseconds(Ours(points).Run))
                : points.Length < LeastForOverheads
                    ? Table.Ratio(Measure.Milliseconds(theirs.Run), Measure.Milliseconds(Ours(points).Run))
                : Ours(points).RatioTo(theirs)
            ) + mark;
    }

    private static Func<int> NetTopologySuite(Point2[] points)
    {
        Nts.Geometries.Coordinate[] coordinates =
        [
            .. points.Select(point => new Nts.Geometries.Coordinate(point.X, point.Y)),
        ];

        // It may reorder its input. Copying the references is a small part of its time.
        return () =>
            new Nts.Algorithm.ConvexHull([.. coordinates], Nts.Geometries.GeometryFactory.Default).GetConvexHull()
                is var hull
            && hull is Nts.Geometries.Polygon
                ? hull.NumPoints - 1
                : hull.NumPoints;
    }

    private static string CompareOutside(string path, Point2[] points, int corners)
    {
        if (points.Length < LeastForOverheads)
            return "-";
        using var program = OutsideProgram.Start(path, points);
        try
        {
            return Compare(points, corners, program.Run, program.Prepare);
        }
        catch (IOException)
        {
            return "fails";
        }
    }
}
