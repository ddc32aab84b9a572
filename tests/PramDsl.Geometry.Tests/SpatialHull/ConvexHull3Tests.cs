namespace PramDsl.Geometry.Tests.Spatial;

public class ConvexHull3Tests
{
    public static TheoryData<Hull3Algorithm> Algorithms => [Hull3Algorithm.Auto, Hull3Algorithm.ZSplit];

    [Theory]
    [MemberData(nameof(Shapes3.Names), MemberType = typeof(Shapes3))]
    public void Both_algorithms_give_the_one_answer_on_both_back_ends(string shape)
    {
        foreach (int count in (int[])[0, 1, 2, 3, 4, 5, 7, 8, 9, 15, 16, 17, 33, 90])
            AssertOneAnswer(Shapes3.Of(shape, count), seed: count);
    }

    [Theory]
    [MemberData(nameof(Shapes3.Names), MemberType = typeof(Shapes3))]
    public void Auto_gives_it_for_every_seed_vector_width_and_thread_count(string shape)
    {
        Point3[] points = Shapes3.Of(shape, 400);
        Hull3Result expected = Checked(points);
        Machines.OnEach(pram => AssertSame(expected, ConvexHull3.Compute(pram, points, Hull3Algorithm.Auto)));
        for (int seed = 1; seed <= 8; seed++)
        {
            using Pram pram = Pram.Native(new PramOptions { Seed = seed });
            AssertSame(expected, ConvexHull3.Compute(pram, points, Hull3Algorithm.Auto));
        }
    }

    [Fact]
    public void Many_tiny_grids_have_the_one_answer()
    {
        for (int seed = 0; seed < 300; seed++)
            AssertOneAnswer(Shapes3.Of(seed % 2 == 0 ? "tiny grid" : "tilted grid", 4 + (seed % 23), seed), seed);
    }

    [Theory]
    [InlineData("ball")]
    [InlineData("tilted grid")]
    [InlineData("cone with flat sides")]
    public void Z_split_merges_more_than_two_groups(string shape) => AssertOneAnswer(Shapes3.Of(shape, 700), seed: 0);

    /// <summary>With 300 points the native plan of z-split divides twice.</summary>
    [Theory]
    [InlineData("sphere")]
    [InlineData("tilted grid")]
    [InlineData("double cone")]
    public void The_grain_changes_nothing(string shape)
    {
        Point3[] points = Shapes3.Of(shape, 300);
        Hull3Result expected = Checked(points);
        foreach (Hull3Algorithm algorithm in Enum.GetValues<Hull3Algorithm>())
            Machines.WithGrainsExchanged(
                pram => AssertSame(expected, ConvexHull3.Compute(pram, points, algorithm)),
                new PramOptions { Model = ModelOf(algorithm) }
            );
    }

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void Find_takes_slices_in_the_branches_of_a_fork_and_leaves_them_as_they_are(Hull3Algorithm algorithm)
    {
        Point3[] points = [.. Shapes3.Of("grid", 60), .. Shapes3.Of("tilted plane", 40)];
        Machines.OnBoth(pram =>
        {
            Shared<Point3> input = pram.Load<Point3>(points);
            (SharedHull3 solid, SharedHull3 flat, SharedHull3 empty) = pram.Fork(
                branch => ConvexHull3.Find(branch, input[3..60], algorithm),
                branch => ConvexHull3.Find(branch, input[60..], algorithm),
                branch => ConvexHull3.Find(branch, input[..0], algorithm)
            );

            AssertSame(Checked(points[3..60]), Fetched(solid));
            AssertSame(Checked(points[60..]), Fetched(flat));
            AssertSame(new Hull3Result(-1, [], []), Fetched(empty));
            Machines.AssertCells(points, input);
        });

        static Hull3Result Fetched(SharedHull3 hull) =>
            new(hull.Dimension, hull.Indices.ToArray(), hull.Faces.ToArray());
    }

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void Find_keeps_nothing_but_its_answer(Hull3Algorithm algorithm)
    {
        using Pram pram = Pram.Simulator();
        Shared<Point3> input = pram.Load<Point3>(Shapes3.Of("ball", 50));
        SharedHull3 hull = ConvexHull3.Find(pram, input, algorithm);

        // An array larger than the peak so far shows how much else is held.
        int probe = (int)pram.Cost.Memory;
        pram.Allocate<bool>(probe);
        Assert.Equal(probe + input.Length + hull.Indices.Length + hull.Faces.Length, pram.Cost.Memory);
    }

    [Fact]
    public void A_cube_is_fans_from_the_first_corner_of_each_side()
    {
        Hull3Result hull = ConvexHull3.Compute([
            .. Enumerable.Range(0, 8).Select(bits => new Point3(bits & 1, (bits >> 1) & 1, bits >> 2)),
            new(0.5, 0, 0),
            new(1, 1, 1),
        ]);
        Assert.Equal(3, hull.Dimension);
        Assert.Equal([0, 1, 2, 3, 4, 5, 6, 7], hull.Indices);
        Assert.Equal(
            [
                (0, 1, 5),
                (0, 2, 3),
                (0, 3, 1),
                (0, 4, 6),
                (0, 5, 4),
                (0, 6, 2),
                (1, 3, 7),
                (1, 7, 5),
                (2, 6, 7),
                (2, 7, 3),
                (4, 5, 7),
                (4, 7, 6),
            ],
            hull.Faces.Select(face => (face.A, face.B, face.C))
        );
    }

