using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace PramDsl.Native;

/// <summary>
/// Adds up a block of numbers of four or eight bytes. Lanes hand sums to their neighbours within a register, which no
/// step can say.
/// </summary>
internal readonly unsafe struct LaneSums<T, TOperator>(TOperator sum, bool isInclusive, bool mayUse512Bits)
    where T : unmanaged
    where TOperator : unmanaged, IOperator<T>
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public T Total(Span<T> cells)
    {
        Span<Vector<T>> vectors = MemoryMarshal.Cast<T, Vector<T>>(cells);
        Vector<T> lanes = default;
        foreach (Vector<T> vector in vectors)
            lanes += vector;
        T total = Vector.Sum(lanes);
        foreach (T cell in cells[(vectors.Length * Vector<T>.Count)..])
            total = sum.Combine(total, cell);
        return total;
    }

    /// <summary>Scans in place from a total, and returns the total after the last cell.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public T Scan(Span<T> cells, T total)
    {
        int whole = cells.Length & -Vector512<T>.Count;
        total =
            Avx512F.IsSupported && mayUse512Bits
                ? Scan(MemoryMarshal.Cast<T, Vector512<T>>(cells[..whole]), Vector512.Create(total), isInclusive)
                : Scan(MemoryMarshal.Cast<T, Vector128<T>>(cells[..whole]), Vector128.Create(total), isInclusive);
        foreach (ref T cell in cells[whole..])
        {
            T after = sum.Combine(total, cell);
            (cell, total) = (isInclusive ? after : total, after);
        }

        return total;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static T Scan(Span<Vector128<T>> vectors, Vector128<T> carry, bool isInclusive)
    {
        foreach (ref Vector128<T> vector in vectors)
        {
            Vector128<T> sums = vector;
            if (sizeof(T) == 4)
                sums += OneLaneUp(sums);
            sums += HalfUp(sums);
            vector = carry + (isInclusive ? sums : OneLaneUp(sums));
            carry +=
                sizeof(T) == 4
                    ? Vector128.Shuffle(sums.AsInt32(), Vector128.Create(3)).As<int, T>()
                    : Vector128.Shuffle(sums.AsInt32(), Vector128.Create(2, 3, 2, 3)).As<int, T>();
        }

        return carry[0];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static T Scan(Span<Vector512<T>> vectors, Vector512<T> carry, bool isInclusive)
    {
        foreach (ref Vector512<T> vector in vectors)
        {
            // Each line adds the sums from twice as many words further left.
            Vector512<T> sums = vector;
            if (sizeof(T) == 4)
                sums += OneLaneUp(sums);
            sums += Avx512F.AlignRight32(sums.AsInt32(), default, 14).As<int, T>();
            sums += Avx512F.AlignRight32(sums.AsInt32(), default, 12).As<int, T>();
            sums += Avx512F.AlignRight32(sums.AsInt32(), default, 8).As<int, T>();
            vector = carry + (isInclusive ? sums : OneLaneUp(sums));
            carry +=
                sizeof(T) == 4
                    ? Avx512F.PermuteVar16x32(sums.AsInt32(), Vector512.Create(15)).As<int, T>()
                    : Avx512F.PermuteVar8x64(sums.AsInt64(), Vector512.Create(7L)).As<long, T>();
        }

        return carry[0];
    }

    // A shuffle gives zero for an index beyond the vector.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<T> HalfUp(Vector128<T> lanes) =>
        Vector128.Shuffle(lanes.AsInt32(), Vector128.Create(-1, -1, 0, 1)).As<int, T>();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<T> OneLaneUp(Vector128<T> lanes) =>
        sizeof(T) == 4 ? Vector128.Shuffle(lanes.AsInt32(), Vector128.Create(-1, 0, 1, 2)).As<int, T>() : HalfUp(lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<T> OneLaneUp(Vector512<T> lanes) =>
        (
            sizeof(T) == 4
                ? Avx512F.AlignRight32(lanes.AsInt32(), default, 15)
                : Avx512F.AlignRight32(lanes.AsInt32(), default, 14)
        ).As<int, T>();
}
