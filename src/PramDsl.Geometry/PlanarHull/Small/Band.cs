namespace PramDsl.Geometry.Small;

/// <summary>The numbers from one to another, both included.</summary>
internal readonly record struct Band(double Low, double High)
{
    public static Band None => new(double.PositiveInfinity, double.NegativeInfinity);

    public Band With(double value) => With(new Band(value, value));

    // The native forms are one instruction. They differ between processors only on NaN and the sign of 0.
    public Band With(Band other) => new(double.MinNative(Low, other.Low), double.MaxNative(High, other.High));

    public Band Overlap(Band other) => new(double.MaxNative(Low, other.Low), double.MinNative(High, other.High));
}
