using static PramDsl.Geometry.Tests.HullChecks;
using static PramDsl.Geometry.Tests.Robust.Promises;

namespace PramDsl.Geometry.Tests.Robust;

public class PolygonChecksTests
{
    private static readonly PramOptions Crew = new() { Model = PramModel.Crew };

    [Theory]
    [MemberData(nameof(Shapes.Names), MemberType = typeof(Shapes))]
    public void Strong_convexity_agrees_with_the_altitudes_on_both_sides_of_the_limit(string shape)
    {
        var random = new Random(1);
        for (int trial = 0; trial < 6; trial++)
        {
            Point2[] polygon = Hull(Draw(shape, 3 + random.Next(20), random));

            // The least epsilon at which the altitudes fail.
            long low = 0;
            long high = BitConverter.DoubleToInt64Bits(double.MaxValue);
            while (low < high)
            {
                long middle = low + ((high - low) / 2);
                (low, high) = HasAltitudesAboveTwice(polygon, BitConverter.Int64BitsToDouble(middle))
                    ? (middle + 1, high)
                    : (low, middle);
            }

            double limit = BitConverter.Int64BitsToDouble(low);
            polygon = Relabellings(polygon).ElementAt(random.Next(2 * polygon.Length));
            Machines.OnBoth(pram => Assert.False(PolygonChecks.IsStronglyConvex(pram, polygon, limit)), Crew);
            Machines.OnBoth(
                pram =>
                    Assert.Equal(
                        limit > 0,
                        PolygonChecks.IsStronglyConvex(pram, polygon, Math.Max(0, Math.BitDecrement(limit)))
                    ),
                Crew
            );
        }
    }

    [Theory]
    [InlineData(true, new double[] { 0, 0, 9, 0, 0, 9, 0, 0 })]
    [InlineData(false, new double[] { })]
    [InlineData(false, new double[] { 0, 0, 9, 9, 0, 0 })]
    [InlineData(false, new double[] { 0, 0, 9, 0, 9, 0, 0, 9 })]
    [InlineData(false, new double[] { 0, 0, 4, 0, 9, 0, 0, 9 })]
    [InlineData(false, new double[] { 0, 0, 9, 0, 2, 2, 0, 9 })]
    [InlineData(false, new double[] { 0, 10, -6, -8, 10, 3, -10, 3, 6, -8 })]
    public void Only_a_strictly_convex_polygon_of_one_lap_is_strongly_convex(bool expected, double[] coordinates) =>
        Assert.Equal(
            expected,
            PolygonChecks.IsStronglyConvex([.. coordinates.Chunk(2).Select(pair => new Point2(pair[0], pair[1]))], 0)
        );

    [Theory]
    [MemberData(nameof(Shapes.Names), MemberType = typeof(Shapes))]
    public void The_distance_is_the_least_double_that_covers_the_points(string shape)
    {
        var random = new Random(2);
        for (int trial = 0; trial < 40; trial++)
        {
            Point2[] hull = Hull(Draw(shape, 1 + random.Next(trial + 1), random));
            Point2[] points = Draw(trial % 4 == 0 ? "heavy tails" : shape, trial % 2 == 0 ? 1 : 20, random);
            Point2[] polygon = Relabellings(hull).ElementAt(random.Next(2 * hull.Length));
            Machines.OnBoth(
                pram =>
                {
                    double distance = PolygonChecks.DistanceOutside(pram, polygon, points);
                    Assert.True(double.IsInfinity(distance) || AreWithin(points, hull, distance));
                    Assert.True(distance == 0 || !AreWithin(points, hull, Math.BitDecrement(distance)));
                },
                Crew
            );
        }
    }

    [Fact]
    public void The_polygon_may_be_degenerate_but_not_dented()
    {
        Assert.Equal(
            5,
            PolygonChecks.DistanceOutside(
                Points((0, 0), (2, 0), (4, 0), (4, 0), (4, 2), (4, 4), (0, 4), (0, 0)),
                Points((1, 1), (7, 8), (2, -1))
            )
        );
        Assert.Equal(2, PolygonChecks.DistanceOutside(Points((0, 0), (2, 0), (4, 0), (1, 0)), Points((6, 0))));
        Assert.Equal(0, PolygonChecks.DistanceOutside(Points((1, 1)), []));
        Assert.Equal(double.PositiveInfinity, PolygonChecks.DistanceOutside([], Points((1, 1))));
        Assert.Contains(
            "index 2",
            Assert
                .Throws<ArgumentException>(() =>
                    PolygonChecks.DistanceOutside(Points((0, 0), (9, 0), (2, 2), (0, 9)), [])
                )
                .Message
        );
    }
}
