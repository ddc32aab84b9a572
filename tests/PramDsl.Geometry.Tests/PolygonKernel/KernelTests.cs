using PramDsl.Geometry.Tests.HalfPlanes;
using static PramDsl.Geometry.Tests.HullChecks;

namespace PramDsl.Geometry.Tests.Kernel;

public class KernelTests
{
    private static readonly PramOptions Crew = new() { Model = PramModel.Crew };

    [Fact]
    public void A_triangle_is_no_spiral() =>
        AssertKernel(Points((0, 0), (-1, 1), (-1, -1)), Points((-1, -1), (0, 0), (-1, 1)));

    [Fact]
    public void Exactly_three_half_turns_make_a_spiral() =>
        AssertKernel(Points((0, 0), (3, 0), (3, 2), (2, 2), (2, 1), (1, 1), (1, 2), (0, 2)), []);

    [Fact]
    public void A_polygon_that_is_no_spiral_may_have_no_kernel() =>
        AssertKernel(Points((1, 0), (2, 0), (-2, 2), (0, -1), (-2, -2), (1, -2)), []);

    [Fact]
    public void A_kernel_may_be_a_segment() =>
        AssertKernel(Points((0, 0), (2, 0), (2, 1), (3, 1), (3, 2), (1, 2), (1, 1), (0, 1)), Points((1, 1), (2, 1)));

    [Fact]
    public void The_records_may_span_more_than_a_revolution() =>
        AssertKernel(
            Points((0, 0), (1, 1), (-1, 0), (1, -1)),
            Points((-1, 0), (-1 / 3.0, -1 / 3.0), (0, 0), (-1 / 3.0, 1 / 3.0))
        );

    [Fact]
    public void Polygons_on_small_grids_give_the_intersection_of_all_their_edges()
    {
        var random = new Random(1);
        HashSet<RegionKind> seen = [];
        for (int trial = 0; trial < 2000; trial++)
        {
            Point2[] ring = Polygons.Untangled(random, 3 + (trial % 10), 3 + (trial % 3));
            if (ring.Length >= 3 && !Polygons.Contacts(ring).Any())
                seen.Add(
                    Check([
                        .. ring.SelectMany(point => Enumerable.Repeat(point, random.Next(9) == 0 ? 2 : 1)),
                        .. ring.Take(trial % 2),
                    ]).Kind
                );
        }

        Assert.Equal([RegionKind.Empty, RegionKind.Point, RegionKind.Segment, RegionKind.Polygon], seen.Order());
    }

    [Theory]
    [InlineData(1, 0)]
    [InlineData(1.7e308, 0)]
    [InlineData(1e-312, 0)]
    [InlineData(1e-60, 0)]
    [InlineData(1, 1e9)]
    public void Stars_have_exact_kernels_at_any_scale(double scale, double offset)
    {
        foreach ((int count, double least) in ((int, double)[])[(7, 0.2), (30, 0.9), (64, 1), (200, 0.999), (200, 0.1)])
            Assert.Equal(
                RegionKind.Polygon,
                Check(
                    Array.ConvertAll(Polygons.Star(count, least), point => new Point2(
                        (point.X * scale) + offset,
                        (point.Y * scale) - offset
                    ))
                ).Kind
            );
    }

    [Fact]
    public void A_large_convex_polygon_is_its_own_kernel_and_a_large_star_is_seen_from_its_own()
    {
        Point2[] convex = Polygons.Star(60_000, 1);
        Point2[] star = Polygons.Star(20_000, 0.5);
        Assert.Equal([.. convex[30_000..], .. convex[..30_000]], PolygonKernel.Compute(convex).Vertices);
        ClippingOracle.AssertIntersection(HalfPlanesOf(star), PolygonKernel.Compute(star));
    }

    [Fact]
    public void Either_plan_runs_on_either_machine()
    {
        Point2[] convex = Polygons.Star(10_000, 1);
        Machines.WithGrainsExchanged(
            pram => Assert.Equal([.. convex[5000..], .. convex[..5000]], PolygonKernel.Compute(pram, convex).Vertices),
            Crew
        );
    }

    [Fact]
    public void Find_works_on_slices_in_branches_and_leaves_only_its_answer() =>
        FindChecks.AssertComposes(
            [.. Polygons.Star(40, 0.9), .. Enumerable.Reverse(Polygons.Star(70, 0.7))],
            40,
            PolygonKernel.Find,
            part => PolygonKernel.Compute(part)
        );

    [Theory]
    [InlineData(1)]
    [InlineData(0.5)]
    public void Time_is_logarithmic_and_work_is_linear(double least)
    {
        (PramCost small, PramCost large) = (Cost(1 << 8), Cost(1 << 14));
        Assert.InRange((double)large.Time / small.Time, 1, 2.2);
        Assert.InRange(large.Work / 64.0 / small.Work, 0, 1.15);

        PramCost Cost(int count)
        {
            using Pram pram = Pram.Simulator(Crew);
            Assert.Equal(RegionKind.Polygon, PolygonKernel.Compute(pram, Polygons.Star(count, least)).Kind);
            return pram.Cost;
        }
    }

    [Fact]
    public void What_is_no_polygon_is_refused_with_the_cause()
    {
        AssertRefused([], "this has 0");
        AssertRefused(Points((0.0, 1), (-0.0, 1), (0.0, 1)), "this has 1");
        AssertRefused(Points((0, 0), (1, 1), (0, 0)), "this has 2");
        AssertRefused(Points((0, 0), (1, 1), (2, 2)), "not simple");
        AssertRefused(Points((0, 0), (1, 0), (double.NaN, 1)), "index 2");
        AssertRefused(
            Points((0, 0), (0, 0), (1, 1), (1, 0), (0, 1)),
            "edge 1 from (0, 0) to (1, 1) crosses or touches edge 3 from (1, 0) to (0, 1)"
        );

        static void AssertRefused(Point2[] ring, string cause) =>
            Machines.OnBoth(pram =>
                Assert.Contains(
                    cause,
                    Assert.Throws<ArgumentException>(() => PolygonKernel.Compute(pram, ring)).Message,
                    StringComparison.Ordinal
                )
            );
    }

    /// <summary>From every starting vertex, in both orientations.</summary>
    private static void AssertKernel(Point2[] ring, Point2[] expected)
    {
        for (int start = 0; start < ring.Length; start++)
        {
            Point2[] turned = [.. ring[start..], .. ring[..start]];
            Assert.Equal(expected, Check(turned).Vertices);
            Assert.Equal(expected, Check([.. Enumerable.Reverse(turned)]).Vertices);
        }
    }

    private static ConvexRegion Check(Point2[] ring)
    {
        List<ConvexRegion> kernels = [];
        Machines.OnBoth(pram => kernels.Add(PolygonKernel.Compute(pram, ring)), Crew);
        ClippingOracle.AssertIntersection(HalfPlanesOf(ring), [.. kernels]);
        return kernels[0];
    }

    // To the oracle, an edge without length is the whole plane.
    private static HalfPlane[] HalfPlanesOf(Point2[] ring)
    {
        var exact = ExactOracle.Integers(ring);
        bool isClockwise =
            exact
                .Zip([.. exact[1..], exact[0]], (a, b) => (a.X * b.Y) - (a.Y * b.X))
                .Aggregate((sum, term) => sum + term) < 0;
        return
        [
            .. ring.Zip([.. ring[1..], ring[0]], (a, b) => isClockwise ? new HalfPlane(b, a) : new HalfPlane(a, b)),
        ];
    }
}
