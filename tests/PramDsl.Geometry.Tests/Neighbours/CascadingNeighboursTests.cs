using static PramDsl.Geometry.Tests.HullChecks;

namespace PramDsl.Geometry.Tests.Nearest;

public class CascadingNeighboursTests
{
    public static TheoryData<NearestAlgorithm, PramModel> Forms =>
        new() { { NearestAlgorithm.Cascading, PramModel.Crew }, { NearestAlgorithm.CascadingErew, PramModel.Erew } };

    [Theory]
    [MemberData(nameof(Shapes.Names), MemberType = typeof(Shapes))]
    public void Every_shape_gets_its_exact_neighbours(string shape)
    {
        foreach (int count in (int[])[0, 1, 2, 3, 4, 5, 7, 8, 9, 17, 32, 33, 65, 300])
            AssertBothForms(Machines.Random(count, Shapes.Draw[shape]));
    }

    [Fact]
    public void Small_grids_with_their_many_ties_get_the_smallest_index()
    {
        var random = new Random(3);
        for (int trial = 0; trial < 400; trial++)
        {
            int width = random.Next(1, 30);
            int height = random.Next(1, 30);
            AssertBothForms([
                .. Enumerable
                    .Range(0, random.Next(2, 50))
                    .Select(_ => new Point2(random.Next(width), random.Next(height))),
            ]);
        }
    }

    [Fact]
    public void Labels_are_taken_from_before_the_merge()
    {
        AssertBothForms(Points((0, 1), (2, 5), (3, 0), (3, 1), (3, 3), (4, 0)));
        AssertBothForms(Points((1, 4), (2, 0), (3, 1), (4, 1), (4, 2)));
    }

    [Fact]
    public void Points_of_equal_y_meet() => AssertBothForms(Points((0, 0), (1, 0)));

    [Fact]
    public void A_label_can_be_the_only_candidate()
    {
        AssertBothForms(Points((1, 4), (2, 0), (6, 3)));
        AssertBothForms(Points((0, 3), (1, 2), (2, 2), (3, 0), (3, 4), (4, 2)));
    }

    [Fact]
    public void A_tie_between_twins_goes_to_the_first() => AssertBothForms(Points((0, 1), (0, 1), (1, 1)));

    /// <summary>
    /// The marked points lie far apart in lists that are mostly dense clusters, so the search for the next one crosses
    /// many words.
    /// </summary>
    [Fact]
    public void Lone_points_between_dense_clusters_find_each_other() =>
        AssertBothForms(
            Machines.Random(1500, random =>
                random.Next(25) == 0
                    ? new Point2(random.Next(4000), random.Next(4000))
                    : new Point2(
                        (1000 * random.Next(5)) + random.NextDouble(),
                        (1000 * random.Next(5)) + random.NextDouble()
                    )
            )
        );

    [Theory]
    [MemberData(nameof(Forms))]
    public void Either_grain_gives_the_same_neighbours_on_either_machine(NearestAlgorithm algorithm, PramModel model)
    {
        Point2[] points = Disk(1100);
        int[] expected = NearestChecks.Oracle(points);

        Machines.WithGrainsExchanged(
            pram => Assert.Equal(expected, NearestNeighbours.Compute(pram, points, algorithm)),
            new PramOptions { Model = model }
        );
    }

    [Fact]
    public void Points_with_six_neighbours_almost_equally_near_get_the_nearest()
    {
        var random = new Random(6);
        foreach (double shake in (double[])[0, 1e-3])
            AssertBothForms([
                .. Enumerable
                    .Range(0, 225)
                    .Select(i => new Point2(
                        (i % 15) + (i / 15 % 2 * 0.5) + (shake * random.NextDouble()),
                        i / 15 * Math.Sqrt(0.75)
                    )),
            ]);
    }

    [Fact]
    public void The_CREW_form_takes_linear_memory()
    {
        static long Memory(int count) =>
            NearestChecks.Cost(NearestAlgorithm.Cascading, PramModel.Crew, Disk(count)).Memory;

        Assert.InRange(Memory(1 << 12) / 64.0 / Memory(1 << 6), 0.9, 1.1);
    }

    [Fact]
    public void The_EREW_form_is_refused_before_it_starts_if_its_tables_would_not_fit()
    {
        using Pram pram = Pram.Simulator(new PramOptions { MemoryLimit = 2 << 20 });

        Assert.Throws<PramMemoryLimitException>(() =>
            NearestNeighbours.Compute(pram, Disk(1000), NearestAlgorithm.CascadingErew)
        );
        Assert.Equal(0, pram.Cost.Rounds);
    }

    [Theory]
    [InlineData(NearestAlgorithm.Cascading)]
    [InlineData(NearestAlgorithm.CascadingErew)]
    public void Many_points_get_the_same_neighbours_natively_as_by_default(NearestAlgorithm algorithm)
    {
        Point2[] points = Machines.Random(20_001, Shapes.Draw["heavy tails"]);
        int[] expected = NearestNeighbours.Compute(points);

        Machines.OnEach(
            pram => Assert.Equal(expected, NearestNeighbours.Compute(pram, points, algorithm)),
            simulated: false
        );
    }

    private static void AssertBothForms(Point2[] points)
    {
        NearestChecks.AssertExact(NearestAlgorithm.Cascading, PramModel.Crew, points);
        NearestChecks.AssertExact(NearestAlgorithm.CascadingErew, PramModel.Erew, points);
    }
}
