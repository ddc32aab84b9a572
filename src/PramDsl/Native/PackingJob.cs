using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;
using PramDsl.CompilerServices;

namespace PramDsl.Native;

/// <summary>
/// The second half of a compaction: copies the marked items, or without items their ids, to where each chunk's share
/// starts.
/// </summary>
internal readonly unsafe struct PackingJob<T>(
    Marks marks,
    int* starts,
    int chunks,
    T* items,
    T* kept,
    int total,
    int vectorBits
) : IJob
    where T : unmanaged
{
    /// <summary>With fewer marks in a word, picking them one by one is faster than compressing every vector.</summary>
    private int LeastMarksToCompress =>
        (sizeof(T), vectorBits) switch
        {
            (4 or 8, 512) when Avx512F.IsSupported => 12,
            (4, >= 256) when Avx2.IsSupported => 8,
            (8, >= 256) when Avx2.IsSupported => 24,
            (4, >= 128) when Ssse3.IsSupported || AdvSimd.Arm64.IsSupported => 24,
            _ => int.MaxValue,
        };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(int chunk, int from, int to)
    {
        T* next = kept + starts[chunk];
        T* end = kept + (chunk + 1 < chunks ? starts[chunk + 1] : total);
        int leastMarks = LeastMarksToCompress;
        for (int word = from / Marks.PerWord; word < Marks.WordsFor(to); word++)
        {
            ulong bits = marks.Words[word];
            int first = word * Marks.PerWord;

            // Whole vectors are stored, so the chunk's share must have room for them. That also rules out the last,
            // partial word.
            if (sizeof(T) is 4 or 8 && BitOperations.PopCount(bits) >= leastMarks && end - next >= Marks.PerWord)
            {
                next =
                    Avx512F.IsSupported && vectorBits == 512 ? Compress512(bits, first, next)
                    : Avx2.IsSupported && vectorBits >= 256 ? Compress256(bits, first, next)
                    : Compress128(bits, first, next);
                continue;
            }

            for (; bits != 0; bits &= bits - 1, next++)
            {
                int id = first + BitOperations.TrailingZeroCount(bits);
                if (items is null)
                    *(int*)next = id;
                else
                    *next = items[id];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T* Compress512(ulong bits, int first, T* next)
    {
        // An item of eight bytes is two lanes with one mark.
        int perVector = 64 / sizeof(T);
        Vector512<int> markOfLane =
            sizeof(T) == 4
                ? Vector512.Create(1, 2, 4, 8, 16, 32, 64, 128, 256, 512, 1024, 2048, 4096, 8192, 16384, 32768)
                : Vector512.Create(1, 1, 2, 2, 4, 4, 8, 8, 16, 16, 32, 32, 64, 64, 128, 128);
        for (int offset = 0; offset < Marks.PerWord; offset += perVector)
        {
            int marked = (int)(bits >> offset) & ((1 << perVector) - 1);
            Vector512<int> values = items is null
                ? Vector512.Create(first + offset) + Vector512<int>.Indices
                : Vector512.Load((int*)(items + first + offset));
            Avx512F
                .Compress(default, Vector512.Equals(Vector512.Create(marked) & markOfLane, markOfLane), values)
                .Store((int*)next);
            next += BitOperations.PopCount((uint)marked);
        }

        return next;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T* Compress256(ulong bits, int first, T* next)
    {
        int perVector = 32 / sizeof(T);
        ref ulong shuffles = ref sizeof(T) == 4 ? ref MarkedLanes.OfEight : ref MarkedLanes.OfPairs;
        T* source = items;
        for (int id = first; id - first < Marks.PerWord; id += perVector, bits >>= perVector)
        {
            uint marked = (uint)bits & ((1U << perVector) - 1);
            Vector256<int> lanes = Avx2.ConvertToVector256Int32(
                Vector128.CreateScalarUnsafe(Unsafe.Add(ref shuffles, marked)).AsByte()
            );
            Vector256<int> values = source is null
                ? Vector256.Create(id) + lanes
                : Avx2.PermuteVar8x32(Vector256.Load((int*)(source + id)), lanes);
            values.Store((int*)next);
            next += BitOperations.PopCount(marked);
        }

        return next;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T* Compress128(ulong bits, int first, T* next)
    {
        ref Vector128<byte> shuffles = ref MarkedLanes.BytesOfFour;
        T* source = items;
        for (int id = first; id - first < Marks.PerWord; id += 4, bits >>= 4)
        {
            uint marked = (uint)bits & 0xF;
            Vector128<byte> bytes = Unsafe.Add(ref shuffles, marked);
            Vector128<int> values = source is null
                ? Vector128.Create(id) + (bytes.AsInt32() >>> 26)
                : Vector128.ShuffleNative(Vector128.Load((byte*)(source + id)), bytes).AsInt32();
            values.Store((int*)next);
            next += BitOperations.PopCount(marked);
        }

        return next;
    }
}
