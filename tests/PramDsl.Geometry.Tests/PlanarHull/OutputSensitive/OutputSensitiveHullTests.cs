using static PramDsl.Geometry.Tests.HullChecks;

namespace PramDsl.Geometry.Tests.OutputSensitive;

public class OutputSensitiveHullTests
{
    private static readonly HullAlgorithm[] All =
    [
        HullAlgorithm.OutputSensitive,
        HullAlgorithm.RandomSampling,
        HullAlgorithm.RandomBridges,
    ];

    public static TheoryData<HullAlgorithm> Algorithms => [.. All];

    [Theory]
    [MemberData(nameof(Shapes.Names), MemberType = typeof(Shapes))]
    public void Every_shape_gets_its_exact_hull(string shape)
    {
        foreach (int count in (int[])[0, 1, 2, 3, 5, 30, 100, 400])
        {
            foreach (HullAlgorithm algorithm in All)
                AssertExact(algorithm, ModelOf(algorithm), Machines.Random(count, Shapes.Draw[shape]), seed: count);
        }
    }

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void Small_grids_get_their_exact_hulls_whichever_write_wins(HullAlgorithm algorithm)
    {
        for (int seed = 0; seed < 150; seed++)
            AssertExact(
                algorithm,
                ModelOf(algorithm),
                Grid(seed),
                seed,
                new HullOptions { Exponent = seed % 3 == 0 ? 0.5 : 1 }
            );
    }

    // Without its chord, the printed recursion takes (1, 0) for a corner of the first upper hull. On the second it
    // prunes nothing, for ever, and a bridge that is tested only against earlier violators goes wrong. The last two
    // lose all their half-planes in the printed Rand-Hull.
    [Theory]
    [InlineData(0, 2, 2, 3, 1, 0)]
    [InlineData(0, 0, 1, 1, 2, 3, 3, 0)]
    [InlineData(1, 0, 0, 1, -1, -1)]
    [InlineData(1, 0, 0, 1, -1, -1, 2, 0, 0, 2, -2, -2)]
    public void The_counterexamples_to_the_papers_come_out_right(params int[] coordinates)
    {
        Point2[] points = [.. coordinates.Chunk(2).Select(pair => new Point2(pair[0], pair[1]))];
        for (int seed = 0; seed < 8; seed++)
        {
            // Copies make the input large enough to be sampled and filtered.
            foreach (HullAlgorithm algorithm in All)
                AssertExact(
                    algorithm,
                    ModelOf(algorithm),
                    seed % 2 == 0 ? points : [.. Enumerable.Repeat(points, 40).SelectMany(copy => copy)],
                    seed
                );
        }
    }

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void Large_inputs_get_their_exact_hulls_natively(HullAlgorithm algorithm)
    {
        foreach (string shape in (string[])["disk", "circle", "grid in a diamond", "repeated parabola", "heavy tails"])
        {
            Point2[] points = Machines.Random(50_000, Shapes.Draw[shape]);
            using Pram pram = Pram.Native(new PramOptions { Threads = 3 });
            Assert.Equal(ConvexHull.Compute(points), ConvexHull.Run(pram, points, algorithm).Indices);
        }
    }

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void Either_grain_gives_the_exact_hull_on_either_back_end(HullAlgorithm algorithm)
    {
        // A circle ends in a sort of more than one coarse block.
        foreach (Point2[] points in (Point2[][])[NearEdges(9000, 16), NearEdges(9000, 9000)])
        {
            int[] expected = ExactOracle.Hull(points);
            Machines.WithGrainsExchanged(
                pram => AssertIsHull(expected, ConvexHull.Run(pram, points, algorithm)),
                new PramOptions { Model = ModelOf(algorithm) }
            );
        }
    }

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void The_stated_model_is_the_weakest_and_a_small_hull_needs_no_fallback(HullAlgorithm algorithm)
    {
        int corners = algorithm == HullAlgorithm.RandomSampling ? 8 : 16;
        for (int log = 10; log <= 13; log++)
        {
            using Pram pram = Pram.Simulator();
            HullResult result = ConvexHull.Run(pram, NearEdges(1 << log, corners), algorithm);
            Assert.Equal((corners, false), (result.Indices.Length, result.UsedFallback));
            Assert.Equal(ModelOf(algorithm), pram.WeakestModel);
        }
    }

