namespace PramDsl.Geometry.Robust;

/// <summary>
/// Finds how large the coordinates are, which decides how far rounding can err. EREW, O(log n) time, O(n) work.
/// </summary>
[PramAlgorithm(PramModel.Erew)]
internal static partial class Magnitudes
{
    /// <summary>The largest power of two that a scale may have, either way, so that it is a normal double.</summary>
    private const int MostScaling = 1000;

    public static Rounding RoundingFor(Pram pram, Shared<Site> sites)
    {
        double magnitude = Magnitude(pram.Round(sites.Length).Reduce(new Max<double>()), sites);
        return new Rounding(magnitude, Math.ScaleB(1, -Math.Clamp(Math.ILogB(magnitude), -MostScaling, MostScaling)));
    }

    [ParallelStep]
    private static double Magnitude(int i, Shared<Site> sites) =>
        sites[i].Point is var point ? Math.Max(Math.Abs(point.X), Math.Abs(point.Y)) : 0;
}
