namespace PramDsl.Geometry.Robust;

/// <summary>A robust hull before it is packed; see <see cref="RobustHullResult"/>.</summary>
internal sealed record BoundedRing(Shared<Site> Vertices, double Bound, bool UsedFallback = false);
