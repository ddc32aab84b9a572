namespace PramDsl.Geometry.Tests.Polygon;

/// <summary>Simple polygons with pockets, spirals and collinear runs.</summary>
internal static class SimplePolygons
{
    /// <summary>
    /// Distinct grid points in random order, with crossings undone by reversing the stretch between them, or null if
    /// edges still touch.
    /// </summary>
    public static Point2[] Untangled(Random random, int count, int grid)
    {
        Point2[] points =
        [
            .. Enumerable.Range(0, count).Select(_ => new Point2(random.Next(grid), random.Next(grid))).Distinct(),
        ];
        for (int pass = 0; pass < 60; pass++)
        {
            bool isSimple = true;
            for (int i = 0; i < points.Length; i++)
            {
                for (int j = i + 2; j < points.Length - (i == 0 ? 1 : 0); j++)
                {
                    if (!Meet(points[i], points[i + 1], points[j], points[(j + 1) % points.Length]))
                        continue;
                    Array.Reverse(points, i + 1, j - i);
                    isSimple = false;
                }
            }

            if (isSimple)
                return points.Length > 3 ? points : null;
        }

        return null;
    }

    /// <summary>A band that winds in and out again, so that the hulls of its stretches nest.</summary>
    public static Point2[] Spiral(int count, double turns)
    {
        int half = count / 2;
        Point2 At(int step, double offset) => (turns * step / half) is var t ? Polar(1 + t + offset, t) : default;
        return
        [
            .. Enumerable.Range(0, half).Select(step => At(step, 0.3)),
            .. Enumerable.Range(0, half).Reverse().Select(step => At(step, 0)),
        ];
    }

    public static Point2[] Star(int count, double leastRadius)
    {
        var random = new Random(count);
        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(step =>
                    Polar(
                        Math.Sqrt(1 - ((1 - (leastRadius * leastRadius)) * random.NextDouble())),
                        (double)step / count
                    )
                ),
        ];
    }

    /// <summary>Teeth of equal height on a base with many vertices in line.</summary>
    public static Point2[] Comb(int teeth) =>
        [
            .. Enumerable
                .Range(0, teeth)
                .SelectMany(tooth =>
                    HullChecks.Points((2 * tooth, 1), (2 * tooth, 9), ((2 * tooth) + 1, 9), ((2 * tooth) + 1, 1))
                ),
            .. Enumerable.Range(0, 2 * teeth).Reverse().Select(x => new Point2(x, 0)),
        ];

    /// <summary>
    /// The same polygon from another vertex, perhaps backwards or on its side, with some vertices repeated and perhaps
    /// closed.
    /// </summary>
    public static Point2[] Retold(Random random, Point2[] polygon)
    {
        int start = random.Next(polygon.Length);
        int repeats = random.Next(3) == 0 ? 4 : 1;
        Point2[] told =
        [
            .. polygon[start..]
                .Concat(polygon[..start])
                .SelectMany(point => Enumerable.Repeat(point, 1 + random.Next(repeats))),
        ];
        if (random.Next(2) == 0)
            Array.Reverse(told);
        if (random.Next(2) == 0)
            told = Array.ConvertAll(told, point => new Point2(point.Y, point.X));
        return random.Next(2) == 0 ? told : [.. told, told[0]];
    }

    private static Point2 Polar(double radius, double turns) =>
        new(radius * Math.Cos(turns * Math.Tau), radius * Math.Sin(turns * Math.Tau));

    // On a small grid this arithmetic is exact.
    private static bool Meet(Point2 a, Point2 b, Point2 c, Point2 d) =>
        Turn(a, b, c) * Turn(a, b, d) <= 0
        && Turn(c, d, a) * Turn(c, d, b) <= 0
        && Overlap(a.X, b.X, c.X, d.X)
        && Overlap(a.Y, b.Y, c.Y, d.Y);

    private static bool Overlap(double a, double b, double c, double d) =>
        Math.Max(a, b) >= Math.Min(c, d) && Math.Max(c, d) >= Math.Min(a, b);

    private static int Turn(Point2 a, Point2 b, Point2 c) =>
        Math.Sign(((b.X - a.X) * (c.Y - a.Y)) - ((b.Y - a.Y) * (c.X - a.X)));
}
