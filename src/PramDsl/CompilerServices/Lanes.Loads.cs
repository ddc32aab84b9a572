using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace PramDsl.CompilerServices;

/// <summary>
/// The vector operations that generated code needs beyond the base library's. A lane holds 32 or 64 bits; smaller
/// integers are extended. Strides are in bytes and constant, so all branches but one fold away. Each call that the JIT
/// inlines takes some of the locals that a loop may have, so the commonest loads make few.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[StackTraceHidden]
public static unsafe partial class Lanes
{
    /// <summary>Loads evenly spaced values.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Vector128<int> Load32x4<T>(ref T first, int stride)
        where T : unmanaged =>
        (sizeof(T), stride) switch
        {
            (4, 4) => Read<T, Vector128<int>>(ref first, 0),

            // Later loads start early, so that none goes past the last value wanted.
            (4, 8) when Sse.IsSupported => Sse.Shuffle(Floats(ref first, 0), Floats(ref first, 12), 0b11_01_10_00)
                .AsInt32(),
            (4, 8) => Vector128.Narrow(
                Read<T, Vector128<long>>(ref first, 0),
                Read<T, Vector128<long>>(ref first, 12) >>> 32
            ),
            (4, 12) when Sse.IsSupported => Sse.Shuffle(Floats(ref first, 0), Floats(ref first, 24), 0b11_00_11_00)
                .AsInt32(),
            (4, _) when Sse41.IsSupported => Sse41
                .Blend(
                    Sse41.Blend(Floats(ref first, 0), Floats(ref first, stride - 4), 0b0010),
                    Sse41.Blend(Floats(ref first, (2 * stride) - 8), Floats(ref first, (3 * stride) - 12), 0b1000),
                    0b1100
                )
                .AsInt32(),
            (2, 2) => Extend<T>(Vector128.CreateScalarUnsafe(Read<T, long>(ref first, 0)).AsInt32()),
            (1, 1) => Extend<T>(Vector128.CreateScalarUnsafe(Read<T, int>(ref first, 0))),
            _ => Vector128.Create(
                Word(ref first, 0),
                Word(ref first, stride),
                Word(ref first, 2 * stride),
                Word(ref first, 3 * stride)
            ),
        };

    /// <inheritdoc cref="Load32x4"/>
    [MethodImpl(AggressiveInlining)]
    public static Vector256<int> Load32x8<T>(ref T first, int stride)
        where T : unmanaged =>
        (sizeof(T), stride) switch
        {
            (4, 4) => Read<T, Vector256<int>>(ref first, 0),
            (4, 8) when Avx2.IsSupported => Avx2.Permute4x64(
                    Avx.Shuffle(
                            Read<T, Vector256<float>>(ref first, 0),
                            Read<T, Vector256<float>>(ref first, 28),
                            0b11_01_10_00
                        )
                        .AsInt64(),
                    0b11_01_10_00
                )
                .AsInt32(),
            (2, 2) when Avx2.IsSupported && typeof(T) == typeof(short) => Avx2.ConvertToVector256Int32(
                Read<T, Vector128<short>>(ref first, 0)
            ),
            (2, 2) when Avx2.IsSupported => Avx2.ConvertToVector256Int32(Read<T, Vector128<ushort>>(ref first, 0)),
            (1, 1) when Avx2.IsSupported && typeof(T) == typeof(sbyte) => Avx2.ConvertToVector256Int32(
                Vector128.CreateScalar(Read<T, long>(ref first, 0)).AsSByte()
            ),
            (1, 1) when Avx2.IsSupported => Avx2.ConvertToVector256Int32(
                Vector128.CreateScalar(Read<T, long>(ref first, 0)).AsByte()
            ),
            _ => Join(Load32x4(ref first, stride), Load32x4(ref Unsafe.AddByteOffset(ref first, 4 * stride), stride)),
        };

    /// <inheritdoc cref="Load32x4"/>
    [MethodImpl(AggressiveInlining)]
    public static Vector512<int> Load32x16<T>(ref T first, int stride)
        where T : unmanaged =>
        (sizeof(T), stride) switch
        {
            (4, 4) => Read<T, Vector512<int>>(ref first, 0),
            (4, 8) => Vector512.Narrow(
                Read<T, Vector512<long>>(ref first, 0),
                Read<T, Vector512<long>>(ref first, 60) >>> 32
            ),
            _ => Join(Load32x8(ref first, stride), Load32x8(ref Unsafe.AddByteOffset(ref first, 8 * stride), stride)),
        };

