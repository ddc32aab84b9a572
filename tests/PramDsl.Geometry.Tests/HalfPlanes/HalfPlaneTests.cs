using PramDsl.Geometry.HalfPlanes;

namespace PramDsl.Geometry.Tests.HalfPlanes;

public class HalfPlaneTests
{
    private static readonly PramOptions Crew = new() { Model = PramModel.Crew };

    [Fact]
    public void Few_half_planes_on_a_small_grid_give_every_kind_of_region()
    {
        var random = new Random(1);
        HashSet<(RegionKind, int)> seen = [];
        for (int trial = 0; trial < 2500; trial++)
        {
            ConvexRegion region = Check(Through(trial % 8, () => new Point2(random.Next(3), random.Next(3))));
            seen.Add((region.Kind, region.Vertices.Length));
        }

        Assert.Superset(
            new HashSet<(RegionKind, int)>
            {
                (RegionKind.Empty, 0),
                (RegionKind.Point, 1),
                (RegionKind.Segment, 2),
                (RegionKind.Polygon, 4),
                (RegionKind.Unbounded, 0),
                (RegionKind.Unbounded, 2),
            },
            seen
        );
    }

    [Theory]
    [MemberData(nameof(Shapes.Names), MemberType = typeof(Shapes))]
    public void Half_planes_that_share_a_point_are_intersected_exactly(string shape)
    {
        var random = new Random(2);
        foreach (int count in (int[])[2, 3, 5, 9, 40])
        {
            Point2 inside = Shapes.Draw[shape](random);
            Check(
                Array.ConvertAll(Through(count, () => Shapes.Draw[shape](random)), plane =>
                    ExactOracle.Turn(plane.From, plane.To, inside) < 0 ? new(plane.To, plane.From) : plane
                )
            );
        }
    }

    // The tangents of a parabola all bound the region until some are pushed in or out, and on integers many then pass
    // through one corner.
    [Theory]
    [InlineData(40, 150)]
    [InlineData(300, 12)]
    [InlineData(3000, 1)]
    public void Long_chains_are_joined_by_the_right_bridges(int count, int trials)
    {
        var random = new Random(count);
        for (int trial = 0; trial < trials; trial++)
        {
            int push = count > 1000 ? 200_000 : 1 << random.Next(12);
            int rarity = 1 << random.Next(5);
            Check([
                .. Enumerable
                    .Range(-count / 2, count)
                    .Select(slope => Tangent(slope, random.Next(rarity) == 0 ? random.Next(push) : 0)),
            ]);
        }
    }

    [Fact]
    public void Lines_through_one_point_leave_only_the_outermost_two() =>
        Assert.Equal(
            [0, 499],
            Check([
                .. Enumerable.Range(0, 500).Select(slope => new HalfPlane(new(-1, -slope), new(2, 2 * slope))),
            ]).Indices
        );

    [Fact]
    public void A_native_chain_of_many_blocks_is_the_hull_of_its_dual_points()
    {
        var random = new Random(3);
        HalfPlane[] planes =
        [
            .. Enumerable
                .Range(-50_000, 100_000)
                .Select(slope => Tangent(slope, random.Next(9000) == 0 ? random.Next(50_000_000) : random.Next(3))),
        ];
        int[] hull = ExactOracle.Hull([
            .. planes.Select(plane => new Point2(plane.To.Y - plane.From.Y, -plane.From.Y)),
        ]);
        int[] chain = hull[..(Array.IndexOf(hull, planes.Length - 1) + 1)];
        Assert.Equal(chain, HalfPlaneIntersection.Compute(planes).Indices);
    }

    [Fact]
    public void Either_plan_runs_on_either_machine()
    {
        var random = new Random(5);
        HalfPlane[] planes = [.. Enumerable.Range(-6500, 13_000).Select(slope => Tangent(slope, random.Next(2)))];
        random.Shuffle(planes);
        ConvexRegion expected = HalfPlaneIntersection.Compute(planes);
        Machines.WithGrainsExchanged(
            pram => Assert.Equal(expected.Indices, HalfPlaneIntersection.Compute(pram, planes).Indices),
            Crew
        );
    }

