using System.Numerics;

namespace PramDsl.Geometry;

/// <summary>
/// An integer times a power of two. Every finite double is one, and so are their sums and products. It is the last
/// resort of each predicate.
/// </summary>
internal readonly record struct Dyadic(BigInteger Mantissa, int Exponent) : IReal<Dyadic>
{
    private const int FractionBits = 52;

    public int Sign => Mantissa.Sign;

    public static Dyadic Difference(double left, double right) => (Dyadic)left - right;

    public static implicit operator Dyadic(double value)
    {
        if (value == 0)
            return default;
        int exponent = Math.ILogB(value) - FractionBits;
        long digits = (long)Math.ScaleB(value, -exponent);
        int zeros = BitOperations.TrailingZeroCount(digits);
        return new Dyadic(digits >> zeros, exponent + zeros);
    }

    public static Dyadic operator +(Dyadic left, Dyadic right)
    {
        if (left.Sign == 0 || right.Sign == 0)
            return left.Sign == 0 ? right : left;
        int least = Math.Min(left.Exponent, right.Exponent);
        return new Dyadic(
            (left.Mantissa << (left.Exponent - least)) + (right.Mantissa << (right.Exponent - least)),
            least
        );
    }

    public static Dyadic operator -(Dyadic value) => new(-value.Mantissa, value.Exponent);

    public static Dyadic operator -(Dyadic left, Dyadic right) => left + -right;

    public static Dyadic operator *(Dyadic left, Dyadic right) =>
        new(left.Mantissa * right.Mantissa, left.Exponent + right.Exponent);
}
