namespace PramDsl.Geometry.Tests.Kernel;

/// <summary>Polygons to test on, and a test of all pairs of edges. It is exact for small integers.</summary>
internal static class Polygons
{
    /// <summary>
    /// Random points of a grid, with crossings undone by reversing what lies between. Some still touch themselves.
    /// </summary>
    public static Point2[] Untangled(Random random, int count, int side)
    {
        Point2[] ring =
        [
            .. Enumerable.Range(0, count).Select(_ => new Point2(random.Next(side), random.Next(side))).Distinct(),
        ];
        for (int pass = 0, reversals = 1; pass < 20 && reversals > 0; pass++)
        {
            reversals = 0;
            foreach ((int one, int other) in Contacts(ring))
            {
                Array.Reverse(ring, one + 1, other - one);
                reversals++;
            }
        }

        return ring;
    }

    /// <summary>
    /// Counter-clockwise about the origin, with each vertex between the given distance and 1 from it.
    /// </summary>
    public static Point2[] Star(int count, double least, int seed = 0)
    {
        var random = new Random(seed);
        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(k =>
                {
                    (double sin, double cos) = Math.SinCos(Math.Tau * k / count);
                    double radius = least + ((1 - least) * random.NextDouble());
                    return new Point2(radius * cos, radius * sin);
                }),
        ];
    }

    public static IEnumerable<(int One, int Other)> Contacts(Point2[] ring) =>
        from one in Enumerable.Range(0, ring.Length)
        from other in Enumerable.Range(one + 1, ring.Length - one - 1)
        where Touch(ring, one, other)
        select (one, other);

    /// <summary>Whether two edges share more than the vertex between them. The first has the lower index.</summary>
    public static bool Touch(Point2[] ring, int one, int other)
    {
        Point2 a = ring[one];
        Point2 b = ring[one + 1];
        Point2 c = ring[other];
        Point2 d = ring[(other + 1) % ring.Length];
        if (other == one + 1)
            return IsOn(a, c, d) || IsOn(d, a, b);
        if (one == 0 && other == ring.Length - 1)
            return IsOn(b, c, d) || IsOn(c, a, b);
        return (Turn(a, b, c) * Turn(a, b, d) < 0 && Turn(c, d, a) * Turn(c, d, b) < 0)
            || IsOn(a, c, d)
            || IsOn(b, c, d)
            || IsOn(c, a, b)
            || IsOn(d, a, b);
    }

    private static int Turn(Point2 a, Point2 b, Point2 c) =>
        Math.Sign(((b.X - a.X) * (c.Y - a.Y)) - ((b.Y - a.Y) * (c.X - a.X)));

    private static bool IsOn(Point2 p, Point2 a, Point2 b) =>
        Turn(a, b, p) == 0 && ((a.X - p.X) * (b.X - p.X)) + ((a.Y - p.Y) * (b.Y - p.Y)) <= 0;
}
