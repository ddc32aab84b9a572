using System.Numerics;
using PramDsl.Geometry.Nearest;

namespace PramDsl.Geometry.Tests.Nearest;

public class DistanceTests
{
    [Theory]
    [MemberData(nameof(Shapes.Names), MemberType = typeof(Shapes))]
    public void Comparisons_are_exact(string shape) => AssertAllPairs(Machines.Random(7, Shapes.Draw[shape]));

    [Theory]
    [InlineData(1)]
    [InlineData(0.1)]
    [InlineData(1e-162)]
    [InlineData(double.Epsilon)]
    [InlineData(3e307)]
    public void Ties_and_near_ties_are_exact_at_any_scale(double unit) =>
        AssertAllPairs(
            HullChecks.Points(
                (0, 0),
                (3 * unit, 4 * unit),
                (5 * unit, 0),
                (-4 * unit, -3 * unit),
                (0, Math.BitIncrement(5 * unit)),
                (5 * unit, double.Epsilon),
                (unit * 1e-20, 0),
                (1e300, 1e300)
            )
        );

    private static void AssertAllPairs(Point2[] points)
    {
        (BigInteger X, BigInteger Y)[] exact = ExactOracle.Integers(points);
        (Point2 From, Point2 To, BigInteger Squared)[] pairs =
        [
            .. from a in points.Index()
            from b in points.Index()
            select (a.Item, b.Item, NearestChecks.Squared(exact[a.Index], exact[b.Index])),
        ];
        foreach ((Point2 a, Point2 b, BigInteger first) in pairs)
        {
            foreach ((Point2 c, Point2 d, BigInteger second) in pairs)
                Assert.Equal((first - second).Sign, Distance.Compare(a, b, c, d));
        }
    }
}
