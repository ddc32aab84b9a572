using PramDsl.Geometry;

namespace PramDsl.Cli.Catalogue;

/// <summary>The catalogue's algorithms for all nearest neighbours.</summary>
internal static class Neighbours
{
    private static readonly Bound NLogN = Bound.N.Times(Bound.LogN);

    public static OrderedDictionary<NearestAlgorithm, Entry> ByAlgorithm { get; } =
        new()
        {
            [NearestAlgorithm.Auto] = Auto,
            [NearestAlgorithm.Cascading] = Cascading,
            [NearestAlgorithm.CascadingErew] = CascadingErew,
            [NearestAlgorithm.Convex] = Convex,
        };

    public static IEnumerable<Entry> Entries => ByAlgorithm.Values;

    private static Entry Auto =>
        Row(
            "auto",
            PramModel.Crew,
            Bound.LogNToThe(2),
            NLogN,
            "PramDsl",
            Run(NearestAlgorithm.Auto, hard: TrialInputs.Points)
        ) with
        {
            Chance = "if evenly spread",
        };

    private static Entry Cascading =>
        Row(
            "cascading",
            PramModel.Crew,
            Bound.LogN,
            NLogN,
            "Cole, Goodrich 3",
            Run(NearestAlgorithm.Cascading, hard: TrialInputs.Points)
        ) with
        {
            Machinery = [],
        };

    private static Entry CascadingErew =>
        Row(
            "cascading-erew",
            PramModel.Erew,
            Bound.LogN,
            NLogN,
            "Cole, Goodrich 3",
            Run(NearestAlgorithm.CascadingErew, hard: TrialInputs.Points)
        ) with
        {
            Machinery = [],
        };

    private static Entry Convex =>
        Row(
            "convex",
            PramModel.Erew,
            Bound.LogN,
            Bound.N,
            "Cole, Goodrich 4",
            Run(NearestAlgorithm.Convex, hard: TrialInputs.ConvexPolygon)
        ) with
        {
            Problem = "neighbours in a convex polygon",
        };

    private static Entry Row(string name, PramModel model, Bound time, Bound work, string source, TrialRun run) =>
        new($"nearest-{name}", "neighbours of points", model, time, work, source, run)
        {
            Command = "nearest",
            Algorithm = name,
        };

    private static TrialRun Run(NearestAlgorithm algorithm, Func<Trial, Point2[]> hard)
    {
        Func<Trial, Point2[]> typical =
            algorithm == NearestAlgorithm.Convex ? TrialInputs.ConvexPolygon : TrialInputs.Points;
        return (pram, trial) =>
            NearestNeighbours.Compute(pram, trial.IsHard ? hard(trial) : typical(trial), algorithm).Length;
    }
}
