using PramDsl.Cli.Catalogue;
using PramDsl.Geometry;

namespace PramDsl.Benchmarks;

/// <summary>Kernels of large polygons. No peer checks simplicity exactly, so the yardstick is a sort.</summary>
internal static class PolygonBenchmark
{
    private const int Vertices = 1_000_000;

    public static void Run()
    {
        var trial = new Trial(Vertices, Corners: null, Seed: 0);
        Table.Start(
            "Kernels of 10^6 vertices. Memory is the machine's peak. The ratio is the time of Array.Sort on the "
                + "vertices' x, shuffled, over ours.",
            "polygon",
            "the kernel's edges",
            "ours, ms",
            "memory, MB",
            "Array.Sort"
        );
        Report("convex", TrialInputs.ConvexPolygon(trial));
        Report("star", TrialInputs.StarPolygon(trial));
        Report("comb", TrialInputs.Each(trial, Comb));
        Report("spiral", TrialInputs.Each(trial, Spiral));
    }

    private static void Report(string name, Point2[] polygon)
    {
        using Pram pram = Pram.Native();
        int edges = PolygonKernel.Compute(pram, polygon).Indices.Length;
        double[] keys = Array.ConvertAll(polygon, vertex => vertex.X);
        (double ours, double theirs) = new Contender(() => PolygonKernel.Compute(polygon)).Against(
            new Contender(() => Array.Sort(keys), () => new Random(1).Shuffle(keys))
        );
        Table.Row(
            name,
            $"{edges}",
            Table.Number(ours),
            Table.Number(pram.Arena.PeakBytes / 1e6),
            Table.Ratio(theirs, ours)
        );
    }

    /// <summary>Upright teeth of random heights on a bar.</summary>
    private static Point2 Comb(int k) =>
        k < Vertices - 2
            ? new Point2(k / 2, (k % 4) is 1 or 2 ? 2 + PramRandom.Next(1, k / 4, 1000) : 1)
            : new Point2(k == Vertices - 2 ? Vertices : 0, 0);

    /// <summary>A band that winds outwards a hundred times.</summary>
    private static Point2 Spiral(int k)
    {
        double turns = 200.0 * Math.Min(k, Vertices - 1 - k) / Vertices;
        return TrialInputs.Polar(turns + (k < Vertices / 2 ? 1.5 : 1), turns);
    }
}
