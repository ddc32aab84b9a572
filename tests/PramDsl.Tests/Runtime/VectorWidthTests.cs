using System.Numerics;
using System.Reflection;
using System.Runtime.InteropServices;

[assembly: AssemblyMetadata("PramEveryWidth", "so that all vector code is tested")]

namespace PramDsl.Tests.Runtime;

/// <summary>The operations that each instruction set does in its own way give what C# gives.</summary>
[Differential]
[PramAlgorithm(PramModel.Crew)]
public static partial class VectorWidthTests
{
    private const int Count = 1003;

    /// <summary>Powers of two and their neighbours, of both signs, and then random values of every size.</summary>
    private static readonly long[] Longs =
    [
        .. Enumerable
            .Range(0, 64 * 6)
            .Select(k => ((1L << (k / 6)) + (k % 3) - 1) * (k % 6 < 3 ? 1 : -1))
            .Concat(Machines.Random(Count - (64 * 6), random => (random.NextInt64() << 1) >> random.Next(64))),
    ];

    private static readonly int[] Ints = [.. Longs.Select(value => (int)value)];

    private static readonly double[] Doubles =
    [
        .. ((double[])[double.NaN, double.PositiveInfinity, double.NegativeInfinity, -0.0, 1e300, -1e300, 1e-310]),
        .. Longs.Skip(7).Select((value, k) => value * ((double[])[1, 2, 0.5, 1, 0.3])[k % 5]),
    ];

    [Fact]
    public static void Lanes_shift_by_their_own_counts() =>
        OnEachWidth(pram =>
        {
            (Shared<int> ints, Shared<long> longs) = (pram.Load<int>(Ints), pram.Load<long>(Longs));
            Expect(i => Shifts(Ints[i], i), pram.Map(Count, i => Shifts(ints[i], i)));
            Expect(i => Shifts(Longs[i], i), pram.Map(Count, i => Shifts(longs[i], i)));
            Expect(i => Shifts(Ints[i], (int)Longs[i]), pram.Map(Count, i => Shifts(ints[i], (int)longs[i])));
        });

    [Fact]
    public static void Integers_multiply_and_divide() =>
        OnEachWidth(pram =>
        {
            (Shared<int> ints, Shared<long> longs) = (pram.Load<int>(Ints), pram.Load<long>(Longs));
            Expect(i => Products(Longs[i], Ints[i], i), pram.Map(Count, i => Products(longs[i], ints[i], i)));
            Expect(i => Quotients(Ints[i], i), pram.Map(Count, i => Quotients(ints[i], i)));
            Expect(i => Quotients((int)Longs[i], i), pram.Map(Count, i => Quotients((int)longs[i], i)));
            Expect(i => Quotients((uint)Ints[i]), pram.Map(Count, i => Quotients((uint)ints[i])));
        });

    [Theory]
    [InlineData(0, typeof(DivideByZeroException))]
    [InlineData(-1, typeof(OverflowException))]
    public static void A_lane_that_cannot_divide_throws(int divisor, Type exception) =>
        OnEachWidth(pram =>
        {
            Shared<int> divisors = pram.Load<int>([.. Enumerable.Range(0, 32).Select(i => i == 19 ? divisor : 3)]);
            Assert.Throws(exception, () => pram.Map(32, i => int.MinValue / divisors[i]));
            Assert.Throws(exception, () => pram.Map(32, i => (long)(int.MinValue / divisors[i])));
        });

    [Fact]
    public static void Floating_values_saturate_as_integers() =>
        OnEachWidth(pram =>
        {
            float[] singles = [.. Doubles.Select(value => (float)value)];
            (Shared<double> doubles, Shared<float> floats) = (pram.Load<double>(Doubles), pram.Load<float>(singles));
            Expect(i => Casts(Doubles[i]), pram.Map(Count, i => Casts(doubles[i])));
            Expect(i => ((int)singles[i], (uint)singles[i]), pram.Map(Count, i => ((int)floats[i], (uint)floats[i])));
        });

    [Fact]
    public static void Bits_are_counted() =>
        OnEachWidth(pram =>
        {
            (Shared<int> ints, Shared<long> longs) = (pram.Load<int>(Ints), pram.Load<long>(Longs));
            Expect(i => Counts((uint)Ints[i]), pram.Map(Count, i => Counts((uint)ints[i])));
            Expect(i => Counts((ulong)Longs[i]), pram.Map(Count, i => Counts((ulong)longs[i])));
        });

