using System.Globalization;
using System.Runtime.CompilerServices;
using PramDsl.Cli.Catalogue;
using PramDsl.Geometry;

namespace PramDsl.Benchmarks.Hulls;

internal static class Hull3Benchmark
{
    /// <summary>In a generic input, no four points are so nearly in a plane that Qhull's tolerance matters.</summary>
    private static readonly OrderedDictionary<
        string,
        (int Size, bool IsGeneric, Func<Trial, Func<int, Point3>> For)
    > Inputs = new()
    {
        ["ball"] = (1_000_000, true, Distribution.All.Single(kind => kind.Name == "ball").For),
        ["sphere"] = (100_000, true, Distribution.All.Single(kind => kind.Name == "sphere").For),
        ["large-sphere"] = (1_000_000, false, Distribution.All.Single(kind => kind.Name == "sphere").For),
        ["cube"] = (1_000_000, true, trial => index => InCube(trial, index)),
        ["tilted-cube"] = (1_000_000, true, trial =>
            index => InCube(trial, index) is var (x, y, z) ? new(x + y, y + z, z + x) : default
        ),
        ["grid"] = (1_000_000, false, trial =>
            index =>
                (int)Math.Round(Math.Cbrt(trial.Size)) is var side
                    ? new(index % side, index / side % side, index / side / side)
                    : default
        ),
        ["cube-surface"] = (1_000_000, false, trial => index => OnSide(InCube(trial, index), index % 6)),
        ["cylinder"] = (10_000, false, trial => index => OnCircle(trial, index / 2 * 2, index % 2)),
        ["cone"] = (10_000, false, trial => index => index == 0 ? new(0, 0, 1) : OnCircle(trial, index, 0)),
        ["moment-curve"] = (10_000, false, trial =>
            index => (double)index / trial.Size is var t ? new(t, t * t, t * t * t) : default
        ),
    };

    public static IEnumerable<string> Shapes => Inputs.Keys;

    /// <summary>Without sizes, each shape has its own.</summary>
    public static void Run(string[] shapes, int[] sizes, FileInfo? program)
    {
        string? qhull = OutsideProgram.Build("Hulls", "qhull_hull.cpp", "Qhull", "-lqhullstatic_r");
        Table.Start(
            "Each ratio is a contender's time over ours; * marks other corners than the exact ones. "
                + "Memory is our peak over the input.",
            "input",
            "points",
            "corners",
            "ours, ms",
            "memory",
            "one thread",
            "Qhull",
            program?.Name ?? "-"
        );
        foreach (
            (string shape, int size) in shapes.SelectMany(shape =>
                sizes.DefaultIfEmpty(Inputs[shape].Size).Select(size => (shape, size))
            )
        )
        {
            var trial = new Trial(size, Corners: null, Seed: 0);
            Point3[] points = TrialInputs.Each(trial, Inputs[shape].For(trial));
            (int[] corners, double memory) = OnOneThread(points);
            Measure.Require(
                corners.SequenceEqual(ConvexHull3.Compute(points).Indices),
                "the corners depend on the seed or the threads"
            );
            var ours = new Contender(() => ConvexHull3.Compute(points));
            (double time, double alone) = ours.Against(new Contender(() => OnOneThread(points)));
            Table.Row(
                shape,
                $"{size}",
                $"{corners.Length}",
                Table.Number(time),
                $"{memory:F2}",
                Table.Ratio(alone, time),
                qhull is null ? "-" : CompareWith(qhull, points, corners, ours, Inputs[shape].IsGeneric),
                program is null ? "-" : CompareByCount(program.FullName, points, corners.Length, ours)
            );
        }
    }

    private static (int[] Corners, double Memory) OnOneThread(Point3[] points)
    {
        using Pram pram = Pram.Native(new PramOptions { Threads = 1, Seed = 1 });
        return (
            ConvexHull3.Compute(pram, points, Hull3Algorithm.Auto).Indices,
            (double)pram.Arena.PeakBytes / Unsafe.SizeOf<Point3>() / points.Length
        );
    }

    private static string CompareWith(string qhull, Point3[] points, int[] corners, Contender ours, bool mustAgree)
    {
        using var program = OutsideProgram.Start(qhull, points);
        if (program.Run() == 0)
            return "fails";
        bool agrees = program
            .Ask("corners")
            .Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(index => int.Parse(index, CultureInfo.InvariantCulture))
            .Order()
            .SequenceEqual(corners);
        Measure.Require(agrees || !mustAgree, "our corners are not Qhull's");
        return ours.RatioTo(program.Contender) + (agrees ? "" : " *");
    }

    private static string CompareByCount(string path, Point3[] points, int corners, Contender ours)
    {
        using var program = OutsideProgram.Start(path, points);
        return ours.RatioTo(program.Contender) + (program.Run() == corners ? "" : " *");
    }

    private static Point3 InCube(Trial trial, int index) =>
        new(TrialInputs.Draw(trial, index, 0), TrialInputs.Draw(trial, index, 1), TrialInputs.Draw(trial, index, 2));

    private static Point3 OnSide(Point3 point, int side) =>
        (side / 2) switch
        {
            0 => point with { X = side % 2 },
            1 => point with { Y = side % 2 },
            _ => point with { Z = side % 2 },
        };

    private static Point3 OnCircle(Trial trial, int index, double z) =>
        Math.SinCos(index * Math.Tau / trial.Size) is var (sin, cos) ? new(cos, sin, z) : default;
}
