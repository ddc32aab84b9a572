using PramDsl.Cli.Catalogue;
using PramDsl.Geometry;

namespace PramDsl.Benchmarks.Hulls;

/// <summary>Many hulls of a few points each: a call for each, and one call for all.</summary>
internal static class SmallHullBenchmark
{
    private const int Points = 200_000;

    public static void Run(FileInfo? program)
    {
        Table.Start(
            "Each ratio is the peer's time over ours.",
            "input",
            "points each",
            "µs a hull",
            "peer",
            "a call for each",
            "one call for all"
        );
        foreach (int size in (int[])[10, 100, 1000])
            Array.ForEach(["disk", "circle"], shape => Planar(shape, size));
        foreach (int size in (int[])[10, 100, 1000])
            Array.ForEach(["ball", "sphere"], shape => Spatial(shape, size, program));
    }

    private static void Planar(string shape, int size)
    {
        Point2[] points = Shapes.Generate(shape, Points);
        new Random(1).Shuffle(points);
        Point2[][] sets = [.. points.Chunk(size)];
        int[] lengths = Array.ConvertAll(sets, set => set.Length);

        HullBatch batch = ConvexHull.ComputeMany(points, lengths);
        Measure.Require(
            sets.Index()
                .All(set =>
                    ConvexHull.Compute(set.Item) is var corners
                    && batch.Indices(set.Index).SequenceEqual(corners)
                    && corners
                        .Select(corner => set.Item[corner])
                        .SequenceEqual(Baselines.MonotoneChain(set.Item, exact: true))
                ),
            "our hulls are not the exact monotone chain's"
        );
        Report(
            (shape, size),
            new Contender(() => Array.ForEach(sets, set => ConvexHull.Compute(set))),
            new Contender(() => ConvexHull.ComputeMany(points, lengths)),
            "chain",
            new Contender(() => Array.ForEach(sets, set => Baselines.MonotoneChain(set, exact: false)))
        );
    }

    private static void Spatial(string shape, int size, FileInfo? program)
    {
        var trial = new Trial(Points, Corners: null, Seed: 0);
        Point3[] points = TrialInputs.Each(trial, Distribution.All.Single(kind => kind.Name == shape).For(trial));
        Point3[][] sets = [.. points.Chunk(size)];
        int[] lengths = Array.ConvertAll(sets, set => set.Length);
        using OutsideProgram? peer = program is null ? null : OutsideProgram.Start(program.FullName, points, $"{size}");

        Hull3Batch batch = ConvexHull3.ComputeMany(points, lengths);
        int[][] corners = Array.ConvertAll(sets, set => ConvexHull3.Compute(set).Indices);
        Measure.Require(
            corners.Index().All(hull => batch.Indices(hull.Index).SequenceEqual(hull.Item))
                && (peer is null || peer.Run() == corners.Sum(hull => hull.Length)),
            "the corners differ"
        );
        Report(
            (shape, size),
            new Contender(() => Array.ForEach(sets, set => ConvexHull3.Compute(set))),
            new Contender(() => ConvexHull3.ComputeMany(points, lengths)),
            program?.Name ?? "-",
            peer?.Contender
        );
    }

    private static void Report(
        (string Shape, int Size) input,
        Contender each,
        Contender all,
        string name,
        Contender? peer
    )
    {
        (double ours, double theirs) = each.Against(peer ?? all);
        Table.Row(
            input.Shape,
            $"{input.Size}",
            Table.Number(ours * 1000 * input.Size / Points),
            name,
            peer is null ? "-" : Table.Ratio(theirs, ours),
            peer is null ? "-" : all.RatioTo(peer)
        );
    }
}
