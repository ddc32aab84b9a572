namespace PramDsl.Geometry;

/// <summary>
/// Lets a polynomial in differences of doubles be written once, for both its <see cref="Estimate"/> and its
/// <see cref="Dyadic"/> value.
/// </summary>
internal interface IReal<T>
    where T : IReal<T>
{
    static abstract T Difference(double left, double right);

    static abstract T operator +(T left, T right);

    static abstract T operator -(T left, T right);

    static abstract T operator *(T left, T right);
}

/// <summary>
/// A polynomial in doubles, beside the sum of its terms' magnitudes, which bounds the error. No term may pass through
/// more than 32 roundings.
/// </summary>
internal readonly record struct Estimate(double Value, double Magnitude) : IReal<Estimate>
{
    /// <summary>Over 32 units of rounding.</summary>
    private const double RelativeError = 4e-15;

    /// <summary>A unit of rounding at this magnitude is far more than a product loses to underflow.</summary>
    private const double LeastMagnitude = 1e-290;

    /// <summary>Null if rounding or overflow could have changed it.</summary>
    public int? Sign => Math.Abs(Value) > RelativeError * Magnitude ? Math.Sign(Value) : null;

    public static Estimate Difference(double left, double right) => new(left - right, Math.Abs(left - right));

    public static Estimate operator +(Estimate left, Estimate right) =>
        new(left.Value + right.Value, left.Magnitude + right.Magnitude);

    public static Estimate operator -(Estimate left, Estimate right) =>
        new(left.Value - right.Value, left.Magnitude + right.Magnitude);

    public static Estimate operator *(Estimate left, Estimate right) =>
        new(left.Value * right.Value, (left.Magnitude * right.Magnitude) + LeastMagnitude);
}
