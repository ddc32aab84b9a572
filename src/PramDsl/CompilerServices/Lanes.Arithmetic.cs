using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace PramDsl.CompilerServices;

public static unsafe partial class Lanes
{
    /// <summary>Whether the hardware has a fused multiply-add.</summary>
    public static bool CanFuse => Fma.IsSupported || AdvSimd.IsSupported;

    /// <summary>
    /// Divides as C# does, and throws as it does if an active lane cannot be divided. A double holds the quotient of
    /// two ints closely enough for truncation to be exact, and never faults on an inactive lane.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public static Vector128<int> Divide(Vector128<int> dividends, Vector128<int> divisors, uint activeLanes)
    {
        RequireDivisible(dividends, divisors, activeLanes);
        if (Vector256.IsHardwareAccelerated)
            return Truncate(ToDouble(dividends) / ToDouble(divisors));

        Vector128<int> upper = TwoLanes.Quotients(
            ZipUpper(dividends.AsInt64(), dividends.AsInt64()).AsInt32(),
            ZipUpper(divisors.AsInt64(), divisors.AsInt64()).AsInt32()
        );
        return ZipLower(TwoLanes.Quotients(dividends, divisors).AsInt64(), upper.AsInt64()).AsInt32();
    }

    /// <inheritdoc cref="Divide(Vector128{int}, Vector128{int}, uint)"/>
    [MethodImpl(AggressiveInlining)]
    public static Vector256<int> Divide(Vector256<int> dividends, Vector256<int> divisors, uint activeLanes)
    {
        if (!Vector512.IsHardwareAccelerated)
            return Join(
                Divide(dividends.GetLower(), divisors.GetLower(), activeLanes & 0xF),
                Divide(dividends.GetUpper(), divisors.GetUpper(), activeLanes >> 4)
            );

        Vector512<double> quotients = ToDouble(dividends) / ToDouble(divisors);
        RequireDivisible(
            activeLanes & Vector256.IsZero(divisors).ExtractMostSignificantBits(),
            activeLanes
                & (uint)
                    Vector512
                        .GreaterThan(quotients, Vector512.Create<double>(int.MaxValue))
                        .ExtractMostSignificantBits()
        );
        return Truncate(quotients);
    }

    /// <inheritdoc cref="Divide(Vector128{int}, Vector128{int}, uint)"/>
    [MethodImpl(AggressiveInlining)]
    public static Vector512<int> Divide(Vector512<int> dividends, Vector512<int> divisors, uint activeLanes) =>
        Join(
            Divide(dividends.GetLower(), divisors.GetLower(), activeLanes & 0xFF),
            Divide(dividends.GetUpper(), divisors.GetUpper(), activeLanes >> 8)
        );

    /// <summary>
    /// Divides ints or uints by a positive constant, as in Granlund and Montgomery, "Division by Invariant Integers
    /// using Multiplication". The multiplier for uints lacks its 33rd bit.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public static Vector128<T> DivideByConstant<T>(Vector128<T> dividends, uint multiplier, int shift)
    {
        if (typeof(T) == typeof(uint))
        {
            Vector128<uint> high = MultiplyHigh(dividends.AsUInt32(), multiplier);
            return ((high + ((dividends.AsUInt32() - high) >>> 1)) >>> shift).As<uint, T>();
        }

        Vector128<int> signs = dividends.AsInt32() >> 31;
        Vector128<uint> sizes = MultiplyHigh(Vector128.Abs(dividends.AsInt32()).AsUInt32(), multiplier) >>> shift;
        return ((sizes.AsInt32() ^ signs) - signs).As<int, T>();
    }