    /// <inheritdoc cref="Load32x4"/>
    [MethodImpl(AggressiveInlining)]
    public static Vector256<long> Load64x4<T>(ref T first, int stride)
        where T : unmanaged =>
        stride switch
        {
            8 => Read<T, Vector256<long>>(ref first, 0),

            // The second load starts one value early, so that it ends on the last one wanted.
            16 when Avx2.IsSupported => Avx2.Permute4x64(
                    Avx.Shuffle(
                        Read<T, Vector256<double>>(ref first, 0),
                        Read<T, Vector256<double>>(ref first, 24),
                        0b1010
                    ),
                    0b11_01_10_00
                )
                .AsInt64(),

            // The odd lanes' loads start one value early, so that a blend puts all four in place.
            _ when Avx2.IsSupported => Avx.Blend(
                    Halves(ref first, 0, 2 * stride).AsDouble(),
                    Halves(ref first, stride - 8, (3 * stride) - 8).AsDouble(),
                    0b1010
                )
                .AsInt64(),
            _ => Vector256.Create(
                Read<T, long>(ref first, 0),
                Read<T, long>(ref first, stride),
                Read<T, long>(ref first, 2 * stride),
                Read<T, long>(ref first, 3 * stride)
            ),
        };

    /// <inheritdoc cref="Load32x4"/>
    [MethodImpl(AggressiveInlining)]
    public static Vector512<long> Load64x8<T>(ref T first, int stride)
        where T : unmanaged =>
        stride switch
        {
            8 => Read<T, Vector512<long>>(ref first, 0),
            16 when Avx512F.IsSupported => Avx512F.PermuteVar8x64x2(
                Read<T, Vector512<long>>(ref first, 0),
                Vector512.Create(0L, 2, 4, 6, 9, 11, 13, 15),
                Read<T, Vector512<long>>(ref first, 56)
            ),
            _ => Join(Load64x4(ref first, stride), Load64x4(ref Unsafe.AddByteOffset(ref first, 4 * stride), stride)),
        };

    /// <summary>
    /// Loads the values at checked indices of pinned cells. Separate loads match the gather instructions, which some processors make
    /// very slow.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public static Vector128<int> Gather32<T>(ref T first, int stride, Vector128<int> at)
        where T : unmanaged => Gather32(ref first, stride, at.AsUInt64()[0], at.AsUInt64()[1]);

    // Indices leave a vector two at a time, which takes fewer instructions.
    [MethodImpl(AggressiveInlining)]
    private static Vector128<int> Gather32<T>(ref T first, int stride, ulong low, ulong high)
        where T : unmanaged =>
        Vector128
            .CreateScalarUnsafe(Word(ref first, (nint)(uint)low * stride))
            .WithElement(1, Word(ref first, (nint)(low >> 32) * stride))
            .WithElement(2, Word(ref first, (nint)(uint)high * stride))
            .WithElement(3, Word(ref first, (nint)(high >> 32) * stride));

    /// <inheritdoc cref="Gather32{T}(ref T, int, Vector128{int})"/>
    [MethodImpl(AggressiveInlining)]
    public static Vector256<int> Gather32<T>(ref T first, int stride, Vector256<int> at)
        where T : unmanaged =>
        Join(Gather32(ref first, stride, at.GetLower()), Gather32(ref first, stride, at.GetUpper()));

    /// <inheritdoc cref="Gather32{T}(ref T, int, Vector128{int})"/>
    [MethodImpl(AggressiveInlining)]
    public static Vector512<int> Gather32<T>(ref T first, int stride, Vector512<int> at)
        where T : unmanaged =>
        Join(Gather32(ref first, stride, at.GetLower()), Gather32(ref first, stride, at.GetUpper()));

    /// <inheritdoc cref="Gather32{T}(ref T, int, Vector128{int})"/>
    [MethodImpl(AggressiveInlining)]
    public static Vector256<long> Gather64<T>(ref T first, int stride, Vector128<int> at)
        where T : unmanaged
    {
        byte* cells = (byte*)Unsafe.AsPointer(ref first);
        return Vector256.Create(
            *(long*)(cells + ((nint)(uint)at[0] * stride)),
            *(long*)(cells + ((nint)(uint)at[1] * stride)),
            *(long*)(cells + ((nint)(uint)at[2] * stride)),
            *(long*)(cells + ((nint)(uint)at[3] * stride))
        );
    }

    /// <inheritdoc cref="Gather32{T}(ref T, int, Vector128{int})"/>
    [MethodImpl(AggressiveInlining)]
    public static Vector512<long> Gather64<T>(ref T first, int stride, Vector256<int> at)
        where T : unmanaged =>
        Join(Gather64(ref first, stride, at.GetLower()), Gather64(ref first, stride, at.GetUpper()));

    /// <summary>Hints that the memory some way past a pinned cell will be read soon. It need not exist.</summary>
    [MethodImpl(AggressiveInlining)]
    public static void PrefetchAfter<T>(ref T cell)
    {
        const int Distance = 2048;
        if (Sse.IsSupported)
            Sse.Prefetch0((byte*)Unsafe.AsPointer(ref cell) + Distance);
    }

