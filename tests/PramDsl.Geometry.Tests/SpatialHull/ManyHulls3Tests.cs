using PramDsl.Geometry.Spatial.Small;

namespace PramDsl.Geometry.Tests.Spatial;

public class ManyHulls3Tests
{
    [Fact]
    public void Each_hull_is_that_of_its_group_alone_on_every_machine()
    {
        Point3[][] groups =
        [
            [],
            .. Shapes3.Draw.Keys.SelectMany(shape =>
                ((int[])[0, 1, 3, 8, 30]).Select(count => Shapes3.Of(shape, count))
            ),
            SmallHull3Tests.Spiral(150),
            Shapes3.Of("grid", SmallHull3.MostPoints + 1),
            Shapes3.Of("tilted plane", SmallHull3.MostPoints + 1),
            Shapes3.Of("sphere", 40),
            [],
        ];
        Hull3Result[] expected = Array.ConvertAll(groups, group => ConvexHull3.Compute(group));
        Machines.OnEach(Check, simulated: false);
        Machines.WithGrainsExchanged(Check);

        void Check(Pram pram) => AssertHulls(expected, ConvexHull3.ComputeMany(pram, Joined(groups), Lengths(groups)));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(70)]
    public void There_may_be_no_points(int count) =>
        Machines.OnBoth(pram =>
            AssertHulls(
                [.. Enumerable.Repeat(new Hull3Result(-1, [], []), count)],
                ConvexHull3.ComputeMany(pram, [], new int[count])
            )
        );

    [Fact]
    public void Each_small_group_has_a_processor()
    {
        using Pram pram = Pram.Simulator();
        ConvexHull3.ComputeMany(pram, Shapes3.Of("ball", 1000), [.. Enumerable.Repeat(20, 50)]);

        StepCost growth = pram.StepCosts.Single(cost => cost.Step == "LoneHulls.Grow");
        Assert.Equal((1, 50), (growth.Rounds, growth.Processors));
    }

    [Fact]
    public void Many_batches_fit_in_twice_the_inputs_memory()
    {
        const int Size = 500;
        Point3[][] groups = [.. Enumerable.Range(0, 400).Select(seed => Shapes3.Of("ball", Size, seed))];
        using Pram pram = Pram.Native(new PramOptions { Threads = 2, MemoryLimit = 2L * 24 * Size * groups.Length });

        AssertHulls(
            Array.ConvertAll(groups, group => ConvexHull3.Compute(group)),
            ConvexHull3.ComputeMany(pram, Joined(groups), Lengths(groups))
        );
    }

    [Fact]
    public void FindMany_keeps_nothing_but_its_answer()
    {
        Point3[] square = Shapes3.Points((1, 1, 5), (0, 0, 5), (0, 1, 5), (1, 0, 5));
        Point3[] solid = Shapes3.Points((0, 0, 0), (0.1, 0.1, 0.1), (1, 0, 0), (0, 1, 0), (0, 0, 1));
        using Pram pram = Pram.Simulator();
        Shared<Point3> points = pram.Load<Point3>([.. square, .. solid]);
        Segments groups = Segments.FromLengths(pram, pram.Load<int>([4, 0, 5]));
        SharedHull3Batch batch = ConvexHull3.FindMany(pram, points, groups);

        Assert.Equal([2, -1, 3], batch.Dimensions.ToArray());
        Assert.Equal([1, 3, 0, 2, 0, 2, 3, 4], batch.Indices.ToArray());
        Assert.Equal([4, 0, 4], batch.Hulls.LengthsToArray());
        Assert.Equal([new(0, 2, 4), new(0, 3, 2), new(0, 4, 3), new(2, 3, 4)], batch.Faces.ToArray());
        Assert.Equal([0, 0, 4], batch.Surfaces.LengthsToArray());

        const int Input = 9 + 3 + 4;
        const int Answer = 3 + 8 + 4 + 4 + 4;
        int probe = (int)pram.Cost.Memory;
        pram.Allocate<bool>(probe);
        Assert.Equal(probe + Input + Answer, pram.Cost.Memory);
    }

    [Theory]
    [InlineData(new[] { 4, -1, 7 }, "index 1 is -1")]
    [InlineData(new[] { 4, 5 }, "add up to 9")]
    [InlineData(new[] { 4, 7 }, "add up to 11")]
    public void Lengths_that_do_not_cover_the_points_are_refused(int[] lengths, string words) =>
        AssertRefused(words, () => ConvexHull3.ComputeMany(Shapes3.Of("ball", 10), lengths));

    [Fact]
    public void So_are_such_segments() =>
        Machines.OnBoth(pram =>
            AssertRefused("add up to 6", () =>
                ConvexHull3.FindMany(pram, pram.Allocate<Point3>(7), Segments.Uniform(pram, 2, 3))
            )
        );

    [Fact]
    public void A_point_that_is_not_finite_is_named_by_its_index_among_all()
    {
        Point3[] points = Shapes3.Of("ball", 50);
        (points[31], points[44]) = (new Point3(0, double.NaN, 0), new Point3(double.NegativeInfinity, 0, 0));
        Machines.OnBoth(pram => AssertRefused("index 31 ", () => ConvexHull3.ComputeMany(pram, points, [20, 20, 10])));
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(2)]
    public void There_is_no_hull_beyond_the_groups(int k)
    {
        Hull3Batch batch = ConvexHull3.ComputeMany(Shapes3.Of("ball", 10), [5, 5]);
        Assert.Throws<ArgumentOutOfRangeException>(() => batch.Dimension(k));
        Assert.Throws<ArgumentOutOfRangeException>(() => batch.Indices(k).Length);
        Assert.Throws<ArgumentOutOfRangeException>(() => batch.Faces(k).Length);
    }

    private static Point3[] Joined(Point3[][] groups) => [.. groups.SelectMany(group => group)];

    private static int[] Lengths(Point3[][] groups) => Array.ConvertAll(groups, group => group.Length);

    private static void AssertRefused(string words, Action call) =>
        Assert.Contains(words, Assert.Throws<ArgumentException>(call).Message, StringComparison.Ordinal);

    private static void AssertHulls(Hull3Result[] expected, Hull3Batch batch)
    {
        Assert.Equal(expected.Length, batch.Count);
        for (int k = 0; k < batch.Count; k++)
        {
            Assert.Equal(expected[k].Dimension, batch.Dimension(k));
            Assert.Equal(expected[k].Indices, batch.Indices(k).ToArray());
            Assert.Equal(expected[k].Faces, batch.Faces(k).ToArray());
        }
    }
}