    /// <inheritdoc cref="DivideByConstant{T}(Vector128{T}, uint, int)"/>
    [MethodImpl(AggressiveInlining)]
    public static Vector256<T> DivideByConstant<T>(Vector256<T> dividends, uint multiplier, int shift)
    {
        if (typeof(T) == typeof(uint))
        {
            Vector256<uint> high = MultiplyHigh(dividends.AsUInt32(), multiplier);
            return ((high + ((dividends.AsUInt32() - high) >>> 1)) >>> shift).As<uint, T>();
        }

        Vector256<int> signs = dividends.AsInt32() >> 31;
        Vector256<uint> sizes = MultiplyHigh(Vector256.Abs(dividends.AsInt32()).AsUInt32(), multiplier) >>> shift;
        return ((sizes.AsInt32() ^ signs) - signs).As<int, T>();
    }

    /// <inheritdoc cref="DivideByConstant{T}(Vector128{T}, uint, int)"/>
    [MethodImpl(AggressiveInlining)]
    public static Vector512<T> DivideByConstant<T>(Vector512<T> dividends, uint multiplier, int shift) =>
        Join(
            DivideByConstant(dividends.GetLower(), multiplier, shift),
            DivideByConstant(dividends.GetUpper(), multiplier, shift)
        );

    /// <summary>Multiplies 64-bit integers by their halves, which is quicker than what the JIT makes for x86.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Vector128<T> Multiply<T>(Vector128<T> left, Vector128<T> right)
    {
        if (Avx512DQ.VL.IsSupported || !Sse2.IsSupported)
            return left * right;
        Vector128<ulong> crossed =
            Sse2.Multiply((left >>> 32).AsUInt32(), right.AsUInt32())
            + Sse2.Multiply(left.AsUInt32(), (right >>> 32).AsUInt32());
        return (Sse2.Multiply(left.AsUInt32(), right.AsUInt32()) + (crossed << 32)).As<ulong, T>();
    }

    /// <inheritdoc cref="Multiply{T}(Vector128{T}, Vector128{T})"/>
    [MethodImpl(AggressiveInlining)]
    public static Vector256<T> Multiply<T>(Vector256<T> left, Vector256<T> right)
    {
        if (Avx512DQ.VL.IsSupported || !Avx2.IsSupported)
            return left * right;
        Vector256<ulong> crossed =
            Avx2.Multiply((left >>> 32).AsUInt32(), right.AsUInt32())
            + Avx2.Multiply(left.AsUInt32(), (right >>> 32).AsUInt32());
        return (Avx2.Multiply(left.AsUInt32(), right.AsUInt32()) + (crossed << 32)).As<ulong, T>();
    }

    /// <summary>Multiplies longs that were widened from ints, or ulongs from uints.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Vector128<T> MultiplyWidened<T>(Vector128<T> left, Vector128<T> right) =>
        typeof(T) == typeof(ulong) && Sse2.IsSupported ? Sse2.Multiply(left.AsUInt32(), right.AsUInt32()).As<ulong, T>()
        : typeof(T) == typeof(long) && Sse41.IsSupported ? Sse41.Multiply(left.AsInt32(), right.AsInt32()).As<long, T>()
        : left * right;

    /// <inheritdoc cref="MultiplyWidened{T}(Vector128{T}, Vector128{T})"/>
    [MethodImpl(AggressiveInlining)]
    public static Vector256<T> MultiplyWidened<T>(Vector256<T> left, Vector256<T> right) =>
        !Avx2.IsSupported ? left * right
        : typeof(T) == typeof(ulong) ? Avx2.Multiply(left.AsUInt32(), right.AsUInt32()).As<ulong, T>()
        : Avx2.Multiply(left.AsInt32(), right.AsInt32()).As<long, T>();

    /// <summary>Whether any lane of a mask is on. Arm has no instruction that collects a bit from each.</summary>
    [MethodImpl(AggressiveInlining)]
    public static bool Any<T>(Vector128<T> mask) =>
        Sse2.IsSupported ? mask.ExtractMostSignificantBits() != 0 : mask.AsInt32() != Vector128<int>.Zero;

    /// <summary>
    /// Whether an operator commutes and has a vector form, so that each lane can keep a total of its own.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public static bool CombinesLanes<TOperator>()
        where TOperator : unmanaged => default(TOperator) is IAdds or ITakesMin or ITakesMax;

