using System.Numerics;
using Integers = (System.Numerics.BigInteger X, System.Numerics.BigInteger Y);

namespace PramDsl.Geometry.Tests.Robust;

/// <summary>
/// The postconditions of the robust hulls, by brute force on big integers. It shares no code with the library.
/// </summary>
internal static class Promises
{
    /// <summary>Runs under the model on the simulator and natively, and gives the result on which both agree.</summary>
    public static RobustHullResult OnBoth(PramModel model, Func<Pram, RobustHullResult> run)
    {
        var results = new List<RobustHullResult>();
        Machines.OnBoth(pram => results.Add(run(pram)), new PramOptions { Model = model });
        AssertSame(results[0], results[1]);
        return results[0];
    }

    public static void AssertSame(RobustHullResult expected, RobustHullResult actual)
    {
        Assert.Equal(expected.Indices, actual.Indices);
        Assert.Equal(expected.Vertices, actual.Vertices);
        Assert.Equal((expected.Bound, expected.UsedFallback), (actual.Bound, actual.UsedFallback));
    }

    /// <summary>
    /// Canonical, strongly convex unless degenerate, on input points, and within a bound that is no worse than the
    /// expected one.
    /// </summary>
    public static void AssertApproximateHull(Point2[] points, RobustHullResult result, double epsilon, double bound)
    {
        Assert.Equal(result.Indices.Select(index => points[index]), result.Vertices);
        Assert.Equal(Enumerable.Range(0, result.Vertices.Length), ExactOracle.Hull(result.Vertices));
        Assert.Equal(result.Vertices.Length < 3, result.IsDegenerate);
        Assert.True(result.IsDegenerate || HasAltitudesAboveTwice(result.Vertices, epsilon), "strongly convex");
        Assert.InRange(result.Bound, 0, (bound * (1 + 1e-15)) + (2 * double.Epsilon));
        Assert.True(
            double.IsInfinity(result.Bound) || AreWithin(points, result.Vertices, result.Bound),
            "within the bound"
        );
    }

    public static void AssertFirstOfEqualPoints(Point2[] points, RobustHullResult result) =>
        Assert.Equal(result.Vertices.Select(vertex => Array.IndexOf(points, vertex)), result.Indices);

    public static bool HasAltitudesAboveTwice(Point2[] polygon, double epsilon)
    {
        Integers[] exact = ExactOracle.Integers([.. polygon, new(epsilon, 0)]);
        BigInteger limit = 4 * exact[^1].X * exact[^1].X;
        return Enumerable
            .Range(0, polygon.Length)
            .All(k =>
            {
                (Integers a, Integers b, Integers c) = (
                    exact[k],
                    exact[(k + 1) % polygon.Length],
                    exact[(k + 2) % polygon.Length]
                );
                BigInteger longest = BigInteger.Max(Dot(a, b, b), BigInteger.Max(Dot(b, c, c), Dot(c, a, a)));
                return BigInteger.Pow(Cross(a, b, c), 2) > limit * longest;
            });
    }

    /// <summary>
    /// The polygon is convex and counter-clockwise. Distance to it is convex, so only the corners of the points' hull
    /// need a test.
    /// </summary>
    public static bool AreWithin(Point2[] points, Point2[] polygon, double distance)
    {
        Point2[] corners = [.. Hull(points).Except(polygon)];
        Integers[] exact = ExactOracle.Integers([.. polygon, .. corners, new(distance, 0)]);
        (Integers From, Integers To)[] edges =
        [
            .. polygon.Select((_, k) => (exact[k], exact[(k + 1) % polygon.Length])),
        ];
        BigInteger limit = exact[^1].X * exact[^1].X;
        return exact[polygon.Length..^1]
            .All(point =>
                edges.Any(edge => IsNear(point, edge.From, edge.To))
                || (edges.Length >= 3 && edges.All(edge => Cross(edge.From, edge.To, point) >= 0))
            );

        bool IsNear(Integers point, Integers a, Integers b) =>
            Dot(a, point, point) <= limit
            || (
                Dot(a, b, point) > 0
                && Dot(b, a, point) > 0
                && BigInteger.Pow(Cross(a, b, point), 2) <= limit * Dot(a, b, b)
            );
    }

    public static Point2[] Hull(Point2[] points) => [.. ExactOracle.Hull(points).Select(index => points[index])];

    public static double Magnitude(Point2[] points) =>
        points.Select(point => Math.Max(Math.Abs(point.X), Math.Abs(point.Y))).DefaultIfEmpty().Max();

    /// <summary>2^-44 times the largest magnitude.</summary>
    public static double Allowance(Point2[] points) => Math.ScaleB(Magnitude(points), -44);

    /// <summary>
    /// A length that matters to the points: their width in x or y, times a random fraction that is mostly small.
    /// </summary>
    public static double SomeLength(Point2[] points, Random random)
    {
        double[] halves =
        [
            .. points
                .Select(random.Next(2) == 0 ? point => point.X / 2 : (Func<Point2, double>)(point => point.Y / 2))
                .DefaultIfEmpty(),
        ];
        return (halves.Max() - halves.Min()) * Math.Pow(2, -1 - (random.NextDouble() * (random.Next(4) == 0 ? 50 : 8)));
    }

    public static Point2[] Draw(string shape, int count, Random random) =>
        [.. Enumerable.Range(0, count).Select(_ => Shapes.Draw[shape](random))];

    public static Point2[] Regular(int count) =>
        [
            .. Enumerable
                .Range(0, count)
                .Select(k => new Point2(Math.Cos(k * Math.Tau / count), Math.Sin(k * Math.Tau / count))),
        ];

    /// <summary>The polygon from each of its vertices, both ways round.</summary>
    public static IEnumerable<Point2[]> Relabellings(Point2[] polygon) =>
        Enumerable
            .Range(0, polygon.Length)
            .Select(start => (Point2[])[.. polygon[start..], .. polygon[..start]])
            .SelectMany(turned => new[] { turned, [.. turned.Reverse()] });

    /// <summary>The points under each symmetry of the square.</summary>
    public static IEnumerable<Point2[]> Symmetries(Point2[] points) =>
        Enumerable
            .Range(0, 8)
            .Select(code =>
                Array.ConvertAll(points, point =>
                    (code % 2 == 0 ? point.X : -point.X, code / 2 % 2 == 0 ? point.Y : -point.Y) is var (x, y)
                    && code < 4
                        ? new Point2(x, y)
                        : new Point2(y, x)
                )
            );

    private static BigInteger Cross(Integers origin, Integers a, Integers b) =>
        ((a.X - origin.X) * (b.Y - origin.Y)) - ((a.Y - origin.Y) * (b.X - origin.X));

    private static BigInteger Dot(Integers origin, Integers a, Integers b) =>
        ((a.X - origin.X) * (b.X - origin.X)) + ((a.Y - origin.Y) * (b.Y - origin.Y));
}
