using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static System.Runtime.CompilerServices.MethodImplOptions;
using static PramDsl.CompilerServices.Lanes;

namespace PramDsl.CompilerServices;

/// <summary>
/// What <see cref="Lanes"/> has for four lanes and more, for steps with 64-bit values in 128-bit registers.
/// Two 32-bit values fill the lower half of a vector, and the upper half means nothing.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[StackTraceHidden]
public static unsafe class TwoLanes
{
    /// <inheritdoc cref="Load32x4"/>
    [MethodImpl(AggressiveInlining)]
    public static Vector128<int> Load32x2<T>(ref T first, int stride)
        where T : unmanaged =>
        sizeof(T) == 4 && stride == 4
            ? Vector128.CreateScalar(Read<T, long>(ref first, 0)).AsInt32()
            : Vector128.CreateScalar(Word(ref first, 0)).WithElement(1, Word(ref first, stride));

    /// <inheritdoc cref="Load32x4"/>
    [MethodImpl(AggressiveInlining)]
    public static Vector128<long> Load64x2<T>(ref T first, int stride)
        where T : unmanaged =>
        stride == 8
            ? Read<T, Vector128<long>>(ref first, 0)
            : Vector128.Create(Read<T, long>(ref first, 0), Read<T, long>(ref first, stride));

    /// <summary>Loads the values at checked indices.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Vector128<int> Gather32<T>(ref T first, int stride, Vector128<int> at)
        where T : unmanaged =>
        Vector128
            .CreateScalar(Word(ref first, Offset(at[0], stride)))
            .WithElement(1, Word(ref first, Offset(at[1], stride)));

    /// <inheritdoc cref="Gather32"/>
    [MethodImpl(AggressiveInlining)]
    public static Vector128<long> Gather64<T>(ref T first, int stride, Vector128<int> at)
        where T : unmanaged =>
        Vector128.Create(
            Read<T, long>(ref first, Offset(at[0], stride)),
            Read<T, long>(ref first, Offset(at[1], stride))
        );

    /// <summary>Loads two 64-bit fields of evenly spaced cells.</summary>
    [MethodImpl(AggressiveInlining)]
    public static void LoadBoth<TFirst, TSecond>(
        ref TFirst first,
        ref TSecond second,
        int stride,
        out Vector128<long> firsts,
        out Vector128<long> seconds
    )
        where TFirst : unmanaged
        where TSecond : unmanaged => ReadBoth(ref first, ref second, 0, stride, out firsts, out seconds);

    /// <summary>Gathers two 64-bit fields.</summary>
    [MethodImpl(AggressiveInlining)]
    public static void GatherBoth<TFirst, TSecond>(
        ref TFirst first,
        ref TSecond second,
        int stride,
        Vector128<int> at,
        out Vector128<long> firsts,
        out Vector128<long> seconds
    )
        where TFirst : unmanaged
        where TSecond : unmanaged =>
        ReadBoth(ref first, ref second, Offset(at[0], stride), Offset(at[1], stride), out firsts, out seconds);

    /// <inheritdoc cref="Lanes.Checked(Vector128{int}, int)"/>
    [MethodImpl(AggressiveInlining)]
    public static Vector128<int> Checked(Vector128<int> at, int length) =>
        (uint)at[0] < (uint)length && (uint)at[1] < (uint)length ? at : throw OutOfRange(at, length);

    /// <inheritdoc cref="Lanes.Store{T, TLane}(ref T, Vector128{TLane})"/>
    [MethodImpl(AggressiveInlining)]
    public static void Store<T, TLane>(ref T first, Vector128<TLane> values)
        where T : unmanaged
    {
        if (sizeof(T) == 8)
            Write(ref first, values);
        else if (sizeof(T) == 4)
            Write(ref first, values.AsDouble().ToScalar());
        else
            StoreTwo(ref first, sizeof(T), values, 0);
    }

    /// <summary>Stores the one active lane to its place among two consecutive cells.</summary>
    [MethodImpl(AggressiveInlining)]
    public static void StoreSome<T, TLane>(ref T first, Vector128<TLane> values, uint activeLanes)
        where T : unmanaged => StoreLane(ref first, ref values, activeLanes >> 1);

    /// <inheritdoc cref="Lanes.StoreField{T, TLane}(ref T, nint, int, Vector128{TLane})"/>
    [MethodImpl(AggressiveInlining)]
    public static void StoreField<T, TLane>(ref T field, nint offset, int stride, Vector128<TLane> values)
        where T : unmanaged => StoreTwo(ref Unsafe.AddByteOffset(ref field, offset), stride, values, 0);

