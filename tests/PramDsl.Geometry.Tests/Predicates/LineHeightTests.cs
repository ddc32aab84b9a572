using System.Numerics;

namespace PramDsl.Geometry.Tests.Tangents;

public class LineHeightTests
{
    [Theory]
    [MemberData(nameof(Shapes.Names), MemberType = typeof(Shapes))]
    public void The_comparison_of_lines_is_exact(string shape)
    {
        Point2[] points = Machines.Random(6, Shapes.Draw[shape]);
        (BigInteger X, BigInteger Y)[] exact = ExactOracle.Integers(points);
        (int From, int To)[] lines =
        [
            .. from a in Enumerable.Range(0, 6)
            from b in Enumerable.Range(0, 6)
            where points[a].X < points[b].X
            select (a, b),
        ];
        foreach (
            ((int a, int b), (int c, int d), int at) in from first in lines
            from second in lines
            from at in Enumerable.Range(0, 6)
            select (first, second, at)
        )
        {
            bool expected =
                Height(a, b, at) * (exact[d].X - exact[c].X) >= Height(c, d, at) * (exact[b].X - exact[a].X);
            Assert.Equal(expected, Heights.Rise(points[a], points[b], points[c], points[d], points[at].X) <= 0);
        }

        // Times the line's run.
        BigInteger Height(int a, int b, int at) =>
            (exact[a].Y * (exact[b].X - exact[at].X)) + (exact[b].Y * (exact[at].X - exact[a].X));
    }
}
