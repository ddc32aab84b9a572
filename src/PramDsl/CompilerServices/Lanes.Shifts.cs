using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace PramDsl.CompilerServices;

public static unsafe partial class Lanes
{
    /// <summary>
    /// Shifts each lane by its own count, which is less than the lane's width. A right shift is arithmetic on signed
    /// lanes.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public static Vector128<T> Shift<T>(Vector128<T> values, Vector128<T> counts, bool left)
        where T : unmanaged, IBinaryInteger<T>
    {
        if (Avx2.IsSupported)
            return Shift(values.ToVector256Unsafe(), counts.ToVector256Unsafe(), left).GetLower();
        if (AdvSimd.IsSupported)
            return ShiftOnArm(values, left ? counts : -counts);
        if (!Sse2.IsSupported)
            return ShiftEach(values, counts, left);

        // A float's exponent makes the power of two.
        if (sizeof(T) == 4 && left)
        {
            Vector128<int> powers = (counts.AsInt32() << 23) + Vector128.Create(1f).AsInt32();
            return values * Sse2.ConvertToVector128Int32WithTruncation(powers.AsSingle()).As<int, T>();
        }

        // Between two complements, a logical shift of a negative value is an arithmetic one.
        Vector128<T> signs = left ? default : Vector128.IsNegative(values);
        return signs
            ^ (
                sizeof(T) == 8
                    ? ShiftTwice((values ^ signs).AsUInt64(), counts.AsUInt64(), left).As<ulong, T>()
                    : ShiftRightFourTimes((values ^ signs).AsUInt32(), counts.AsUInt64()).As<float, T>()
            );
    }

    /// <inheritdoc cref="Shift{T}(Vector128{T}, Vector128{T}, bool)"/>
    [MethodImpl(AggressiveInlining)]
    public static Vector256<T> Shift<T>(Vector256<T> values, Vector256<T> counts, bool left)
        where T : unmanaged, IBinaryInteger<T>
    {
        if (!Avx2.IsSupported)
            return Join(
                Shift(values.GetLower(), counts.GetLower(), left),
                Shift(values.GetUpper(), counts.GetUpper(), left)
            );
        if (sizeof(T) == 4)
            return left ? Avx2.ShiftLeftLogicalVariable(values.AsUInt32(), counts.AsUInt32()).As<uint, T>()
                : typeof(T) == typeof(int)
                    ? Avx2.ShiftRightArithmeticVariable(values.AsInt32(), counts.AsUInt32()).As<int, T>()
                : Avx2.ShiftRightLogicalVariable(values.AsUInt32(), counts.AsUInt32()).As<uint, T>();
        if (left)
            return Avx2.ShiftLeftLogicalVariable(values.AsUInt64(), counts.AsUInt64()).As<ulong, T>();

        Vector256<T> signs = Vector256.IsNegative(values);
        return signs ^ Avx2.ShiftRightLogicalVariable((values ^ signs).AsUInt64(), counts.AsUInt64()).As<ulong, T>();
    }

    /// <inheritdoc cref="Shift{T}(Vector128{T}, Vector128{T}, bool)"/>
    [MethodImpl(AggressiveInlining)]
    public static Vector512<T> Shift<T>(Vector512<T> values, Vector512<T> counts, bool left)
        where T : unmanaged, IBinaryInteger<T> =>
        Join(Shift(values.GetLower(), counts.GetLower(), left), Shift(values.GetUpper(), counts.GetUpper(), left));

    /// <summary>A negative count shifts to the right.</summary>
    [MethodImpl(AggressiveInlining)]
    private static Vector128<T> ShiftOnArm<T>(Vector128<T> values, Vector128<T> counts) =>
        typeof(T) == typeof(int) ? AdvSimd.ShiftArithmetic(values.AsInt32(), counts.AsInt32()).As<int, T>()
        : typeof(T) == typeof(uint) ? AdvSimd.ShiftLogical(values.AsUInt32(), counts.AsInt32()).As<uint, T>()
        : typeof(T) == typeof(long) ? AdvSimd.ShiftArithmetic(values.AsInt64(), counts.AsInt64()).As<long, T>()
        : AdvSimd.ShiftLogical(values.AsUInt64(), counts.AsInt64()).As<ulong, T>();

    // SSE shifts all lanes by the count in the lower half of a register.
    [MethodImpl(AggressiveInlining)]
    private static Vector128<ulong> ShiftTwice(Vector128<ulong> values, Vector128<ulong> counts, bool left)
    {
        Vector128<ulong> second = Sse2.UnpackHigh(counts, counts);
        return Sse2.Shuffle(
                (left ? Sse2.ShiftLeftLogical(values, counts) : Sse2.ShiftRightLogical(values, counts)).AsDouble(),
                (left ? Sse2.ShiftLeftLogical(values, second) : Sse2.ShiftRightLogical(values, second)).AsDouble(),
                0b10
            )
            .AsUInt64();
    }

    [MethodImpl(AggressiveInlining)]
    private static Vector128<float> ShiftRightFourTimes(Vector128<uint> values, Vector128<ulong> counts)
    {
        Vector128<ulong> even = counts & Vector128.Create<ulong>(uint.MaxValue);
        Vector128<float> lower = Sse.MoveLowToHigh(
            Sse2.ShiftRightLogical(values, even.AsUInt32()).AsSingle(),
            Sse2.ShiftRightLogical(values, (counts >>> 32).AsUInt32()).AsSingle()
        );
        Vector128<float> upper = Sse.MoveHighToLow(
            Sse2.ShiftRightLogical(values, Sse2.ShiftRightLogical128BitLane(counts, 12).AsUInt32()).AsSingle(),
            Sse2.ShiftRightLogical(values, Sse2.UnpackHigh(even, even).AsUInt32()).AsSingle()
        );
        return Sse.Shuffle(lower, upper, 0b11_00_11_00);
    }

    private static Vector128<T> ShiftEach<T>(Vector128<T> values, Vector128<T> counts, bool left)
        where T : unmanaged, IBinaryInteger<T>
    {
        for (int lane = 0; lane < Vector128<T>.Count; lane++)
        {
            int count = int.CreateTruncating(counts[lane]);
            At(ref values, lane) = left ? values[lane] << count : values[lane] >> count;
        }

        return values;
    }
}
