using PramDsl.Geometry;

namespace PramDsl.Cli.Catalogue;

/// <summary>The catalogue's kernel of a polygon.</summary>
internal static class Kernels
{
    public static Entry Kernel { get; } =
        new(
            "kernel",
            "kernel of a simple polygon",
            PramModel.Crew,
            Bound.LogN,
            Bound.N,
            "Cole, Goodrich 2",
            (pram, trial) => PolygonKernel.Compute(pram, TrialInputs.StarPolygon(trial)).Vertices.Length
        )
        {
            Command = "kernel",
            Algorithm = "curvature",
        };

    public static IEnumerable<Entry> Entries => [Kernel];
}