    [Fact]
    public void Find_works_on_slices_in_branches_and_leaves_only_its_answer()
    {
        HalfPlane[] planes = [.. Enumerable.Range(0, 90).Select(k => Tangent(k * 7 % 90, k % 3))];
        FindChecks.AssertComposes(planes, 40, HalfPlaneIntersection.Find, part => HalfPlaneIntersection.Compute(part));
    }

    [Fact]
    public void Of_equal_half_planes_the_first_is_named() =>
        Assert.Equal(
            [1],
            Check([new(new(0, -1), new(1, -1)), new(new(5, 0), new(7, 0)), new(new(0, 0), new(1, 0))]).Indices
        );

    [Theory]
    [InlineData(0.0)]
    [InlineData(double.NaN)]
    [InlineData(double.NegativeInfinity)]
    public void A_half_plane_without_a_line_is_refused_with_its_index(double x) =>
        Machines.OnBoth(pram =>
            Assert.Contains(
                "index 1",
                Assert
                    .Throws<ArgumentException>(() =>
                        HalfPlaneIntersection.Compute(pram, [Tangent(1, 0), new(new(-0.0, 1), new(x, 1))])
                    )
                    .Message,
                StringComparison.Ordinal
            )
        );

    [Fact]
    public void A_quotient_is_rounded_as_division_rounds_it()
    {
        var random = new Random(4);
        double Any() =>
            Math.ScaleB(random.Next(2) == 0 ? random.Next(1, 9) : 1 + random.NextDouble(), random.Next(-1074, 1020));
        for (int trial = 0; trial < 50_000; trial++)
        {
            (double top, double bottom) =
                trial % 2 == 0 ? (-Any(), Any()) : (random.Next(99) * double.Epsilon, random.Next(1, 9));
            Assert.Equal(top / bottom, Quotient.Nearest(top, bottom));
        }

        Assert.Equal(1L << 53, Quotient.Nearest((Dyadic)(1L << 53) + 1, 1));
        Assert.Equal((1L << 53) + 4, Quotient.Nearest((Dyadic)(1L << 53) + 3, 1));
    }

    [Fact]
    public void Time_is_logarithmic_and_work_is_linear_once_sorted()
    {
        (PramCost small, PramCost large) = (Cost(1 << 8), Cost(1 << 14));
        Assert.InRange((double)large.Time / small.Time, 1, 2.2);
        Assert.InRange(large.Work / 64.0 / small.Work, 0, 1.15);

        static PramCost Cost(int count)
        {
            using Pram pram = Pram.Simulator(Crew);
            Border[] sorted =
            [
                .. Enumerable
                    .Range(0, count)
                    .Select(k => Tangent(k, 0))
                    .Select((plane, k) => new Border(plane.From, plane.To, k)),
            ];
            Assert.Equal(count, SortedHalfPlanes.Intersect(pram, pram.Load<Border>(sorted)).Indices.Length);
            return pram.Cost;
        }
    }

    [Fact]
    public void Time_is_logarithmic_with_the_sort()
    {
        Assert.InRange((double)Time(1 << 12) / Time(1 << 8), 1, 1.9);

        static long Time(int count)
        {
            using Pram pram = Pram.Simulator(Crew);
            Assert.Equal(
                count,
                HalfPlaneIntersection
                    .Compute(pram, [.. Enumerable.Range(0, count).Select(k => Tangent(k * 77 % count, 0))])
                    .Indices.Length
            );
            return pram.Cost.Time;
        }
    }

    private static HalfPlane Tangent(int x, int raised) =>
        new(new(0, raised - ((double)x * x)), new(1, raised - ((double)x * x) + (2 * x)));

    private static HalfPlane[] Through(int count, Func<Point2> draw) =>
        [
            .. Enumerable
                .Range(0, count)
                .Select(_ => new HalfPlane(draw(), draw()))
                .Where(plane => plane.From != plane.To),
        ];

    private static ConvexRegion Check(HalfPlane[] planes)
    {
        List<ConvexRegion> regions = [];
        Machines.OnBoth(pram => regions.Add(HalfPlaneIntersection.Compute(pram, planes)), Crew);
        ClippingOracle.AssertIntersection(planes, [.. regions]);
        return regions[0];
    }
}