    [Fact]
    public static void Small_cells_are_extended_and_cut() =>
        OnEachWidth(pram =>
        {
            sbyte[] bytes = [.. Ints.Select(value => (sbyte)value)];
            ushort[] words = [.. Ints.Select(value => (ushort)value)];
            (Shared<sbyte> signedBytes, Shared<ushort> shorts) = (pram.Load<sbyte>(bytes), pram.Load<ushort>(words));
            Shared<byte> halves = pram.Map(Count, i => (byte)(signedBytes[i] >> 1));
            Shared<short> sums = pram.Map(Count, i => (short)((shorts[i] >> 1) - halves[i]));
            Shared<short> wideSums = pram.Map(Count, i => (short)(((long)shorts[i] >> 1) - halves[i]));

            Expect(i => (byte)(bytes[i] >> 1), halves);
            Expect(i => (short)((words[i] >> 1) - (byte)(bytes[i] >> 1)), sums);
            Expect(i => (sbyte)((words[i] >> 1) - (byte)(bytes[i] >> 1)), pram.Map(Count, i => (sbyte)(long)sums[i]));
            Expect(_ => 0, pram.Map(Count, i => (sums[i] >> 9) - (wideSums[i] >> 9)));
        });

    [Fact]
    public static void Structs_are_loaded_and_stored_by_their_fields() =>
        OnEachWidth(pram =>
        {
            Shared<long> a = pram.Load<long>(Longs);
            Shared<int> b = pram.Load<int>(Ints);
            Shared<Wide2> wide2 = pram.Map(Count, i => new Wide2(a[i], i));
            Shared<Wide3> wide3 = pram.Map(Count, i => new Wide3(wide2[i].Y, wide2[i].X, -i));
            Shared<Mixed> mixed = pram.Map(Count, i => new Mixed((byte)i, wide3[i].Y, (short)wide3[i].Z, i % 3 == 0));
            Shared<Narrow2> narrow2 = pram.Map(Count, i => new Narrow2(b[i], i));
            Shared<Narrow3> narrow3 = pram.Map(Count, i => new Narrow3(narrow2[i].Y, narrow2[i].X, -i));
            Shared<Narrow4> narrow4 = pram.Map(Count, i => new Narrow4(narrow3[i].Z, narrow3[i].Y, narrow3[i].X, 7));
            Shared<Narrow3> fromWide = pram.Map(Count, i => new Narrow3(narrow4[i].Z, (int)a[i], narrow4[i].X));
            Shared<(int, long, int, int)> reordered = pram.Map(Count, i => (i, mixed[i].Value, -i, (int)narrow4[i].W));

            Expect(i => new Wide3(i, Longs[i], -i), wide3);
            Expect(i => new Mixed((byte)i, Longs[i], (short)-i, i % 3 == 0), mixed);
            Expect(i => new Narrow4(-i, Ints[i], i, 7), narrow4);
            Expect(i => new Narrow3(i, Ints[i], -i), fromWide);
            Expect(i => (i, Longs[i], -i, 7), reordered);
            Expect(i => new Wide3(i / 2, Longs[i / 2], -(i / 2)), pram.Map(Count, i => wide3[i / 2]));
        });

    [Fact]
    public static void Strided_and_masked_stores_leave_the_other_cells_alone() =>
        OnEachWidth(pram =>
        {
            (Shared<int> ints, Shared<long> longs) = (pram.Load<int>(Ints), pram.Load<long>(Longs));
            (Shared<int> odd, Shared<long> some) = (pram.Load<int>(Ints), pram.Load<long>(Longs));
            Shared<Wide2> pairs = pram.Allocate<Wide2>(Count);
            pram.For(Count / 2, i => odd[(2 * i) + 1] = i);
            pram.For(Count + 50, i =>
            {
                if (i is >= 3 and < Count && (i > 500 || ints[i - 3] > 0))
                    (some[i], pairs[i]) = (i, new Wide2(longs[i - 3], i));
            });
            pram.For(Count, i =>
            {
                if (ints[i] < 0)
                    (ints[i], longs[i]) = (i, -i);
            });

            Shared<int> inside = pram.Allocate<int>(Count);
            Shared<byte> small = pram.Allocate<byte>(Count);
            pram.For(Count, i =>
            {
                if (((i / 4) & (1 << (i % 4))) != 0)
                    (inside[i], small[i]) = (i, (byte)~i);
            });

            Expect(i => ((i / 4) & (1 << (i % 4))) != 0 ? i : 0, inside);
            Expect(i => (byte)(((i / 4) & (1 << (i % 4))) != 0 ? ~i : 0), small);
            Expect(i => i % 2 == 1 ? i / 2 : Ints[i], odd);
            Expect(i => IsChosen(i) ? i : Longs[i], some);
            Expect(i => IsChosen(i) ? new Wide2(Longs[i - 3], i) : default, pairs);
            Expect(i => Ints[i] < 0 ? i : Ints[i], ints);
            Expect(i => Ints[i] < 0 ? -i : Longs[i], longs);

            static bool IsChosen(int i) => i >= 3 && (i > 500 || Ints[i - 3] > 0);
        });

