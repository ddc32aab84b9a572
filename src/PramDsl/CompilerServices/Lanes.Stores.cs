using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace PramDsl.CompilerServices;

public static unsafe partial class Lanes
{
    /// <summary>Stores every lane to consecutive cells, which may be narrower than a lane.</summary>
    [MethodImpl(AggressiveInlining)]
    public static void Store<T, TLane>(ref T first, Vector128<TLane> values)
        where T : unmanaged
    {
        if (sizeof(T) == 1)
            Write(ref first, Pack<T>(values.AsInt32()).ToScalar());
        else if (sizeof(T) == 2)
            Write(ref first, Pack<T>(values.AsInt32()).AsInt64().ToScalar());
        else
            Write(ref first, values);
    }

    /// <inheritdoc cref="Store{T, TLane}(ref T, Vector128{TLane})"/>
    [MethodImpl(AggressiveInlining)]
    public static void Store<T, TLane>(ref T first, Vector256<TLane> values)
        where T : unmanaged
    {
        if (sizeof(T) >= 4)
        {
            Write(ref first, values);
            return;
        }

        Store(ref first, values.GetLower());
        Store(ref Unsafe.Add(ref first, Vector128<TLane>.Count), values.GetUpper());
    }

    /// <inheritdoc cref="Store{T, TLane}(ref T, Vector128{TLane})"/>
    [MethodImpl(AggressiveInlining)]
    public static void Store<T, TLane>(ref T first, Vector512<TLane> values)
        where T : unmanaged
    {
        if (sizeof(T) >= 4)
        {
            Write(ref first, values);
            return;
        }

        Store(ref first, values.GetLower());
        Store(ref Unsafe.Add(ref first, Vector256<TLane>.Count), values.GetUpper());
    }

    /// <summary>
    /// Stores the active lanes to consecutive pinned cells. It leaves the others untouched, since another thread may
    /// own them.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public static void Store<T>(ref T first, Vector128<T> values, Vector128<T> active)
        where T : unmanaged
    {
        if (Avx2.IsSupported && sizeof(T) == 4)
            Avx2.MaskStore((int*)Unsafe.AsPointer(ref first), active.AsInt32(), values.AsInt32());
        else
            StoreEach(ref first, values, active.ExtractMostSignificantBits());
    }

    /// <inheritdoc cref="Store{T}(ref T, Vector128{T}, Vector128{T})"/>
    [MethodImpl(AggressiveInlining)]
    public static void Store<T>(ref T first, Vector256<T> values, Vector256<T> active)
        where T : unmanaged
    {
        if (!Avx2.IsSupported)
            StoreEach(ref first, values, active.ExtractMostSignificantBits());
        else if (sizeof(T) == 4)
            Avx2.MaskStore((int*)Unsafe.AsPointer(ref first), active.AsInt32(), values.AsInt32());
        else
            Avx2.MaskStore((long*)Unsafe.AsPointer(ref first), active.AsInt64(), values.AsInt64());
    }

    /// <inheritdoc cref="Store{T}(ref T, Vector128{T}, Vector128{T})"/>
    [MethodImpl(AggressiveInlining)]
    public static void Store<T>(ref T first, Vector512<T> values, Vector512<T> active)
        where T : unmanaged
    {
        if (!Avx512F.IsSupported)
            StoreEach(ref first, values, (uint)active.ExtractMostSignificantBits());
        else if (sizeof(T) == 4)
            Avx512F.MaskStore((int*)Unsafe.AsPointer(ref first), active.AsInt32(), values.AsInt32());
        else
            Avx512F.MaskStore((long*)Unsafe.AsPointer(ref first), active.AsInt64(), values.AsInt64());
    }

    /// <summary>
    /// Stores some lanes, but not all, to consecutive cells without a masked store or a branch: the first, the middle
    /// and the last active lane, which may be the same.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public static void StoreSome<T, TLane>(ref T first, Vector128<TLane> values, uint activeLanes)
        where T : unmanaged
        where TLane : unmanaged
    {
        // Two bits for each pattern of active lanes.
        const uint Firsts = 0x12131210;
        const uint Middles = 0x2B7F6A50;
        const uint Lasts = 0x3FFFAA50;
        int pattern = 2 * (int)activeLanes;
        StoreLane(ref first, ref values, (Firsts >> pattern) & 3);
        StoreLane(ref first, ref values, (Middles >> pattern) & 3);
        StoreLane(ref first, ref values, (Lasts >> pattern) & 3);
    }

