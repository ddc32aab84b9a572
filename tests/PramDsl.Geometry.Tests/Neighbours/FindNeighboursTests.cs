namespace PramDsl.Geometry.Tests.Nearest;

public class FindNeighboursTests
{
    /// <summary>Convex and closed, so that every algorithm takes it and meets equal points.</summary>
    private static readonly Point2[] Polygon =
    [
        .. Enumerable.Range(-12, 40).Append(-12).Select(x => new Point2(x, x * x)),
    ];

    public static TheoryData<NearestAlgorithm> Algorithms => [.. Enum.GetValues<NearestAlgorithm>()];

    [Theory]
    [MemberData(nameof(Algorithms))]
    [Independent("each branch reads its own slice")]
    public void Branches_answer_their_own_slices_and_leave_them_as_they_are(NearestAlgorithm algorithm) =>
        Machines.OnBoth(pram =>
        {
            Shared<Point2> points = pram.Load<Point2>(Polygon);
            foreach (int cut in (int[])[0, 1, 2, 17])
            {
                (Shared<int> first, Shared<int> second) = pram.Fork(
                    p => NearestNeighbours.Find(p, points[..cut], algorithm),
                    p => NearestNeighbours.Find(p, points[cut..], algorithm)
                );
                Assert.Equal(NearestChecks.Oracle(Polygon[..cut]), first.ToArray());
                Assert.Equal(NearestChecks.Oracle(Polygon[cut..]), second.ToArray());
            }

            Assert.Equal(Polygon, points.ToArray());
        });

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void Only_the_answer_stays_in_memory(NearestAlgorithm algorithm)
    {
        using Pram pram = Pram.Simulator();
        Shared<Point2> points = pram.Load<Point2>(Polygon);
        NearestNeighbours.Find(pram, points, algorithm);
        long peak = pram.Cost.Memory;
        NearestNeighbours.Find(pram, points, algorithm);
        Assert.Equal(peak + Polygon.Length, pram.Cost.Memory);
    }

    [Fact]
    public void A_bad_point_is_named_by_its_index_in_the_slice() =>
        Machines.OnBoth(pram =>
        {
            Shared<Point2> points = pram.Load<Point2>([.. Polygon[..5], new(double.NaN, 0)]);
            Assert.Contains(
                "index 3",
                Assert.Throws<ArgumentException>(() => NearestNeighbours.Find(pram, points[2..])).Message
            );
        });
}
