using static PramDsl.Geometry.Tests.Robust.Promises;

namespace PramDsl.Geometry.Tests.Robust;

/// <summary>
/// What the catalogue has no entry for. From 2^7 to 2^12 vertices in convex position, each cost may grow a quarter
/// more than its bound does.
/// </summary>
public class GrowthTests
{
    private const int Small = 7;
    private const int Large = 12;

    [Fact]
    public void A_convex_polygon_in_rounded_arithmetic_grows_as_claimed() =>
        AssertGrowth(PramModel.Erew, 1, 1, (pram, points) =>
            RobustHull.StronglyConvex(pram, points, 0.01, new() { Lambda = 0, RoundedArithmetic = true })
        );

    [Fact]
    public void The_checks_grow_as_claimed()
    {
        AssertGrowth(PramModel.Erew, 1, 0, (pram, points) => PolygonChecks.IsStronglyConvex(pram, points, 0));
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
