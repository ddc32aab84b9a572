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
            (pram, trial) => DiscHull.Compute(pram, trial.IsHard ? AllOnHull(trial) : RandomDiscs(trial)).Length
        )
        {
            Command = "discs",
            Algorithm = "multi-level",
            HardInput = "every disc on the hull",
            Machinery = ["MultiLevelHull.BoundSlab", "MultiLevelHull.FillSlab", "MultiLevelHull.Concatenate#2"],
        };

    public static IEnumerable<Entry> Entries => [Discs];

    private static Disc[] RandomDiscs(Trial trial) =>
        [
            .. TrialInputs
                .Points(trial)
                .Select((centre, index) => new Disc(centre, TrialInputs.Draw(trial, index, 2) / 4)),
        ];

    /// <summary>Discs of many sizes, in no order, that all touch the unit circle from inside.</summary>
    private static Disc[] AllOnHull(Trial trial) =>
        [
            .. TrialInputs
                .Points(trial)
                .Select(
                    (contact, index) =>
                    {
                        double radius = TrialInputs.Draw(trial, index, 3) / 4;
                        return new Disc(new Point2((1 - radius) * contact.X, (1 - radius) * contact.Y), radius);
                    }
                ),
        ];
}
