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

    public static KeyValuePair<HullAlgorithm, Entry>[] Rows { get; } =
    [
        Row(
            HullAlgorithm.OutputSensitive,
            "output-sensitive",
            Bound.LogN.Times(LogHOrLogLogN),
            "Gupta, Sen 2",
            paperTime: "log n log h"
        ),
        Row(
            HullAlgorithm.RandomSampling,
            "random-sampling",
            SamplingTime,
            "Gupta, Sen 3",
            "expected",
            paperTime: "log h log log n"
        ),
        Row(
            HullAlgorithm.RandomBridges,
            "random-bridges",
            Bound.LogN,
            "Ghouse, Goodrich, in Chen, Nakano, Wada 3",
            "w.h.p. if e < 1; work expected"
        ),
    ];

    private static KeyValuePair<HullAlgorithm, Entry> Row(
        HullAlgorithm algorithm,
        string name,
        Bound time,
        string source,
        string? chance = null,
        string? paperTime = null
    )
    {
        int Run(Pram pram, Trial trial) =>
            ConvexHull
                .Run(pram, TrialInputs.Points(trial), algorithm, new HullOptions { Exponent = trial.Exponent })
                .Indices.Length;
        return new(
            algorithm,
            new Entry(name, "hull of points", PramModel.CrcwArbitrary, time, NLogH, source, Run)
            {
                Chance = chance,
                PaperBounds = paperTime is null ? null : (paperTime, NLogH.Formula),
                IsOutputSensitive = true,
                TakesExponent = algorithm == HullAlgorithm.RandomBridges,
            }
        );
    }
}
