using System.Numerics;
using System.Runtime.InteropServices;
using PramDsl.Primitives;

namespace PramDsl.Tests.Primitives;

/// <summary>Generic steps at the types that have vector code, and at others of the same sizes, which must not take it.</summary>
[PramAlgorithm(PramModel.Crew)]
public static partial class SpecializedStepTests
{
    private const int Rows = 13;
    private const int Columns = 47;
    private const int Count = Rows * Columns;

    private static readonly double[] Edges = [0.0, -0.0, 1, -1, 3, 1e30, -1e30, double.NaN, double.NegativeInfinity];

    [Fact]
    public static void Operators_and_orders_keep_their_meaning_at_each_number() =>
        Machines.OnEach(pram =>
        {
            CheckNumbers<int>(pram);
            CheckNumbers<uint>(pram);
            CheckNumbers<long>(pram);
            CheckNumbers<ulong>(pram);
            CheckNumbers<float>(pram);
            CheckNumbers<double>(pram);
            CheckNumbers<nint>(pram);
        });

    [Fact]
    public static void A_struct_as_large_as_a_number_is_combined_by_its_own_operator_in_order() =>
        Machines.OnEach(pram =>
        {
            Affine[] maps = Machines.Random(Count, Affine.Draw);
            Residue[] residues = Machines.Random(Count, random => new Residue(random.Next(7)));

            Assert.Equal(
                maps.Aggregate(default(Compose).Combine),
                Reduction.Reduce(pram, pram.Load<Affine>(maps), new Compose())
            );
            Assert.Equal(
                residues.Aggregate((left, right) => left + right),
                Reduction.Reduce(pram, pram.Load<Residue>(residues), new Sum<Residue>())
            );
            Machines.AssertCells(maps, Copying.Copy(pram, pram.Load<Affine>(maps)));
        });

    [Fact]
    public static void Generic_inline_steps_run_over_grids_and_segments() =>
        Machines.OnEach(pram =>
        {
            CheckShapes<int>(pram);
            CheckShapes<double>(pram);
        });

    [Fact]
    public static void Complex_products_are_summed_and_stored() =>
        Machines.OnEach(pram =>
        {
            Complex[] values = Machines.Random(Count, random => new Complex(random.Next(-9, 10), random.Next(-9, 10)));
            Shared<Complex> z = pram.Load<Complex>(values);
            Complex[] products = [.. values.Select((value, i) => value * new Complex(i, 1))];

            Complex total = pram.Reduce(Count, new Sum<Complex>(), i => z[i] * new Complex(i, 1));

            Assert.Equal(products.Aggregate(Complex.Add), total);
            Machines.AssertCells(products, pram.Map(Count, i => z[i] * new Complex(i, 1)));
        });

    private static void CheckNumbers<T>(Pram pram)
        where T : unmanaged, INumber<T>
    {
        T[] values = Machines.Random(2 * Count, random => T.CreateSaturating(Edges[random.Next(Edges.Length)]));
        Shared<T> both = pram.Load<T>(values);
        (Shared<T> left, Shared<T> right) = (both[..Count], both[Count..]);
        (T Left, T Right)[] pairs = [.. values[..Count].Zip(values[Count..])];
        T[] zeros = [.. values.Where(T.IsZero)];

        CheckOperator(new Sum<T>());
        CheckOperator(new Min<T>());
        CheckOperator(new Max<T>());
        CheckOperator(new LastNotZero<T>());
        AssertBits(
            [values.Aggregate(T.Max), zeros.Aggregate(T.Min), values.Last(value => !T.IsZero(value))],
            [
                Reduction.Reduce(pram, both, new Max<T>()),
                Reduction.Reduce(pram, pram.Load<T>(zeros), new Min<T>()),
                Reduction.Reduce(pram, both, new LastNotZero<T>()),
            ]
        );
        AssertBits(
            pairs.Select(pair => new Ascending<T>().Precedes(pair.Left, pair.Right) ? pair.Left : pair.Right),
            Earlier(pram.Round(Count).Map(), left, right, new Ascending<T>()).ToArray()
        );

        void CheckOperator<TOperator>(TOperator operation)
            where TOperator : unmanaged, IOperator<T> =>
            AssertBits(
                pairs.Select((pair, i) => i % 5 == 0 ? operation.Identity : operation.Combine(pair.Left, pair.Right)),
                Combined(pram.Round(Count).Map(), left, right, operation).ToArray()
            );
    }

    private static void CheckShapes<T>(Pram pram)
        where T : unmanaged, INumber<T>
    {
        T[] values = Machines.Random(Count, random => T.CreateChecked(random.Next(100)));
        Shared<T> flat = pram.Load<T>(values);
        Shared2D<T> grid = flat.As2D(Rows, Columns);
        Segments rows = Segments.Uniform(pram, Rows, Columns);
        T three = T.CreateChecked(3);

        Shared2D<T> rises = pram.Map(Rows, Columns, (r, c) => c == 0 ? three : grid[r, c] - grid[r, c - 1]);
        T total = pram.Reduce(Rows, Columns, new Sum<T>(), (r, c) => grid[r, c] * three);
        Shared<T> scaled = pram.Map(rows, (k, j) => (T.CreateTruncating(k) * three) + T.CreateTruncating(j));

        Machines.AssertCells(
            values.Select((value, i) => i % Columns == 0 ? three : value - values[i - 1]),
            rises.Cells
        );
        Assert.Equal(values.Aggregate((left, right) => left + right) * three, total);
        Machines.AssertCells(values.Select((_, i) => T.CreateChecked((i / Columns * 3) + (i % Columns))), scaled);
    }

    private static void AssertBits<T>(IEnumerable<T> expected, T[] actual)
        where T : unmanaged, INumber<T>
    {
        Assert.Equal(Bits(expected), Bits(actual));

        static byte[] Bits(IEnumerable<T> values) =>
            [
                .. MemoryMarshal.AsBytes<T>([
                    .. values.Select(value => T.IsNaN(value) ? T.CreateSaturating(double.NaN) : value),
                ]),
            ];
    }

    [ParallelStep]
    private static T Combined<T, TOperator>(int i, Shared<T> left, Shared<T> right, TOperator operation)
        where T : unmanaged
        where TOperator : unmanaged, IOperator<T> =>
        i % 5 == 0 ? operation.Identity : operation.Combine(left[i], right[i]);

    [ParallelStep]
    private static T Earlier<T, TOrder>(int i, Shared<T> left, Shared<T> right, TOrder order)
        where T : unmanaged
        where TOrder : unmanaged, IOrder<T> => order.Precedes(left[i], right[i]) ? left[i] : right[i];

    private readonly struct LastNotZero<T> : IOperator<T>
        where T : unmanaged, INumber<T>
    {
        public T Identity => T.Zero;

        public T Combine(T left, T right) => T.IsZero(right) ? left : right;
    }

    private readonly record struct Residue(int Value)
        : IAdditionOperators<Residue, Residue, Residue>,
            IAdditiveIdentity<Residue, Residue>
    {
        public static Residue AdditiveIdentity => default;

        public static Residue operator +(Residue left, Residue right) => new((left.Value + right.Value) % 7);
    }
}
