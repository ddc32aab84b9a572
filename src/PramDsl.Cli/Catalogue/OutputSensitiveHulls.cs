using PramDsl.Geometry;

namespace PramDsl.Cli.Catalogue;

/// <summary>The catalogue's planar hulls whose cost depends on the number of corners.</summary>
internal static class OutputSensitiveHulls
{
    private static readonly Bound NLogH = Bound.N.Times(Bound.LogH);
    private static readonly Bound LogHOrLogLogN = new("(log h + log log n)", (n, h) =>
        Bound.LogH.Value(n, h) + Bound.LogLogN.Value(n, h)
    );
    private static readonly Bound SamplingTime = new("log h + (log log n)^2", (n, h) =>
        Bound.LogH.Value(n, h) + Math.Pow(Bound.LogLogN.Value(n, h), 2)
    );

    public static Listing<HullAlgorithm>[] Rows { get; } =
    [
        Row(
            HullAlgorithm.OutputSensitive,
            "output-sensitive",
            PramModel.CrcwCommon,
            Bound.LogN.Times(LogHOrLogLogN),
            "Gupta, Sen 2",
            ["MedianSlopeHull.PairUp", "MedianSlopeHull.ChooseCorner", "MedianSlopeHull.Prune"],
            paperTime: "log n log h"
        ),
        Row(
            HullAlgorithm.RandomSampling,
            "random-sampling",
            PramModel.CrcwArbitrary,
            SamplingTime,
            "Gupta, Sen 3",
            [
                "SmallHull.OfSample#1",
                "CriticalRegions.Survivors#4",
                "CriticalRegions.CompareNeighbours",
                "RandomSamplingHull.Corners#1",
            ],
            "expected",
            paperTime: "log h log log n"
        ),
        Row(
            HullAlgorithm.RandomBridges,
            "random-bridges",
            PramModel.CrcwArbitrary,
            Bound.LogN,
            "Ghouse, Goodrich, in Chen, Nakano, Wada 3",
            ["Bridges.TestSite", "Bridges.TestEdge", "Splitting.Split#2"],
            "w.h.p. if e < 1; work expected"
        ),
    ];

    private static Listing<HullAlgorithm> Row(
        HullAlgorithm algorithm,
        string name,
        PramModel model,
        Bound time,
        string source,
        string[] machinery,
        string? chance = null,
        string? paperTime = null
    )
    {
        // The most corners, as a power of two, that do not end in the fallback at 2^10 points.
        int hardCorners = algorithm == HullAlgorithm.RandomSampling ? 8 : 16;
        int Run(Pram pram, Trial trial) =>
            ConvexHull
                .Run(pram, Points(trial, hardCorners), algorithm, new HullOptions { Exponent = trial.Exponent })
                .Indices.Length;
        return new(
            algorithm,
            new Entry(name, "hull of points", model, time, NLogH, source, Run)
            {
                Chance = chance,
                PaperBounds = paperTime is null ? null : (paperTime, NLogH.Formula),
                HardInput = $"{hardCorners} corners, the other points just inside the edges",
                Machinery = machinery,
                IsOutputSensitive = true,
                TakesExponent = algorithm == HullAlgorithm.RandomBridges,
            }
        );
    }

    /// <summary>
    /// Points that are all corners would only measure the sort that each algorithm falls back on. In the hard input a
    /// point near an edge stays above its chord until both ends of that edge are found.
    /// </summary>
    private static Point2[] Points(Trial trial, int hardCorners)
    {
        if (!trial.IsHard)
            return TrialInputs.Points(trial);
        int corners = trial.Corners ?? hardCorners;
        Point2[] points = TrialInputs.Each(trial, index =>
        {
            Point2 from = TrialInputs.Polar(1, ((index % corners) + 0.25) / corners);
            Point2 to = TrialInputs.Polar(1, ((index % corners) + 1.25) / corners);
            (double along, double scale) =
                index < corners
                    ? (0, 1)
                    : (TrialInputs.Draw(trial, index, 0), 1 - ((1 + TrialInputs.Draw(trial, index, 1)) / 1e6));
            return new Point2(scale * double.Lerp(from.X, to.X, along), scale * double.Lerp(from.Y, to.Y, along));
        });
        return TrialInputs.Shuffled(trial, points);
    }
}
