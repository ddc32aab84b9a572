using System.Runtime.CompilerServices;
using static PramDsl.Mathematics.Doubles;

namespace PramDsl.Mathematics;

/// <summary>e^x is 2^k e^r, for a whole k and an r within ±(ln 2) / 2.</summary>
internal static class Exponential
{
    private const double Log2OfE = 1.4426950408889634;
    private const double Overflows = 710;
    private const double Vanishes = -746;

    /// <summary>2^k itself may not be a double, so it is two factors, each with an exponent's bias.</summary>
    private const double BiasedRounder = Rounder + (2 * Bias);

    /// <summary>e to the sum of a number and a far smaller one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Of(double head, double tail)
    {
        double rounded = (head * Log2OfE) + BiasedRounder;
        double k = rounded - BiasedRounder;
        double high = head - (k * Logarithm.Ln2Head);
        double low = tail - (k * Logarithm.Ln2Tail);
        double r = high + low;

        // The Chebyshev interpolant of (e^r - 1 - r) / r², which errs by 2e-16.
        double r2 = r * r;
        double r4 = r2 * r2;
        double early = Cubic(r, r2, 0.5000000000000001, 0.16666666666666669, 0.04166666666662404, 0.008333333333330055);
        double late =
            Cubic(r, r2, 0.001388888891725876, 0.00019841269863088057, 2.480152122598272e-05, 2.755726840643929e-06)
            + (r4 * (2.762012171914697e-07 + (2.510041097881861e-08 * r)));
        (double sum, double error) = Add(1, high);
        double result = sum + (error + low + (r2 * early) + (r2 * r4 * late));

        ulong half = Bits(rounded) >> 1;
        result = result * FromBits(half << FractionBits) * FromBits((Bits(rounded) - half) << FractionBits);
        double extreme = head > 0 ? double.PositiveInfinity : 0;
        return head > Overflows | head < Vanishes ? extreme : result;
    }
}
