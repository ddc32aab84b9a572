using static PramDsl.Geometry.Tests.Robust.Promises;

namespace PramDsl.Geometry.Tests.Robust;

public class RoundedHullTests
{
    private const double N = 1L << 56;

    public static TheoryData<string, double[]> Counterexamples =>
        new()
        {
            { "three points go unexamined", [0, 0, 2, 1, 3, 3] },
            { "Lemma 8 swaps its extremes", [0, 0, 1, 19, 2, 36, 3, 51, 4, 64] },
            { "a short bridge points the wrong way", [-6 * N, -6 * N, -N, -5 * N, 2, 0, 3, 3, 5, 6, 7 * N, N] },
            { "sines hardly change near the vertical", [0, 0, 1, 1e8, 3, 2e8] },
            {
                "a bridge of the survivors passes below a deleted point",
                [-6 * N, -6 * N, -4 * N, -4 * N, -2 * N, -N, 0, 4, 3, 5, 5, 6, 7 * N, 2 * N]
            },
        };

    [Theory]
    [MemberData(nameof(Counterexamples))]
    public void The_counterexamples_to_the_papers_keep_the_guarantees(string fault, double[] coordinates)
    {
        foreach (Point2[] points in Symmetries([.. coordinates.Chunk(2).Select(pair => new Point2(pair[0], pair[1]))]))
            Assert.False(Check(points).IsDegenerate, fault);
    }

    [Theory]
    [MemberData(nameof(Shapes.Names), MemberType = typeof(Shapes))]
    public void Points_of_every_shape_get_a_convex_hull_within_the_bound(string shape)
    {
        var random = new Random(1);
        foreach (int count in (int[])[0, 1, 2, 3, 4, 5, 8, 9, 17, 64, 300])
            Check(Draw(shape, count, random));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(-1000)]
    [InlineData(1023)]
    public void Nearly_straight_curves_do_in_any_direction_and_at_any_scale(int exponent)
    {
        var random = new Random(exponent);
        for (int trial = 0; trial < 60; trial++)
        {
            double slope = Math.Pow(2, -(trial % 3) * random.Next(30));
            double bend = Math.Pow(2, -random.Next(36, 54));
            double noise = bend * random.Next(3) / 8;
            Point2[] curve =
            [
                .. Enumerable
                    .Range(0, 3 + random.Next(60))
                    .Select(_ => (2 * random.NextDouble()) - 1)
                    .Select(t => new Point2(
                        Math.ScaleB(t, exponent),
                        Math.ScaleB((slope * t) + (bend * t * t) + (noise * random.NextDouble()), exponent)
                    )),
            ];
            Check(Symmetries(curve).ElementAt(trial % 8));
        }
    }

    [Fact]
    public void A_tiny_cluster_between_far_points_misleads_no_bridge()
    {
        var random = new Random(2);
        for (int trial = 0; trial < 400; trial++)
        {
            Point2[] Stairs(int count, double unit)
            {
                Point2 reached = default;
                return
                [
                    .. Enumerable
                        .Range(0, count)
                        .Select(_ =>
                            reached = new Point2(
                                reached.X + (unit * random.Next(1, 5)),
                                reached.Y + (unit * random.Next(1, 5))
                            )
                        ),
                ];
            }

            Check([.. Stairs(random.Next(1, 7), -N), .. Stairs(random.Next(2, 7), 1), .. Stairs(random.Next(1, 7), N)]);
        }
    }

    [Fact]
    public void Slopes_that_peak_at_the_middle_pair_do_not_slow_the_search()
    {
        // On an S the middle pair is the steepest, so by itself it would delete a point or two in each pass.
        const int Log = 11;
        Point2[] curve =
        [
            .. Enumerable
                .Range(-(1 << (Log - 1)), 1 << Log)
                .Select(x => new Point2(x, (double)x * ((1 << (Log + 1)) - Math.Abs(x)))),
        ];
        using Pram pram = Pram.Simulator(new PramOptions { Model = PramModel.Erew });
        Assert.Equal(ExactOracle.Hull(curve), RobustHull.Rounded(pram, curve).Indices);
        Assert.InRange(
            pram.StepCosts.Single(step => step.Step.EndsWith("FindSupport", StringComparison.Ordinal)).Rounds,
            1,
            2 * Log * Log
        );
    }

    [Fact]
    public void The_answer_is_the_same_at_every_vector_width()
    {
        Point2[] points = Machines.Random(3000, Shapes.Draw["ring"]);
        Machines.OnEach(
            pram => Assert.Equal(ExactOracle.Hull(points), RobustHull.Rounded(pram, points).Indices),
            simulated: false
        );
    }

    [Fact]
    public void A_large_input_works_natively()
    {
        Point2[] points = Machines.Random(100_000, Shapes.Draw["circle"]);
        RobustHullResult result = RobustHull.Rounded(points);
        Assert.True(PolygonChecks.IsStronglyConvex(result.Vertices, 0));
        Assert.InRange(PolygonChecks.DistanceOutside(result.Vertices, points), 0, Allowance(points));
    }

    private static RobustHullResult Check(Point2[] points)
    {
        RobustHullResult result = OnBoth(PramModel.Erew, pram => RobustHull.Rounded(pram, points));
        AssertApproximateHull(points, result, epsilon: 0, Allowance(points));
        AssertFirstOfEqualPoints(points, result);
        return result;
    }
}
