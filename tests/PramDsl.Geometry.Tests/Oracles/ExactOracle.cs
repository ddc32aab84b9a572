using System.Numerics;
using PramDsl.Geometry;

namespace PramDsl.Tests.Geometry;

/// <summary>The hull by Andrew's monotone chain on big integers. It shares no code with the library.</summary>
internal static class ExactOracle
{
    public static int Turn(Point2 a, Point2 b, Point2 c)
    {
        (BigInteger X, BigInteger Y)[] exact = Integers([a, b, c]);
        return Cross(exact[0], exact[1], exact[2]).Sign;
    }

    public static int[] Hull(Point2[] points)
    {
        (BigInteger X, BigInteger Y)[] exact = Integers(points);
        int[] sorted =
        [
            .. Enumerable.Range(0, points.Length).DistinctBy(index => exact[index]).OrderBy(index => exact[index]),
        ];
        return sorted.Length < 2 ? sorted : [.. Half(sorted), .. Half(sorted.Reverse())];

        IEnumerable<int> Half(IEnumerable<int> order)
        {
            var chain = new List<int>();
            foreach (int next in order)
            {
                while (chain.Count >= 2 && Cross(exact[chain[^2]], exact[chain[^1]], exact[next]) <= 0)
                    chain.RemoveAt(chain.Count - 1);
                chain.Add(next);
            }

            return chain.SkipLast(1);
        }
    }

    private static BigInteger Cross(
        (BigInteger X, BigInteger Y) a,
        (BigInteger X, BigInteger Y) b,
        (BigInteger X, BigInteger Y) c
    ) => ((b.X - a.X) * (c.Y - a.Y)) - ((b.Y - a.Y) * (c.X - a.X));

    /// <summary>The points, scaled by one power of two.</summary>
    public static (BigInteger X, BigInteger Y)[] Integers(Point2[] points)
    {
        int least = points
            .SelectMany(point => new[] { point.X, point.Y })
            .Where(value => value != 0)
            .Select(Math.ILogB)
            .DefaultIfEmpty(0)
            .Min();
        return [.. points.Select(point => (Integer(point.X), Integer(point.Y)))];

        BigInteger Integer(double value) =>
            value == 0 ? 0 : new BigInteger(Math.ScaleB(value, 52 - Math.ILogB(value))) << (Math.ILogB(value) - least);
    }
}
