using PramDsl.Geometry;
using PramDsl.Geometry.Auto;
using PramDsl.Geometry.Tests;

namespace PramDsl.Tests.Geometry;

[Differential]
public class LineHullTests
{
    private static readonly Dictionary<string, Func<double, Point2>> Straight = new()
    {
        ["whole numbers"] = t => Math.Floor(t * 1e12) is var k ? new((3 * k) + 7, 11 - (5 * k)) : default,
        ["level"] = t => new(t / 3, 0.3),
        ["upright"] = t => new(-0.3, (t / 3) - 0.1),
        ["slope 4"] = t => (t / 3) - 0.1 is var x ? new(x, 4 * x) : default,
        ["tiny"] = t => Math.ScaleB(Math.Floor(t * 1e6), -1020) is var k ? new(7 * k, 3 * k) : default,
        ["huge"] = t => Math.ScaleB(Math.Floor(t * 1e6), 1000) is var k ? new(7 * k, 3 * k) : default,
    };

    private static readonly Dictionary<string, Func<double, Point2>> Rounded = new()
    {
        ["any slope"] = t => new(t, (0.3 * t) + 0.1),
        ["through the origin"] = t => new(0.7 * (t - 0.5), -0.3 * (t - 0.5)),
        ["simple slope"] = t => new(t, (2 * t) + 1),
        ["steep and far"] = t => new(1e5 + (t / 7), 1e9 * t),
        ["tiny"] = t => new(t * 1e-50, t * 3e-51),
    };

    public static TheoryData<string> StraightLines => [.. Straight.Keys];

    public static TheoryData<string> RoundedLines => [.. Rounded.Keys];

    [Theory]
    [MemberData(nameof(StraightLines))]
    public void A_line_takes_one_pass_and_a_point_just_off_it_is_a_corner(string line)
    {
        Point2[] points = Draw(Straight[line], 4000);
        AssertExact(points);
        Assert.Contains("InteriorFilter.IsOffChord", SimulatedSteps(points));
        Point2[] ends = [.. ExactOracle.Hull(points).Select(index => points[index])];
        using Pram pram = Pram.Native();
        Machines.AssertCells(
            Enumerable.Range(0, points.Length).Where(index => ends.Contains(points[index])),
            InteriorFilter.Survivors(pram, pram.Load<Point2>(points), pram.Load<Point2>(ends))
        );

        points[1234] = points[1234] with { Y = Math.BitIncrement(points[1234].Y) };
        points[2345] = points[2345] with { X = Math.BitIncrement(points[2345].X) };
        Assert.True(ExactOracle.Hull(points).Length > 2);
        AssertExact(points);
    }

    [Theory]
    [MemberData(nameof(RoundedLines))]
    public void A_rounded_line_is_filtered_in_a_tilted_frame(string line)
    {
        Point2[] points = Draw(Rounded[line], 6000);
        AssertExact(points);
        string[] steps = SimulatedSteps(points);
        Assert.Contains("CoarseFilter.MayBeOutsideSliver", steps);
        if (line == "simple slope")
            Assert.Contains("InteriorFilter.IsListedOffChord", steps);
    }

    [Fact]
    public void A_long_line_is_sampled_sparsely_and_still_shows_a_stray_point()
    {
        Point2[] points = [.. Enumerable.Range(0, 300_000).Select(index => new Point2(3 * index, 5 * index))];
        points[777] = new Point2(3, 4);
        Assert.Equal([0, 777, points.Length - 1], ConvexHull.Compute(points));
    }

    [Theory]
    [InlineData("whole numbers")]
    [InlineData("level")]
    [InlineData("upright")]
    [InlineData("any slope")]
    public void A_point_that_is_not_finite_gets_past_the_filters_of_lines(string line)
    {
        Point2[] points = Draw(Straight.GetValueOrDefault(line) ?? Rounded[line], 20_000);
        (double x, double y) = points[3];
        foreach (double bad in (double[])[double.NaN, double.PositiveInfinity, double.NegativeInfinity])
        {
            foreach (Point2 point in (Point2[])[new(x, bad), new(bad, y)])
            {
                points[3] = point;
                Assert.Contains("index 3 ", Assert.Throws<ArgumentException>(() => ConvexHull.Compute(points)).Message);
            }
        }
    }

    [Fact]
    public void A_chord_holds_no_point_that_only_rounding_puts_on_it()
    {
        var random = new Random(1);
        int held = 0;
        for (int trial = 0; trial < 20_000; trial++)
        {
            (double run, double rise) = (random.Next(9), random.NextInt64(1, 1L << random.Next(1, 54)));
            double unit = Math.ScaleB(1, random.Next(3) == 0 ? random.Next(-1074, 900) : 0);
            Point2 start = random.Next(2) == 0 ? default : new(Math.ScaleB(unit, -random.Next(70)), unit);
            double length = Math.ScaleB(1, random.Next(1, 56));
            (Point2 end, Point2 point) = (At(length), At(Math.Floor(length * random.NextDouble())));
            if (end == start || !new Chord(end, start).SurelyHolds(point))
                continue;
            held++;
            Assert.Equal(0, ExactOracle.Turn(start, end, point));
            Assert.True(LeftToRight.Precedes(start, point) && LeftToRight.Precedes(point, end));

            Point2 At(double steps) => new(start.X + (steps * run * unit), start.Y + (steps * rise * unit));
        }

        Assert.InRange(held, 5000, 15_000);
    }

    /// <summary>The parameters use all the bits of a double.</summary>
    private static Point2[] Draw(Func<double, Point2> line, int count) =>
        Machines.Random(count, random => line(Math.ScaleB(random.NextInt64(1L << 53), -53)));

    private static void AssertExact(Point2[] points)
    {
        int[] expected = ExactOracle.Hull(points);
        Machines.OnEach(pram => HullChecks.AssertAuto(pram, expected, points));
    }

    private static string[] SimulatedSteps(Point2[] points)
    {
        using Pram pram = Pram.Simulator();
        ConvexHull.Compute(pram, points);
        return [.. pram.StepCosts.Select(step => step.Step)];
    }
}
