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
            (pram, trial) =>
                PolygonKernel
                    .Compute(pram, trial.IsHard ? TrialInputs.ConvexPolygon(trial) : TrialInputs.StarPolygon(trial))
                    .Vertices.Length
        )
        {
            Command = "kernel",
            Algorithm = "curvature",
            HardInput = "a convex polygon, all of whose edges bound the kernel",
            Machinery =
            [
                "CurvatureKernel.ShowsSpiral",
                "CurvatureKernel.IsRecord",
                "LowerHull.FindTangent",
                "LowerHull.ChooseTangent",
                "SortedHalfPlanes.SignOfGap",
            ],
        };

    public static IEnumerable<Entry> Entries => [Kernel];
}
