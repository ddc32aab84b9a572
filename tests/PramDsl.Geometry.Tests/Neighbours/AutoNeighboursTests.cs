namespace PramDsl.Geometry.Tests.Nearest;

public class AutoNeighboursTests
{
    /// <summary>Inputs that defeat a grid, a curve of fixed precision, or estimates of distances.</summary>
    private static readonly Dictionary<string, Func<Random, Point2>> Uneven = new()
    {
        ["every scale"] = random =>
            Math.ScaleB(1, random.Next(-1070, 1023)) is var size
                ? new(size * (random.NextDouble() - 0.5), size * (random.NextDouble() - 0.5))
                : default,
        ["cluster and far outliers"] = random =>
            (random.Next(100) == 0 ? Math.Pow(10, random.Next(300)) : 1) is var size
                ? new(size * (random.NextDouble() - 0.5), size * (random.NextDouble() - 0.5))
                : default,
        ["circle and centre"] = random => random.Next(100) == 0 ? default : Shapes.Draw["circle"](random),
        ["two far lines"] = random => new(random.Next(2) * 1e200, random.NextDouble()),
        ["cross"] = random =>
            random.Next(2) == 0 ? new(random.NextDouble() - 0.5, 0) : new(-0.0, random.NextDouble() - 0.5),
        ["specks too fine for floats"] = random =>
            new(random.Next(4) + (random.NextDouble() * 1e-6), random.Next(4) + (random.NextDouble() * 1e-6)),
        ["decimal grid"] = random => new(random.Next(-40, 40) * 0.1, random.Next(-40, 40) * 0.1),
    };

    public static TheoryData<string> AllShapes => [.. Shapes.Draw.Keys, .. Uneven.Keys];

    [Theory]
    [MemberData(nameof(AllShapes))]
    public void Small_inputs_get_the_exact_answer(string shape)
    {
        foreach (int count in (int[])[0, 1, 2, 3, 9, 25, 26, 27, 33, 64, 65, 300])
            NearestChecks.AssertExact(NearestAlgorithm.Auto, PramModel.Crew, Draw(shape, count));
    }

    [Theory]
    [MemberData(nameof(AllShapes))]
    public void Every_vector_width_and_thread_count_gets_the_exact_answer(string shape)
    {
        Point2[] points = Draw(shape, 2500);
        int[] expected = NearestChecks.Oracle(points);
        Machines.OnEach(pram => Assert.Equal(expected, NearestNeighbours.Compute(pram, points)), simulated: false);
    }

    [Theory]
    [InlineData("square")]
    [InlineData("heavy tails")]
    [InlineData("repeated parabola")]
    [InlineData("two far lines")]
    public void Large_inputs_get_the_exact_answer(string shape)
    {
        Point2[] points = Draw(shape, 100_000);
        NearestChecks.AssertSample(
            points,
            NearestNeighbours.Compute(points),
            samples: shape == "two far lines" ? 20 : 100
        );
    }

    [Theory]
    [InlineData("square", "CurveRanges.Search#2")]
    [InlineData("decimal grid", "AutoNeighbours.OfRepeated#3")]
    [InlineData("specks too fine for floats", "CurveWindow.SettleRaces#2")]
    [InlineData("cluster and far outliers", "TreeSearch.Walk#1")]
    public void Each_stage_is_reached_and_is_exact(string shape, string step)
    {
        Point2[] points = Draw(shape, 1000);
        using Pram pram = Pram.Simulator(new PramOptions { Model = PramModel.Crew, Grain = PramGrain.Coarse });
        Assert.Equal(NearestChecks.Oracle(points), NearestNeighbours.Compute(pram, points));
        Assert.Contains(step, pram.StepCosts.Select(cost => cost.Step));
    }

    [Fact]
    public void On_a_full_grid_the_tie_goes_to_the_row_before()
    {
        const int Side = 300;
        Point2[] points = [.. Enumerable.Range(0, Side * Side).Select(index => new Point2(index % Side, index / Side))];
        Assert.Equal(
            Enumerable.Range(0, Side * Side).Select(index => index >= Side ? index - Side : Math.Abs(index - 1)),
            NearestNeighbours.Compute(points)
        );
    }

    [Fact]
    public void A_lone_point_has_no_neighbour_and_equal_points_have_each_other()
    {
        Assert.Equal([-1], NearestNeighbours.Compute([new Point2(1, 2)]));
        Assert.Equal([1, 0, 0, 0], NearestNeighbours.Compute(HullChecks.Points((0, 1), (-0.0, 1), (1, 1), (0, 1))));
    }

    [Fact]
    public void Bad_input_is_refused()
    {
        using Pram pram = Pram.Native();
        Assert.Contains(
            "index 1",
            Assert
                .Throws<ArgumentException>(() => NearestNeighbours.Compute(HullChecks.Points((0, 0), (double.NaN, 0))))
                .Message
        );
        Assert.Contains(
            "index 0",
            Assert
                .Throws<ArgumentException>(() =>
                    NearestNeighbours.Compute(HullChecks.Points((0, double.PositiveInfinity)))
                )
                .Message
        );
        Assert.Throws<ArgumentOutOfRangeException>(() => NearestNeighbours.Compute(pram, [], (NearestAlgorithm)99));
    }

    [Theory]
    [InlineData("decimal grid")]
    [InlineData("cluster and far outliers")]
    public void Either_grain_gets_the_exact_answer_on_either_back_end(string shape)
    {
        Point2[] points = Draw(shape, 20_000);
        int[] expected = NearestNeighbours.Compute(points);
        NearestChecks.AssertSample(points, expected);
        Machines.WithGrainsExchanged(
            pram => Assert.Equal(expected, NearestNeighbours.Compute(pram, points)),
            new PramOptions { Model = PramModel.Crew }
        );
    }

    [Theory]
    [MemberData(nameof(AllShapes))]
    public void No_shape_takes_much_more_work_than_even_points(string shape)
    {
        const int Count = 1 << 12;
        long even = NearestChecks.Cost(NearestAlgorithm.Auto, PramModel.Crew, HullChecks.Disk(Count)).Work;
        Assert.InRange(NearestChecks.Cost(NearestAlgorithm.Auto, PramModel.Crew, Draw(shape, Count)).Work, 0, 3 * even);
    }

    private static Point2[] Draw(string shape, int count) =>
        Machines.Random(count, Uneven.GetValueOrDefault(shape) ?? Shapes.Draw[shape]);
}
