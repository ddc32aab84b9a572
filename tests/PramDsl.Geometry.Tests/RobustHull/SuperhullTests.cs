using static PramDsl.Geometry.Tests.HullChecks;
using static PramDsl.Geometry.Tests.Robust.Promises;

namespace PramDsl.Geometry.Tests.Robust;

public class SuperhullTests
{
    [Theory]
    [MemberData(nameof(Shapes.Names), MemberType = typeof(Shapes))]
    public void Points_of_every_shape_are_contained(string shape)
    {
        var random = new Random(1);
        foreach (int count in (int[])[1, 2, 3, 4, 6, 11, 40, 150])
        {
            // A quarter leaves huge points room to move, and the second epsilon is the least that always works.
            Point2[] points = Array.ConvertAll(Draw(shape, count, random), point =>
                shape == "huge" ? new Point2(point.X / 4, point.Y / 4) : point
            );
            double least = 256 * (Math.BitIncrement(Magnitude(points)) - Magnitude(points));
            Check(points, Math.Max(least, SomeLength(points, random) / 4));
            Check(points, least);
        }
    }

    [Theory]
    [MemberData(nameof(Shapes.Names), MemberType = typeof(Shapes))]
    public void Sorted_points_get_the_same_superhull_without_a_sort(string shape)
    {
        var random = new Random(3);
        foreach (int count in (int[])[0, 1, 2, 7, 100])
        {
            Point2[] points =
            [
                .. Draw(shape, count, random).Select(p => new Point2(p.X / 4, p.Y / 4)).OrderBy(p => p.X),
            ];
            double epsilon = count == 7 ? 0 : Magnitude(points) / 64;
            RobustHullResult expected = RobustHull.Superhull(points, epsilon);
            AssertSame(expected, OnBoth(PramModel.Erew, pram => RobustHull.SuperhullOfSorted(pram, points, epsilon)));
        }
    }

    [Fact]
    public void Points_that_are_not_sorted_are_refused_with_an_index() =>
        Assert.Contains(
            "index 2",
            Assert
                .Throws<ArgumentException>(() => RobustHull.SuperhullOfSorted(Points((0, 0), (2, 0), (1, 1)), 1))
                .Message
        );

    [Fact]
    public void Of_corners_that_round_to_one_vertex_the_first_in_its_chain_is_the_origin() =>
        Assert.Equal([0, 1, 3, 4], Check(Points((0, 1), (1, 0), (3, 0.5), (4, 3), (3, 4), (1, 3.5)), 1e20).Indices);

    [Fact]
    public void A_point_becomes_a_square()
    {
        RobustHullResult result = Check(Points((6, 1), (6, 1)), 1);
        Assert.Equal(Points((0, -5), (12, -5), (12, 7), (0, 7)), result.Vertices);
        Assert.Equal([0, 0, 0, 0], result.Indices);
    }

    [Fact]
    public void With_epsilon_zero_it_is_the_hull_and_without_points_nothing()
    {
        Point2[] points = Disk(100);
        RobustHullResult result = RobustHull.Superhull(points, 0);
        Assert.Equal(ExactOracle.Hull(points), result.Indices);
        Assert.Equal(Hull(points), result.Vertices);
        Assert.Equal(0, result.Bound);
        Assert.Empty(RobustHull.Superhull([], 1).Vertices);
    }

    [Fact]
    public void An_epsilon_near_the_spacing_of_doubles_is_refused_or_honoured()
    {
        var random = new Random(2);
        int refused = 0;
        for (int trial = 0; trial < 100; trial++)
        {
            Point2[] points = Draw("tiny and far", 8, random);
            try
            {
                Check(points, Math.Pow(2, -54 + (10 * random.NextDouble())));
            }
            catch (ArgumentException error)
                when (error.Message.Contains("too small") && error.Message.Contains("5.684341886080802E-14 or more"))
            {
                refused++;
            }
        }

        Assert.InRange(refused, 20, 90);
    }

    [Theory]
    [InlineData(1.7e308, 1e307)]
    [InlineData(1, 1e308)]
    public void Vertices_that_would_overflow_are_refused(double x, double epsilon) =>
        Assert.Contains(
            "too large",
            Assert.Throws<ArgumentException>(() => RobustHull.Superhull(Points((x, 0)), epsilon)).Message
        );

    private static RobustHullResult Check(Point2[] points, double epsilon)
    {
        RobustHullResult result = OnBoth(PramModel.Erew, pram => RobustHull.Superhull(pram, points, epsilon));
        Assert.InRange(result.Vertices.Length, 3, Hull(points).Length + 4);
        Assert.Equal(Enumerable.Range(0, result.Vertices.Length), ExactOracle.Hull(result.Vertices));
        Assert.True(HasAltitudesAboveTwice(result.Vertices, epsilon), "strongly convex");
        Assert.True(AreWithin(points, result.Vertices, 0), "contains the points");
        Assert.Equal(8.5 * epsilon, result.Bound);
        Assert.All(result.Vertices.Zip(result.Indices), pair =>
            Assert.True(AreWithin([pair.First], [points[pair.Second]], result.Bound), "near its origin")
        );
        return result;
    }
}
