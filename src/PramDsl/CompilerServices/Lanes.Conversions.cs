using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace PramDsl.CompilerServices;

public static partial class Lanes
{
    /// <summary>Added to a whole number below 2^51, this leaves that number in the low bits of the sum.</summary>
    private const double Aligner = 3L << 51;
    private const double TwoTo32 = 1L << 32;
    private const double TwoTo63 = 1UL << 63;

    /// <summary>The same values in lanes of twice the width.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Vector256<long> Widen(Vector128<int> values) => Vector256.WidenLower(values.ToVector256Unsafe());

    /// <inheritdoc cref="Widen(Vector128{int})"/>
    [MethodImpl(AggressiveInlining)]
    public static Vector512<long> Widen(Vector256<int> values) => Vector512.WidenLower(values.ToVector512Unsafe());

    /// <inheritdoc cref="Widen(Vector128{int})"/>
    [MethodImpl(AggressiveInlining)]
    public static Vector256<ulong> Widen(Vector128<uint> values) => Vector256.WidenLower(values.ToVector256Unsafe());

    /// <inheritdoc cref="Widen(Vector128{int})"/>
    [MethodImpl(AggressiveInlining)]
    public static Vector512<ulong> Widen(Vector256<uint> values) => Vector512.WidenLower(values.ToVector512Unsafe());

    /// <inheritdoc cref="Widen(Vector128{int})"/>
    [MethodImpl(AggressiveInlining)]
    public static Vector256<double> Widen(Vector128<float> values) => Vector256.WidenLower(values.ToVector256Unsafe());

    /// <inheritdoc cref="Widen(Vector128{int})"/>
    [MethodImpl(AggressiveInlining)]
    public static Vector512<double> Widen(Vector256<float> values) => Vector512.WidenLower(values.ToVector512Unsafe());

    /// <summary>The values cast to lanes of half the width.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Vector128<int> Narrow(Vector256<long> values) => LowHalves(values.GetLower(), values.GetUpper());

    /// <inheritdoc cref="Narrow(Vector256{long})"/>
    [MethodImpl(AggressiveInlining)]
    public static Vector256<int> Narrow(Vector512<long> values) =>
        Avx512F.IsSupported
            ? Avx512F.ConvertToVector256Int32(values)
            : Vector256.Narrow(values.GetLower(), values.GetUpper());

    /// <inheritdoc cref="Narrow(Vector256{long})"/>
    [MethodImpl(AggressiveInlining)]
    public static Vector128<float> Narrow(Vector256<double> values) =>
        Avx.IsSupported ? Avx.ConvertToVector128Single(values) : Vector128.Narrow(values.GetLower(), values.GetUpper());

    /// <inheritdoc cref="Narrow(Vector256{long})"/>
    [MethodImpl(AggressiveInlining)]
    public static Vector256<float> Narrow(Vector512<double> values) =>
        Vector256.Narrow(values.GetLower(), values.GetUpper());

    /// <summary>The same values as doubles.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Vector256<double> ToDouble(Vector128<int> values) =>
        Avx.IsSupported ? Avx.ConvertToVector256Double(values) : Vector256.ConvertToDouble(Widen(values));

    /// <inheritdoc cref="ToDouble(Vector128{int})"/>
    [MethodImpl(AggressiveInlining)]
    public static Vector512<double> ToDouble(Vector256<int> values) =>
        Avx512F.IsSupported ? Avx512F.ConvertToVector512Double(values) : Vector512.ConvertToDouble(Widen(values));

    /// <summary>The values cast to int as C# does: towards zero, saturating, and NaN to 0.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Vector128<int> ToInt32(Vector256<double> values) =>
        Truncate(
            Vector256.ClampNative(
                values & Vector256.Equals(values, values),
                Vector256.Create<double>(int.MinValue),
                Vector256.Create<double>(int.MaxValue)
            )
        );

    /// <inheritdoc cref="ToInt32(Vector256{double})"/>
    [MethodImpl(AggressiveInlining)]
    public static Vector256<int> ToInt32(Vector512<double> values) =>
        Truncate(
            Vector512.ClampNative(
                values & Vector512.Equals(values, values),
                Vector512.Create<double>(int.MinValue),
                Vector512.Create<double>(int.MaxValue)
            )
        );

    /// <summary>
    /// The bits of the values cast to long or ulong as C# does. Before AVX-512, x86 converts each half by an addition.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public static Vector128<long> ToInt64(Vector128<double> values, bool isSigned)
    {
        if (Avx512DQ.VL.IsSupported || !Sse2.IsSupported)
            return isSigned ? Vector128.ConvertToInt64(values) : Vector128.ConvertToUInt64(values).AsInt64();

        Vector128<double> limit = Vector128.Create(isSigned ? TwoTo63 : 2 * TwoTo63);
        Vector128<double> whole = Vector128.ClampNative(
            Vector128.Truncate(values & Vector128.Equals(values, values)),
            Vector128.Create(isSigned ? -TwoTo63 : 0),
            limit
        );
        Vector128<double> aligner = Vector128.Create(Aligner);
        Vector128<double> high = (whole * (1 / TwoTo32)) + aligner;
        Vector128<double> low = whole - ((high - aligner) * TwoTo32) + aligner;
        return (high.AsInt64() << 32) + (low.AsInt64() - aligner.AsInt64()) + Vector128.Equals(whole, limit).AsInt64();
    }

    /// <inheritdoc cref="ToInt64(Vector128{double}, bool)"/>
    [MethodImpl(AggressiveInlining)]
    public static Vector256<long> ToInt64(Vector256<double> values, bool isSigned)
    {
        if (Avx512DQ.VL.IsSupported || !Sse2.IsSupported)
            return isSigned ? Vector256.ConvertToInt64(values) : Vector256.ConvertToUInt64(values).AsInt64();

        Vector256<double> limit = Vector256.Create(isSigned ? TwoTo63 : 2 * TwoTo63);
        Vector256<double> whole = Vector256.ClampNative(
            Vector256.Truncate(values & Vector256.Equals(values, values)),
            Vector256.Create(isSigned ? -TwoTo63 : 0),
            limit
        );
        Vector256<double> aligner = Vector256.Create(Aligner);
        Vector256<double> high = (whole * (1 / TwoTo32)) + aligner;
        Vector256<double> low = whole - ((high - aligner) * TwoTo32) + aligner;
        return (high.AsInt64() << 32) + (low.AsInt64() - aligner.AsInt64()) + Vector256.Equals(whole, limit).AsInt64();
    }

    [MethodImpl(AggressiveInlining)]
    internal static Vector128<int> LowHalves(Vector128<long> lower, Vector128<long> upper) =>
        Sse.IsSupported
            ? Sse.Shuffle(lower.AsSingle(), upper.AsSingle(), 0b10_00_10_00).AsInt32()
            : Vector128.Narrow(lower, upper);

    [MethodImpl(AggressiveInlining)]
    private static Vector128<int> Truncate(Vector256<double> values) =>
        Avx.IsSupported
            ? Avx.ConvertToVector128Int32WithTruncation(values)
            : Narrow(Vector256.ConvertToInt64Native(values));

    [MethodImpl(AggressiveInlining)]
    private static Vector256<int> Truncate(Vector512<double> values) =>
        Avx512F.IsSupported
            ? Avx512F.ConvertToVector256Int32WithTruncation(values)
            : Narrow(Vector512.ConvertToInt64Native(values));
}
