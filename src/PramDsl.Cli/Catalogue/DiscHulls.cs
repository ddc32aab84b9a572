using PramDsl.Geometry;

namespace PramDsl.Cli.Catalogue;

/// <summary>The catalogue's hull of discs.</summary>
internal static class DiscHulls
{
    public static Entry Discs { get; } =
        new(
            "discs",
            "hull of discs",
            PramModel.Crew,
            Bound.LogN.Times(Bound.LogLogN),
            Bound.N.Times(Bound.LogNToThe(2)),
            "Chen, Wada, Kawaguchi, Chen, in Chen, Nakano, Wada 2.2",
            (pram, trial) => DiscHull.Compute(pram, RandomDiscs(trial)).Length
        )
        {
            Command = "discs",
            Algorithm = "multi-level",
        };

    public static IEnumerable<Entry> Entries => [Discs];

    private static Disc[] RandomDiscs(Trial trial) =>
        [
            .. TrialInputs
                .Points(trial)
                .Select((centre, index) => new Disc(centre, TrialInputs.Draw(trial, index, 2) / 4)),
        ];
}
