using PramDsl.Primitives;
using static PramDsl.Tests.Machines;

namespace PramDsl.Tests.Primitives;

public class SortingTests
{
    private static readonly double[] Special =
    [
        double.NaN,
        double.PositiveInfinity,
        double.NegativeInfinity,
        double.MaxValue,
        double.MinValue,
        double.Epsilon,
        0,
        1,
    ];

    private static readonly Dictionary<string, Func<Random, double>> Distributions = new()
    {
        ["uniform"] = random => random.NextDouble(),
        ["all equal"] = _ => 3,
        ["few values"] = random => random.Next(5),
        ["every exponent"] = random => Math.ScaleB(random.NextDouble() - 0.5, random.Next(-1070, 1023)),
        ["subnormal"] = random => random.Next(300) * double.Epsilon,
        ["special"] = random => random.Next(9) == 0 ? Special[random.Next(Special.Length)] : random.NextDouble(),
    };

    public static TheoryData<string> DistributionNames => [.. Distributions.Keys];

    [Theory]
    [MemberData(nameof(DistributionNames))]
    public void Numbers_sort_as_the_base_library_sorts_them(string distribution)
    {
        foreach (int count in Sizes.Append(300_001))
        {
            double[] values = Random(count, Distributions[distribution]);
            double[] sorted = [.. values];
            Array.Sort(sorted);
            OnEach(
                pram => AssertCells(sorted, Sorted(pram, values, cells => Sorting.Sort(pram, cells))),
                simulated: count < 5000
            );
        }
    }

    [Theory]
    [MemberData(nameof(PrimitiveTests.AllSizes), MemberType = typeof(PrimitiveTests))]
    public void Both_sorts_are_stable_even_when_different_values_share_a_key(int count)
    {
        Tagged[] values = Tag(Random(count, random => random.Next(1 + (count / 3))), 0);
        Tagged[] sorted = [.. values.OrderBy(value => value.Number)];

        OnEach(
            pram =>
            {
                AssertCells(sorted, Sorted(pram, values, cells => Sorting.Sort(pram, cells, new ByNumber())));
                AssertCells(sorted, Sorted(pram, values, cells => Sorting.SortByKey(pram, cells, new ByNumber())));
            },
            simulated: count < 10_000
        );
    }

    [Theory]
    [MemberData(nameof(PrimitiveTests.AllSizes), MemberType = typeof(PrimitiveTests))]
    public void A_merge_puts_the_first_arrays_values_before_their_equals(int count)
    {
        Tagged[] first = Tag([.. Random(count, random => random.Next(50)).Order()], 0);
        Tagged[] second = Tag([.. Random(count / 3, random => random.Next(20, 90)).Order()], count);

        OnEach(pram =>
        {
            Shared<Tagged> left = pram.Load<Tagged>(first);
            Shared<Tagged> right = pram.Load<Tagged>(second);
            AssertCells(
                first.Concat(second).OrderBy(value => value.Number),
                Merging.Merge(pram, left, right, new ByNumber())
            );
            AssertCells(
                second.Concat(first).OrderBy(value => value.Number),
                Merging.Merge(pram, right, left, new ByNumber())
            );
        });
    }

    [Fact]
    public void Longs_too_close_for_a_double_to_tell_apart_still_sort()
    {
        long[] values = Random(20_000, random => long.MaxValue - random.Next(3000));

        OnEach(
            pram => AssertCells(values.Order(), Sorted(pram, values, cells => Sorting.Sort(pram, cells))),
            simulated: false
        );
    }

    [Fact]
    public void Decimals_sort_although_their_doubles_are_out_of_order()
    {
        decimal[] values = Random(9000, random => random.Next(4) == 0 ? 0.1m : 0.100000000000000000000001m);

        OnBoth(pram => AssertCells(values.Order(), Sorted(pram, values, cells => Sorting.Sort(pram, cells))));
    }

    [Fact]
    public void Keys_that_contradict_their_order_are_refused() =>
        OnBoth(pram =>
        {
            Shared<int> cells = pram.Load<int>(Random(9000, random => random.Next()));

            Assert.Contains(
                "keys contradict",
                Assert.Throws<ArgumentException>(() => Sorting.SortByKey(pram, cells, new Contrary())).Message
            );
        });

    private static Tagged[] Tag(int[] numbers, int firstTag) =>
        [.. numbers.Select((number, index) => new Tagged(number, firstTag + index))];

    private static Shared<T> Sorted<T>(Pram pram, T[] values, Action<Shared<T>> sort)
        where T : unmanaged
    {
        Shared<T> cells = pram.Load<T>(values);
        sort(cells);
        return cells;
    }

    private readonly record struct Tagged(int Number, int Tag);

    private readonly struct Contrary : IKeyedOrder<int>
    {
        public bool Precedes(int left, int right) => left > right;

        public double Key(int value) => value;
    }

    private readonly struct ByNumber : IKeyedOrder<Tagged>
    {
        public bool Precedes(Tagged left, Tagged right) => left.Number < right.Number;

        public double Key(Tagged value) => value.Number / 7;
    }
}
