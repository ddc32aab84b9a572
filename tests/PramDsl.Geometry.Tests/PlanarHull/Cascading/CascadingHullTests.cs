using static PramDsl.Geometry.Tests.HullChecks;

namespace PramDsl.Geometry.Tests.Cascading;

public class CascadingHullTests
{
    [Theory]
    [MemberData(nameof(Shapes.Names), MemberType = typeof(Shapes))]
    public void Every_shape_gets_its_exact_hull(string shape)
    {
        foreach (int count in Enumerable.Range(0, 20).Concat([31, 32, 33, 100, 257, 1500]))
            AssertHull(Machines.Random(count, Shapes.Draw[shape]));
    }

    [Fact]
    public void Collinear_points_are_dropped_although_the_papers_test_keeps_them()
    {
        using Pram pram = Pram.Simulator();

        Assert.Equal(
            [0, 3],
            ConvexHull.Run(pram, Points((0, 0), (1, 0), (2, 0), (3, 0)), HullAlgorithm.Cascading).Indices
        );
    }

    /// <summary>
    /// Long chains that lose long stretches, with many equal slopes, put the most strain on the remapped ranks.
    /// </summary>
    [Fact]
    public void Arches_of_many_heights_and_widths_get_their_exact_hull()
    {
        var random = new Random(5);
        for (int trial = 0; trial < 150; trial++)
        {
            var points = new List<Point2>();
            int heights = 1 << random.Next(16);
            while (points.Count < 600)
            {
                int width = 1 + random.Next(1 << random.Next(1, 9));
                int top = random.Next(width);
                int height = random.Next(heights);
                int bend = random.Next(4);
                int start = points.Count;
                points.AddRange(
                    Enumerable
                        .Range(0, width)
                        .Select(x => new Point2(start + x, height - (bend * (x - top) * (x - top))))
                );
            }

            AssertHull([.. points]);
        }
    }

    /// <summary>Both edges are in line with the tangent of the two halves, and have its slope.</summary>
    [Fact]
    public void A_tangent_swallows_the_edges_in_line_with_it_on_both_sides() =>
        AssertHull(Points((0, 0), (1, 3), (2, 5), (3, 6), (4, 7), (5, 8), (6, 8), (7, 0)));

    [Theory]
    [InlineData("disk")]
    [InlineData("circle")]
    public void Either_grain_gives_the_same_hull_on_either_machine(string shape)
    {
        Point2[] points = Machines.Random(4500, Shapes.Draw[shape]);
        int[] expected = ExactOracle.Hull(points);

        Machines.WithGrainsExchanged(
            pram => Assert.Equal(expected, ConvexHull.Run(pram, points, HullAlgorithm.Cascading).Indices),
            new PramOptions { Model = PramModel.Crew }
        );
    }

    [Theory]
    [InlineData("disk")]
    [InlineData("circle")]
    [InlineData("repeated parabola")]
    public void Many_points_get_the_same_hull_natively_as_by_default(string shape)
    {
        Point2[] points = Machines.Random(70_001, Shapes.Draw[shape]);
        int[] expected = ConvexHull.Compute(points);

        Machines.OnEach(
            pram => Assert.Equal(expected, ConvexHull.Run(pram, points, HullAlgorithm.Cascading).Indices),
            simulated: false
        );
    }

    private static void AssertHull(Point2[] points) => AssertExact(HullAlgorithm.Cascading, PramModel.Crew, points);
}
