namespace PramDsl.Ir.Analyses.Logic;

/// <summary>The integers from one bound to the other, both included.</summary>
internal readonly record struct Interval(Integer Low, Integer High)
{
    public Integer Count => High - Low + 1;

    public Integer Magnitude => Integer.Max(Integer.Abs(Low), Integer.Abs(High));

    public static Interval operator +(Interval left, Interval right) =>
        new(left.Low + right.Low, left.High + right.High);

    public static Interval operator *(Interval left, Interval right) =>
        left.Times(right.Low).Hull(left.Times(right.High));

    /// <summary>
    /// The values of an integer or bool. Any other value is known by a name alone, which is a number of 64 bits.
    /// </summary>
    public static Interval Of(IrType type) =>
        type.IsBool ? new(0, 1)
        : type.IsInteger && !type.IsSigned ? new(0, Integer.PowerOfTwo(type.Bits) - 1)
        : Signed(type.IsInteger ? type.Bits : 64);

    public static Interval Signed(int bits) => new(-Integer.PowerOfTwo(bits - 1), Integer.PowerOfTwo(bits - 1) - 1);

    public Interval Times(Integer factor) =>
        factor.IsOne ? this
        : factor.Sign >= 0 ? new(Low * factor, High * factor)
        : new(High * factor, Low * factor);

    public Interval Hull(Interval other) => new(Integer.Min(Low, other.Low), Integer.Max(High, other.High));

    public Interval Intersect(Interval other) => new(Integer.Max(Low, other.Low), Integer.Min(High, other.High));

    public bool Contains(Interval other) => Low <= other.Low && other.High <= High;

    public Integer Clamp(Integer value) => Integer.Max(Low, Integer.Min(High, value));

    public Integer Wrap(Integer value) => Low + Integer.Modulo(value - Low, Count);
}