    /// <summary>
    /// With 81 points the groups are a top, a middle and a bottom. The origin is a corner of the middle's hull with
    /// either other group.
    /// </summary>
    [Fact]
    public void Surviving_every_pairwise_merge_does_not_make_a_corner()
    {
        IEnumerable<int> steps = Enumerable.Range(0, 27);
        Point3[] middle = [new(0, 0, 0), .. steps.Skip(1).Select(k => new Point3(k / 1000.0, k / 1000.0, 0))];
        Point3[] bottom = [.. steps.Select(k => new Point3((k - 13) / 13.0, 0, -1))];
        Point3[] top = [.. steps.Select(k => new Point3(0, (k - 13) / 13.0, 1))];
        Assert.Contains(0, Checked([.. middle, .. bottom]).Indices);
        Assert.Contains(0, Checked([.. middle, .. top]).Indices);
        Assert.Equal([27, 53, 54, 80], AssertOneAnswer([.. middle, .. bottom, .. top], seed: 0).Indices);
    }

    /// <summary>
    /// The line of the lower group's upright edge pierces the upper group, so that no tournament there has a winner.
    /// </summary>
    [Fact]
    public void An_edge_that_points_into_the_other_hull_gets_no_face()
    {
        Point3[] points = Shapes3.Points(
            (0, 0, 0),
            (0, 0, 2),
            (1, 0, 1),
            (0, 1, 1),
            (9, 0, 5),
            (-9, 9, 5),
            (-9, -9, 5),
            (0, 0, 6)
        );
        Assert.DoesNotContain(1, AssertOneAnswer(points, seed: 0).Indices);
    }

    [Theory]
    [InlineData("ball", 1000)]
    [InlineData("heavy tails", 1)]
    [InlineData("cube's surface", 40)]
    [InlineData("grid", 1)]
    [InlineData("rounded plane", 300)]
    [InlineData("tilted plane", 1)]
    public void The_filter_discards_no_corner(string shape, double scale)
    {
        Point3[] points = Array.ConvertAll(Shapes3.Of(shape, 40_000), point => new Point3(
            Math.Round(point.X * scale),
            Math.Round(point.Y * scale),
            Math.Round(point.Z * scale)
        ));
        Hull3Result expected = Checked(points);
        if (shape == "ball")
            Machines.OnEach(pram => AssertSame(expected, ConvexHull3.Compute(pram, points, Hull3Algorithm.Auto)));
    }

    [Theory]
    [InlineData(1023)]
    [InlineData(-1074 + 12)]
    [InlineData(-1000)]
    public void Scaling_a_large_input_to_the_ends_of_the_range_changes_nothing(int exponent)
    {
        Point3[] points = Scaled(Shapes3.Of("ball", 17_000), value => Math.Round(value * 4096) / 4096);
        AssertSame(
            ConvexHull3.Compute(points),
            ConvexHull3.Compute(Scaled(points, value => Math.ScaleB(value, exponent)))
        );

        static Point3[] Scaled(Point3[] points, Func<double, double> map) =>
            Array.ConvertAll(points, point => new Point3(map(point.X), map(point.Y), map(point.Z)));
    }

    [Fact]
    public void The_moment_curve_gives_the_cyclic_polytope()
    {
        const int Count = 50_000;
        const int Last = Count - 1;
        Hull3Result hull = ConvexHull3.Compute([
            .. Enumerable.Range(0, Count).Select(t => new Point3(t, (double)t * t, (double)t * t * t)),
        ]);
        IEnumerable<HullFace> faces = Enumerable
            .Range(1, Count - 2)
            .SelectMany(t => new HullFace[] { new(0, t + 1, t), new(t - 1, t, Last) });
        Assert.True(faces.OrderBy(face => (face.A, face.B)).SequenceEqual(hull.Faces));
    }

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void A_coordinate_that_is_not_finite_is_refused_with_its_index(Hull3Algorithm algorithm)
    {
        Point3[] points = Shapes3.Of("ball", 50);
        (points[31], points[40]) = (new Point3(0, 0, double.NaN), new Point3(double.PositiveInfinity, 0, 0));
        Machines.OnBoth(pram =>
            Assert.Contains(
                "index 31",
                Assert.Throws<ArgumentException>(() => ConvexHull3.Compute(pram, points, algorithm)).Message,
                StringComparison.Ordinal
            )
        );
    }

    [Fact]
    public void An_unknown_algorithm_is_refused() =>
        Machines.OnBoth(pram =>
            Assert.Throws<ArgumentOutOfRangeException>(() => ConvexHull3.Compute(pram, [], (Hull3Algorithm)7))
        );

    internal static PramModel ModelOf(Hull3Algorithm algorithm) =>
        algorithm == Hull3Algorithm.Auto ? PramModel.CrcwPriority : PramModel.Crew;

    private static Hull3Result AssertOneAnswer(Point3[] points, long seed)
    {
        Hull3Result expected = Checked(points);
        foreach (Hull3Algorithm algorithm in Enum.GetValues<Hull3Algorithm>())
            Machines.OnBoth(
                pram => AssertSame(expected, ConvexHull3.Compute(pram, points, algorithm)),
                new PramOptions { Model = ModelOf(algorithm), Seed = seed }
            );
        return expected;
    }

    private static Hull3Result Checked(Point3[] points)
    {
        Hull3Result hull = ConvexHull3.Compute(points);
        Hull3Checker.Check(points, hull);
        return hull;
    }

    private static void AssertSame(Hull3Result expected, Hull3Result found)
    {
        Assert.Equal(expected.Dimension, found.Dimension);
        Assert.Equal(expected.Indices, found.Indices);
        Assert.Equal(expected.Faces, found.Faces);
    }
}