    // From 4 corners to 16, log h doubles. Work of n log n would not move, and work of n h would grow four times.
    [Theory]
    [MemberData(nameof(Algorithms))]
    public void Work_follows_the_logarithm_of_the_corners(HullAlgorithm algorithm)
    {
        Assert.InRange((double)Work(16) / Work(4), 1.5, 3);

        long Work(int corners)
        {
            using Pram pram = Pram.Simulator();
            Assert.False(ConvexHull.Run(pram, NearEdges(1 << 15, corners), algorithm).UsedFallback);
            return pram.Cost.Work;
        }
    }

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void A_small_hull_takes_far_less_work_and_no_fallback(HullAlgorithm algorithm)
    {
        const int Count = 1 << 12;
        foreach (bool isSorted in (bool[])[false, true])
        {
            (long Work, bool UsedFallback)[] small = [Run(4), Run(8)];
            (long Work, bool UsedFallback)[] large = [Run(Count / 4), Run(Count)];
            Assert.InRange(small.Max(run => run.Work), 1, large.Min(run => run.Work) / 2);
            Assert.Equal([false, false, true, true], small.Concat(large).Select(run => run.UsedFallback));

            (long, bool) Run(int corners)
            {
                Point2[] points = InPolygon(Count, corners);
                using Pram pram = Pram.Simulator(new PramOptions { Model = ModelOf(algorithm) });
                HullResult result = ConvexHull.Run(
                    pram,
                    isSorted ? [.. points.OrderBy(point => point.X)] : points,
                    algorithm
                );
                Assert.Equal(corners, result.Indices.Length);
                return (pram.Cost.Work, result.UsedFallback);
            }
        }
    }

    [Theory]
    [InlineData(0.2, true)]
    [InlineData(0.9, false)]
    public void The_exponent_decides_when_random_bridges_fall_back(double exponent, bool fallsBack)
    {
        using Pram pram = Pram.Native();
        Point2[] points = InPolygon(4096, 200);

        HullResult result = ConvexHull.Run(
            pram,
            points,
            HullAlgorithm.RandomBridges,
            new HullOptions { Exponent = exponent }
        );

        Assert.Equal(ExactOracle.Hull(points), result.Indices);
        Assert.Equal(fallsBack, result.UsedFallback);
    }

    [Theory]
    [InlineData(HullAlgorithm.OutputSensitive, false)]
    [InlineData(HullAlgorithm.RandomSampling, true)]
    [InlineData(HullAlgorithm.RandomBridges, true)]
    public void The_seed_fixes_the_cost(HullAlgorithm algorithm, bool isRandomised)
    {
        PramCost first = Cost(algorithm, ModelOf(algorithm), Disk(300), seed: 1);

        Assert.Equal(first, Cost(algorithm, ModelOf(algorithm), Disk(300), seed: 1));
        Assert.Equal(isRandomised, first != Cost(algorithm, ModelOf(algorithm), Disk(300), seed: 2));
    }

    /// <summary>
    /// Up to 200 points with duplicates, equal x and collinear runs, every other time near a parabola.
    /// </summary>
    internal static Point2[] Grid(int seed) =>
        Draw(1 + (seed * 37 % 200), seed, random =>
            random.Next(2 + (seed % 11)) is var x && seed % 2 == 0
                ? new Point2(x, random.Next(2 + (seed % 7)))
                : new Point2(x, (x * (9 - x)) - random.Next(3))
        );

    private static PramModel ModelOf(HullAlgorithm algorithm) =>
        algorithm == HullAlgorithm.OutputSensitive ? PramModel.CrcwCommon : PramModel.CrcwArbitrary;

    private static Point2[] Draw(int count, int seed, Func<Random, Point2> draw)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, count).Select(_ => draw(random))];
    }

    private static Point2[] InPolygon(int count, int corners) =>
        InPolygon(count, corners, draw => 0.999 * Math.Sqrt(draw));

    private static Point2[] NearEdges(int count, int corners) =>
        InPolygon(count, corners, draw => 1 - ((1 + draw) / 1e6));

    /// <summary>A regular polygon and points of its edges scaled towards its centre, in random order.</summary>
    private static Point2[] InPolygon(int count, int corners, Func<double, double> scaling)
    {
        Point2[] points = Draw(count, corners, random =>
            Between(random.Next(corners), random.NextDouble(), scaling(random.NextDouble()))
        );
        for (int k = 0; k < corners; k++)
            points[k] = Between(k, 0, 1);
        new Random(count).Shuffle(points);
        return points;

        Point2 Between(int corner, double along, double scale)
        {
            (double from, double to) = ((corner + 0.3) * Math.Tau / corners, (corner + 1.3) * Math.Tau / corners);
            return new Point2(
                scale * double.Lerp(Math.Cos(from), Math.Cos(to), along),
                scale * double.Lerp(Math.Sin(from), Math.Sin(to), along)
            );
        }
    }
}
