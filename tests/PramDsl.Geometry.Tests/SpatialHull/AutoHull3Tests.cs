using PramDsl.Geometry.Spatial;

namespace PramDsl.Geometry.Tests.Spatial;

/// <summary>The parts of auto that only large inputs reach.</summary>
public class AutoHull3Tests
{
    [Theory]
    [MemberData(nameof(Shapes3.Names), MemberType = typeof(Shapes3))]
    public void Walks_and_ridges_give_the_one_answer(string shape)
    {
        Point3[] points = Shapes3.Of(shape, shape is "all magnitudes" or "minors underflow" ? 200 : 700);
        Hull3Result expected = Auto(points, new PramOptions { Grain = PramGrain.Fine });
        Hull3Checker.Check(points, expected);
        for (int seed = 0; seed < 3; seed++)
            AssertSame(expected, Auto(points, new PramOptions { Seed = seed }));
    }

    /// <summary>The points repeat, and many fours of them are in a plane.</summary>
    [Fact]
    public void Regions_insert_side_by_side_and_touch_no_face_together()
    {
        var random = new Random(0);
        Point3[] points =
        [
            .. Enumerable
                .Range(0, 4000)
                .Select(_ => (X: random.Next(-35, 36), Y: random.Next(-35, 36)))
                .Select(at => new Point3(at.X, at.Y, (at.X * at.X) + (at.Y * at.Y))),
        ];
        using Pram simulator = Pram.Simulator(new PramOptions { Grain = PramGrain.Coarse });
        Hull3Result hull = Auto(simulator, points);

        Hull3Checker.Check(points, hull);
        StepCost insertion = simulator.StepCosts.Single(cost => cost.Step == "WalkingInsertion.InsertRun");
        Assert.InRange(insertion.Time, 1, 0.9 * insertion.Work);
        for (int seed = 1; seed <= 10; seed++)
            AssertSame(hull, Auto(points, new PramOptions { Seed = seed, Threads = 3 }));
    }

    /// <summary>With so many points, the regions are squares of the walls.</summary>
    [Fact]
    public void A_large_sphere_keeps_every_point()
    {
        Point3[] points = Shapes3.Of("sphere", 400_000);
        Hull3Result hull = ConvexHull3.Compute(points);

        Assert.True(hull.Indices.SequenceEqual(Enumerable.Range(0, points.Length)));
        Assert.Equal((2 * points.Length) - 4, hull.Faces.Length);
        var opposite = new Dictionary<(int From, int To), int>(3 * hull.Faces.Length);
        foreach ((int a, int b, int c) in hull.Faces)
            (opposite[(a, b)], opposite[(b, c)], opposite[(c, a)]) = (c, a, b);
        Assert.Equal(3 * hull.Faces.Length, opposite.Count);
        Assert.DoesNotContain(opposite, side =>
            side.Key is var (from, to)
            && from < to
            && Orientation3.Of(points[from], points[to], points[side.Value], points[opposite[(to, from)]]) >= 0
        );
    }

    /// <summary>Each prism lies in one direction from the centre, so the tour cannot order it.</summary>
    [Fact]
    public void Walks_that_are_too_long_give_way_to_ridges()
    {
        Point3[] far = [new(1e9, 1e9, 1e9), new(1e9, 1.1e9, 1e9), new(1e9, 1e9, 1.1e9)];
        Point3[] points =
        [
            .. Enumerable
                .Range(0, 32_000)
                .Select(index => OnPrism(index, index / 2 % 5 < 3 ? default : far[index / 10 % 3])),
        ];
        using Pram pram = Pram.Native();
        Shared<Site3> sites = Sites3.Numbered(pram, pram.Load<Point3>(points));

        Tour tour = Tours.Of(pram, sites, FlatHull.Span(pram, sites));
        Assert.True(tour.IsBlurred);
        Assert.Null(WalkingInsertion.Hull(pram, tour));
        AssertSame(Auto(points, new PramOptions { Grain = PramGrain.Fine }), Auto(pram, points));

        static Point3 OnPrism(int index, Point3 at) =>
            Math.SinCos(index / 2 * 2.4) is var (sin, cos) ? new(at.X + cos, at.Y + sin, at.Z + (index % 2)) : default;
    }

    [Theory]
    [InlineData("outlier")]
    [InlineData("repeated outlier")]
    [InlineData("needle")]
    [InlineData("plate")]
    public void The_tour_goes_all_around_a_shape_that_its_box_does_not_fit(string shape)
    {
        Point3[] points = Array.ConvertAll(Shapes3.Of("sphere", 3000), point => shape switch
            {
                "needle" => new Point3(point.X, point.X + (1e-6 * point.Y), (1e-6 * point.Z) - point.X),
                "plate" => point with { Z = point.X + point.Y + (1e-6 * point.Z) },
                _ => point,
            });
        if (shape == "outlier")
            points[0] = new Point3(1e12, 1e12, 1e12);
        if (shape == "repeated outlier")
            points.AsSpan(1000, 1000).Fill(new Point3(1e30, 1e30, 1e30));
        Machines.OnBoth(pram =>
        {
            Shared<Site3> sites = Sites3.Numbered(pram, pram.Load<Point3>(points));
            Tour found = Tours.Of(pram, sites, FlatHull.Span(pram, sites));
            Assert.False(found.IsBlurred);
            Site3[] tour = found.Sites.ToArray();

            // Each wall has sixteen such squares.
            int squares = tour.DistinctBy(site => (site.Lot % (1 << Tours.BearingBits)) >> (Tours.PlaceBits - 4))
                .Count();
            Assert.InRange(squares, 90, 96);
        });
        AssertSame(Auto(points, new PramOptions { Grain = PramGrain.Fine }), Auto(points, new PramOptions()));
    }

