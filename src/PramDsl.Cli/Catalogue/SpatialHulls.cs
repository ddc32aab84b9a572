using PramDsl.Geometry;

namespace PramDsl.Cli.Catalogue;

/// <summary>The catalogue's hulls in space.</summary>
internal static class SpatialHulls
{
    private const string Problem = "hull of 3D points";
    private const string OnSphere = "points on a sphere, all corners";

    public static Listing<Hull3Algorithm>[] ByAlgorithm { get; } =
    [
        new(
            Hull3Algorithm.Auto,
            new Entry(
                "auto-3d",
                Problem,
                PramModel.CrcwPriority,
                Bound.LogNToThe(2),
                Bound.N.Times(Bound.LogN),
                "PramDsl",
                Run(Hull3Algorithm.Auto)
            )
            {
                Algorithm = "auto",
                Chance = "on typical input",
                HardInput = OnSphere,
                Machinery = ["Ridges.IsSplit", "Ridges.Replace"],
            }
        ),
        new(
            Hull3Algorithm.ZSplit,
            new Entry(
                "z-split",
                Problem,
                PramModel.Crew,
                Bound.LogNToThe(2),
                Bound.NToThe(2),
                "Amato, Preparata, in Chen, Nakano, Wada 2.1",
                Run(Hull3Algorithm.ZSplit)
            )
            {
                PaperBounds = ("log n", "n^(1+e)"),
                LargestUsualSize = 1 << 12,
                LargestSize = 1 << 12,
                HardInput = OnSphere,
                Machinery = ["ZSplit.OfferLink", "ZSplit.IsHiddenByGroup", "ZSplit.PairWithNeighbours"],
            }
        ),
    ];

    public static IEnumerable<Entry> Entries => ByAlgorithm.Select(listing => listing.Entry);

    private static TrialRun Run(Hull3Algorithm algorithm) =>
        (pram, trial) =>
        {
            Distribution shape = Distribution.All.Single(kind => kind.Name == (trial.IsHard ? "sphere" : "ball"));
            return ConvexHull3.Compute(pram, TrialInputs.Each(trial, shape.For(trial)), algorithm).Indices.Length;
        };
}
