namespace PramDsl.Geometry.Tests.Spatial;

/// <summary>Work may grow as its bound does, and the time of auto by a third more, as in the catalogue.</summary>
public class Hull3GrowthTests
{
    [Theory]
    [InlineData("ball", 9, 13)]
    [InlineData("sphere", 9, 13)]
    [InlineData("cube's surface", 9, 13)]
    [InlineData("rounded plane", 9, 13)]
    [InlineData("ball", 14, 18)]
    public void Auto_takes_log_squared_time_and_n_log_n_work(string shape, int from, int to)
    {
        double logs = (double)to / from;
        PramCost[] small = ForSomeSeeds(1 << from);
        PramCost[] large = ForSomeSeeds(1 << to);
        Assert.InRange(large.Average(cost => cost.Time) / small.Average(cost => cost.Time), 0, logs * logs * 4 / 3);
        Assert.InRange(
            large.Average(cost => cost.Work) / small.Average(cost => cost.Work),
            0,
            (1 << (to - from)) * logs
        );

        PramCost[] ForSomeSeeds(int count) =>
            [.. Enumerable.Range(0, 3).Select(seed => Cost(Hull3Algorithm.Auto, Shapes3.Of(shape, count, seed), seed))];
    }

    /// <summary>Both ends of the curve are next to every other vertex.</summary>
    [Fact]
    public void Auto_takes_log_squared_time_on_the_moment_curve()
    {
        const double Logs = 13.0 / 9;
        Assert.InRange((double)Time(1 << 13) / Time(1 << 9), 0, Logs * Logs * 4 / 3);

        static long Time(int count) =>
            Cost(
                Hull3Algorithm.Auto,
                [.. Enumerable.Range(0, count).Select(t => new Point3(t, t * t, (double)t * t * t))]
            ).Time;
    }

    /// <summary>An apex sees nearly every face, and the points in the base are in one plane.</summary>
    [Fact]
    public void Auto_does_n_log_n_work_on_cones_of_huge_degree()
    {
        for (int seed = 0; seed < 3; seed++)
            Assert.InRange(
                (double)Cost(Hull3Algorithm.Auto, DoubleCone(1 << 13), seed).Work
                    / Cost(Hull3Algorithm.Auto, DoubleCone(1 << 9), seed).Work,
                0,
                16 * 13.0 / 9
            );

        static Point3[] DoubleCone(int count) =>
            [.. Enumerable.Range(-count / 2, count).Select(t => new Point3(t, t * t, 0)), new(0, 9, 1), new(0, 9, -1)];
    }

    /// <summary>On the moment curve, the ends of each group are next to every vertex of the other groups.</summary>
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Z_split_takes_log_squared_time_and_quadratic_work_if_all_points_are_corners(bool isMomentCurve)
    {
        const double Logs = 10.0 / 7;
        PramCost small = Cost(Hull3Algorithm.ZSplit, Input(1 << 7));
        PramCost large = Cost(Hull3Algorithm.ZSplit, Input(1 << 10));
        Assert.InRange((double)large.Time / small.Time, 0, Logs * Logs);
        Assert.InRange((double)large.Work / small.Work, 0, 8 * 8);

        Point3[] Input(int count) =>
            isMomentCurve
                ? [.. Enumerable.Range(0, count).Select(t => new Point3(t, t * t, t * t * t))]
                : Shapes3.Of("sphere", count);
    }

    private static PramCost Cost(Hull3Algorithm algorithm, Point3[] points, long seed = 0)
    {
        using Pram pram = Pram.Simulator(new PramOptions { Model = ConvexHull3Tests.ModelOf(algorithm), Seed = seed });
        Assert.Equal(ConvexHull3.Compute(points).Faces, ConvexHull3.Compute(pram, points, algorithm).Faces);
        return pram.Cost;
    }
}
