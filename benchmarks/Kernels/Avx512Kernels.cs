using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace PramDsl.Benchmarks.Kernels;

internal sealed unsafe class Avx512Kernels : IHandWritten
{
    public string InstructionSet => "AVX-512";

    [MethodImpl(AggressiveOptimization)]
    public void Map(int from, int to, double* x, double* y, double* result)
    {
        for (nint i = from; i < to; i += 8)
            ((Vector512.Load(x + i) * 2.5) + Vector512.Load(y + i)).Store(result + i);
    }

    [MethodImpl(AggressiveOptimization)]
    public void Stencil(int from, int to, float* x, float* result)
    {
        for (nint i = from; i < to; i += 16)
            ((Vector512.Load(x + i) + Vector512.Load(x + i + 1) + Vector512.Load(x + i + 2)) * 0.25f).Store(result + i);
    }

    [MethodImpl(AggressiveOptimization)]
    public void Escape(int from, int to, double* reals, double* imaginaries, int* result)
    {
        for (nint i = from; i < to; i += 8)
        {
            Vector512<double> real = Vector512.Load(reals + i);
            Vector512<double> imaginary = Vector512.Load(imaginaries + i);
            Vector512<double> x = default;
            Vector512<double> y = default;
            Vector512<long> time = default;
            Vector512<long> active = Vector512<long>.AllBitsSet;
            for (int turn = 0; turn < Formulas.MostIterations; turn++)
            {
                active &= Vector512.LessThanOrEqual((x * x) + (y * y), Vector512.Create(4.0)).AsInt64();
                if (active == Vector512<long>.Zero)
                    break;
                time -= active;
                (x, y) = ((x * x) - (y * y) + real, (2 * x * y) + imaginary);
            }

            Avx512F.ConvertToVector256Int32(time).Store(result + i);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    public void Gather(int from, int to, double* x, int* at, double* result)
    {
        for (nint i = from; i < to; i += 4)
            Vector256.Create(x[at[i]], x[at[i + 1]], x[at[i + 2]], x[at[i + 3]]).Store(result + i);
    }

    [MethodImpl(AggressiveOptimization)]
    public void Square(int from, int to, Complex* z, Complex* result)
    {
        for (nint i = from; i < to; i += 4)
        {
            Vector512<double> pairs = Vector512.Load((double*)(z + i));
            Vector512<double> swapped = Avx512F.Permute2x64(pairs, 0b01010101);
            Avx512F.Shuffle((pairs * pairs) - (swapped * swapped), 2 * pairs * swapped, 0).Store((double*)(result + i));
        }
    }

    [MethodImpl(AggressiveOptimization)]
    public void Hash(int from, int to, int* result)
    {
        for (int i = from; i < to; i += 16)
        {
            Vector512<int> value = Vector512.Create(i) + Vector512<int>.Indices;
            value = (value ^ (value >>> 16)) * 0x45D9F3B;
            value = (value ^ (value >>> 16)) * 0x45D9F3B;
            (value ^ (value >>> 16)).Store(result + i);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    public void RootIfPositive(int from, int to, double* x, double* result)
    {
        for (nint i = from; i < to; i += 8)
            Avx512F.MaskStore(
                result + i,
                Vector512.GreaterThan(Vector512.Load(x + i), default),
                Vector512.Sqrt(Vector512.Load(x + i))
            );
    }

    [MethodImpl(AggressiveOptimization)]
    public long SumOfProducts(int from, int to, int* at)
    {
        Vector512<long> total = default;
        for (int i = from; i < to; i += 8)
            total += Avx512F.Multiply(
                Avx512F.ConvertToVector512Int64(Vector256.Load(at + i)).AsInt32(),
                (Vector512.Create((long)i) + Vector512<long>.Indices).AsInt32()
            );
        return Vector512.Sum(total);
    }

    [MethodImpl(AggressiveOptimization)]
    public long Sum(int from, int to, long* values)
    {
        Vector512<long> total = default;
        for (nint i = from; i < to; i += 8)
            total += Vector512.Load(values + i);
        return Vector512.Sum(total);
    }

    [MethodImpl(AggressiveOptimization)]
    public void Scan(int from, int to, long* values, long before)
    {
        Vector512<long> carry = Vector512.Create(before);
        for (nint i = from; i < to; i += 8)
        {
            Vector512<long> sums = Vector512.Load(values + i);
            sums += Avx512F.AlignRight64(sums, default, 7);
            sums += Avx512F.AlignRight64(sums, default, 6);
            sums += Avx512F.AlignRight64(sums, default, 4);
            (sums + carry).Store(values + i);
            carry += Avx512F.PermuteVar8x64(sums, Vector512.Create(7L));
        }
    }

    [MethodImpl(AggressiveOptimization)]
    public int KeepSmall(int from, int to, double* x, double* scratch)
    {
        double* next = scratch + from;
        for (nint i = from; i < to; i += 8)
        {
            Vector512<double> values = Vector512.Load(x + i);
            Vector512<double> small = Vector512.LessThan(Vector512.Abs(values), Vector512.Create(0.5));
            Avx512F.Compress(default, small, values).Store(next);
            next += BitOperations.PopCount(small.ExtractMostSignificantBits());
        }

        return (int)(next - scratch - from);
    }
}
