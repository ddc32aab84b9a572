using System.Numerics;
using PramDsl.Primitives;
using static PramDsl.Tests.Machines;

namespace PramDsl.Tests.Primitives;

public class SortOrderTests
{
    private static readonly double[] Reals = [double.NaN, double.NegativeInfinity, -1, -0.0, 0, 0.5, 1e300];
    private static readonly int[] Integers = [int.MinValue, int.MinValue + 1, -1, 0, 1, int.MaxValue - 1, int.MaxValue];

    public static TheoryData<int> SomeSizes => [0, 1, 2, 3, 17, 257, 4097, 33_001];

    [Theory]
    [MemberData(nameof(SomeSizes))]
    public void An_order_lists_positions_by_value_with_ties_rising(int count)
    {
        double[] reals = Random(count, random => random.Next(2) == 0 ? Pick(random, Reals) : random.Next(count));
        decimal[] decimals = Random(count, random => random.Next(50) / 8m);
        int[] integers = Random(count, random => random.Next());
        OnEach(
            pram =>
            {
                Shared<double> cells = pram.Load<double>(reals);
                Shared<int> numbers = pram.Load<int>(integers);
                int[] byDigit = StableOrder([.. integers.Select(number => number % 10)]);

                AssertCells(StableOrder(reals), Sorting.Order(pram, cells).Cells);
                AssertCells(reals, cells);
                AssertCells(StableOrder(decimals), Sorting.Order(pram, pram.Load<decimal>(decimals)).Cells);
                AssertCells(byDigit, Sorting.Order(pram, numbers, new ByLastDigit()).Cells);
                AssertCells(byDigit, Sorting.OrderByKey(pram, numbers, new ByLastDigit()).Cells);
                AssertCells(integers.Order(), Gathering.Gather(pram, numbers, Sorting.Order(pram, numbers)));
            },
            simulated: count < 5000
        );
    }

    [Theory]
    [MemberData(nameof(SomeSizes))]
    public void Tuples_sort_by_the_first_item_in_which_they_differ(int count)
    {
        Pairs(Random(count, random => (Pick(random, Integers), Pick(random, Integers))));
        Pairs(Random(count, random => (7, random.Next())));
        Pairs(Random(count, random => ((sbyte)random.Next(), (uint)Pick(random, Integers))));
        Pairs(Random(count, random => (long.MaxValue - random.Next(9), Pick(random, Reals))));
        Pairs(Random(count, random => (random.Next(3), (float)Pick(random, Reals))));
        Pairs(Random(count, random => (random.Next(9) / 4m, random.Next(9))));
        Triples(Random(count, random => (Pick(random, Reals), Pick(random, Integers), random.Next(9))));
        Triples(Random(count, random => (random.Next(3), Pick(random, Integers), Pick(random, Reals))));
        Triples(Random(count, random => (random.Next(9) / 4m, random.Next(3), random.Next(3))));

        static void Pairs<T1, T2>((T1, T2)[] values)
            where T1 : unmanaged, INumber<T1>
            where T2 : unmanaged, INumber<T2> =>
            Check(values, (pram, cells) => Sorting.Order(pram, cells), (pram, cells) => Sorting.Sort(pram, cells));

        static void Triples<T1, T2, T3>((T1, T2, T3)[] values)
            where T1 : unmanaged, INumber<T1>
            where T2 : unmanaged, INumber<T2>
            where T3 : unmanaged, INumber<T3> =>
            Check(values, (pram, cells) => Sorting.Order(pram, cells), (pram, cells) => Sorting.Sort(pram, cells));

        static void Check<T>(T[] values, Func<Pram, Shared<T>, Distinct> order, Action<Pram, Shared<T>> sort)
            where T : unmanaged
        {
            int[] expected = StableOrder(values);
            OnEach(
                pram =>
                {
                    Shared<T> cells = pram.Load<T>(values);
                    AssertCells(expected, order(pram, cells).Cells);
                    sort(pram, cells);
                    AssertCells(expected.Select(position => values[position]), cells);
                },
                simulated: values.Length < 5000
            );
        }
    }

    [Fact]
    public void Keys_that_contradict_their_order_are_refused() =>
        OnBoth(pram =>
        {
            Shared<int> values = pram.Load<int>(Random(20_000, random => random.Next()));
            Assert.Contains(
                "keys contradict",
                Assert.Throws<ArgumentException>(() => Sorting.OrderByKey(pram, values, new Contrary())).Message
            );
        });

    [Fact]
    public void The_order_of_pairs_costs_what_a_sort_does() =>
        Growth.AssertBounds(PramModel.Crew, logsInTime: 2, logsInWork: 1, (pram, count) =>
            Sorting.Order(pram, pram.Load<(int, int)>(Random(count, random => (random.Next(9), random.Next()))))
        );

    private static T Pick<T>(Random random, T[] choices) => choices[random.Next(choices.Length)];

    private static int[] StableOrder<T>(T[] values) =>
        [.. Enumerable.Range(0, values.Length).OrderBy(position => values[position])];

    private readonly struct ByLastDigit : IKeyedOrder<int>
    {
        public bool Precedes(int left, int right) => left % 10 < right % 10;

        public double Key(int value) => value % 10;
    }

    private readonly struct Contrary : IKeyedOrder<int>
    {
        public bool Precedes(int left, int right) => left < right;

        public double Key(int value) => -value;
    }
}
