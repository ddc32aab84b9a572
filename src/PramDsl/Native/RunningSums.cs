using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace PramDsl.Native;

/// <summary>
/// The native form of a scan that adds numbers. Lanes hand sums to their neighbours within a register, which no step
/// can say.
/// </summary>
internal static unsafe class RunningSums
{
    public static bool Suits<T, TOperator>(Pram pram, Shared<T> values)
        where T : unmanaged
        where TOperator : unmanaged =>
        Avx512F.IsSupported
        && default(TOperator) is IAdds
        && Vector512<T>.IsSupported
        && sizeof(T) >= 4
        && !pram.IsSimulator
        && pram.Grain == PramGrain.Coarse
        && pram.Backend.VectorBits == 512
        && values.Length > 0
        && !values.Live(pram, nameof(values)).IsReadOnly;

    /// <summary>Scans in place, in two rounds, and returns the sum of all.</summary>
    public static T Scan<T, TOperator>(Pram pram, Shared<T> values, bool isInclusive, TOperator sum)
        where T : unmanaged
        where TOperator : unmanaged, IOperator<T>
    {
        using MachineTurn turn = pram.TakeTurn();
        pram.ThrowIfStopped();
        values.Live(pram, nameof(values));
        NativeBackend backend = pram.Backend;
        Split split = Split.Of(values.Length, 1, backend.Threads);
        try
        {
            T* before = backend.Scratch.Take<T>(split.Chunks);
            var totalling = new TotallingJob<T, TOperator>(values.First, before, sum);
            backend.Run(ref totalling, split);
            T total = sum.Identity;
            for (int chunk = 0; chunk < split.Chunks; chunk++)
                (before[chunk], total) = (total, sum.Combine(total, before[chunk]));

            var scanning = new ScanningJob<T, TOperator>(values.First, before, isInclusive, sum);
            backend.Run(ref scanning, split);
            pram.NativeRounds += 2;
            return total;
        }
        finally
        {
            backend.Scratch.Release();
        }
    }

    private readonly struct TotallingJob<T, TOperator>(T* values, T* totals, TOperator sum) : IJob
        where T : unmanaged
        where TOperator : unmanaged, IOperator<T>
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run(int chunk, int from, int to)
        {
            Vector512<T> lanes = default;
            T* next = values + from;
            T* end = values + to;
            for (; next + Vector512<T>.Count <= end; next += Vector512<T>.Count)
                lanes += Vector512.Load(next);
            T total = Vector512.Sum(lanes);
            for (; next < end; next++)
                total = sum.Combine(total, *next);
            totals[chunk] = total;
        }
    }

    private readonly struct ScanningJob<T, TOperator>(T* values, T* before, bool isInclusive, TOperator sum) : IJob
        where T : unmanaged
        where TOperator : unmanaged, IOperator<T>
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run(int chunk, int from, int to)
        {
            Vector512<T> carry = Vector512.Create(before[chunk]);
            T* next = values + from;
            T* end = values + to;
            for (; next + Vector512<T>.Count <= end; next += Vector512<T>.Count)
            {
                // Each line adds the sums from twice as many words further left.
                Vector512<T> sums = Vector512.Load(next);
                if (sizeof(T) == 4)
                    sums += OneLaneUp(sums);
                sums += Avx512F.AlignRight32(sums.AsInt32(), default, 14).As<int, T>();
                sums += Avx512F.AlignRight32(sums.AsInt32(), default, 12).As<int, T>();
                sums += Avx512F.AlignRight32(sums.AsInt32(), default, 8).As<int, T>();
                (carry + (isInclusive ? sums : OneLaneUp(sums))).Store(next);
                carry +=
                    sizeof(T) == 4
                        ? Avx512F.PermuteVar16x32(sums.AsInt32(), Vector512.Create(15)).As<int, T>()
                        : Avx512F.PermuteVar8x64(sums.AsInt64(), Vector512.Create(7L)).As<long, T>();
            }

            for (T total = carry[0]; next < end; next++)
            {
                T after = sum.Combine(total, *next);
                (*next, total) = (isInclusive ? after : total, after);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static Vector512<T> OneLaneUp(Vector512<T> lanes) =>
            (
                sizeof(T) == 4
                    ? Avx512F.AlignRight32(lanes.AsInt32(), default, 15)
                    : Avx512F.AlignRight32(lanes.AsInt32(), default, 14)
            ).As<int, T>();
    }
}
