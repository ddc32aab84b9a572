using System.Numerics;

namespace PramDsl.Geometry.Tests.Spatial;

/// <summary>
/// Checks, in integers, every property that together make a hull in space the one answer. It shares no code with the
/// library.
/// </summary>
internal static class Hull3Checker
{
    public static int Side(Point3 a, Point3 b, Point3 c, Point3 d) =>
        Integers([a, b, c, d]) is var exact
            ? (exact[1] - exact[0]).Cross(exact[2] - exact[0]).Dot(exact[3] - exact[0]).Sign
            : 0;

    public static void Check(Point3[] points, Hull3Result hull)
    {
        Triple<BigInteger>[] exact = Integers(points);
        Dictionary<Triple<BigInteger>, int> firsts = Enumerable
            .Range(0, points.Length)
            .DistinctBy(index => exact[index])
            .ToDictionary(index => exact[index]);
        Assert.DoesNotContain(hull.Indices, index => firsts[exact[index]] != index);

        if (hull.Dimension < 3)
            CheckFlat(points, exact, hull);
        else if (
            exact.All(point => BigInteger.Abs(point.X) + BigInteger.Abs(point.Y) + BigInteger.Abs(point.Z) < 1 << 19)
        )
            CheckSolid(
                Array.ConvertAll(exact, point => new Triple<long>((long)point.X, (long)point.Y, (long)point.Z)),
                hull
            );
        else
            CheckSolid(exact, hull);
    }

    private static void CheckSolid<T>(Triple<T>[] points, Hull3Result hull)
        where T : IBinaryInteger<T>
    {
        HullFace[] faces = hull.Faces;
        Assert.Equal(faces.OrderBy(face => (face.A, face.B)), faces);
        Assert.DoesNotContain(faces, face => face.A >= face.B || face.A >= face.C);
        Assert.Equal(faces.SelectMany(Corners).Distinct().Order(), hull.Indices);
        Assert.Equal((2 * hull.Indices.Length) - 4, faces.Length);

        // Adding a side twice throws, and so does looking for a missing one.
        var faceOfSide = new Dictionary<(int From, int To), HullFace>();
        foreach (HullFace face in faces)
        {
            faceOfSide.Add((face.A, face.B), face);
            faceOfSide.Add((face.B, face.C), face);
            faceOfSide.Add((face.C, face.A), face);
            Triple<T> normal = Normal(face);
            T offset = normal.Dot(points[face.A]);
            Assert.False(normal == default, "A face has no area.");
            foreach (Triple<T> point in points)
            {
                if (normal.Dot(point) > offset)
                    Assert.Fail($"{point} is outside {face}.");
            }
        }

        var creases = new int[points.Length];
        foreach (((int from, int to), HullFace face) in faceOfSide)
        {
            HullFace neighbour = faceOfSide[(to, from)];
            if (Corners(neighbour).Any(corner => Normal(face).Dot(points[corner] - points[from]) != T.Zero))
                creases[from]++;
            else
                Assert.True(
                    face.A == neighbour.A && (face.A == from || face.A == to),
                    "A flat facet is not a fan from its first corner."
                );
        }

        Assert.DoesNotContain(hull.Indices, index => creases[index] < 3);

        Triple<T> Normal(HullFace face) => (points[face.B] - points[face.A]).Cross(points[face.C] - points[face.A]);
    }

    private static void CheckFlat(Point3[] points, Triple<BigInteger>[] exact, Hull3Result hull)
    {
        Assert.Empty(hull.Faces);
        Assert.Equal(Math.Min(2, hull.Indices.Length - 1), hull.Dimension);
        Triple<BigInteger>[] arms = [.. exact.Select(point => point - exact[0])];
        Triple<BigInteger> along = arms.FirstOrDefault(arm => arm != default);
        Triple<BigInteger> normal = arms.Select(along.Cross).FirstOrDefault(cross => cross != default);
        Assert.DoesNotContain(arms, arm => normal.Dot(arm) != 0);

        if (normal == default)
        {
            int[] sorted =
            [
                .. Enumerable
                    .Range(0, points.Length)
                    .DistinctBy(index => exact[index])
                    .OrderBy(index => (exact[index].X, exact[index].Y, exact[index].Z)),
            ];
            Assert.Equal(sorted.Length < 2 ? sorted : [sorted[0], sorted[^1]], hull.Indices);
            return;
        }

        Point2[] shadows = Array.ConvertAll(points, point =>
            normal.Z != 0 ? new Point2(point.X, point.Y) : new Point2(normal.Y != 0 ? point.X : point.Y, point.Z)
        );
        Assert.Equal(ExactOracle.Hull(shadows), hull.Indices);
    }

    private static int[] Corners(HullFace face) => [face.A, face.B, face.C];

    /// <summary>The points, with each axis scaled by a power of two that makes its integers small.</summary>
    private static Triple<BigInteger>[] Integers(Point3[] points)
    {
        return
        [
            .. Axis(point => point.X)
                .Zip(Axis(point => point.Y), Axis(point => point.Z))
                .Select(point => new Triple<BigInteger>(point.First, point.Second, point.Third)),
        ];

        IEnumerable<BigInteger> Axis(Func<Point3, double> coordinate)
        {
            BigInteger[] values =
            [
                .. ExactOracle
                    .Integers(Array.ConvertAll(points, point => new Point2(coordinate(point), 0)))
                    .Select(point => point.X),
            ];
            int zeros = values
                .Where(value => value != 0)
                .Select(value => (int)BigInteger.TrailingZeroCount(value))
                .DefaultIfEmpty(0)
                .Min();
            return values.Select(value => value >> zeros);
        }
    }

    private readonly record struct Triple<T>(T X, T Y, T Z)
        where T : IBinaryInteger<T>
    {
        public static Triple<T> operator -(Triple<T> left, Triple<T> right) =>
            new(left.X - right.X, left.Y - right.Y, left.Z - right.Z);

        public T Dot(Triple<T> other) => checked((X * other.X) + (Y * other.Y) + (Z * other.Z));

        public Triple<T> Cross(Triple<T> other) =>
            checked(new((Y * other.Z) - (Z * other.Y), (Z * other.X) - (X * other.Z), (X * other.Y) - (Y * other.X)));
    }
}