    /// <summary>The vector form of an operator that <see cref="CombinesLanes"/>.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Vector128<T> Combine<T, TOperator>(Vector128<T> left, Vector128<T> right, TOperator operation)
        where TOperator : unmanaged =>
        operation is IAdds ? left + right
        : operation is ITakesMin ? Vector128.Min(left, right)
        : Vector128.Max(left, right);

    /// <inheritdoc cref="Combine{T, TOperator}(Vector128{T}, Vector128{T}, TOperator)"/>
    [MethodImpl(AggressiveInlining)]
    public static Vector256<T> Combine<T, TOperator>(Vector256<T> left, Vector256<T> right, TOperator operation)
        where TOperator : unmanaged =>
        operation is IAdds ? left + right
        : operation is ITakesMin ? Vector256.Min(left, right)
        : Vector256.Max(left, right);

    /// <inheritdoc cref="Combine{T, TOperator}(Vector128{T}, Vector128{T}, TOperator)"/>
    [MethodImpl(AggressiveInlining)]
    public static Vector512<T> Combine<T, TOperator>(Vector512<T> left, Vector512<T> right, TOperator operation)
        where TOperator : unmanaged =>
        operation is IAdds ? left + right
        : operation is ITakesMin ? Vector512.Min(left, right)
        : Vector512.Max(left, right);

    [MethodImpl(AggressiveInlining)]
    private static void RequireDivisible(uint lanesByZero, uint lanesTooLarge)
    {
        if ((lanesByZero | lanesTooLarge) != 0)
            throw Indivisible(lanesByZero);
    }

    [MethodImpl(AggressiveInlining)]
    internal static void RequireDivisible(Vector128<int> dividends, Vector128<int> divisors, uint activeLanes)
    {
        Vector128<int> byZero = Vector128.IsZero(divisors);
        Vector128<int> tooLarge = Vector128.IsZero((dividends ^ Vector128.Create(int.MinValue)) | ~divisors);
        if ((activeLanes & (byZero | tooLarge).ExtractMostSignificantBits()) != 0)
            throw Indivisible(activeLanes & byZero.ExtractMostSignificantBits());
    }

    private static Exception Indivisible(uint lanesByZero) =>
        lanesByZero != 0 ? new DivideByZeroException() : new OverflowException();

    [MethodImpl(AggressiveInlining)]
    private static Vector128<uint> MultiplyHigh(Vector128<uint> values, uint multiplier)
    {
        Vector128<uint> factor = Vector128.Create(multiplier);
        if (!Sse2.IsSupported)
            return AdvSimd.Arm64.IsSupported
                ? AdvSimd.Arm64.UnzipOdd(
                    AdvSimd.MultiplyWideningLower(values.GetLower(), factor.GetLower()).AsUInt32(),
                    AdvSimd.MultiplyWideningUpper(values, factor).AsUInt32()
                )
                : Vector128.Narrow(
                    (Vector128.WidenLower(values) * multiplier) >>> 32,
                    (Vector128.WidenUpper(values) * multiplier) >>> 32
                );

        Vector128<ulong> even = Sse2.Multiply(values, factor);
        Vector128<ulong> odd = Sse2.Multiply((values.AsUInt64() >>> 32).AsUInt32(), factor);
        return ((even >>> 32) | (odd & Vector128.Create(0xFFFFFFFF00000000))).AsUInt32();
    }

    [MethodImpl(AggressiveInlining)]
    private static Vector256<uint> MultiplyHigh(Vector256<uint> values, uint multiplier)
    {
        if (!Avx2.IsSupported)
            return Join(MultiplyHigh(values.GetLower(), multiplier), MultiplyHigh(values.GetUpper(), multiplier));

        Vector256<uint> factor = Vector256.Create(multiplier);
        Vector256<ulong> even = Avx2.Multiply(values, factor);
        Vector256<ulong> odd = Avx2.Multiply((values.AsUInt64() >>> 32).AsUInt32(), factor);
        return Avx2.Blend((even >>> 32).AsUInt32(), odd.AsUInt32(), 0b10101010);
    }
}
