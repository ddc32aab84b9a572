using System.Numerics;

namespace PramDsl.Geometry.Tests;

public class CrossTests
{
    [Theory]
    [MemberData(nameof(Shapes.Names), MemberType = typeof(Shapes))]
    public void The_sign_is_exact_also_when_the_segments_share_an_end(string shape)
    {
        Point2[] points = Machines.Random(7, Shapes.Draw[shape]);
        (BigInteger X, BigInteger Y)[] exact = ExactOracle.Integers(points);
        for (int code = 0; code < 7 * 7 * 7 * 7; code++)
        {
            (int a, int b, int c, int d) = (code % 7, code / 7 % 7, code / 49 % 7, code / 343);
            BigInteger cross =
                ((exact[b].X - exact[a].X) * (exact[d].Y - exact[c].Y))
                - ((exact[b].Y - exact[a].Y) * (exact[d].X - exact[c].X));
            Assert.Equal(cross.Sign, Cross.Sign(points[a], points[b], points[c], points[d]));
        }
    }
}
