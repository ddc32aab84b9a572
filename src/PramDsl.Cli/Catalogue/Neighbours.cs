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
            Run(NearestAlgorithm.Auto, hard: CrowdedLattice)
        ) with
        {
            Chance = "if evenly spread",
            HardInput = "a lattice, with equal and nearly equal points",
            Machinery =
            [
                "CurveSort.Sort#6",
                "AutoNeighbours.OfRepeated#3",
                "CurveWindow.SettleRaces#2",
                "CurveRanges.Search#2",
            ],
        };

    private static Entry Cascading =>
        Row(
            "cascading",
            PramModel.Crew,
            Bound.LogN,
            NLogN,
            "Cole, Goodrich 3",
            Run(NearestAlgorithm.Cascading, hard: ShakenLattice)
        ) with
        {
            HardInput = "a shaken triangular lattice",
            Machinery =
            [
                "CrewCascade.MergeGaps",
                "CrewNeighbours.ShrinkBall",
                "CrewNeighbours.MarkIfReaching",
                "CrewNeighbours.TakeCandidates",
            ],
        };

    private static Entry CascadingErew =>
        Row(
            "cascading-erew",
            PramModel.Erew,
            Bound.LogN,
            NLogN,
            "Cole, Goodrich 3",
            Run(NearestAlgorithm.CascadingErew, hard: ShakenLattice)
        ) with
        {
            HardInput = "a shaken triangular lattice",
            Machinery =
            [
                "ErewCascade.MergeGap",
                "ErewNeighbours.ShrinkBall",
                "ErewNeighbours.MakeOffers",
                "ErewNeighbours.TakeCandidates",
            ],
        };

    /// <summary>
    /// Six neighbours are almost equally near, so phase 1 of a cascade misses the nearest for many points.
    /// </summary>
    private static Point2[] ShakenLattice(Trial trial)
    {
        int width = (int)Math.Sqrt(trial.Size);
        return TrialInputs.Each(trial, index => new Point2(
            (index % width) + (index / width % 2 * 0.5) + (TrialInputs.Draw(trial, index, 0) / 100),
            (index / width * Math.Sqrt(0.75)) + (TrialInputs.Draw(trial, index, 1) / 100)
        ));
    }

    private static Entry Convex =>
        Row(
            "convex",
            PramModel.Erew,
            Bound.LogN,
            Bound.N,
            "Cole, Goodrich 4",
            Run(NearestAlgorithm.Convex, hard: ThinPolygon)
        ) with
        {
            Problem = "neighbours in a convex polygon",
            HardInput = "a thin closed polygon, with the neighbours across it",
            Machinery =
            [
                "Diameter.Antipodes",
                "ConvexNeighbours.TryAdjacent",
                "AcrossAxis.MakeOffer",
                "AcrossAxis.Improve#4",
            ],
        };

    /// <summary>
    /// Evenly spread, but full of ties. Of every eight points one is a repeat, and one is too near another for their
    /// codes on the curve to differ.
    /// </summary>
    private static Point2[] CrowdedLattice(Trial trial)
    {
        int side = Math.Max(1, (int)Math.Sqrt(0.75 * trial.Size));
        Point2[] points = TrialInputs.Each(trial, index =>
        {
            (int row, int column) = Math.DivRem((index / 8 * 6) + (index % 8 % 6), side);
            return new Point2(index % 8 == 7 ? column + 1e-10 : column, row);
        });
        return TrialInputs.Shuffled(trial, points);
    }

    /// <summary>Much thinner than its edges are long. Scaling by a power of two keeps it convex.</summary>
    private static Point2[] ThinPolygon(Trial trial)
    {
        Point2[] round = TrialInputs.ConvexPolygon(trial with { Size = Math.Max(1, trial.Size - 1) });
        return
        [
            .. round.Append(round[0]).Take(trial.Size).Select(point => point with { Y = Math.ScaleB(point.Y, -30) }),
        ];
    }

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
