using System.Runtime.CompilerServices;
using PramDsl.Geometry;
using Nts = NetTopologySuite;

namespace PramDsl.Benchmarks.Hulls;

internal static class HullBenchmark
{
    /// <summary>Below this, talking to another process or waking threads would be most of what is timed.</summary>
    private const int LeastForOverheads = 100_000;

    public static void Run(string[] shapes, int[] sizes, FileInfo[] programs, string[] without)
    {
        List<(string Name, Func<Point2[], int, (double Milliseconds, int Corners)?> Time)> contenders =
        [
            ("scalar", (points, _) => Time(() => Scalar(points).Length)),
            ("chain", (points, _) => Time(() => Baselines.MonotoneChain(points, exact: false).Length)),
            ("NetTopologySuite", (points, _) => TimeNetTopologySuite(points)),
            ("read", (points, corners) =>
                points.Length < LeastForOverheads ? null : (Measure.Milliseconds(() => Baselines.Read(points)), corners)
            ),
        ];
        string? cgal = without.Contains("CGAL") ? null : OutsideProgram.BuildCgal();
        foreach (string program in programs.Select(program => program.FullName).Prepend(cgal).OfType<string>())
            contenders.Add((Path.GetFileName(program), (points, _) => TimeOutside(program, points)));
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
                .. contenders.Select(contender =>
                    contender.Time(points, corners) is var (time, found)
                        ? Table.Ratio(time, ours) + (found == corners ? "" : " *")
                        : "-"
                ),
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

    private static (double, int)? Time(Func<int> countCorners, Action? prepare = null)
    {
        int corners = 0;
        return (Measure.Milliseconds(() => corners = countCorners(), prepare), corners);
    }

    private static (double, int)? TimeNetTopologySuite(Point2[] points)
    {
        Nts.Geometries.Coordinate[] coordinates =
        [
            .. points.Select(point => new Nts.Geometries.Coordinate(point.X, point.Y)),
        ];

        // It may reorder its input. Copying the references is a small part of its time.
        return Time(() =>
            new Nts.Algorithm.ConvexHull([.. coordinates], Nts.Geometries.GeometryFactory.Default).GetConvexHull()
                is var hull
            && hull is Nts.Geometries.Polygon
                ? hull.NumPoints - 1
                : hull.NumPoints
        );
    }

    private static (double, int)? TimeOutside(string path, Point2[] points)
    {
        if (points.Length < LeastForOverheads)
            return null;
        using var program = new OutsideProgram(path, points);
        try
        {
            return Time(program.Run, program.Prepare);
        }
        catch (IOException failure)
        {
            Console.Error.WriteLine(failure.Message);
            return null;
        }
    }
}
