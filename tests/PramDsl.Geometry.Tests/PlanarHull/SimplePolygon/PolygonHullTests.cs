namespace PramDsl.Geometry.Tests.Polygon;

public class PolygonHullTests
{
    public static TheoryData<HullAlgorithm, PramModel> Variants =>
        new()
        {
            { HullAlgorithm.PolygonErew, PramModel.Erew },
            { HullAlgorithm.PolygonCrcw, PramModel.CrcwCommon },
            { HullAlgorithm.PolygonConstant, PramModel.CrcwCommon },
        };

    [Theory]
    [MemberData(nameof(Variants))]
    public void Random_simple_polygons_get_their_hull_without_sorting(HullAlgorithm algorithm, PramModel model)
    {
        int trials = int.Parse(
            Environment.GetEnvironmentVariable("PRAM_POLYGON_TRIALS") ?? "120",
            System.Globalization.CultureInfo.InvariantCulture
        );
        int simple = 0;
        for (int seed = 0; seed < trials; seed++)
        {
            var random = new Random(seed);
            int count = random.Next(4, algorithm == HullAlgorithm.PolygonConstant ? 45 : 130);
            if (
                SimplePolygons.Untangled(random, count, grid: seed % 3 == 0 ? 1000 : 3 + (count / 2)) is not { } polygon
            )
                continue;
            AssertMerged(algorithm, model, SimplePolygons.Retold(random, polygon));
            simple++;
        }

        Assert.InRange(simple, trials / 2, trials);
    }

    [Theory]
    [MemberData(nameof(Variants))]
    public void Spirals_combs_and_convex_polygons_get_their_hull_without_sorting(
        HullAlgorithm algorithm,
        PramModel model
    )
    {
        var random = new Random(1);
        foreach (
            Point2[] polygon in (Point2[][])
                [
                    SimplePolygons.Spiral(300, 5),
                    SimplePolygons.Spiral(200, 1.3),
                    SimplePolygons.Comb(30),
                    SimplePolygons.Star(250, 1),
                    SimplePolygons.Star(300, 0.9),
                ]
        )
            AssertMerged(algorithm, model, SimplePolygons.Retold(random, polygon));

        using Pram native = Pram.Native();
        foreach (
            Point2[] polygon in (Point2[][])
                [SimplePolygons.Spiral(20_000, 7), SimplePolygons.Comb(3000), SimplePolygons.Star(20_000, 1)]
        )
            AssertMerged(native, algorithm, SimplePolygons.Retold(random, polygon));
    }

    [Theory]
    [MemberData(nameof(Variants))]
    public void The_polygons_that_break_the_printed_merge_and_its_obvious_repairs_are_right(
        HullAlgorithm algorithm,
        PramModel model
    )
    {
        Point2[][] polygons =
        [
            HullChecks.Points((0, 3), (2, 2), (3, 0), (1, 1)),
            HullChecks.Points((0, 1), (1, 3), (3, 4), (5, 3), (4, 2), (2, 2), (6, 0)),
            HullChecks.Points((0, 1), (2, 1), (1, 3), (3, 0)),
            HullChecks.Points((0, 0), (3, 4), (1, 3), (4, 6), (5, 0)),
        ];

        // Repeats spread the vertices over several blocks, so that they meet in merges.
        foreach (int repeats in (int[])[1, 9, 20])
            Array.ForEach(polygons, polygon =>
                AssertMerged(algorithm, model, [.. polygon.SelectMany(point => Enumerable.Repeat(point, repeats))])
            );
    }

    [Theory]
    [MemberData(nameof(Variants))]
    public void A_point_and_a_straight_path_need_no_sorting(HullAlgorithm algorithm, PramModel model)
    {
        foreach (int count in (int[])[1, 2, 3, 5, 70])
        {
            foreach ((int dx, int dy) in ((int, int)[])[(0, 0), (0, -1), (0, 1), (-2, 1), (1, 0)])
                AssertMerged(
                    algorithm,
                    model,
                    [.. Enumerable.Range(0, count).Select(step => new Point2(dx * step, dy * step))]
                );
        }
    }

    [Theory]
    [MemberData(nameof(Variants))]
    public void Points_in_any_order_still_get_their_hull(HullAlgorithm algorithm, PramModel model)
    {
        foreach (Func<Random, Point2> shape in Shapes.Draw.Values)
        {
            foreach (int count in (int[])[0, 3, 6, 13, 90])
                HullChecks.AssertExact(algorithm, model, Machines.Random(count, shape));
        }

        using Pram native = Pram.Native();
        Assert.True(ConvexHull.Run(native, HullChecks.Disk(500), algorithm).UsedFallback);
    }

    [Theory]
    [InlineData(40, 0.5)]
    [InlineData(700, 0.1)]
    [InlineData(700, 0.5)]
    [InlineData(300, 1)]
    public void A_constant_time_run_is_refused_at_once_or_not_at_all(int count, double exponent)
    {
        Point2[] polygon = SimplePolygons.Star(count, 0.5);
        int refusals = 0;
        for (long limit = 8 * count; ; limit += limit / 16, refusals++)
        {
            using Pram pram = Pram.Simulator(new PramOptions { MemoryLimit = limit });
            if (
                Record.Exception(() =>
                    ConvexHull.Run(
                        pram,
                        polygon,
                        HullAlgorithm.PolygonConstant,
                        new HullOptions { Exponent = exponent }
                    )
                )
                is not { } refusal
            )
                break;
            Assert.IsType<PramMemoryLimitException>(refusal);
            Assert.Equal(0, pram.Cost.Rounds);
        }

        Assert.NotEqual(0, refusals);
    }

    [Theory]
    [MemberData(nameof(Variants))]
    public void Either_back_end_runs_either_plan(HullAlgorithm algorithm, PramModel model)
    {
        Point2[] polygon = SimplePolygons.Spiral(algorithm == HullAlgorithm.PolygonConstant ? 400 : 18_000, 3);
        Machines.WithGrainsExchanged(pram => AssertMerged(pram, algorithm, polygon), new PramOptions { Model = model });
    }

    // Crossing edges derail the searches, and can even make a copy in the padding look like a corner.
    [Theory]
    [MemberData(nameof(Variants))]
    public void Tangled_paths_on_small_grids_still_get_their_hull(HullAlgorithm algorithm, PramModel model)
    {
        var random = new Random(1);
        for (int trial = 0; trial < 40; trial++)
        {
            (int width, int height) = (random.Next(1, 30), random.Next(1, 8));
            Point2[] path = Machines.Random(random.Next(55, 135), _ => new Point2(
                random.Next(width),
                random.Next(height)
            ));
            HullChecks.AssertExact(algorithm, model, path, options: new HullOptions { Exponent = 0.01 });
        }
    }

    private static void AssertMerged(HullAlgorithm algorithm, PramModel model, Point2[] polygon) =>
        Machines.OnBoth(pram => AssertMerged(pram, algorithm, polygon), new PramOptions { Model = model });

    private static void AssertMerged(Pram pram, HullAlgorithm algorithm, Point2[] polygon)
    {
        HullResult result = ConvexHull.Run(pram, polygon, algorithm);
        Assert.False(result.UsedFallback, string.Join(' ', polygon.Take(200).Select(point => (point.X, point.Y))));
        HullChecks.AssertIsHull(ExactOracle.Hull(polygon), result);
    }
}
