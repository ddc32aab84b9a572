namespace PramDsl.Geometry.Tests;

public class FindTests
{
    public static TheoryData<HullAlgorithm> Algorithms => [.. Enum.GetValues<HullAlgorithm>()];

    [Theory]
    [MemberData(nameof(Algorithms))]
    [Independent("each branch has its own slice, and the analyzer cannot follow the choice of algorithm")]
    public void Branches_find_the_hulls_of_slices_and_leave_them_as_they_were(HullAlgorithm algorithm)
    {
        Point2[] points = [.. HullChecks.Disk(300).OrderBy(point => point.X)];
        Machines.OnBoth(pram =>
        {
            Shared<Point2> input = pram.Load<Point2>(points);
            var (left, right, none) = pram.Fork(
                p => ConvexHull.Find(p, input[..100], algorithm),
                p => ConvexHull.Find(p, input[100..], algorithm),
                p => ConvexHull.Find(p, input[..0], algorithm)
            );

            Machines.AssertCells(ExactOracle.Hull(points[..100]), left);
            Machines.AssertCells(ExactOracle.Hull(points[100..]), right);
            Machines.AssertCells([], none);
            Machines.AssertCells(points, input);
        });
    }

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void A_point_that_is_not_finite_is_refused_by_its_index(HullAlgorithm algorithm) =>
        Machines.OnBoth(pram =>
        {
            Shared<Point2> points = pram.Load<Point2>([new(0, 0), new(1, double.NaN), new(2, 0)]);

            Assert.Contains(
                "index 1",
                Assert.Throws<ArgumentException>(() => ConvexHull.Find(pram, points, algorithm)).Message
            );
        });

    [Fact]
    public void Only_the_answer_stays_on_the_machine()
    {
        using Pram pram = Pram.Simulator();
        Shared<Point2> points = pram.Load<Point2>(HullChecks.Disk(500));
        int corners = ConvexHull.Find(pram, points, HullAlgorithm.SqrtSplit).Length;
        long peak = pram.Cost.Memory;
        ConvexHull.Find(pram, points, HullAlgorithm.SqrtSplit);

        Assert.Equal(peak + corners, pram.Cost.Memory);
    }
}
