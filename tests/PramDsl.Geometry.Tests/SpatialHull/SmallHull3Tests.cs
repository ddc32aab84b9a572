using PramDsl.Geometry.Spatial.Small;

namespace PramDsl.Geometry.Tests.Spatial;

public class SmallHull3Tests
{
    private static readonly PramOptions Coarse = new() { Grain = PramGrain.Coarse };

    [Theory]
    [MemberData(nameof(Shapes3.Names), MemberType = typeof(Shapes3))]
    public void One_processor_gives_the_one_answer(string shape)
    {
        foreach (int count in (int[])[0, 1, 2, 3, 4, 5, 6, 9, 14, 25, 60])
            AssertSolvedAlone(Shapes3.Of(shape, count, seed: 1));
    }

    [Theory]
    [InlineData("ball")]
    [InlineData("tilted grid")]
    [InlineData("cube's surface")]
    [InlineData("cylinder")]
    [InlineData("cone with flat sides")]
    public void The_largest_input_has_the_answer_of_many_processors(string shape)
    {
        Point3[] points = Shapes3.Of(shape, SmallHull3.MostPoints);
        using Pram pram = Pram.Native(new PramOptions { Grain = PramGrain.Fine });
        Hull3Result expected = ConvexHull3.Compute(pram, points);

        SharedHull3 hull = Assert.NotNull(SmallHull3.TryFind(pram, pram.Load<Point3>(points)));
        Assert.Equal(expected.Indices, hull.Indices.ToArray());
        Assert.Equal(expected.Faces, hull.Faces.ToArray());
    }

    /// <summary>Beside the far point, the others round to one copy, or underflow to a seeming lattice.</summary>
    [Theory]
    [InlineData(1, 1e20)]
    [InlineData(1e-300, 1L << 60)]
    [InlineData(double.Epsilon, 1L << 60)]
    public void Points_that_scaling_blurs_are_told_apart(double unit, double far)
    {
        for (int seed = 0; seed < 10; seed++)
        {
            Point3[] near = Shapes3.Of("tiny grid", 3 + seed, seed);
            AssertSolvedAlone([
                .. near.Select(point => new Point3(point.X * unit, point.Y * unit, point.Z * unit)),
                new(-far, -far, -far),
            ]);
        }
    }

    /// <summary>The side is the widest lattice that is taken as exact, or just too wide, or far too wide.</summary>
    [Theory]
    [InlineData((1 << 16) - 1)]
    [InlineData((1 << 17) - 1)]
    [InlineData((1 << 29) - 1)]
    public void A_point_just_off_a_tilted_facet_is_a_corner(int side)
    {
        var random = new Random(side);
        for (int trial = 0; trial < 20; trial++)
        {
            (int x, int y) = (random.Next(1, side / 2), random.Next(1, side / 2));
            foreach (int lift in (int[])[0, 1])
            {
                Point3[] points = Shapes3.Points(
                    (x, y, side - x - y + lift),
                    (0, 0, 0),
                    (side, 0, 0),
                    (0, side, 0),
                    (0, 0, side)
                );
                Assert.Equal(4 + lift, AssertSolvedAlone(points).Indices.Length);
            }
        }
    }

    [Theory]
    [InlineData("ball", false)]
    [InlineData("grid", true)]
    public void Auto_gives_a_small_input_to_one_processor_which_merges_facets_only_after_ties(string shape, bool merges)
    {
        using Pram pram = Pram.Simulator(Coarse);
        ConvexHull3.Compute(pram, Shapes3.Of(shape, 100));

        Assert.Equal(1, pram.StepCosts.Single(cost => cost.Step == "LoneHulls.Grow").Processors);
        Assert.Equal(merges, pram.StepCosts.Any(cost => cost.Step == "LoneHulls.MergeFacets"));
        Assert.InRange(pram.Cost.Rounds, 1, 5);
    }

    [Theory]
    [InlineData("cone")]
    [InlineData("prism")]
    [InlineData("moment curve")]
    public void Points_in_order_take_no_quadratic_time(string shape)
    {
        Assert.InRange(TimeFor(2000), 1, 6 * TimeFor(500));

        long TimeFor(int count)
        {
            using Pram pram = Pram.Simulator(Coarse);
            Shared<Point3> points = pram.Load<Point3>([.. Enumerable.Range(0, count).Select(i => Place(i, count))]);
            Assert.Equal(count, SmallHull3.TryFind(pram, points)?.Indices.Length);
            return pram.Cost.Time;
        }

        Point3 Place(int i, int count) =>
            shape switch
            {
                "cone" => i == 0
                    ? new(0, 0, 1)
                    : new(Math.Cos(i * Math.Tau / count), Math.Sin(i * Math.Tau / count), 0),
                "prism" => new(Math.Cos(i / 2 * 2 * Math.Tau / count), Math.Sin(i / 2 * 2 * Math.Tau / count), i % 2),
                _ => new(i, i * i, (double)i * i * i),
            };
    }

    [Fact]
    public void It_gives_up_on_points_whose_heights_tell_nothing_and_many_processors_take_over()
    {
        Point3[] points = Spiral(300);
        Machines.OnBoth(pram => Assert.Null(SmallHull3.TryFind(pram, pram.Load<Point3>(points))), Coarse);
        Hull3Checker.Check(points, ConvexHull3.Compute(points));
    }

    [Fact]
    public void Find_keeps_nothing_but_its_answer()
    {
        using Pram pram = Pram.Simulator(Coarse);
        Shared<Point3> input = pram.Load<Point3>(Shapes3.Of("ball", 50));
        SharedHull3 hull = ConvexHull3.Find(pram, input);

        int probe = (int)pram.Cost.Memory;
        pram.Allocate<bool>(probe);
        Assert.Equal(probe + input.Length + hull.Indices.Length + hull.Faces.Length, pram.Cost.Memory);
    }

    /// <summary>Corners whose distances grow so fast that all but the last few round to one copy.</summary>
    internal static Point3[] Spiral(int count) =>
        [.. Enumerable.Range(0, count).Select(i => Math.Pow(1.2, i)).Select(t => new Point3(-t, -t * t, -t * t * t))];

    private static Hull3Result AssertSolvedAlone(Point3[] points)
    {
        Hull3Result expected = ConvexHull3.Compute(points);
        Hull3Checker.Check(points, expected);
        Machines.OnBoth(
            pram =>
            {
                SharedHull3 hull = Assert.NotNull(SmallHull3.TryFind(pram, pram.Load<Point3>(points)));
                Assert.Equal(expected.Dimension, hull.Dimension);
                Assert.Equal(expected.Indices, hull.Indices.ToArray());
                Assert.Equal(expected.Faces, hull.Faces.ToArray());
            },
            Coarse
        );
        return expected;
    }
}