    /// <inheritdoc cref="Lanes.StoreBoth{T}(ref T, ref T, nint, int, Vector128{T}, Vector128{T})"/>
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
        if (!AreNeighbours(ref first, ref second))
        {
            StoreField(ref first, offset, stride, firsts);
            StoreField(ref second, offset, stride, seconds);
            return;
        }

        StoreZipped(ref Unsafe.AddByteOffset(ref first, offset), stride, ZipLower(firsts, seconds));
        if (sizeof(T) == 8)
            Write(ref Unsafe.AddByteOffset(ref first, offset + stride), ZipUpper(firsts, seconds));
    }

    /// <inheritdoc cref="Lanes.Widen(Vector128{int})"/>
    [MethodImpl(AggressiveInlining)]
    public static Vector128<long> Widen(Vector128<int> values) => Vector128.WidenLower(values);

    /// <inheritdoc cref="Lanes.Widen(Vector128{int})"/>
    [MethodImpl(AggressiveInlining)]
    public static Vector128<ulong> Widen(Vector128<uint> values) => Vector128.WidenLower(values);

    /// <inheritdoc cref="Lanes.Widen(Vector128{int})"/>
    [MethodImpl(AggressiveInlining)]
    public static Vector128<double> Widen(Vector128<float> values) => Vector128.WidenLower(values);

    /// <inheritdoc cref="Lanes.Narrow(Vector256{long})"/>
    [MethodImpl(AggressiveInlining)]
    public static Vector128<int> Narrow(Vector128<long> values) => LowHalves(values, values);

    /// <inheritdoc cref="Lanes.Narrow(Vector256{long})"/>
    [MethodImpl(AggressiveInlining)]
    public static Vector128<float> Narrow(Vector128<double> values) =>
        Sse2.IsSupported ? Sse2.ConvertToVector128Single(values) : Vector128.Narrow(values, values);

    /// <inheritdoc cref="Lanes.ToDouble(Vector128{int})"/>
    [MethodImpl(AggressiveInlining)]
    public static Vector128<double> ToDouble(Vector128<int> values) =>
        Sse2.IsSupported ? Sse2.ConvertToVector128Double(values) : Vector128.ConvertToDouble(Widen(values));

    /// <inheritdoc cref="Lanes.ToInt32(Vector256{double})"/>
    [MethodImpl(AggressiveInlining)]
    public static Vector128<int> ToInt32(Vector128<double> values) =>
        Truncate(
            Vector128.ClampNative(
                values & Vector128.Equals(values, values),
                Vector128.Create<double>(int.MinValue),
                Vector128.Create<double>(int.MaxValue)
            )
        );

    /// <inheritdoc cref="Lanes.Divide(Vector128{int}, Vector128{int}, uint)"/>
    [MethodImpl(AggressiveInlining)]
    public static Vector128<int> Divide(Vector128<int> dividends, Vector128<int> divisors, uint activeLanes)
    {
        RequireDivisible(dividends, divisors, activeLanes);
        return Quotients(dividends, divisors);
    }

    [MethodImpl(AggressiveInlining)]
    internal static Vector128<int> Quotients(Vector128<int> dividends, Vector128<int> divisors) =>
        Truncate(ToDouble(dividends) / ToDouble(divisors));

    [MethodImpl(AggressiveInlining)]
    private static Vector128<int> Truncate(Vector128<double> values) =>
        Sse2.IsSupported
            ? Sse2.ConvertToVector128Int32WithTruncation(values)
            : Narrow(Vector128.ConvertToInt64Native(values));

    [MethodImpl(AggressiveInlining)]
    private static void ReadBoth<TFirst, TSecond>(
        ref TFirst first,
        ref TSecond second,
        nint lower,
        nint upper,
        out Vector128<long> firsts,
        out Vector128<long> seconds
    )
    {
        if (AreNeighbours(ref first, ref second))
        {
            Vector128<long> one = Read<TFirst, Vector128<long>>(ref first, lower);
            Vector128<long> other = Read<TFirst, Vector128<long>>(ref first, upper);
            firsts = ZipLower(one, other);
            seconds = ZipUpper(one, other);
            return;
        }

        firsts = Vector128.Create(Read<TFirst, long>(ref first, lower), Read<TFirst, long>(ref first, upper));
        seconds = Vector128.Create(Read<TSecond, long>(ref second, lower), Read<TSecond, long>(ref second, upper));
    }
}
