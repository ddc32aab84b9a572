using PramDsl.Geometry;

namespace PramDsl.Tests.Geometry;

public class TangentTests
{
    [Fact]
    public void One_processor_finds_the_outermost_contacts()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 1000; trial++)
            AssertFound(TangentOracle.GridChains(random, 2));
    }

    [Fact]
    public void One_processor_takes_logarithmic_time()
    {
        using Pram pram = Pram.Simulator();
        Point2[] Arch(int start) =>
            [.. Enumerable.Range(0, 4096).Select(k => new Point2(start + k, -Math.Pow(k - 1000, 2)))];

        Assert.Equal(new Tangent(1000, 1000), OneProcessor.Find(pram, Arch(0), Arch(5000)));

        // Each turn of the loop reads four cells, asks up to five predicates and halves a chain.
        Assert.InRange(pram.Cost.Time, 12, (2 * 12 * (1 + 4 + 5)) + 5);
    }

    private static void AssertFound(Point2[][] chains) =>
        Machines.OnBoth(pram =>
            Assert.Equal(TangentOracle.Between(chains[0], chains[1]), OneProcessor.Find(pram, chains[0], chains[1]))
        );
}

/// <summary>Calls the helper from a step of another library, as an author would.</summary>
[PramAlgorithm(PramModel.Crew)]
internal static partial class OneProcessor
{
    public static Tangent Find(Pram pram, Point2[] left, Point2[] right)
    {
        Shared<Tangent> found = pram.Allocate<Tangent>(1);
        Search(pram.Round(1), pram.Load<Point2>(left), pram.Load<Point2>(right), found);
        return pram.Read(found, 0);
    }

    [ParallelStep]
    private static void Search(int i, Shared<Point2> left, Shared<Point2> right, Shared<Tangent> found) =>
        found[i] = Tangent.Of(left, right);
}
