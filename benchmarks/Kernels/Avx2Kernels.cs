using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace PramDsl.Benchmarks.Kernels;

internal sealed unsafe class Avx2Kernels : IHandWritten
{
    /// <summary>For each pattern of four marks, the halves of the marked doubles.</summary>
    private readonly Vector256<int>[] _compressions =
    [
        .. Enumerable
            .Range(0, 16)
            .Select(marks =>
                Vector256.Create(Enumerable.Range(0, 8).OrderByDescending(half => (marks >> (half / 2)) & 1).ToArray())
            ),
    ];

    public string InstructionSet => "AVX2";

    [MethodImpl(AggressiveOptimization)]
    public void Map(int from, int to, double* x, double* y, double* result)
    {
        for (nint i = from; i < to; i += 4)
            ((Vector256.Load(x + i) * 2.5) + Vector256.Load(y + i)).Store(result + i);
    }

    [MethodImpl(AggressiveOptimization)]
    public void Stencil(int from, int to, float* x, float* result)
    {
        for (nint i = from; i < to; i += 8)
            ((Vector256.Load(x + i) + Vector256.Load(x + i + 1) + Vector256.Load(x + i + 2)) * 0.25f).Store(result + i);
    }

    [MethodImpl(AggressiveOptimization)]
    public void Escape(int from, int to, double* reals, double* imaginaries, int* result)
    {
        for (nint i = from; i < to; i += 4)
        {
            Vector256<double> real = Vector256.Load(reals + i);
            Vector256<double> imaginary = Vector256.Load(imaginaries + i);
            Vector256<double> x = default;
            Vector256<double> y = default;
            Vector256<long> time = default;
            Vector256<long> active = Vector256<long>.AllBitsSet;
            for (int turn = 0; turn < Formulas.MostIterations; turn++)
            {
                active &= Vector256.LessThanOrEqual((x * x) + (y * y), Vector256.Create(4.0)).AsInt64();
                if (active == Vector256<long>.Zero)
                    break;
                time -= active;
                (x, y) = ((x * x) - (y * y) + real, (2 * x * y) + imaginary);
            }

            Vector128.Narrow(time.GetLower(), time.GetUpper()).Store(result + i);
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
        for (nint i = from; i < to; i += 2)
        {
            Vector256<double> pairs = Vector256.Load((double*)(z + i));
            Vector256<double> swapped = Avx.Permute(pairs, 0b0101);
            Avx.Shuffle((pairs * pairs) - (swapped * swapped), 2 * pairs * swapped, 0).Store((double*)(result + i));
        }
    }

    [MethodImpl(AggressiveOptimization)]
    public void Hash(int from, int to, int* result)
    {
        for (int i = from; i < to; i += 8)
        {
            Vector256<int> value = Vector256.Create(i) + Vector256<int>.Indices;
            value = (value ^ (value >>> 16)) * 0x45D9F3B;
            value = (value ^ (value >>> 16)) * 0x45D9F3B;
            (value ^ (value >>> 16)).Store(result + i);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    public void RootIfPositive(int from, int to, double* x, double* result)
    {
        for (nint i = from; i < to; i += 4)
            Avx.MaskStore(
                result + i,
                Vector256.GreaterThan(Vector256.Load(x + i), default),
                Vector256.Sqrt(Vector256.Load(x + i))
            );
    }

    [MethodImpl(AggressiveOptimization)]
    public long SumOfProducts(int from, int to, int* at)
    {
        Vector256<long> total = default;
        for (int i = from; i < to; i += 4)
            total += Avx2.Multiply(
                Avx2.ConvertToVector256Int64(at + i).AsInt32(),
                (Vector256.Create((long)i) + Vector256<long>.Indices).AsInt32()
            );
        return Vector256.Sum(total);
    }

    [MethodImpl(AggressiveOptimization)]
    public long Sum(int from, int to, long* values)
    {
        Vector256<long> total = default;
        for (nint i = from; i < to; i += 4)
            total += Vector256.Load(values + i);
        return Vector256.Sum(total);
    }

    [MethodImpl(AggressiveOptimization)]
    public void Scan(int from, int to, long* values, long before)
    {
        Vector256<long> carry = Vector256.Create(before);
        for (nint i = from; i < to; i += 4)
        {
            Vector256<long> sums = Vector256.Load(values + i);
            sums += Avx2.ShiftLeftLogical128BitLane(sums, 8);
            sums += Avx2.Permute4x64(sums, 0b01_01_00_00) & Vector256.Create(0, 0, -1L, -1L);
            (sums + carry).Store(values + i);
            carry += Avx2.Permute4x64(sums, 0b11_11_11_11);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    public int KeepSmall(int from, int to, double* x, double* scratch)
    {
        double* next = scratch + from;
        for (nint i = from; i < to; i += 4)
        {
            Vector256<double> values = Vector256.Load(x + i);
            Vector256<double> small = Vector256.LessThan(Vector256.Abs(values), Vector256.Create(0.5));
            uint marks = small.ExtractMostSignificantBits();
            Avx2.PermuteVar8x32(values.AsInt32(), _compressions[marks]).Store((int*)next);
            next += BitOperations.PopCount(marks);
        }

        return (int)(next - scratch - from);
    }
}
