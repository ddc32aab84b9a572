using static PramDsl.Geometry.Tests.Robust.Promises;

namespace PramDsl.Geometry.Tests.Robust;

public class EntryPointTests
{
    private const double Epsilon = 0.01;

    public static TheoryData<string> Names => ["points", "polygon", "dented", "rounded", "superhull", "sorted"];

    [Theory]
    [MemberData(nameof(Names))]
    [Independent("each branch has its own half of the array")]
    public void Shared_arrays_give_the_same_hull_from_slices_in_branches(string name)
    {
        Point2[] points = Input(name, 150);
        RobustHullResult expected = Compute(name, points);
        Machines.OnBoth(
            pram =>
            {
                Shared<Point2> both = pram.Load<Point2>([.. points, .. points]);
                var (first, second) = pram.Fork(
                    p => Find(name, p, both[..points.Length]),
                    p => Find(name, p, both[points.Length..])
                );
                AssertFound(expected, first);
                AssertFound(expected, second);
                Machines.AssertCells([.. points, .. points], both);
            },
            Options(name)
        );
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Nothing_but_the_answer_stays_allocated(string name)
    {
        using Pram pram = Pram.Simulator();
        Shared<Point2> points = pram.Load<Point2>(Input(name, 100));
        SharedRobustHull hull = Find(name, pram, points);
        long peak = pram.Cost.Memory;
        pram.Allocate<int>((int)peak);
        Assert.Equal(peak + points.Length + (2 * hull.Indices.Length), pram.Cost.Memory);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Either_machine_follows_either_plan(string name)
    {
        // The coarse plan joins blocks of 4,096 edges, in each quarter of a convex polygon.
        Point2[] points = Input(name, name is "polygon" or "dented" ? 17_000 : 1500);
        RobustHullResult expected = Compute(name, points);
        Machines.WithGrainsExchanged(
            pram => AssertFound(expected, Find(name, pram, pram.Load<Point2>(points))),
            Options(name)
        );
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void No_points_give_no_vertices_and_a_bad_one_is_named(string name)
    {
        using Pram pram = Pram.Native();
        Assert.Equal(0, Find(name, pram, pram.Allocate<Point2>(0)).Vertices.Length);
        Shared<Point2> bad = pram.Load<Point2>([new(0, 0), new(1, double.NaN)]);
        Assert.Contains("index 1", Assert.Throws<ArgumentException>(() => Find(name, pram, bad)).Message);
    }

    private static PramOptions Options(string name) =>
        new() { Model = name == "dented" ? PramModel.Crew : PramModel.Erew };

    private static Point2[] Input(string name, int count) =>
        name == "sorted" ? [.. Regular(count).OrderBy(point => point.X)] : Regular(count);

    private static StronglyConvexOptions Kind(string name) =>
        new()
        {
            Lambda = name switch
            {
                "polygon" => 0,
                "dented" => 0.001,
                _ => null,
            },
        };

    private static RobustHullResult Compute(string name, Point2[] points) =>
        name switch
        {
            "rounded" => RobustHull.Rounded(points),
            "superhull" or "sorted" => RobustHull.Superhull(points, Epsilon),
            _ => RobustHull.StronglyConvex(points, Epsilon, Kind(name)),
        };

    private static SharedRobustHull Find(string name, Pram pram, Shared<Point2> points) =>
        name switch
        {
            "rounded" => RobustHull.FindRounded(pram, points),
            "superhull" => RobustHull.FindSuperhull(pram, points, Epsilon),
            "sorted" => RobustHull.FindSuperhullOfSorted(pram, points, Epsilon),
            _ => RobustHull.FindStronglyConvex(pram, points, Epsilon, Kind(name)),
        };

    private static void AssertFound(RobustHullResult expected, SharedRobustHull found)
    {
        Machines.AssertCells(expected.Indices, found.Indices);
        Machines.AssertCells(expected.Vertices, found.Vertices);
        Assert.Equal((expected.Bound, expected.UsedFallback), (found.Bound, found.UsedFallback));
    }
}