    /// <summary>One lane of a vector that is in memory, which is cheaper to index in a loop than a register.</summary>
    [MethodImpl(AggressiveInlining)]
    public static ref T At<T>(ref Vector128<T> vector, int lane) =>
        ref Unsafe.Add(ref Unsafe.As<Vector128<T>, T>(ref vector), (uint)lane);

    /// <inheritdoc cref="At{T}(ref Vector128{T}, int)"/>
    [MethodImpl(AggressiveInlining)]
    public static ref T At<T>(ref Vector256<T> vector, int lane) =>
        ref Unsafe.Add(ref Unsafe.As<Vector256<T>, T>(ref vector), (uint)lane);

    /// <inheritdoc cref="At{T}(ref Vector128{T}, int)"/>
    [MethodImpl(AggressiveInlining)]
    public static ref T At<T>(ref Vector512<T> vector, int lane) =>
        ref Unsafe.Add(ref Unsafe.As<Vector512<T>, T>(ref vector), (uint)lane);

    /// <summary>Throws unless every index is within an array. Inactive lanes are given as 0.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Vector128<int> Checked(Vector128<int> at, int length) =>
        Vector128.LessThanAll(at.AsUInt32(), Vector128.Create((uint)length)) ? at : throw OutOfRange(at, length);

    /// <inheritdoc cref="Checked(Vector128{int}, int)"/>
    [MethodImpl(AggressiveInlining)]
    public static Vector256<int> Checked(Vector256<int> at, int length) =>
        Vector256.LessThanAll(at.AsUInt32(), Vector256.Create((uint)length)) ? at : throw OutOfRange(at, length);

    /// <inheritdoc cref="Checked(Vector128{int}, int)"/>
    [MethodImpl(AggressiveInlining)]
    public static Vector512<int> Checked(Vector512<int> at, int length) =>
        Vector512.LessThanAll(at.AsUInt32(), Vector512.Create((uint)length)) ? at : throw OutOfRange(at, length);

    // Vector512.Create(lower, upper) writes into an old register, which ties each iteration to the one before.
    [MethodImpl(AggressiveInlining)]
    private static Vector512<T> Join<T>(Vector256<T> lower, Vector256<T> upper) =>
        lower.ToVector512Unsafe().WithUpper(upper);

    [MethodImpl(AggressiveInlining)]
    private static Vector256<T> Join<T>(Vector128<T> lower, Vector128<T> upper) =>
        lower.ToVector256Unsafe().WithUpper(upper);

    [MethodImpl(AggressiveInlining)]
    internal static nint Offset(int index, int stride) => (nint)(uint)index * stride;

    [MethodImpl(AggressiveInlining)]
    internal static TValue Read<T, TValue>(ref T first, nint offset) =>
        Unsafe.ReadUnaligned<TValue>(ref Unsafe.As<T, byte>(ref Unsafe.AddByteOffset(ref first, offset)));

    [MethodImpl(AggressiveInlining)]
    internal static int Word<T>(ref T first, nint offset)
        where T : unmanaged =>
        sizeof(T) == 4 ? Read<T, int>(ref first, offset)
        : typeof(T) == typeof(short) ? Read<T, short>(ref first, offset)
        : typeof(T) == typeof(sbyte) ? Read<T, sbyte>(ref first, offset)
        : sizeof(T) == 2 ? Read<T, ushort>(ref first, offset)
        : Read<T, byte>(ref first, offset);

    /// <summary>Widens the bytes or shorts at the start of a vector to a lane each.</summary>
    [MethodImpl(AggressiveInlining)]
    internal static Vector128<int> Extend<T>(Vector128<int> packed)
        where T : unmanaged =>
        typeof(T) == typeof(short) ? Vector128.WidenLower(packed.AsInt16())
        : typeof(T) == typeof(sbyte) ? Vector128.WidenLower(Vector128.WidenLower(packed.AsSByte()))
        : sizeof(T) == 2 ? Vector128.WidenLower(packed.AsUInt16()).AsInt32()
        : Vector128.WidenLower(Vector128.WidenLower(packed.AsByte())).AsInt32();

    [MethodImpl(AggressiveInlining)]
    private static Vector128<float> Floats<T>(ref T first, nint offset) =>
        Vector128.LoadUnsafe(ref Unsafe.As<T, byte>(ref first), (nuint)offset).AsSingle();

    [MethodImpl(AggressiveInlining)]
    private static Vector256<long> Halves<T>(ref T first, nint lower, nint upper) =>
        Vector128
            .LoadUnsafe(ref Unsafe.As<T, byte>(ref first), (nuint)lower)
            .ToVector256Unsafe()
            .WithUpper(Vector128.LoadUnsafe(ref Unsafe.As<T, byte>(ref first), (nuint)upper))
            .AsInt64();

    [MethodImpl(NoInlining)]
    internal static Exception OutOfRange<TVector>(TVector at, int length)
        where TVector : unmanaged
    {
        int* index = (int*)&at;
        while ((uint)*index < (uint)length)
            index++;
        return Faults.OutsideArray(*index, length);
    }
}
