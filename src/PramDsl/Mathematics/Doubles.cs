using System.Runtime.CompilerServices;

namespace PramDsl.Mathematics;

/// <summary>
/// Work on the bits of doubles. The functions use only this and the four operations, which round alike everywhere; a
/// fused multiply-add would too, but is very slow without its instruction.
/// </summary>
internal static class Doubles
{
    public const int FractionBits = 52;

    public const int Bias = 1023;

    /// <summary>Adding 1.5 * 2^52 rounds a number to a whole one, and leaves that in the sum's lowest bits.</summary>
    public const double Rounder = 3L << (FractionBits - 1);

    public static ulong Bits(double value) => BitConverter.DoubleToUInt64Bits(value);

    public static double FromBits(ulong bits) => BitConverter.UInt64BitsToDouble(bits);

    /// <summary>A number cut to its leading bits. The product of two with 26 bits is exact.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Head(double value, int bits = 26) =>
        FromBits(Bits(value) & (ulong.MaxValue << (FractionBits + 1 - bits)));

    /// <summary>A rounded sum and its error, which is exact if the first is the larger or nothing is rounded.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (double Sum, double Error) Add(double larger, double smaller)
    {
        double sum = larger + smaller;
        return (sum, larger - sum + smaller);
    }

    /// <summary>A cubic in x, as two halves that the processor can work on at once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Cubic(double x, double square, double c0, double c1, double c2, double c3) =>
        c0 + (c1 * x) + (square * (c2 + (c3 * x)));
}
