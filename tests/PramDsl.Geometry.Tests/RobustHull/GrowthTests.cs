using static PramDsl.Geometry.Tests.Robust.Promises;

namespace PramDsl.Geometry.Tests.Robust;

/// <summary>
/// From 2^7 to 2^12 vertices in convex position, which is the worst case, each cost may grow a quarter more than its
/// bound does.
/// </summary>
public class GrowthTests
{
    private const int Small = 7;
    private const int Large = 12;

    [Theory]
    [InlineData(null, false, 1, 1)]
    [InlineData(0.0, false, 1, 1)]
    [InlineData(0.0, true, 1, 1)]
    [InlineData(1e-3, false, 2, 1)]
    public void The_strongly_convex_hull_grows_as_claimed(
        double? lambda,
        bool isRounded,
        int logsOfTime,
        int logsOfWork
    ) =>
        AssertGrowth(PramModel.Crew, logsOfTime, logsOfWork, (pram, points) =>
            RobustHull.StronglyConvex(pram, points, 0.01, new() { Lambda = lambda, RoundedArithmetic = isRounded })
        );

    [Fact]
    public void The_superhull_grows_as_claimed() =>
        AssertGrowth(PramModel.Crew, 1, 1, (pram, points) => RobustHull.Superhull(pram, points, 0.01));

    [Fact]
    public void The_rounded_hull_grows_as_claimed() =>
        AssertGrowth(PramModel.Erew, 3, 2, (pram, points) => RobustHull.Rounded(pram, points));

    [Fact]
    public void The_checks_grow_as_claimed()
    {
        AssertGrowth(PramModel.Crew, 1, 0, (pram, points) => PolygonChecks.IsStronglyConvex(pram, points, 0));
        AssertGrowth(PramModel.Crew, 1, 1, (pram, points) =>
            PolygonChecks.DistanceOutside(
                pram,
                points,
                Array.ConvertAll(points, point => point with { X = 2 * point.X })
            )
        );
    }

    private static void AssertGrowth(PramModel model, int logsOfTime, int logsOfWork, Action<Pram, Point2[]> run)
    {
        PramCost small = Cost(Small);
        PramCost large = Cost(Large);
        Assert.InRange((double)large.Time / small.Time, 1, 1.25 * Math.Pow((double)Large / Small, logsOfTime));
        Assert.InRange(
            (double)large.Work / small.Work / (1 << (Large - Small)),
            0,
            1.25 * Math.Pow((double)Large / Small, logsOfWork)
        );

        PramCost Cost(int log)
        {
            using Pram pram = Pram.Simulator(new PramOptions { Model = model });
            run(pram, Regular(1 << log));
            return pram.Cost;
        }
    }
}
