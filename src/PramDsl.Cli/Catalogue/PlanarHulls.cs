using PramDsl.Geometry;

namespace PramDsl.Cli.Catalogue;

/// <summary>The catalogue's exact planar hulls.</summary>
internal static class PlanarHulls
{
    private const string Points = "hull of points";
    private const string Sorted = "hull of sorted points";
    private const string Polygon = "hull of a simple polygon";
    private const string SortedSource = "Chen, Nakano, Masuzawa, Tokura 3";
    private const string PolygonSource = "Chen, Nakano, Masuzawa, Tokura 4";

    private static readonly Bound NLogN = Bound.N.Times(Bound.LogN);

    private static readonly string[] SortedMerge =
    [
        "ChainSearch.FacePoint",
        "ChainSearch.SupportLeftChain",
        "Survivors.Decide",
        "BlockedChainRounds.TrimBlock",
    ];
    private static readonly string[] PolygonMerge =
    [
        "PolygonMerge.TurnPast",
        "PolygonMerge.ReachPiece",
        "BlockedChainRounds.TrimBlock",
    ];

    public static Bound Superlinear { get; } = Bound.NToThe(1.5) with { Formula = "n^(1+e)" };

    public static Listing<HullAlgorithm>[] ByAlgorithm { get; } =
    [
        Row(
            HullAlgorithm.Auto,
            "auto",
            Points,
            PramModel.Crew,
            Bound.LogNToThe(2),
            NLogN,
            "PramDsl",
            ["Sorting.MergeRunsIntoBlock", "LowerHull.FindTangent", "LowerHull.ChooseTangent"]
        ),
        Row(
            HullAlgorithm.SqrtSplit,
            "sqrt-split",
            Points,
            PramModel.Crew,
            Bound.LogN,
            NLogN,
            "Chen, Nakano, Wada 2.1",
            ["SqrtSplitHull.FindTangent", "Survivors.Decide"]
        ),
        Row(
            HullAlgorithm.Cascading,
            "cascading",
            Points,
            PramModel.Crew,
            Bound.LogN,
            NLogN,
            "Cole, Goodrich 5",
            [
                "CrewCascade.MergeGaps",
                "CascadingHull.IsPastTangent",
                "CascadingHull.FindTangent",
                "FullLevels.JoinLists",
            ]
        ),
        Row(HullAlgorithm.Erew, "erew", Points, PramModel.Erew, Bound.LogN, NLogN, $"Cole, then {SortedSource}"),
        Row(HullAlgorithm.SortedErew, "sorted-erew", Sorted, PramModel.Erew, Bound.LogN, Bound.N, SortedSource),
        Row(
            HullAlgorithm.SortedCrcw,
            "sorted-crcw",
            Sorted,
            PramModel.CrcwCommon,
            Bound.LogLogN,
            Bound.N,
            SortedSource
        ),
        Row(
            HullAlgorithm.SortedConstant,
            "sorted-constant",
            Sorted,
            PramModel.CrcwCommon,
            Bound.Constant,
            Superlinear,
            SortedSource
        ),
        Row(HullAlgorithm.PolygonErew, "polygon-erew", Polygon, PramModel.Erew, Bound.LogN, Bound.N, PolygonSource),
        Row(
            HullAlgorithm.PolygonCrcw,
            "polygon-crcw",
            Polygon,
            PramModel.CrcwCommon,
            Bound.LogLogN,
            Bound.N,
            PolygonSource
        ),
        Row(
            HullAlgorithm.PolygonConstant,
            "polygon-constant",
            Polygon,
            PramModel.CrcwCommon,
            Bound.Constant,
            Superlinear,
            PolygonSource
        ),
        .. OutputSensitiveHulls.Rows,
    ];

    public static IEnumerable<Entry> Entries => ByAlgorithm.Select(listing => listing.Entry);

    private static Listing<HullAlgorithm> Row(
        HullAlgorithm algorithm,
        string name,
        string problem,
        PramModel model,
        Bound time,
        Bound work,
        string source,
        string[]? machinery = null
    )
    {
        Func<Trial, Point2[]> input = problem switch
        {
            Sorted => TrialInputs.SortedPoints,
            Polygon => trial => trial.IsHard ? TrialInputs.PocketedPolygon(trial) : TrialInputs.StarPolygon(trial),
            _ => TrialInputs.Points,
        };
        int Run(Pram pram, Trial trial) =>
            ConvexHull.Run(pram, input(trial), algorithm, new HullOptions { Exponent = trial.Exponent }).Indices.Length;
        return new(
            algorithm,
            new Entry(name, problem, model, time, work, source, Run)
            {
                HardInput = problem == Polygon ? "long convex runs and deep pockets" : "all points corners",
                Machinery = machinery ?? (problem == Polygon ? PolygonMerge : SortedMerge),
                Fallback = problem == Polygon ? "Survivors.Decide" : null,
                TakesExponent = work == Superlinear,
            }
        );
    }
}
