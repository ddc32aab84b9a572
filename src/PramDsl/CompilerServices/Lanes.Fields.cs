using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace PramDsl.CompilerServices;

// Structs are stored a field or two at a time. A field is named in the array's first cell, and an offset in bytes leads
// from there, since the JIT reads a cell to test it for null before it names a field.
public static unsafe partial class Lanes
{
    /// <summary>Stores every lane to a field of evenly spaced cells.</summary>
    [MethodImpl(AggressiveInlining)]
    public static void StoreField<T, TLane>(ref T field, nint offset, int stride, Vector128<TLane> values)
        where T : unmanaged
        where TLane : unmanaged
    {
        ref T first = ref Unsafe.AddByteOffset(ref field, offset);
        StoreTwo(ref first, stride, values, 0);
        if (sizeof(TLane) == 4)
            StoreTwo(ref Unsafe.AddByteOffset(ref first, 2 * stride), stride, values, 2);
    }

    /// <inheritdoc cref="StoreField{T, TLane}(ref T, nint, int, Vector128{TLane})"/>
    [MethodImpl(AggressiveInlining)]
    public static void StoreField<T, TLane>(ref T field, nint offset, int stride, Vector256<TLane> values)
        where T : unmanaged
        where TLane : unmanaged
    {
        StoreField(ref field, offset, stride, values.GetLower());
        StoreField(ref field, offset + (Vector128<TLane>.Count * stride), stride, values.GetUpper());
    }

    /// <inheritdoc cref="StoreField{T, TLane}(ref T, nint, int, Vector128{TLane})"/>
    [MethodImpl(AggressiveInlining)]
    public static void StoreField<T, TLane>(ref T field, nint offset, int stride, Vector512<TLane> values)
        where T : unmanaged
        where TLane : unmanaged
    {
        StoreField(ref field, offset, stride, values.GetLower());
        StoreField(ref field, offset + (Vector256<TLane>.Count * stride), stride, values.GetUpper());
    }

    /// <summary>
    /// Stores every lane to two fields that are as wide as the lanes, with one store for both if they are neighbours.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public static void StoreBoth<T>(
        ref T first,
        ref T second,
        nint offset,
        int stride,
        Vector128<T> firsts,
        Vector128<T> seconds
    )
        where T : unmanaged
    {
        if (AreNeighbours(ref first, ref second))
        {
            StoreNeighbours(ref Unsafe.AddByteOffset(ref first, offset), stride, firsts, seconds);
            return;
        }

        StoreField(ref first, offset, stride, firsts);
        StoreField(ref second, offset, stride, seconds);
    }

    /// <inheritdoc cref="StoreBoth{T}(ref T, ref T, nint, int, Vector128{T}, Vector128{T})"/>
    [MethodImpl(AggressiveInlining)]
    public static void StoreBoth<T>(
        ref T first,
        ref T second,
        nint offset,
        int stride,
        Vector256<T> firsts,
        Vector256<T> seconds
    )
        where T : unmanaged
    {
        if (AreNeighbours(ref first, ref second))
        {
            StoreNeighbours(ref Unsafe.AddByteOffset(ref first, offset), stride, firsts, seconds);
            return;
        }

        StoreApart(ref first, ref second, offset, stride, firsts, seconds);
    }

    /// <inheritdoc cref="StoreBoth{T}(ref T, ref T, nint, int, Vector128{T}, Vector128{T})"/>
    [MethodImpl(AggressiveInlining)]
    public static void StoreBoth<T>(
        ref T first,
        ref T second,
        nint offset,
        int stride,
        Vector512<T> firsts,
        Vector512<T> seconds
    )
        where T : unmanaged
    {
        ref T start = ref Unsafe.AddByteOffset(ref first, offset);
        if (!AreNeighbours(ref first, ref second))
        {
            StoreApart(ref first, ref second, offset, stride, firsts, seconds);
        }
        else if (stride == 2 * sizeof(T))
        {
            StorePairs(ref start, firsts, seconds);
        }
        else
        {
            ref T middle = ref Unsafe.AddByteOffset(ref start, Vector256<T>.Count * stride);
            StoreNeighbours(ref start, stride, firsts.GetLower(), seconds.GetLower());
            StoreNeighbours(ref middle, stride, firsts.GetUpper(), seconds.GetUpper());
        }
    }

    /// <summary>Stores a lane and the next. As floating values, they need not pass through other registers.</summary>
    [MethodImpl(AggressiveInlining)]
    internal static void StoreTwo<T, TLane>(ref T first, int stride, Vector128<TLane> values, int lane)
        where T : unmanaged
    {
        ref T second = ref Unsafe.AddByteOffset(ref first, stride);
        if (sizeof(T) == 8)
        {
            Write(ref first, values.AsDouble()[0]);
            Write(ref second, values.AsDouble()[1]);
        }
        else if (sizeof(T) == 4)
        {
            Write(ref first, values.AsInt32()[lane]);
            Write(ref second, values.AsInt32()[lane + 1]);
        }
        else if (sizeof(T) == 2)
        {
            Write(ref first, values.AsUInt16()[2 * lane]);
            Write(ref second, values.AsUInt16()[(2 * lane) + 2]);
        }
        else
        {
            Write(ref first, values.AsByte()[4 * lane]);
            Write(ref second, values.AsByte()[(4 * lane) + 4]);
        }
    }

    /// <summary>Stores the pairs in a vector: one of 64-bit values, or two of 32-bit values.</summary>
    [MethodImpl(AggressiveInlining)]
    internal static void StoreZipped<T>(ref T first, int stride, Vector128<T> pairs)
        where T : unmanaged
    {
        if (sizeof(T) == 8 || stride == 8)
            Write(ref first, pairs);
        else
            StoreTwo(ref Unsafe.As<T, double>(ref first), stride, pairs, 0);
    }

    [MethodImpl(AggressiveInlining)]
    private static void StoreNeighbours<T>(ref T first, int stride, Vector128<T> firsts, Vector128<T> seconds)
        where T : unmanaged
    {
        StoreZipped(ref first, stride, ZipLower(firsts, seconds));
        StoreZipped(ref Unsafe.AddByteOffset(ref first, 8 / sizeof(T) * stride), stride, ZipUpper(firsts, seconds));
    }

    [MethodImpl(AggressiveInlining)]
    private static void StoreNeighbours<T>(ref T first, int stride, Vector256<T> firsts, Vector256<T> seconds)
        where T : unmanaged
    {
        if (stride == 2 * sizeof(T))
        {
            StorePairs(ref first, firsts, seconds);
            return;
        }

        ref T middle = ref Unsafe.AddByteOffset(ref first, Vector128<T>.Count * stride);
        StoreNeighbours(ref first, stride, firsts.GetLower(), seconds.GetLower());
        StoreNeighbours(ref middle, stride, firsts.GetUpper(), seconds.GetUpper());
    }

    // Fields are seldom apart, and the JIT only inlines so much into one loop.
    [MethodImpl(NoInlining)]
    private static void StoreApart<T, TVector>(
        ref T first,
        ref T second,
        nint offset,
        int stride,
        TVector firsts,
        TVector seconds
    )
        where T : unmanaged
        where TVector : unmanaged
    {
        for (int lane = 0; lane < sizeof(TVector) / sizeof(T); lane++, offset += stride)
        {
            Write(ref Unsafe.AddByteOffset(ref first, offset), ((T*)&firsts)[lane]);
            Write(ref Unsafe.AddByteOffset(ref second, offset), ((T*)&seconds)[lane]);
        }
    }
}
