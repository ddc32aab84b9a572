using System.Runtime.CompilerServices;
using PramDsl.Geometry.Small;

namespace PramDsl.Geometry.Tests.Small;

public class SmallHullTests
{
    [Theory]
    [MemberData(nameof(Shapes.Names), MemberType = typeof(Shapes))]
    public void One_processor_finds_the_hull_in_one_round(string shape)
    {
        var random = new Random(1);
        foreach (int count in Enumerable.Range(0, 20).Concat([10, 15, 16, 16, 33, 128]))
        {
            Point2[] points = [.. Enumerable.Range(0, count).Select(_ => Shapes.Draw[shape](random))];
            int[] expected = ExactOracle.Hull(points);
            using Pram simulator = Pram.Simulator(new PramOptions { Grain = PramGrain.Coarse, Model = PramModel.Crew });
            Assert.Equal(expected, ConvexHull.Compute(points));
            Assert.Equal(expected, ConvexHull.Compute(simulator, points));
            Assert.Equal((1, 1), (simulator.Cost.Rounds, simulator.Cost.Processors));
            Machines.AssertCells(expected, ConvexHull.Find(simulator, simulator.Load<Point2>(points)));
        }
    }

    [Theory]
    [MemberData(nameof(Shapes.Names), MemberType = typeof(Shapes))]
    public void The_most_points_for_one_processor_get_the_hull_that_the_fine_plan_finds(string shape)
    {
        Point2[] points = Machines.Random(SmallHulls.MostPoints, Shapes.Draw[shape]);
        using Pram fine = Pram.Native(new PramOptions { Grain = PramGrain.Fine });
        Assert.Equal(ConvexHull.Compute(fine, points), ConvexHull.Compute(points));
    }

    [Fact]
    public void Points_of_small_lattices_keep_the_first_of_equal_corners()
    {
        var random = new Random(2);
        for (int trial = 0; trial < 3000; trial++)
        {
            (int width, int height) = (random.Next(1, 7), random.Next(1, 7));
            Point2[] points = [.. Enumerable.Range(0, random.Next(1, 30)).Select(_ => Draw())];
            HullChecks.AssertAuto(Calls.SpareMachine, ExactOracle.Hull(points), points);

            // A far point now and then gives all the others one key.
            Point2 Draw() => new(random.Next(40) == 0 ? 1e6 : random.Next(width), random.Next(height));
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(40)]
    public void An_upright_line_stays_with_one_processor(int heights)
    {
        Point2[] points = Machines.Random(600, random => new Point2(random.Next(-1, 1) * 0.0, random.Next(heights)));
        using Pram simulator = Pram.Simulator(new PramOptions { Grain = PramGrain.Coarse });
        Assert.Equal(ExactOracle.Hull(points), ConvexHull.Compute(simulator, points));
        Assert.Equal(1, simulator.Cost.Processors);
    }

    [Fact]
    public void Points_that_crowd_are_left_to_many_processors()
    {
        Point2[] points = [.. Machines.Random(600, Shapes.Draw["circle"]), new(1e9, 0)];
        using Pram simulator = Pram.Simulator(new PramOptions { Grain = PramGrain.Coarse });
        Assert.Equal(ExactOracle.Hull(points), ConvexHull.Compute(simulator, points));
        Assert.InRange(simulator.Cost.Processors, 600, long.MaxValue);
    }

    [Theory]
    [InlineData(1, double.NaN, 0)]
    [InlineData(10, 0, double.PositiveInfinity)]
    [InlineData(10, double.NegativeInfinity, 0)]
    [InlineData(100, 0, double.NaN)]
    public void A_bad_point_is_named_and_spoils_no_later_call(int count, double x, double y)
    {
        Point2[] points = HullChecks.Disk(count);
        Point2[] bad = [.. points];
        bad[count / 2] = new Point2(x, y);
        Assert.Contains($"index {count / 2} ", Assert.Throws<ArgumentException>(() => ConvexHull.Compute(bad)).Message);
        Assert.Equal(ExactOracle.Hull(points), ConvexHull.Compute(points));
        Assert.Equal(0, Calls.SpareMachine.Arena.Cells);
    }

    [Fact]
    public void Calls_may_nest_and_run_on_many_threads()
    {
        Point2[] points = HullChecks.Disk(12);
        int[] expected = ExactOracle.Hull(points);
        Parallel.For(0, 2000, _ => Calls.SpareMachine.OnSpan<Point2, int>(points, outer =>
            {
                Assert.Equal(expected, ConvexHull.Compute(points));
                Assert.Equal(points, outer.ToArray());
                return 0;
            }));
    }

    [Fact]
    public void A_thread_does_not_keep_its_spare_machine_alive()
    {
        WeakReference machine = Used();
        GC.Collect();
        Assert.False(machine.IsAlive);
        Assert.Equal([0], ConvexHull.Compute([new Point2(1, 2)]));

        [MethodImpl(MethodImplOptions.NoInlining)]
        static WeakReference Used()
        {
            ConvexHull.Compute(HullChecks.Disk(10));
            return new WeakReference(Calls.SpareMachine);
        }
    }
}
