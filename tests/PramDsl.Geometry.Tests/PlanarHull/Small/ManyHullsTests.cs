using PramDsl.Geometry.Small;

namespace PramDsl.Geometry.Tests.Small;

public class ManyHullsTests
{
    [Fact]
    public void Each_group_gets_its_own_hull_on_every_machine()
    {
        var random = new Random(3);
        Point2[][] groups =
        [
            .. from length in (int[])[0, 1, 2, 9, 16, 17, 0, 41]
            from draw in Shapes.Draw.Values
            select Enumerable.Range(0, length).Select(_ => draw(random)).ToArray(),
            HullChecks.Disk(SmallHulls.MostPoints + 1),
            [.. Machines.Random(300, Shapes.Draw["circle"]), new(1e9, 0)],
            [],
        ];
        int[][] expected = Array.ConvertAll(groups, group => ExactOracle.Hull(group));
        Point2[] points = [.. groups.SelectMany(group => group)];
        int[] lengths = Array.ConvertAll(groups, group => group.Length);
        Assert.Equal(expected, Hulls(ConvexHull.ComputeMany(points, lengths)));
        Machines.OnEach(Check);
        Machines.WithGrainsExchanged(Check, new PramOptions { Model = PramModel.Crew });

        void Check(Pram pram) => Assert.Equal(expected, Hulls(ConvexHull.ComputeMany(pram, points, lengths)));
    }

    [Fact]
    public void Groups_that_threads_share_get_the_hulls_of_single_calls()
    {
        Point2[] points = HullChecks.Disk(60_000);
        Point2[][] groups = [.. points[..30_000].Chunk(10), .. points[30_000..].Chunk(25)];
        Assert.Equal(
            Array.ConvertAll(groups, group => ConvexHull.Compute(group)),
            Hulls(ConvexHull.ComputeMany(points, Array.ConvertAll(groups, group => group.Length)))
        );
    }

    [Fact]
    public void The_shared_form_leaves_only_its_answer_on_the_machine() =>
        Machines.OnBoth(pram =>
        {
            Shared<Point2> points = pram.Load<Point2>(HullChecks.Points((2, 0), (1, 0), (0, 0), (5, 5), (5, 5)));
            Segments groups = Segments.FromLengths(pram, pram.Load([3, 0, 2]));
            long before = pram.Arena.Cells;
            (Shared<int> indices, Segments hulls) = ConvexHull.FindMany(pram, points, groups);
            Assert.Equal([2, 0, 0], indices.ToArray());
            Assert.Equal([2, 0, 1], hulls.LengthsToArray());
            Assert.Equal(before + 3 + 4, pram.Arena.Cells);
            Assert.Throws<ArgumentException>("groups", () => ConvexHull.FindMany(pram, points[1..], groups));
        });

    [Fact]
    public void No_groups_give_no_hulls()
    {
        HullBatch none = ConvexHull.ComputeMany([], []);
        Assert.Equal(0, none.Count);
        Assert.Throws<ArgumentOutOfRangeException>("k", () => none.Indices(0));
        Assert.Throws<ArgumentOutOfRangeException>("k", () => none.Indices(-1));
        Assert.Equal(
            [
                [],
                [],
            ],
            Hulls(ConvexHull.ComputeMany([], [0, 0]))
        );
    }

    [Theory]
    [InlineData("index 1 is -1", 6, -1)]
    [InlineData("add up to 4, but the number of points is 5", 2, 2)]
    [InlineData("add up to 6", 6)]
    [InlineData("add up to 0")]
    [InlineData("add up to 4294967301", int.MaxValue, int.MaxValue, 7)]
    public void Lengths_that_do_not_fit_are_refused(string message, params int[] lengths) =>
        Assert.Contains(
            message,
            Assert
                .Throws<ArgumentException>(nameof(lengths), () => ConvexHull.ComputeMany(HullChecks.Disk(5), lengths))
                .Message
        );

    [Theory]
    [InlineData(7)]
    [InlineData(30)]
    [InlineData(3000)]
    public void A_bad_point_is_named_by_its_index_in_the_whole(int index)
    {
        Point2[] points = HullChecks.Disk(3050);
        points[index] = points[^1] = new Point2(0, double.NaN);
        Assert.Contains(
            $"index {index} ",
            Assert.Throws<ArgumentException>(() => ConvexHull.ComputeMany(points, [5, 5, 30, 3000, 10])).Message
        );
    }

    private static int[][] Hulls(HullBatch batch) =>
        [.. Enumerable.Range(0, batch.Count).Select(k => batch.Indices(k).ToArray())];
}
