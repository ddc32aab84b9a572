using PramDsl.Mathematics;

namespace PramDsl;

/// <summary>
/// Elementary functions that are vector code in a step, and give the same bits on every machine, in host code too.
/// Those of <see cref="Math"/> are the system's: they run lane by lane, and their last bit differs between systems.
/// </summary>
/// <remarks>
/// An error is in units in the last place (ulps) of the true value. Zeros, infinities, NaN and arguments outside a
/// function's domain give what <see cref="Math"/> gives.
/// </remarks>
public static class PramMath
{
    /// <summary>e to a power, within 1 ulp.</summary>
    /// <param name="x">The power.</param>
    public static double Exp(double x) => Exponential.Of(x, 0);

    /// <summary>The natural logarithm, within 1 ulp.</summary>
    /// <param name="x">A number; a negative one gives NaN.</param>
    public static double Log(double x)
    {
        // Both are worked out first, since a choice of values costs less than a branch.
        (double regular, double other) = (Logarithm.Of(x), Logarithm.OutsideItsDomain(x));
        return x > 0 & x < double.PositiveInfinity ? regular : other;
    }

    /// <summary>A number to a power, within 1.5 ulps.</summary>
    /// <param name="x">The number; a negative one gives NaN, unless the power is whole.</param>
    /// <param name="y">The power.</param>
    public static double Pow(double x, double y)
    {
        double size = Math.Abs(x);
        (double head, double tail) = Logarithm.InTwoParts(size);
        double yHead = Doubles.Head(y);
        bool isRegular = size > 0 & size < double.PositiveInfinity;
        double irregular = y * Logarithm.OutsideItsDomain(size);
        double power = Exponential.Of(
            isRegular ? yHead * head : irregular,
            isRegular ? ((y - yHead) * head) + (y * tail) : 0
        );
        bool isUndefined = double.IsNaN(y);
        power =
            y == 0 | (size == 1 & (x == 1 | !isUndefined)) ? 1
            : isUndefined ? y
            : power;

        bool isWhole = Math.Round(y) == y;
        bool isOdd = isWhole & Math.Round(y * 0.5) != y * 0.5;
        double signed = Math.CopySign(power, isOdd ? x : 1);
        return x < 0 & isRegular & !isWhole ? double.NaN : signed;
    }

    /// <summary>The sine, within 1 ulp. An angle beyond ±10^6 is reduced lane by lane.</summary>
    /// <param name="x">An angle in radians.</param>
    public static double Sin(double x) => Angle.Reduce(Math.Abs(x)).Sine(0) * Math.CopySign(1, x);

    /// <summary>The cosine, within 1 ulp. An angle beyond ±10^6 is reduced lane by lane.</summary>
    /// <param name="x">An angle in radians.</param>
    public static double Cos(double x) => Angle.Reduce(Math.Abs(x)).Sine(1);
}
