using PramDsl.Geometry;

namespace PramDsl.Tests.Geometry;

/// <summary>Chains to search, and their tangents as read off the exact hull of both.</summary>
internal static class TangentOracle
{
    public static Tangent Between(Point2[] left, Point2[] right)
    {
        int[] upper = UpperChain([.. left, .. right]);
        return new Tangent(
            upper.Last(index => index < left.Length),
            upper.First(index => index >= left.Length) - left.Length
        );
    }

    /// <summary>For points whose x rises.</summary>
    public static int[] UpperChain(Point2[] points) =>
        [
            0,
            .. ExactOracle
                .Hull(points)
                .SkipWhile(index => index != points.Length - 1)
                .Where(index => index > 0)
                .Reverse(),
        ];

    /// <summary>Chains with whole slopes, so that many vertices of different chains are in line.</summary>
    public static Point2[][] GridChains(Random random, int count)
    {
        int x = 0;
        return [.. Enumerable.Range(0, count).Select(_ => Chain(random.Next(1, 1 + (1 << random.Next(6)))))];

        Point2[] Chain(int length)
        {
            int y = random.Next(-3, 4);
            int slope = random.Next(length + 1);
            var chain = new Point2[length];
            for (int k = 0; k < length; k++)
                (chain[k], x, y, slope) = (new Point2(x, y), x + 1, y + slope, slope - 1);
            return chain;
        }
    }
}
