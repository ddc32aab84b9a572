using static PramDsl.Geometry.Tests.HullChecks;

namespace PramDsl.Geometry.Tests.Nearest;

public class ConvexNeighboursTests
{
    [Theory]
    [MemberData(nameof(Shapes.Names), MemberType = typeof(Shapes))]
    public void Hulls_of_every_shape_get_the_exact_answer(string shape)
    {
        foreach (int count in (int[])[0, 1, 2, 3, 5, 12, 40, 150])
        {
            Point2[] points = Machines.Random(count, Shapes.Draw[shape]);
            AssertExact(Disguise([.. ExactOracle.Hull(points).Select(index => points[index])], new Random(count)));
        }
    }

    [Fact]
    public void Lattice_polygons_with_ties_and_collinear_vertices_get_the_exact_answer()
    {
        var random = new Random(1);
        using Pram native = Pram.Native();
        for (int trial = 0; trial < 3000; trial++)
        {
            (int width, int height) = (random.Next(1, 14), random.Next(1, 14));
            Point2[] points =
            [
                .. Enumerable
                    .Range(0, random.Next(2, 14))
                    .Select(_ => new Point2(random.Next(width), random.Next(height))),
            ];
            Point2[] corners = [.. ExactOracle.Hull(points).Select(index => points[index])];
            Point2[] ring = Disguise(
                [
                    .. corners.SelectMany(
                        (corner, k) =>
                            LatticePoints(corner, corners[(k + 1) % corners.Length])
                                .Where(_ => random.Next(3) > 0)
                                .Prepend(corner)
                    ),
                ],
                random
            );
            if (trial % 20 == 0)
                AssertExact(ring);
            Assert.Equal(NearestChecks.Oracle(ring), NearestNeighbours.Compute(native, ring, NearestAlgorithm.Convex));
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(1e-3)]
    [InlineData(1e-6)]
    public void Large_ellipses_agree_with_auto_also_where_most_neighbours_lie_across(double height)
    {
        Point2[] points =
        [
            .. Machines
                .Random(30_000, Shapes.Draw["circle"])
                .Select(point => new Point2(
                    (0.6 * point.X) - (0.8 * height * point.Y),
                    (0.8 * point.X) + (0.6 * height * point.Y)
                )),
        ];
        Point2[] ring = [.. ExactOracle.Hull(points).Select(index => points[index])];
        using Pram pram = Pram.Native();
        Assert.Equal(NearestNeighbours.Compute(ring), NearestNeighbours.Compute(pram, ring, NearestAlgorithm.Convex));
    }

    [Fact]
    public void One_listed_vertex_each_way_would_be_too_few() =>
        AssertExactFromEveryStart(Points((0, 0), (3, 0), (3, 1), (1, 3)));

    [Fact]
    public void An_end_of_the_diameter_finds_its_neighbour_beyond_four_listed_vertices()
    {
        // Four vertices lie just outside the circle of radius 65 about the first, and the last lies just inside it.
        Point2[] ring = Points(
            (-65, 0),
            (-32, -56),
            (-0.5714349065571691, -8.6),
            (-2.2230769610928553e-06, -0.017),
            (-1.2999999999999998e-22, -1.3e-10),
            (1e-16, 0),
            (-1e-23, 1e-12)
        );
        Assert.Equal(6, NearestChecks.Oracle(ring)[0]);
        AssertExactFromEveryStart(ring);

        // With one more vertex just outside the circle, that neighbour is no longer adjacent to the first.
        ring = [.. ring, new Point2(-7.692312243969436e-05, 0.1)];
        Assert.Equal(6, NearestChecks.Oracle(ring)[0]);
        AssertExactFromEveryStart(ring);
    }

    [Theory]
    [InlineData("turns the other way at the point at index 2", 0, 0, 4, 0, 2, 1, 4, 4, 0, 4)]
    [InlineData("turns the other way at the point at index 3", 0, 4, 4, 4, 4, 4, 2, 1, 4, 0, 0, 0)]
    [InlineData("turns the other way at the point at index 1", 0, 0, 4, 4, 4, 0, 0, 4)]
    [InlineData("turns the other way at the point at index 5", 2, 1, 4, 4, 0, 4, 0, 0, 4, 0, 2, 1)]
    [InlineData("doubles back at the point at index 1", 0, 0, 6, 0, 4, 0, 4, 4)]
    [InlineData("doubles back at the point at index 0", 0, 0, 4, 0, 4, 4, 2, 0)]
    [InlineData("a second time at the point at index 3", 0, 0, 4, 0, 0, 4, 0, 0, 4, 0, 0, 4)]
    [InlineData("a second time at the point at index 2", 0, 0, 3, 0, 1, 0, 4, 0)]
    [InlineData("a second time at the point at index 2", 0, 3, 8, 6, 3, -1, 3, 8, 8, 0)]
    public void Other_input_is_refused_with_an_index(string fault, params int[] coordinates)
    {
        Point2[] points = [.. coordinates.Chunk(2).Select(pair => new Point2(pair[0], pair[1]))];
        Machines.OnBoth(pram =>
            Assert.Contains(
                fault,
                Assert
                    .Throws<ArgumentException>(() => NearestNeighbours.Compute(pram, points, NearestAlgorithm.Convex))
                    .Message
            )
        );
    }

    [Fact]
    public void Any_short_sequence_is_either_refused_or_answered_exactly()
    {
        var random = new Random(2);
        using Pram pram = Pram.Native();
        int answered = 0;
        for (int trial = 0; trial < 3000; trial++)
        {
            Point2[] points =
            [
                .. Enumerable.Range(0, random.Next(4, 8)).Select(_ => new Point2(random.Next(3), random.Next(3))),
            ];
            try
            {
                Assert.Equal(
                    NearestChecks.Oracle(points),
                    NearestNeighbours.Compute(pram, points, NearestAlgorithm.Convex)
                );
                answered++;
            }
            catch (ArgumentException refusal)
            {
                Assert.StartsWith("The points are not a convex polygon", refusal.Message);
            }
        }

        Assert.InRange(answered, 200, 2000);
    }

    [Fact]
    public void Either_grain_answers_a_thin_closed_polygon_on_either_back_end()
    {
        Point2[] ring = Ellipse(9000, height: Math.ScaleB(1, -20));
        ring = [.. ring, ring[0]];
        int[] expected = NearestNeighbours.Compute(ring);
        Machines.WithGrainsExchanged(
            pram => Assert.Equal(expected, NearestNeighbours.Compute(pram, ring, NearestAlgorithm.Convex)),
            new PramOptions { Model = PramModel.Erew }
        );
    }

    private static Point2[] Ellipse(int count, double height) =>
        [
            .. Enumerable
                .Range(0, count)
                .Select(k => Math.SinCos((k + 0.3) * Math.Tau / count))
                .Select(at => new Point2(at.Cos, height * at.Sin)),
        ];

    private static void AssertExact(Point2[] ring) =>
        NearestChecks.AssertExact(NearestAlgorithm.Convex, PramModel.Erew, ring);

    private static void AssertExactFromEveryStart(Point2[] ring)
    {
        for (int start = 0; start < ring.Length; start++)
        {
            AssertExact([.. ring[start..], .. ring[..start]]);
            AssertExact([.. ring[start..].Concat(ring[..start]).Select(point => new Point2(-point.X, point.Y))]);
        }
    }

    /// <summary>
    /// The same polygon with some vertices repeated, from any start, either way around, and perhaps closed.
    /// </summary>
    private static Point2[] Disguise(Point2[] ring, Random random)
    {
        if (ring.Length == 0)
            return ring;
        ring = [.. ring.SelectMany(point => Enumerable.Repeat(point, random.Next(12) == 0 ? random.Next(2, 5) : 1))];
        int start = random.Next(ring.Length);
        ring = [.. ring[start..], .. ring[..start], .. ring.AsSpan(start, random.Next(2))];
        if (random.Next(2) == 0)
            Array.Reverse(ring);
        return ring;
    }

    /// <summary>Those strictly between two, in order.</summary>
    private static IEnumerable<Point2> LatticePoints(Point2 from, Point2 to)
    {
        int steps = (int)System.Numerics.BigInteger.GreatestCommonDivisor((int)(to.X - from.X), (int)(to.Y - from.Y));
        return Enumerable
            .Range(1, Math.Max(0, steps - 1))
            .Select(step => new Point2(
                from.X + ((to.X - from.X) / steps * step),
                from.Y + ((to.Y - from.Y) / steps * step)
            ));
    }
}