    [Fact]
    public static void A_struct_of_a_large_declared_size_stays_off_the_stack() =>
        OnEachWidth(pram =>
        {
            Shared<Page> pages = pram.Allocate<Page>(16 * 15);
            Assert.Equal(15, pram.Reduce(16, new Sum<int>(), i => i > 0 ? pages[(16 * i) - 16].Number + 1 : 0));
        });

    [Theory]
    [InlineData(-1)]
    [InlineData(1)]
    [InlineData(int.MaxValue)]
    public static void A_run_that_leaves_its_array_throws(int shift) =>
        OnEachWidth(pram =>
        {
            Shared<long> a = pram.Allocate<long>(64);
            Shared<Wide3> b = pram.Allocate<Wide3>(64);
            Shared<int> at = pram.Map(64, i => i + shift);
            Assert.Throws<IndexOutOfRangeException>(() => pram.Map(64, i => a[i + shift]));
            Assert.Throws<IndexOutOfRangeException>(() => pram.Map(64, i => a[at[i]]));
            Assert.Throws<IndexOutOfRangeException>(() => pram.Map(64, i => i == 7 ? 0 : a[i + shift]));
            Assert.Throws<IndexOutOfRangeException>(() => pram.For(64, i => b[i + shift] = new Wide3(i, i, i)));
            Assert.Throws<IndexOutOfRangeException>(() =>
                pram.For(32, i => a[(2 * i) + shift + (shift > 0 ? 1 : 0)] = i)
            );
        });

    [Theory]
    [InlineData(2)]
    [InlineData(20)]
    [InlineData(60)]
    [InlineData(100)]
    public static void Marked_items_are_packed_at_any_density(int percent) =>
        OnEachWidth(pram =>
        {
            int[] draws = Machines.Random(Count, random => random.Next(100));
            int[] kept = [.. Enumerable.Range(0, Count).Where(i => draws[i] < percent)];
            Shared<int> a = pram.Load<int>(draws);
            Round all = pram.Round(Count);

            Machines.AssertCells(kept, IsBelow(all.KeepIds(), a, percent));
            Machines.AssertCells(kept.Select(i => Ints[i]), IsBelow(all.Keep(pram.Load<int>(Ints)), a, percent));
            Machines.AssertCells(kept.Select(i => Longs[i]), IsBelow(all.Keep(pram.Load<long>(Longs)), a, percent));
        });

    [ParallelStep]
    private static bool IsBelow(int i, Shared<int> a, long bound) => a[i] < bound;

    private static void OnEachWidth(Action<Pram> check) => Machines.OnEach(check, simulated: false);

    private static void Expect<T>(Func<int, T> expected, Shared<T> actual)
        where T : unmanaged => Machines.AssertCells(Enumerable.Range(0, Count).Select(expected), actual);

    private static (int, int, int) Shifts(int x, int count) => (x << count, x >> count, x >>> count);

    private static (long, long, long, long) Shifts(long x, int count) => (x << count, x >> count, x >>> count, x >> 9);

    private static (long, long, ulong, long, long) Products(long x, int y, int z) =>
        (x * (x + z), (long)y * -z, (ulong)(uint)y * (uint)-z, (5 * x) ^ (x * 16), x / 8);

    private static (int, int, int, int) Quotients(int x, int y) =>
        (x / 3, x % 7, x / int.MaxValue, x / ((2 * y) - 997 + (y == 498 ? 2 : 0)));

    private static (uint, uint, uint, uint) Quotients(uint x) => (x / 3, x % 7, x / uint.MaxValue, x / 0x80000001);

    private static (long, ulong, int, uint) Casts(double x) => ((long)x, (ulong)x, (int)x, (uint)x);

    private static (int, int, int) Counts(uint x) =>
        (BitOperations.PopCount(x), BitOperations.LeadingZeroCount(x), BitOperations.TrailingZeroCount(x));

    private static (int, int, int) Counts(ulong x) =>
        (BitOperations.PopCount(x), BitOperations.LeadingZeroCount(x), BitOperations.TrailingZeroCount(x));

    private readonly record struct Wide2(long X, double Y);

    private readonly record struct Wide3(double X, long Y, double Z);

    private readonly record struct Narrow2(int X, int Y);

    private readonly record struct Narrow3(int X, int Y, int Z);

    private readonly record struct Narrow4(int X, int Y, int Z, float W);

    [StructLayout(LayoutKind.Sequential, Size = 65_528)]
    private readonly record struct Page(int Number);

    [StructLayout(LayoutKind.Sequential, Pack = 1)]
    private readonly record struct Mixed(byte Tag, long Value, short Rank, bool IsSet);
}