    /// <summary>Whether the second value lies right after the first, as the two fields of a pair do.</summary>
    [MethodImpl(AggressiveInlining)]
    public static bool ArePair<T>(ref T first, ref T second, int cellSize)
        where T : unmanaged => cellSize == 2 * sizeof(T) && Unsafe.ByteOffset(ref first, ref second) == sizeof(T);

    /// <summary>Stores every lane of two vectors to consecutive pairs.</summary>
    [MethodImpl(AggressiveInlining)]
    public static void StorePairs<T>(ref T first, Vector128<T> firsts, Vector128<T> seconds)
        where T : unmanaged
    {
        Write(ref first, ZipLower(firsts, seconds));
        Write(ref Unsafe.AddByteOffset(ref first, 16), ZipUpper(firsts, seconds));
    }

    /// <inheritdoc cref="StorePairs{T}(ref T, Vector128{T}, Vector128{T})"/>
    [MethodImpl(AggressiveInlining)]
    public static void StorePairs<T>(ref T first, Vector256<T> firsts, Vector256<T> seconds)
        where T : unmanaged
    {
        ref T middle = ref Unsafe.AddByteOffset(ref first, 32);
        if (!Avx2.IsSupported)
        {
            StorePairs(ref first, firsts.GetLower(), seconds.GetLower());
            StorePairs(ref middle, firsts.GetUpper(), seconds.GetUpper());
            return;
        }

        Vector256<long> lower =
            sizeof(T) == 4
                ? Avx2.UnpackLow(firsts.AsInt32(), seconds.AsInt32()).AsInt64()
                : Avx2.UnpackLow(firsts.AsInt64(), seconds.AsInt64());
        Vector256<long> upper =
            sizeof(T) == 4
                ? Avx2.UnpackHigh(firsts.AsInt32(), seconds.AsInt32()).AsInt64()
                : Avx2.UnpackHigh(firsts.AsInt64(), seconds.AsInt64());
        Write(ref first, lower.WithUpper(upper.GetLower()));
        Write(ref middle, Avx2.Permute2x128(lower, upper, 0x31));
    }

    /// <inheritdoc cref="StorePairs{T}(ref T, Vector128{T}, Vector128{T})"/>
    [MethodImpl(AggressiveInlining)]
    public static void StorePairs<T>(ref T first, Vector512<T> firsts, Vector512<T> seconds)
        where T : unmanaged
    {
        ref T middle = ref Unsafe.Add(ref first, Vector512<T>.Count);
        if (sizeof(T) == 8 && Avx512F.IsSupported)
        {
            Write(
                ref first,
                Avx512F.PermuteVar8x64x2(
                    firsts.AsInt64(),
                    Vector512.Create(0L, 8, 1, 9, 2, 10, 3, 11),
                    seconds.AsInt64()
                )
            );
            Write(
                ref middle,
                Avx512F.PermuteVar8x64x2(
                    firsts.AsInt64(),
                    Vector512.Create(4L, 12, 5, 13, 6, 14, 7, 15),
                    seconds.AsInt64()
                )
            );
            return;
        }

        StorePairs(ref first, firsts.GetLower(), seconds.GetLower());
        StorePairs(ref middle, firsts.GetUpper(), seconds.GetUpper());
    }

    [MethodImpl(AggressiveInlining)]
    internal static void StoreLane<T, TLane>(ref T first, ref Vector128<TLane> values, uint lane)
        where T : unmanaged => Unsafe.Add(ref first, lane) = Unsafe.As<TLane, T>(ref At(ref values, (int)lane));

    /// <summary>Cuts each lane to a byte or a short, and puts those at the start of a vector.</summary>
    [MethodImpl(AggressiveInlining)]
    internal static Vector128<int> Pack<T>(Vector128<int> values)
        where T : unmanaged
    {
        if (Ssse3.IsSupported)
        {
            Vector128<ulong> kept = Vector128.Create(sizeof(T) == 1 ? 0x0C080400UL : 0x0D0C090805040100);
            return Ssse3.Shuffle(values.AsByte(), kept.AsByte()).AsInt32();
        }

        Vector128<short> shorts = Vector128.Narrow(values, values);
        return sizeof(T) == 1 ? Vector128.Narrow(shorts, shorts).AsInt32() : shorts.AsInt32();
    }

    [MethodImpl(AggressiveInlining)]
    internal static void Write<T, TValue>(ref T first, TValue value) =>
        Unsafe.WriteUnaligned(ref Unsafe.As<T, byte>(ref first), value);

    private static void StoreEach<T, TVector>(ref T first, TVector values, uint activeLanes)
    {
        foreach (int lane in new LaneSet(activeLanes))
            Unsafe.Add(ref first, lane) = Unsafe.Add(ref Unsafe.As<TVector, T>(ref values), lane);
    }
}
