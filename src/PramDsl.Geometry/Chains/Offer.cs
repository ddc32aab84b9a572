namespace PramDsl.Geometry.Chains;

/// <summary>A value on offer. The lowest price wins.</summary>
internal readonly record struct Offer<T>(int Price, T Value)
    where T : unmanaged;
