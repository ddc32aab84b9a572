using static PramDsl.Geometry.Tests.HullChecks;
using static PramDsl.Geometry.Tests.Robust.Promises;

namespace PramDsl.Geometry.Tests.Robust;

public class StronglyConvexTests
{
    [Theory]
    [MemberData(nameof(Shapes.Names), MemberType = typeof(Shapes))]
    public void Points_of_every_shape_get_a_strongly_convex_hull_within_the_bound(string shape)
    {
        var random = new Random(1);
        foreach (int count in (int[])[0, 1, 2, 3, 4, 6, 11, 40, 150])
        {
            Point2[] points = Draw(shape, count, random);
            AssertFirstOfEqualPoints(points, Check(points, SomeLength(points, random), lambda: null, isRounded: false));
            AssertFirstOfEqualPoints(points, Check(points, SomeLength(points, random), lambda: null, isRounded: true));
        }
    }

    [Theory]
    [MemberData(nameof(Shapes.Names), MemberType = typeof(Shapes))]
    public void Convex_polygons_of_every_shape_do_too(string shape)
    {
        var random = new Random(2);
        for (int trial = 0; trial < 40; trial++)
        {
            Point2[] polygon = Hull(Draw(shape, 1 + random.Next(100), random));
            polygon = Relabellings(polygon).ElementAt(random.Next(2 * polygon.Length));
            Check(polygon, trial < 4 ? 0 : SomeLength(polygon, random), lambda: 0, isRounded: trial % 2 == 1);
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Joins_that_foresee_their_peaks_agree_with_joins_that_search(bool isRounded)
    {
        // Where the spacing of the vertices jumps, single edges meet longer ridgepieces on either side.
        var random = new Random(6);
        for (int trial = 0; trial < 60; trial++)
        {
            (double angle, double step) = (random.NextDouble() * Math.Tau, 1);
            double[] arcs = new double[100 + random.Next(900)];
            for (int k = 1; k < arcs.Length; k++)
                arcs[k] = arcs[k - 1] + (step = random.Next(40) == 0 ? Math.Pow(2, -12 * random.NextDouble()) : step);
            Point2[] polygon = Hull(
                Array.ConvertAll(arcs, arc =>
                    Math.SinCos(angle + (4 * arc / arcs[^1])) is var (sin, cos) ? new Point2(cos, sin) : default
                )
            );
            double epsilon = Math.Pow(2, -4 - (12 * random.NextDouble()));
            var options = new StronglyConvexOptions { Lambda = 0, RoundedArithmetic = isRounded };
            OnBoth(PramModel.Erew, pram => RobustHull.StronglyConvex(pram, polygon, epsilon, options));
        }
    }

    [Fact]
    public void Distances_that_tie_with_the_threshold_are_decided_exactly()
    {
        var random = new Random(3);
        for (int trial = 0; trial < 1500; trial++)
        {
            (int width, int height) = (2 + random.Next(30), 2 + random.Next(30));
            Point2[] polygon = Hull([
                .. Enumerable.Range(0, 30).Select(_ => new Point2(random.Next(width), random.Next(height))),
            ]);
            Check(polygon, random.Next(1, 9) / 4.0, lambda: 0, isRounded: trial % 3 == 0);
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Weakly_convex_polygons_keep_their_bound_without_the_fallback(bool isRounded)
    {
        var random = new Random(4);
        for (int trial = 0; trial < 200; trial++)
        {
            // Each vertex of an ellipse moves towards the centre by less than lambda, which keeps the polygon simple.
            double lambda = 0.3 * Math.Pow(2, -6 * random.NextDouble());
            double stretch = 1 + (4 * random.NextDouble());
            Point2[] polygon = Array.ConvertAll(Regular(3 + random.Next(120)), vertex =>
                1 - (lambda * random.NextDouble() / stretch) is var factor
                    ? new Point2(stretch * factor * vertex.X, factor * vertex.Y)
                    : default
            );
            polygon = Relabellings(polygon).ElementAt(random.Next(2 * polygon.Length));
            Assert.False(
                Check(
                    polygon,
                    trial % 5 == 0 ? 0 : SomeLength(polygon, random) / stretch,
                    lambda,
                    isRounded
                ).UsedFallback
            );
        }
    }

    [Theory]
    [MemberData(nameof(Shapes.Names), MemberType = typeof(Shapes))]
    public void A_false_lambda_never_gives_a_wrong_answer(string shape)
    {
        var random = new Random(5);
        for (int count = 1; count < 30; count += 3)
        {
            Point2[] tangle = Draw(shape, count, random);
            Check(
                tangle,
                SomeLength(tangle, random) / 8,
                Math.Max(double.Epsilon, SomeLength(tangle, random) / 8),
                isRounded: count % 2 == 0
            );
        }
    }

    [Fact]
    public void A_polygon_too_dented_for_its_lambda_is_taken_as_points()
    {
        RobustHullResult result = Check(
            Points((0, 0), (50, 0), (100, 0), (100, 100), (75, 30), (50, 50), (25, 30), (0, 100)),
            epsilon: 0.5,
            lambda: 0.01,
            isRounded: false
        );
        Assert.Equal([0, 2, 3, 7], result.Indices);
        Assert.True(result.UsedFallback);
        Assert.Equal(3, result.Bound);
    }

    public static TheoryData<string, double, double[]> Counterexamples =>
        new()
        {
            { "deleting both flat vertices cuts off a bevelled corner", 1, [0, 20, 0, 0, 19, 0, 20, 1, 20, 20] },
            { "the distance to a line loses a tip", 0.5, [15, 8, 27, 25, 26, 26, 9, 0] },
            { "a chord with equal ends collapses a sliver", 1, [0, 0, 50, -1, 100, 0, 50, 1] },
            { "Lemma 5 is false", 1.5, [0, 0, 5, -1, 20, -3, 6, 1, 5, 1] },
        };

    [Theory]
    [MemberData(nameof(Counterexamples))]
    public void The_counterexamples_to_the_paper_keep_the_guarantees(string fault, double epsilon, double[] coordinates)
    {
        foreach (Point2[] polygon in Symmetries([.. coordinates.Chunk(2).Select(pair => new Point2(pair[0], pair[1]))]))
        {
            foreach (bool isRounded in (bool[])[false, true])
            {
                foreach (double? lambda in (double?[])[null, 0, 0.001])
                    Assert.False(Check(polygon, epsilon, lambda, isRounded).UsedFallback, fault);
            }
        }
    }

    [Fact]
    public void A_bevelled_corner_keeps_one_vertex_and_a_sliver_both_tips()
    {
        Assert.Equal(
            4,
            RobustHull.StronglyConvex(Points((0, 20), (0, 0), (19, 0), (20, 1), (20, 20)), 1).Indices.Length
        );
        Assert.Equal([0, 2], RobustHull.StronglyConvex(Points((0, 0), (50, -1), (100, 0), (50, 1)), 1).Indices);
    }

    [Fact]
    public void With_epsilon_zero_it_is_the_exact_hull()
    {
        Point2[] points = Machines.Random(300, Shapes.Draw["grid in a diamond"]);
        Assert.Equal(ExactOracle.Hull(points), Check(points, 0, lambda: null, isRounded: false).Indices);
    }

    [Theory]
    [InlineData(1e3)]
    [InlineData(double.MaxValue)]
    public void A_large_epsilon_leaves_a_point(double epsilon)
    {
        foreach (double? lambda in (double?[])[null, 0, epsilon])
            Assert.Single(Check(Regular(9), epsilon, lambda, isRounded: false).Vertices);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_convex_polygon_may_be_closed_and_have_repeated_vertices_and_vertices_in_line(bool isRounded)
    {
        Point2[] square = Points(
            (4, 4),
            (4, 4),
            (4, 2),
            (4, 0),
            (2, 0),
            (1, 0),
            (0, 0),
            (-0.0, 0),
            (0, 1),
            (0, 4),
            (3, 4),
            (4, 4)
        );
        Assert.Equal([6, 3, 0, 9], Check(square, 0.1, lambda: 0, isRounded).Indices);
        Assert.Equal([1, 3], Check(Points((1, 1), (0, 0), (2, 2), (9, 9), (5, 5)), 0.1, lambda: 0, isRounded).Indices);
    }

    [Theory]
    [InlineData(3, new double[] { 0, 0, 4, 0, 4, 4, 2, 1, 0, 4 })]
    [InlineData(3, new double[] { 0, 0, 4, 0, 0, 4, 0, 0, 4, 0, 0, 4 })]
    [InlineData(2, new double[] { 0, 0, 4, 0, 2, 0, 6, 0, 0, 4 })]
    public void A_polygon_that_is_not_convex_is_refused_with_a_vertex(int index, double[] coordinates)
    {
        Point2[] polygon = [.. coordinates.Chunk(2).Select(pair => new Point2(pair[0], pair[1]))];
        Assert.Contains(
            $"not convex: at the vertex at index {index} ",
            Assert.Throws<ArgumentException>(() => RobustHull.StronglyConvex(polygon, 1, new() { Lambda = 0 })).Message
        );
    }

    [Theory]
    [InlineData(-1e-300)]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    public void A_length_that_is_negative_or_not_finite_is_refused(double length)
    {
        Assert.Throws<ArgumentOutOfRangeException>("epsilon", () => RobustHull.StronglyConvex([], length));
        Assert.Throws<ArgumentOutOfRangeException>("epsilon", () => RobustHull.Superhull([], length));
        Assert.Throws<ArgumentOutOfRangeException>("epsilon", () => RobustHull.SuperhullOfSorted([], length));
        Assert.Throws<ArgumentOutOfRangeException>("epsilon", () => PolygonChecks.IsStronglyConvex([], length));
        Assert.Throws<ArgumentOutOfRangeException>("Lambda", () => new StronglyConvexOptions { Lambda = length });
    }

    [Fact]
    public void A_point_that_is_not_finite_is_refused_with_its_index()
    {
        Point2[] points = Points((0, 0), (1, 0), (double.NaN, 1));
        Action[] calls =
        [
            () => RobustHull.StronglyConvex(points, 1),
            () => RobustHull.Rounded(points),
            () => RobustHull.Superhull(points, 1),
            () => RobustHull.SuperhullOfSorted(points, 1),
            () => PolygonChecks.IsStronglyConvex(points, 1),
            () => PolygonChecks.DistanceOutside(points, []),
            () => PolygonChecks.DistanceOutside([], points),
        ];
        Assert.All(calls, call => Assert.Contains("index 2", Assert.Throws<ArgumentException>(call).Message));
    }

    [Theory]
    [InlineData(null, false)]
    [InlineData(0.0, true)]
    [InlineData(1e-6, false)]
    public void A_large_input_works_natively(double? lambda, bool isRounded)
    {
        Point2[] polygon = Regular(100_000);
        RobustHullResult result = RobustHull.StronglyConvex(
            polygon,
            1e-5,
            new() { Lambda = lambda, RoundedArithmetic = isRounded }
        );
        Assert.False(result.UsedFallback);
        Assert.InRange(result.Vertices.Length, 250, 1000);
        Assert.True(HasAltitudesAboveTwice(result.Vertices, 1e-5));
        Assert.InRange(PolygonChecks.DistanceOutside(result.Vertices, polygon), 0, result.Bound);
    }

    private static RobustHullResult Check(Point2[] input, double epsilon, double? lambda, bool isRounded)
    {
        RobustHullResult result = OnBoth(lambda > 0 ? PramModel.Crew : PramModel.Erew, pram =>
            RobustHull.StronglyConvex(pram, input, epsilon, new() { Lambda = lambda, RoundedArithmetic = isRounded })
        );
        double exact = lambda > 0 && !result.UsedFallback ? 8 * (epsilon + lambda.Value) : 6 * epsilon;
        int roundings =
            !isRounded ? 0
            : lambda is null || result.UsedFallback ? 2
            : 1;
        AssertApproximateHull(input, result, epsilon, exact + (roundings * Allowance(input)));
        return result;
    }
}
