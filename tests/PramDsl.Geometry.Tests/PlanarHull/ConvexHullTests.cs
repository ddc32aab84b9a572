using PramDsl.Geometry;
using PramDsl.Geometry.Auto;
using PramDsl.Geometry.Tests;

namespace PramDsl.Tests.Geometry;

[Differential]
public class ConvexHullTests
{
    [Theory]
    [MemberData(nameof(Shapes.Names), MemberType = typeof(Shapes))]
    public void Every_machine_finds_the_exact_corners(string shape)
    {
        foreach (int count in (int[])[0, 1, 2, 3, 4, 5, 8, 9, 17, 40, 100, 511, 512, 513, 1500, 5000, 40_000])
        {
            Point2[] points = Machines.Random(count, Shapes.Draw[shape]);
            int[] expected = ExactOracle.Hull(points);

            Machines.OnEach(pram => HullChecks.AssertAuto(pram, expected, points), simulated: count <= 5000);
        }
    }

    [Fact]
    public void The_native_plan_passes_the_simulators_checks_and_the_fine_plan_runs_natively()
    {
        Point2[] points = Machines.Random(40_000, Shapes.Draw["circle"]);
        int[] expected = ExactOracle.Hull(points);
        HashSet<string> steps = [];
        Machines.WithGrainsExchanged(
            pram =>
            {
                Assert.Equal(expected, ConvexHull.Compute(pram, points));
                if (pram.Grain == PramGrain.Coarse)
                    steps.UnionWith(pram.StepCosts.Select(step => step.Step));
            },
            new PramOptions { Model = PramModel.Crew }
        );
        Assert.Superset(
            new HashSet<string> { "SampleSort.Deal", "LowerHull.FindTangent", "LowerHull.ChooseTangent" },
            steps
        );
    }

    // Few columns give vertical edges and ties with the divider; a dented parabola gives bridges that pass over points.
    [Theory]
    [InlineData(3)]
    [InlineData(12)]
    [InlineData(200)]
    public void Chains_of_many_blocks_are_joined_by_the_right_bridges(int columns)
    {
        var random = new Random(columns);
        using Pram pram = Pram.Native(new PramOptions { Grain = PramGrain.Fine });
        for (int trial = 0; trial < 200; trial++)
        {
            int dent = 1 << random.Next(10);
            int bend = random.Next(3);
            Point2[] points =
            [
                .. Enumerable
                    .Range(0, random.Next(2, 500))
                    .Select(_ => random.Next(columns))
                    .Select(x => new Point2(x, (bend * x * x / 2) + (random.Next(3) == 0 ? 0 : random.Next(dent)))),
                new(0, 1e6),
            ];
            Assert.Equal(ExactOracle.Hull(points), ConvexHull.Compute(pram, points));
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(100)]
    [InlineData(4095)]
    [InlineData(4999)]
    public void The_first_of_a_repeated_corner_is_kept_within_a_block_and_across_two(int repeated)
    {
        Point2[] parabola = [.. Enumerable.Range(0, 5000).Select(x => new Point2(x, (double)x * x))];
        Assert.Equal(Enumerable.Range(0, 5000), ConvexHull.Compute([.. parabola, parabola[repeated]]));
    }

    [Theory]
    [InlineData("disk")]
    [InlineData("circle")]
    public void A_slice_of_a_shared_array_is_only_read(string shape) =>
        Machines.OnBoth(pram =>
        {
            Point2[] points = Machines.Random(1500, Shapes.Draw[shape]);
            Shared<Point2> all = pram.Load<Point2>(points);
            Machines.AssertCells(ExactOracle.Hull(points[7..1400]), AutoHull.Corners(pram, all[7..1400]));
            Machines.AssertCells(points, all);
        });

    [Fact]
    public void The_seed_changes_the_cost_but_not_the_answer_and_the_input_is_left_alone()
    {
        Point2[] points = Machines.Random(3000, Shapes.Draw["disk"]);
        Point2[] copy = [.. points];
        using Pram first = Pram.Simulator(new PramOptions { Seed = 1 });
        using Pram second = Pram.Simulator(new PramOptions { Seed = 2 });

        Assert.Equal(ConvexHull.Compute(first, points), ConvexHull.Compute(second, points));
        Assert.NotEqual(first.Cost.Work, second.Cost.Work);
        Assert.Equal(copy, points);
    }

    [Theory]
    [InlineData(5, double.NaN, 0)]
    [InlineData(20_000, 0.5, double.NaN)]
    [InlineData(20_000, double.PositiveInfinity, 0.5)]
    [InlineData(20_000, 0.5, double.NegativeInfinity)]
    public void A_point_that_is_not_finite_is_refused_by_its_index(int count, double x, double y)
    {
        Point2[] points = Machines.Random(count, Shapes.Draw["square"]);
        points[3] = new Point2(x, y);
        Machines.OnEach(pram =>
            Assert.Contains(
                "index 3 ",
                Assert.Throws<ArgumentException>(() => ConvexHull.Compute(pram, points)).Message
            )
        );

        // With many of them the sample meets one first, and the error must still name the input's first.
        points.AsSpan(count / 2).Fill(new Point2(x, y));
        points[1] = new Point2(x, y);
        Machines.OnEach(pram =>
            Assert.Contains(
                "index 1 ",
                Assert.Throws<ArgumentException>(() => ConvexHull.Compute(pram, points)).Message
            )
        );
    }

    [Theory]
    [InlineData("disk")]
    [InlineData("circle")]
    public void Simulated_time_is_log_squared_and_work_is_n_log_n(string shape)
    {
        PramCost small = Cost(1 << 9);
        PramCost large = Cost(1 << 15);

        // The logarithm grows by 15/9 while n grows 64 times. Time has the catalogue's slack of a third.
        Assert.InRange((double)large.Time / small.Time, 1, Math.Pow(15.0 / 9, 2) * 4 / 3);
        Assert.InRange((double)large.Work / small.Work, 1, 64 * 15.0 / 9);

        PramCost Cost(int count)
        {
            using Pram pram = Pram.Simulator();
            ConvexHull.Compute(pram, Machines.Random(count, Shapes.Draw[shape]));
            Assert.Equal(PramModel.Crew, pram.WeakestModel);
            return pram.Cost;
        }
    }
}
