using System.Runtime.CompilerServices;
using static PramDsl.Mathematics.Doubles;

namespace PramDsl.Mathematics;

/// <summary>
/// The method of Payne and Hanek, "Radian reduction for trigonometric functions": an angle is multiplied by only those
/// bits of 2/π that decide its last two bits of quarter turns and the rest.
/// </summary>
internal static class LargeAngle
{
    private const double HalfPiTail = 6.123233995736766e-17;

    /// <summary>The first word is the whole part.</summary>
    private static ReadOnlySpan<ulong> TwoOverPi =>
        [
            0,
            0xA2F9836E4E441529,
            0xFC2757D1F534DDC0,
            0xDB6295993C439041,
            0xFE5163ABDEBBC561,
            0xB7246E3A424DD2E0,
            0x06492EEA09D1921C,
            0xFE1DEB1CB129A73E,
            0xE88235F52EBB4484,
            0xE99C7026B45F7E41,
            0x3991D639835339F4,
            0x9C845F8BBDF9283B,
            0x1FF897FFDE05980F,
            0xEF2F118B5A0A6D1F,
            0x6D367ECF27CB09B7,
            0x4F463F669E5FEA2D,
            0x7527BAC7EBE5F17B,
            0x3D0739F78A5292EA,
            0x6BFB5FB11F8D5D08,
            0x56033046FC7B6BAB,
        ];

    /// <summary>The parts of an <see cref="Angle"/>, for one of at least 1. Compiled steps call this by name.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    [UnitOperation]
    public static (ulong Quarters, double Head, double Tail) Reduce(double x)
    {
        if (double.IsInfinity(x))
            return (0, double.NaN, 0);

        int exponent = Math.ILogB(x) - FractionBits;
        ulong whole = (ulong)Math.ScaleB(x, -exponent);

        // The product has two bits before its point. Earlier bits of 2/π would add only full turns.
        int start = 64 + exponent - 2;
        UInt128 product =
            (Math.BigMul(whole, Word(start)) << 64)
            + Math.BigMul(whole, Word(start + 64))
            + (Math.BigMul(whole, Word(start + 128)) >> 64);
        var rest = (Int128)(product << 2);
        ulong quarters = (ulong)(product >> 126) + (rest < 0 ? 1UL : 0);

        int dropped = Math.Max(0, (int)UInt128.Log2((UInt128)Int128.Abs(rest)) - 104);
        rest >>= dropped;
        double high = Math.ScaleB((long)(rest >> 53), dropped + 53 - 128);
        double low = Math.ScaleB((long)rest & ((1L << 53) - 1), dropped - 128);
        double head = high * (Math.PI / 2);
        double tail = Math.FusedMultiplyAdd(high, Math.PI / 2, -head) + (high * HalfPiTail) + (low * (Math.PI / 2));
        (head, tail) = Add(head, tail);
        return (quarters, head, tail);
    }

    /// <summary>The 64 bits from a position on.</summary>
    private static ulong Word(int position) =>
        (ulong)(new UInt128(TwoOverPi[position / 64], TwoOverPi[(position / 64) + 1]) >> (64 - (position % 64)));
}