    [Fact]
    public void Frequent_repeats_are_dropped_but_never_the_first()
    {
        Point3[] points = Machines.Random(6000, random => new Point3(Draw(random), Draw(random), Draw(random)));
        points[^1] = new Point3(5, 5, 5);
        int[] firsts = [.. Enumerable.Range(0, points.Length).DistinctBy(index => points[index])];
        Machines.OnEach(pram =>
        {
            Site3[] kept = Repeats3.Thinned(pram, Sites3.Numbered(pram, pram.Load<Point3>(points))).ToArray();
            Assert.Equal(firsts, kept.DistinctBy(site => site.Point).Select(site => site.Index));
            Assert.InRange(kept.Length, firsts.Length, points.Length / 3);
        });
        Machines.WithGrainsExchanged(pram => Hull3Checker.Check(points, Auto(pram, points)));

        static double Draw(Random random) => random.Next(-1, 2);
    }

    /// <summary>Neither a ball nor a box fits these. The tetrahedron does not hold the middle of its box.</summary>
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_table_discards_most_of_a_solid_and_nothing_on_its_surface(bool isTetrahedron)
    {
        const int Size = 60;
        (int, int, int)[] lattice =
        [
            .. from u in Enumerable.Range(0, Size + 1)
            from v in Enumerable.Range(0, Size + 1)
            from w in Enumerable.Range(0, Size + 1)
            where !isTetrahedron || u + v + w <= Size
            select (u, v, w),
        ];
        Point3[] points = Array.ConvertAll(lattice, Place);
        int[] surface = [.. Enumerable.Range(0, lattice.Length).Where(index => IsOnSurface(lattice[index]))];
        Point3[] corners = [.. ConvexHull3.Compute(points).Indices.Select(index => points[index])];
        Assert.Equal(isTetrahedron ? 4 : 8, corners.Length);

        Machines.OnEach(Check, simulated: false);
        using Pram simulator = Pram.Simulator(new PramOptions { Grain = PramGrain.Coarse });
        Check(simulator);

        void Check(Pram pram)
        {
            Mesh hull = Ridges.Hull(pram, Sites3.Numbered(pram, pram.Load<Point3>(corners)));
            Site3[] kept = InteriorFilter3.Survivors(pram, pram.Load<Point3>(points), hull).ToArray();
            Assert.Empty(surface.Except(kept.Select(site => site.Index)));
            Assert.InRange(kept.Length, surface.Length, 1.2 * surface.Length);
        }

        Point3 Place((int U, int V, int W) at) =>
            isTetrahedron ? new(at.U, at.V, at.W) : new(at.U + at.V, at.V + at.W, at.W + at.U);

        bool IsOnSurface((int U, int V, int W) at) =>
            at.U % Size == 0 || at.V % Size == 0 || at.W % Size == 0 || (isTetrahedron && at.U + at.V + at.W == Size);
    }

    [Fact]
    public void The_filter_lets_no_flaw_through_unseen()
    {
        double[] flaws = [double.NaN, double.PositiveInfinity, double.NegativeInfinity];
        for (int kind = 0; kind < 9; kind++)
        {
            Point3[] points = Shapes3.Of("ball", 9000, kind);
            (double flaw, int first) = (flaws[kind % 3], 1000 + (77 * kind));
            points[first] = kind < 3 ? new(flaw, 0, 0) : new(0.1, kind < 6 ? flaw : 0, kind < 6 ? 0 : flaw);

            // With many flaws, a sample meets a later one first.
            if (kind == 8)
                points.AsSpan(5000).Fill(new Point3(double.NaN, 0, 0));
            Machines.OnEach(
                pram =>
                    Assert.Contains(
                        $"index {first} ",
                        Assert.Throws<ArgumentException>(() => Auto(pram, points)).Message,
                        StringComparison.Ordinal
                    ),
                simulated: kind == 0
            );
        }
    }

    /// <summary>Few of these points are corners, so a level is located before any of it is inserted.</summary>
    [Fact]
    public void Points_on_the_surface_are_culled_in_blocks()
    {
        Point3[] points = Array.ConvertAll(Shapes3.Of("cube's surface", 5000), point => new Point3(
            Math.Round(point.X * 500),
            Math.Round(point.Y * 500),
            Math.Round(point.Z * 500)
        ));
        using Pram simulator = Pram.Simulator(new PramOptions { Grain = PramGrain.Coarse });
        Hull3Result hull = Auto(simulator, points);

        Hull3Checker.Check(points, hull);
        Assert.Contains(simulator.StepCosts, cost => cost.Step == "WalkingInsertion.Cull");
        Machines.OnEach(pram => AssertSame(hull, Auto(pram, points)), simulated: false);
    }

    private static Hull3Result Auto(Point3[] points, PramOptions options)
    {
        using Pram pram = Pram.Native(options);
        return Auto(pram, points);
    }

    private static Hull3Result Auto(Pram pram, Point3[] points)
    {
        using PramScope scope = pram.Scope();
        SharedHull3 hull = AutoHull3.Of(pram, pram.Load<Point3>(points));
        return new Hull3Result(hull.Dimension, hull.Indices.ToArray(), hull.Faces.ToArray());
    }

    private static void AssertSame(Hull3Result expected, Hull3Result found)
    {
        Assert.Equal(expected.Dimension, found.Dimension);
        Assert.Equal(expected.Indices, found.Indices);
        Assert.Equal(expected.Faces, found.Faces);
    }
}
