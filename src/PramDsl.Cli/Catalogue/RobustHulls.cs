using PramDsl.Geometry;

namespace PramDsl.Cli.Catalogue;

/// <summary>
/// The catalogue's robust hulls. They are measured on points in convex position, since inner points drop out before the
/// constructions begin.
/// </summary>
internal static class RobustHulls
{
    private const string Name = "strongly-convex";
    private const string Paper = "Chen, Wada, Kawaguchi";
    private const string Crowding = "all points corners, ever more crowded";
    private const double Epsilon = 0.001;
    private const double Lambda = 0.001;

    private static readonly Bound NLogN = Bound.N.Times(Bound.LogN);
    private static readonly Bound NLogSquaredN = Bound.N.Times(Bound.LogNToThe(2));

    private static readonly string[] Joins =
    [
        "Ridgepiece.JoinWithinBlock",
        "Foresight.SearchWholePair",
        "Foresight.JoinEdgesToEdges#2",
        "Foresight.JoinEdgesToChains#2",
        "Foresight.JoinChainsToChains",
    ];

    private static readonly string[] Bridges =
    [
        "Bridges.FindSupport",
        "Bridges.Delete",
        "Bridges.FindTangent",
        "StaircaseHull.Of#5",
    ];

    public static Entry StronglyConvex { get; } =
        new(
            Name,
            "strongly convex hull of points",
            PramModel.Erew,
            Bound.LogN,
            NLogN,
            $"{Paper} 4.1",
            RunStronglyConvex(Polygon, new())
        )
        {
            Needs = ["--epsilon E"],
            HardInput = Crowding,
            Machinery = Joins,
        };

    public static Entry Weak { get; } =
        StronglyConvex with
        {
            Name = $"{Name}-weak",
            Problem = "strongly convex hull of a dented polygon",
            Model = PramModel.Crew,
            Needs = ["--epsilon E", "--lambda L"],
            Time = Bound.LogNToThe(2),
            Run = RunStronglyConvex(DentedPolygon, new() { Lambda = Lambda }),
            HardInput = "a dented circle so small that long stretches are flat",
            Machinery = ["Ridgepiece.JoinWithinBlock", "Ridgepiece.Measure", "Outside.Farthest#1"],
            Fallback = "Foresight.SearchWholePair",
        };

    public static Entry Rounded { get; } =
        new(
            "rounded",
            "hull of points in plain doubles",
            PramModel.Erew,
            Bound.LogNToThe(3),
            NLogSquaredN,
            $"{Paper}, in Chen, Nakano, Wada 4.2",
            (pram, trial) => RobustHull.Rounded(pram, TrialInputs.ConvexPolygon(trial)).Indices.Length
        )
        {
            Machinery = Bridges,
        };

    public static Entry Superhull { get; } =
        StronglyConvex with
        {
            Name = "superhull",
            Algorithm = "superhull",
            Problem = "strongly convex superhull of points",
            Source = "PramDsl",
            Run = (pram, trial) => RobustHull.Superhull(pram, Polygon(trial), Epsilon).Indices.Length,
        };

    public static Entry[] Entries { get; } =
    [
        StronglyConvex,
        StronglyConvex with
        {
            Name = $"{Name}-polygon",
            Problem = "strongly convex hull of a convex polygon",
            Flags = ["--polygon"],
            Work = Bound.N,
            Run = RunStronglyConvex(Polygon, new() { Lambda = 0 }),
        },
        Weak,
        StronglyConvex with
        {
            Name = $"{Name}-rounded",
            Problem = "strongly convex hull in plain doubles",
            Flags = ["--arithmetic", "rounded"],
            Time = Rounded.Time,
            Work = Rounded.Work,
            Source = $"{Paper} 4.2 and 5",
            Run = RunStronglyConvex(Polygon, new() { RoundedArithmetic = true }),
            Machinery = [.. Bridges, .. Joins],
        },
        Rounded,
        Superhull,
        Superhull with
        {
            Name = "superhull-sorted",
            Problem = "strongly convex superhull of sorted points",
            Flags = ["--sorted"],
            Work = Bound.N,
            Run = (pram, trial) =>
                RobustHull
                    .SuperhullOfSorted(pram, [.. Polygon(trial).OrderBy(point => point.X)], Epsilon)
                    .Indices.Length,
        },
    ];

    private static TrialRun RunStronglyConvex(Func<Trial, Point2[]> input, StronglyConvexOptions options) =>
        (pram, trial) => RobustHull.StronglyConvex(pram, input(trial), Epsilon, options).Indices.Length;

    /// <summary>
    /// The hard one is an arc in which each stretch that is just flat has twice the vertices of the one before. So at
    /// every level of the recursion a join has a wide gap, and depends on the level below.
    /// </summary>
    private static Point2[] Polygon(Trial trial) =>
        trial.IsHard
            ? TrialInputs.Each(trial, index => TrialInputs.Polar(1, 0.5 + (Math.Log2(index + 1) / 80)))
            : TrialInputs.ConvexPolygon(trial);

    /// <summary>Each vertex of the convex polygon, moved towards the centre by less than λ.</summary>
    private static Point2[] DentedPolygon(Trial trial) =>
        [
            .. TrialInputs
                .ConvexPolygon(trial)
                .Select(
                    (vertex, index) =>
                    {
                        double radius = (trial.IsHard ? 20 * Lambda : 1) - (Lambda * TrialInputs.Draw(trial, index, 1));
                        return new Point2(radius * vertex.X, radius * vertex.Y);
                    }
                ),
        ];
}
