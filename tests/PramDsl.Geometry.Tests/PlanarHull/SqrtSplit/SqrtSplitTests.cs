using static PramDsl.Geometry.Tests.HullChecks;

namespace PramDsl.Geometry.Tests.SqrtSplit;

public class SqrtSplitTests
{
    [Theory]
    [MemberData(nameof(Shapes.Names), MemberType = typeof(Shapes))]
    public void Every_shape_gets_its_exact_hull(string shape)
    {
        foreach (int count in (int[])[0, 1, 2, 3, 4, 5, 7, 9, 17, 40, 101, 300])
            AssertHull(Machines.Random(count, Shapes.Draw[shape]));
    }

    [Fact]
    public void Points_of_small_grids_get_their_exact_hull()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 200; trial++)
        {
            int width = random.Next(1, 30);
            int height = random.Next(1, 6);
            AssertHull([
                .. Enumerable
                    .Range(0, random.Next(1, 50))
                    .Select(_ => new Point2(random.Next(width), random.Next(height))),
            ]);
        }
    }

    [Fact]
    public void A_vertex_at_which_both_tangents_touch_may_be_hidden()
    {
        AssertHull(Points((0, 1), (1, 0), (2, 1)));

        // Here three groups merge at once, and both tangents of the middle one touch it at (12, 0).
        AssertHull([
            .. Enumerable
                .Range(0, 24)
                .Select(x => new Point2(
                    x,
                    x is 0 or 23 ? 1
                        : x == 12 ? 0
                        : -9
                )),
        ]);
    }

    [Fact]
    public void A_large_circle_keeps_its_corners_natively()
    {
        Point2[] points = Machines.Random(50_000, Shapes.Draw["circle"]);
        using Pram pram = Pram.Native();
        Assert.Equal(ConvexHull.Compute(points), ConvexHull.Run(pram, points, HullAlgorithm.SqrtSplit).Indices);
    }

    private static void AssertHull(Point2[] points) => AssertExact(HullAlgorithm.SqrtSplit, PramModel.Crew, points);
}
