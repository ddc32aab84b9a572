using static PramDsl.Geometry.Tests.HullChecks;

namespace PramDsl.Geometry.Tests.Sorted;

public class SortedHullTests
{
    private static readonly HullAlgorithm[] All =
    [
        HullAlgorithm.SortedErew,
        HullAlgorithm.SortedCrcw,
        HullAlgorithm.SortedConstant,
    ];

    public static TheoryData<HullAlgorithm> Algorithms => [.. All];

    [Theory]
    [MemberData(nameof(Shapes.Names), MemberType = typeof(Shapes))]
    public void Every_shape_gets_its_exact_links(string shape)
    {
        foreach (int count in (int[])[0, 1, 2, 3, 5, 9, 26, 130])
            AssertAll(ByX(Machines.Random(count, Shapes.Draw[shape])));
    }

    [Fact]
    public void Equal_x_may_span_blocks_and_groups_in_any_order_of_y()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 200; trial++)
        {
            int width = random.Next(1, 12);
            int height = random.Next(1, 8);
            int bend = random.Next(-1, 2);
            int crowded = random.Next(width);
            int crowding = random.Next(4);
            Point2 Draw() =>
                (random.Next(4) < crowding ? crowded : random.Next(width)) is var x
                    ? new(x, (bend * x * x) + random.Next(height))
                    : default;
            AssertAll(ByX([.. Enumerable.Range(0, random.Next(1, 120)).Select(_ => Draw())]));
        }
    }

    [Fact]
    public void The_slips_of_the_paper_are_mended()
    {
        // An apex at which both tangents touch; a point outside its group's contacts; a straight angle.
        Point2[][] cases =
        [
            Points((0, 0), (1, 1), (2, 0)),
            Points((0, 0), (1, 0), (2, 1)),
            Points((0, 0), (1, 0), (2, 0)),
        ];
        foreach (Point2[] points in cases)
        {
            // Repeating each point gives it a block or a group to itself.
            for (int copies = 1; copies <= 50; copies += 1 + (copies / 8))
                AssertAll([.. points.SelectMany(point => Enumerable.Repeat(point, copies))]);
        }
    }

    [Theory]
    [InlineData(double.Epsilon)]
    [InlineData(0.2)]
    [InlineData(1)]
    public void The_exponent_does_not_change_the_answer(double exponent) =>
        AssertExact(
            HullAlgorithm.SortedConstant,
            PramModel.CrcwCommon,
            ByX(Machines.Random(300, Shapes.Draw["grid in a diamond"])),
            options: new HullOptions { Exponent = exponent }
        );

    [Theory]
    [MemberData(nameof(Shapes.Names), MemberType = typeof(Shapes))]
    public void Native_blocks_merge_over_several_levels(string shape)
    {
        foreach (HullAlgorithm algorithm in All)
        {
            Point2[] points = ByX(
                Machines.Random(algorithm == HullAlgorithm.SortedConstant ? 1500 : 20_000, Shapes.Draw[shape])
            );
            using Pram pram = Pram.Native();
            Assert.Equal(ConvexHull.Compute(points), ConvexHull.Run(pram, points, algorithm).Indices);
        }
    }

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void One_x_for_all_points_takes_no_longer_than_a_disk(HullAlgorithm algorithm)
    {
        long line = Cost(algorithm, ModelOf(algorithm), Machines.Random(600, Shapes.Draw["vertical line"])).Time;
        Assert.InRange(line, 1, Cost(algorithm, ModelOf(algorithm), ByX(Disk(600))).Time);
    }

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void The_first_fall_in_x_is_refused(HullAlgorithm algorithm) =>
        Machines.OnBoth(pram =>
        {
            Point2[] points = Points((0, 5), (0, 1), (2, 0), (1.5, 0), (1, 0));
            Assert.Contains(
                "index 3 has x = 1.5 after x = 2",
                Assert.Throws<ArgumentException>(() => ConvexHull.Run(pram, points, algorithm)).Message
            );
        });

    [Theory]
    [InlineData(40, 0.5, true)]
    [InlineData(700, 0.1, true)]
    [InlineData(700, 0.5, true)]
    [InlineData(700, 1, true)]
    [InlineData(3000, 0.1, false)]
    [InlineData(3000, 1, false)]
    public void A_constant_time_run_is_refused_at_once_or_not_at_all(int count, double exponent, bool isSimulated)
    {
        Point2[] points = ByX(Disk(count));
        int refusals = 0;
        for (long limit = 8 * count; ; limit += limit / 16, refusals++)
        {
            var options = new PramOptions { MemoryLimit = limit };
            using Pram pram = isSimulated ? Pram.Simulator(options) : Pram.Native(options);
            if (
                Record.Exception(() =>
                    ConvexHull.Run(pram, points, HullAlgorithm.SortedConstant, new HullOptions { Exponent = exponent })
                )
                is not { } refusal
            )
                break;
            Assert.IsType<PramMemoryLimitException>(refusal);

            // Natively the check that the points are finite counts as a round.
            Assert.InRange(pram.Cost.Rounds, 0, isSimulated ? 0 : 1);
        }

        Assert.NotEqual(0, refusals);
    }

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void Either_back_end_runs_either_plan(HullAlgorithm algorithm)
    {
        Point2[] points = ByX(
            Machines.Random(algorithm == HullAlgorithm.SortedConstant ? 400 : 18_000, Shapes.Draw["circle"])
        );
        int[] expected = ExactOracle.Hull(points);
        Machines.WithGrainsExchanged(
            pram => AssertIsHull(expected, ConvexHull.Run(pram, points, algorithm)),
            new PramOptions { Model = ModelOf(algorithm) }
        );
    }

    [Theory]
    [MemberData(nameof(Shapes.Names), MemberType = typeof(Shapes))]
    public void Points_in_any_order_get_their_hull_on_erew(string shape)
    {
        foreach (int count in (int[])[0, 1, 2, 3, 9, 130])
            AssertExact(HullAlgorithm.Erew, PramModel.Erew, Machines.Random(count, Shapes.Draw[shape]));
    }

    private static Point2[] ByX(Point2[] points) => [.. points.OrderBy(point => point.X)];

    private static PramModel ModelOf(HullAlgorithm algorithm) =>
        algorithm == HullAlgorithm.SortedErew ? PramModel.Erew : PramModel.CrcwCommon;

    private static void AssertAll(Point2[] points) =>
        Array.ForEach(All, algorithm => AssertExact(algorithm, ModelOf(algorithm), points));
}
