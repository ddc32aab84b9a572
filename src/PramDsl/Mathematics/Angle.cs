using System.Runtime.CompilerServices;
using static PramDsl.Mathematics.Doubles;

namespace PramDsl.Mathematics;

/// <summary>A number of quarter turns, of which the last two bits count, and a rest within ±π/4 in two parts.</summary>
internal readonly record struct Angle(ulong Quarters, double Head, double Tail)
{
    /// <summary>Up to here the quarters have 20 bits, and their products with 33 bits of π/2 are exact.</summary>
    private const double Moderate = 1e6;

    private const double FirstBits = 1.5707963267341256;
    private const double SecondBits = 6.077100506303966e-11;
    private const double ThirdBits = 2.0222662487111665e-21;
    private const double LastBits = 8.4784276603689e-32;

    /// <summary>For an angle that is not negative, by the method of Cody and Waite.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Angle Reduce(double x)
    {
        double rounded = (x * (2 / Math.PI)) + Rounder;
        double k = rounded - Rounder;
        (double coarse, double firstError) = Add(x - (k * FirstBits), k * -SecondBits);
        (double head, double secondError) = Add(coarse, k * -ThirdBits);
        (ulong quarters, double tail) = (Bits(rounded), firstError + secondError - (k * LastBits));
        if (x > Moderate)
            (quarters, head, tail) = LargeAngle.Reduce(x);
        return new Angle(quarters, head, tail);
    }

    /// <summary>The sine of this angle and some more quarter turns.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Sine(ulong moreQuarters)
    {
        // The Chebyshev interpolants of (sin r - r) / r³ and (cos r - 1 + r² / 2) / r⁴, which err by 2e-18 at most.
        double z = Head * Head;
        double z2 = z * z;
        double z4 = z2 * z2;
        double sineSeries =
            Cubic(z, z2, -0.16666666666666666, 0.008333333333333331, -0.00019841269841265065, 2.755731921933912e-06)
            + (z4 * (-2.505210623243116e-08 + (1.6058531616384064e-10 * z) - (7.586696964319367e-13 * z2)));
        double cosineSeries =
            Cubic(z, z2, 0.041666666666666664, -0.0013888888888887398, 2.480158729876566e-05, -2.7557317271714906e-07)
            + (z4 * (2.0876146265300598e-09 - (1.138263220199036e-11 * z)));

        (double parabola, double error) = Add(1, -0.5 * z);
        double sine = Head + ((Head * z * sineSeries) + (Tail * parabola));
        double cosine = parabola + (error - (Head * Tail) + (z2 * cosineSeries));

        ulong quarters = Quarters + moreQuarters;
        return FromBits(Bits((quarters & 1) == 0 ? sine : cosine) ^ ((quarters & 2) << 62));
    }
}
