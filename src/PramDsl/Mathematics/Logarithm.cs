using System.Runtime.CompilerServices;
using static PramDsl.Mathematics.Doubles;

namespace PramDsl.Mathematics;

/// <summary>
/// The logarithm of 2^k (1 + f), with 1 + f between √½ and √2, is k ln 2 + 2 artanh s, where s = f / (2 + f).
/// </summary>
internal static class Logarithm
{
    /// <summary>The first 40 bits of ln 2, so that its product with an exponent is exact.</summary>
    public const double Ln2Head = 0.6931471805592082;

    public const double Ln2Tail = 7.371002565167799e-13;

    private const double LeastNormal = 2.2250738585072014e-308;
    private const int SubnormalShift = 54;
    private const ulong One = 0x3FF0_0000_0000_0000;
    private const ulong RootOfHalf = 0x3FE6_A09E_667F_3BCD;
    private const ulong RounderBits = 0x4338_0000_0000_0000;
    private const ulong Fraction = (1UL << FractionBits) - 1;

    /// <summary>For a positive, finite number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Of(double x)
    {
        (double k, double f) = Split(x);
        double s = f / (2 + f);

        // The Chebyshev interpolant of (2 artanh s - 2s) / s³, which errs by 4e-16.
        double z = s * s;
        double z2 = z * z;
        double series =
            Cubic(z, z2, 0.666666666666667, 0.39999999999899455, 0.2857142862599856, 0.2222221113102852)
            + (z2 * z2 * (0.1818288939967772 + (0.15331712479381301 * z) + (0.14616562422104645 * z2)));

        // 2s = f - h + sh, so the rounding of s touches only the smallest term.
        double h = 0.5 * f * f;
        (double sum, double error) = Add(k * Ln2Head, f);
        return sum + (error + (k * Ln2Tail) + (s * (h + (z * series))) - h);
    }

    /// <summary>The same to 64 bits, as a head of 26 and a tail: a power multiplies its error by up to 745.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (double Head, double Tail) InTwoParts(double x)
    {
        (double k, double f) = Split(x);

        // A number of 17 bits has an exact cube. What that leaves of artanh s is artanh d.
        double s = Head(f / (2 + f), 17);
        double fHead = Head(f);
        double d = (f - (2 * s) - (s * fHead) - (s * (f - fHead))) / (2 + f - (s * f));

        double z = s * s;
        double cube = z * s;
        double cubicHead = Head(cube * (2.0 / 3));
        double cubicTail = (cube - (1.5 * cubicHead) + (d * d * d)) * (2.0 / 3);

        // The Chebyshev interpolant of the series from s⁵ on, over s⁵, which errs by 2e-18.
        double z2 = z * z;
        double series =
            Cubic(z, z2, 0.4, 0.28571428571429364, 0.22222222221655943, 0.18181818335379513)
            + (z2 * z2 * Cubic(z, z2, 0.153845949639382, 0.1333480461663011, 0.11706238407260777, 0.11723157001190189));
        double rest = cube * z * series;

        (double linear, double firstError) = Add(k * Ln2Head, 2 * s);
        (double sum, double secondError) = Add(linear, cubicHead);
        double small = firstError + secondError + (k * Ln2Tail) + cubicTail + (2 * d);
        double head = Head(sum + rest + small);
        return (head, sum - head + rest + small);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double OutsideItsDomain(double x) =>
        x == 0 ? double.NegativeInfinity
        : x < 0 ? double.NaN
        : x;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (double K, double F) Split(double x)
    {
        bool isSubnormal = x < LeastNormal;

        // The sum carries into the exponent when the fraction reaches that of √2.
        ulong bits = Bits(isSubnormal ? x * (1L << SubnormalShift) : x) + (One - RootOfHalf);
        double offset = isSubnormal ? Rounder + Bias + SubnormalShift : Rounder + Bias;
        return (FromBits((bits >> FractionBits) | RounderBits) - offset, FromBits((bits & Fraction) + RootOfHalf) - 1);
    }
}
