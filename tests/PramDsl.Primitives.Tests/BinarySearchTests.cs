using PramDsl.Primitives;
using static PramDsl.Tests.Machines;

namespace PramDsl.Tests.Primitives;

public partial class BinarySearchTests
{
    public static TheoryData<int> AllSizes => [.. Sizes.Where(size => size < 5000)];

    [Theory]
    [MemberData(nameof(AllSizes))]
    public void Bounds_count_the_cells_of_a_slice_below_a_value_and_up_to_it(int count)
    {
        double[] sorted = [.. Random(count, Draw).Order()];
        double[] values = [.. Random(70, Draw), double.NaN, double.NegativeInfinity, double.PositiveInfinity];
        OnEach(pram =>
        {
            Shared<(int, int)> bounds = pram.Allocate<(int, int)>(values.Length);
            Shared<double> padded = pram.Load<double>([1e9, .. sorted, -1e9]);
            Searches.Bound(pram.Round(values.Length), padded, pram.Load<double>(values), bounds);

            AssertCells(
                values.Select(value =>
                    (sorted.Count(cell => cell.CompareTo(value) < 0), sorted.Count(cell => cell.CompareTo(value) <= 0))
                ),
                bounds
            );
        });

        double Draw(Random random) => random.Next(20) == 0 ? double.NaN : random.Next(1 + (count / 3));
    }

    [Theory]
    [MemberData(nameof(AllSizes))]
    public void The_two_bounds_make_a_stable_merge(int count)
    {
        (int Key, int Tag)[] first = Run(count);
        (int Key, int Tag)[] second = Run((count / 2) + 1);
        OnEach(pram =>
        {
            Shared<(int, int)> merged = pram.Allocate<(int, int)>(first.Length + second.Length);
            Searches.Merge(
                pram.Round(merged.Length),
                pram.Load<(int, int)>(first),
                pram.Load<(int, int)>(second),
                merged
            );
            AssertCells(first.Concat(second).OrderBy(item => item.Key), merged);
        });

        static (int, int)[] Run(int length) =>
            [.. Random(length, random => (Key: random.Next(9), random.Next())).OrderBy(item => item.Key)];
    }

    [Theory]
    [InlineData(0, 0, 5, 0)]
    [InlineData(7, 3, 5, 3)]
    [InlineData(-9, 9, -20, -9)]
    [InlineData(-9, 9, -4, -4)]
    [InlineData(-9, 9, 20, 9)]
    [InlineData(int.MinValue, int.MaxValue, int.MinValue + 1, int.MinValue + 1)]
    [InlineData(int.MinValue, int.MaxValue, int.MaxValue - 1, int.MaxValue - 1)]
    public void A_range_of_any_width_gives_its_first_integer_that_passes(int start, int end, int least, int first) =>
        OnEach(pram =>
            Assert.Equal(first, Searches.FirstAtLeast(pram.Round(20).Reduce(new Max<int>()), start, end, least))
        );

    [Fact]
    public void A_predicate_may_test_cells_or_hold_an_array() =>
        OnEach(pram =>
        {
            Shared<(int, int)> found = pram.Allocate<(int, int)>(11);
            Searches.FindBothWays(pram.Round(found.Length), pram.Load<int>([1, 1, 4, 8, 9]), found);
            AssertCells(((int[])[0, 0, 2, 2, 2, 3, 3, 3, 3, 4, 5]).Select(position => (position, position)), found);
        });

    [Fact]
    public void A_search_for_each_cell_takes_logarithmic_time() =>
        Growth.AssertBounds(PramModel.Crew, logsInTime: 1, logsInWork: 1, (pram, count) =>
            Searches.FindBothWays(
                pram.Round(count),
                pram.Load<int>([.. Enumerable.Range(0, count)]),
                pram.Allocate<(int, int)>(count)
            )
        );

    [PramAlgorithm(PramModel.Crew)]
    private static partial class Searches
    {
        [ParallelStep]
        public static void Bound(int i, Shared<double> padded, Shared<double> values, Shared<(int, int)> bounds)
        {
            Shared<double> sorted = padded.Slice(1, padded.Length - 2);
            bounds[i] = (BinarySearch.LowerBound(sorted, values[i]), BinarySearch.UpperBound(sorted, values[i]));
        }

        [ParallelStep]
        public static void Merge(
            int i,
            Shared<(int, int)> first,
            Shared<(int, int)> second,
            [Exclusive("each item has a rank of its own")] Shared<(int, int)> merged
        )
        {
            int k = i - first.Length;
            if (k < 0)
                merged[i + BinarySearch.LowerBound(second, first[i], new ByKey())] = first[i];
            else
                merged[k + BinarySearch.UpperBound(first, second[k], new ByKey())] = second[k];
        }

        [ParallelStep]
        public static int FirstAtLeast(int i, int start, int end, int least) =>
            BinarySearch.First(start, end, new AtLeast(least));

        [ParallelStep]
        public static void FindBothWays(int i, Shared<int> sorted, Shared<(int, int)> found) =>
            found[i] = (
                BinarySearch.First(sorted, new AtLeast(i)),
                BinarySearch.First(0, sorted.Length, new CellAtLeast(sorted, i))
            );
    }

    private readonly struct AtLeast(int least) : IPredicate<int>
    {
        public bool Holds(int value) => value >= least;
    }

    private readonly struct CellAtLeast(Shared<int> cells, int least) : IPredicate<int>
    {
        public bool Holds(int value) => cells[value] >= least;
    }

    private readonly struct ByKey : IOrder<(int, int)>
    {
        public bool Precedes((int, int) left, (int, int) right) => left.Item1 < right.Item1;
    }
}
