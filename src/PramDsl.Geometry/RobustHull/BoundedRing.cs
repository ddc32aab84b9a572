namespace PramDsl.Geometry.Robust;

/// <summary>A robust hull on the machine; see <see cref="RobustHullResult"/>.</summary>
internal sealed record BoundedRing(Shared<Site> Vertices, double Bound)
{
    public bool UsedFallback { get; init; }
}
