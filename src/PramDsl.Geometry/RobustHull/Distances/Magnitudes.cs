namespace PramDsl.Geometry.Robust;

/// <summary>Finds how large the coordinates are. EREW, O(log n) time, O(n) work.</summary>
[PramAlgorithm(PramModel.Erew)]
internal static partial class Magnitudes
{
    /// <summary>The largest power of two that a scale may have, either way, so that it is a normal double.</summary>
    private const int MostScaling = 1000;

    public static Rounding RoundingFor(Pram pram, Shared<Site> sites)
    {
        double magnitude = pram.Reduce(sites.Length, new Max<double>(), i => sites[i].Point.Magnitude());
        return new(magnitude, Math.ScaleB(1, -Math.Clamp(Math.ILogB(magnitude), -MostScaling, MostScaling)));
    }
}
