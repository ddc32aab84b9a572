using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace PramDsl.CompilerServices;

// Two 64-bit fields of a struct, such as a point, are loaded together.
public static unsafe partial class Lanes
{
    /// <summary>
    /// Loads two 64-bit fields of evenly spaced cells, reading each byte once if the cells have nothing else.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public static void LoadBoth<TFirst, TSecond>(
        ref TFirst first,
        ref TSecond second,
        int stride,
        out Vector256<long> firsts,
        out Vector256<long> seconds
    )
        where TFirst : unmanaged
        where TSecond : unmanaged
    {
        if (Avx2.IsSupported && AreNeighbours(ref first, ref second))
        {
            Vector256<long> even = Halves(ref first, 0, 2 * stride);
            Vector256<long> odd = Halves(ref first, stride, 3 * stride);
            firsts = Avx2.UnpackLow(even, odd);
            seconds = Avx2.UnpackHigh(even, odd);
            return;
        }

        firsts = Load64x4(ref first, stride);
        seconds = Load64x4(ref second, stride);
    }

    /// <inheritdoc cref="LoadBoth{TFirst, TSecond}(ref TFirst, ref TSecond, int, out Vector256{long}, out
    /// Vector256{long})"/>
    [MethodImpl(AggressiveInlining)]
    public static void LoadBoth<TFirst, TSecond>(
        ref TFirst first,
        ref TSecond second,
        int stride,
        out Vector512<long> firsts,
        out Vector512<long> seconds
    )
        where TFirst : unmanaged
        where TSecond : unmanaged
    {
        if (Avx512F.IsSupported && stride == 16 && AreNeighbours(ref first, ref second))
        {
            Vector512<long> lower = Read<TFirst, Vector512<long>>(ref first, 0);
            Vector512<long> upper = Read<TFirst, Vector512<long>>(ref first, 64);
            firsts = Avx512F.PermuteVar8x64x2(lower, Vector512.Create(0L, 2, 4, 6, 8, 10, 12, 14), upper);
            seconds = Avx512F.PermuteVar8x64x2(lower, Vector512.Create(1L, 3, 5, 7, 9, 11, 13, 15), upper);
            return;
        }

        LoadBoth(ref first, ref second, stride, out Vector256<long> lowFirsts, out Vector256<long> lowSeconds);
        LoadBoth(
            ref Unsafe.AddByteOffset(ref first, 4 * stride),
            ref Unsafe.AddByteOffset(ref second, 4 * stride),
            stride,
            out Vector256<long> highFirsts,
            out Vector256<long> highSeconds
        );
        firsts = Join(lowFirsts, highFirsts);
        seconds = Join(lowSeconds, highSeconds);
    }

    /// <summary>Gathers two 64-bit fields, with one load for both if they are neighbours.</summary>
    [MethodImpl(AggressiveInlining)]
    public static void GatherBoth<TFirst, TSecond>(
        ref TFirst first,
        ref TSecond second,
        int stride,
        Vector128<int> at,
        out Vector256<long> firsts,
        out Vector256<long> seconds
    )
        where TFirst : unmanaged
        where TSecond : unmanaged
    {
        if (Avx2.IsSupported && AreNeighbours(ref first, ref second))
        {
            byte* cells = (byte*)Unsafe.AsPointer(ref first);
            Vector256<long> even = Vector256.Create(
                Vector128.Load((long*)(cells + ((nint)(uint)at[0] * stride))),
                Vector128.Load((long*)(cells + ((nint)(uint)at[2] * stride)))
            );
            Vector256<long> odd = Vector256.Create(
                Vector128.Load((long*)(cells + ((nint)(uint)at[1] * stride))),
                Vector128.Load((long*)(cells + ((nint)(uint)at[3] * stride)))
            );
            firsts = Avx2.UnpackLow(even, odd);
            seconds = Avx2.UnpackHigh(even, odd);
            return;
        }

        firsts = Gather64(ref first, stride, at);
        seconds = Gather64(ref second, stride, at);
    }

    /// <inheritdoc cref="GatherBoth{TFirst, TSecond}(ref TFirst, ref TSecond, int, Vector128{int}, out Vector256{long},
    /// out Vector256{long})"/>
    [MethodImpl(AggressiveInlining)]
    public static void GatherBoth<TFirst, TSecond>(
        ref TFirst first,
        ref TSecond second,
        int stride,
        Vector256<int> at,
        out Vector512<long> firsts,
        out Vector512<long> seconds
    )
        where TFirst : unmanaged
        where TSecond : unmanaged
    {
        GatherBoth(
            ref first,
            ref second,
            stride,
            at.GetLower(),
            out Vector256<long> lowFirsts,
            out Vector256<long> lowSeconds
        );
        GatherBoth(
            ref first,
            ref second,
            stride,
            at.GetUpper(),
            out Vector256<long> highFirsts,
            out Vector256<long> highSeconds
        );
        firsts = Join(lowFirsts, highFirsts);
        seconds = Join(lowSeconds, highSeconds);
    }

    [MethodImpl(AggressiveInlining)]
    internal static bool AreNeighbours<TFirst, TSecond>(ref TFirst first, ref TSecond second) =>
        Unsafe.ByteOffset(ref first, ref Unsafe.As<TSecond, TFirst>(ref second)) == Unsafe.SizeOf<TFirst>();

    /// <summary>The lanes of two vectors' lower halves, in turn.</summary>
    [MethodImpl(AggressiveInlining)]
    internal static Vector128<T> ZipLower<T>(Vector128<T> left, Vector128<T> right) =>
        Unsafe.SizeOf<T>() == 8
            ? Sse2.IsSupported
                ? Sse2.UnpackLow(left.AsInt64(), right.AsInt64()).As<long, T>()
                : AdvSimd.Arm64.IsSupported
                    ? AdvSimd.Arm64.ZipLow(left.AsInt64(), right.AsInt64()).As<long, T>()
                    : left.WithElement(1, right[0])
            : Sse2.IsSupported
                ? Sse2.UnpackLow(left.AsInt32(), right.AsInt32()).As<int, T>()
                : AdvSimd.Arm64.IsSupported
                    ? AdvSimd.Arm64.ZipLow(left.AsInt32(), right.AsInt32()).As<int, T>()
                    : left.WithElement(1, right[0]).WithElement(2, left[1]).WithElement(3, right[1]);

    /// <summary>The lanes of two vectors' upper halves, in turn.</summary>
    [MethodImpl(AggressiveInlining)]
    internal static Vector128<T> ZipUpper<T>(Vector128<T> left, Vector128<T> right) =>
        Unsafe.SizeOf<T>() == 8
            ? Sse2.IsSupported
                ? Sse2.UnpackHigh(left.AsInt64(), right.AsInt64()).As<long, T>()
                : AdvSimd.Arm64.IsSupported
                    ? AdvSimd.Arm64.ZipHigh(left.AsInt64(), right.AsInt64()).As<long, T>()
                    : right.WithElement(0, left[1])
            : Sse2.IsSupported
                ? Sse2.UnpackHigh(left.AsInt32(), right.AsInt32()).As<int, T>()
                : AdvSimd.Arm64.IsSupported
                    ? AdvSimd.Arm64.ZipHigh(left.AsInt32(), right.AsInt32()).As<int, T>()
                    : right.WithElement(0, left[2]).WithElement(1, right[2]).WithElement(2, left[3]);
}
