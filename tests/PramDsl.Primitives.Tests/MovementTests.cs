using PramDsl.Primitives;
using static PramDsl.Tests.Machines;

namespace PramDsl.Tests.Primitives;

public partial class MovementTests
{
    public static TheoryData<int> AllSizes => [.. Sizes];

    [Theory]
    [MemberData(nameof(AllSizes))]
    public void A_copy_has_the_same_values_in_cells_of_its_own(int count)
    {
        Affine[] items = Random(count, Affine.Draw);
        OnEach(pram =>
        {
            Shared<Affine> source = pram.Load<Affine>(items);
            Shared<Affine> wider = pram.Allocate<Affine>(count + 2);
            Shared<Affine> copy = Copying.Copy(pram, source);
            AssertCells(Enumerable.Reverse(items), Copying.Reverse(pram, source));
            Copying.Copy(pram, source, wider.Slice(1, count));
            Broadcast.Fill(pram, source, default);

            AssertCells(items, copy);
            AssertCells([default, .. items, default], wider);
        });
    }

    [Theory]
    [MemberData(nameof(AllSizes))]
    public void A_scatter_sends_items_to_their_positions_and_a_gather_fetches_them_back(int count)
    {
        Affine[] items = Random(count, Affine.Draw);
        Affine[] before = Random((2 * count) + 1, Affine.Draw);
        int[] indices = [.. Shuffled(before.Length).Take(count).Select(position => position % 5 == 4 ? -3 : position)];
        Affine[] after = [.. before];
        foreach ((int index, int position) in indices.Index().Where(pair => pair.Item >= 0))
            after[position] = items[index];

        OnEach(pram =>
        {
            var distinct = Distinct.Check(pram, pram.Load<int>(indices));
            Shared<Affine> byArray = pram.Load<Affine>(before);
            Shared<Affine> byDistinct = pram.Load<Affine>(before);
            Scattering.Scatter(pram, pram.Load<Affine>(items), pram.Load<int>(indices), byArray);
            Scattering.Scatter(pram, pram.Load<Affine>(items), distinct, byDistinct);

            AssertCells(after, byArray);
            AssertCells(after, byDistinct);
            AssertCells(
                items.Select((item, index) => indices[index] < 0 ? default : item),
                Gathering.Gather(pram, byArray, distinct)
            );
        });
    }

    [Theory]
    [MemberData(nameof(AllSizes))]
    public void A_split_puts_false_before_true_and_keeps_the_order_of_each(int count)
    {
        Affine[] items = Random(count, Affine.Draw);
        foreach (
            bool[] flags in (bool[][])
                [Random(count, random => random.Next(3) == 0), Random(count, _ => true), new bool[count]]
        )
        {
            int[] order = [.. Enumerable.Range(0, count).OrderBy(index => flags[index])];
            OnEach(pram =>
            {
                Shared<Affine> cells = pram.Load<Affine>(items);
                Shared<bool> flagCells = pram.Load<bool>(flags);

                Assert.Equal(flags.Count(flag => !flag), Partitioning.Split(pram, cells, flagCells));
                AssertCells(order.Select(index => items[index]), cells);
                AssertCells(order, Partitioning.Order(pram, flagCells).Cells);
            });
        }
    }

    [Theory]
    [InlineData(0, 9, 2)]
    [InlineData(6, 0, 3)]
    [InlineData(1, 1, 1)]
    [InlineData(70, 5, 1)]
    [InlineData(21, 100, 7)]
    public void Each_row_is_repeated_in_succession(int count, int times, int rowLength)
    {
        Affine[] items = Random(count, Affine.Draw);
        OnEach(pram =>
            AssertCells(
                items.Chunk(rowLength).SelectMany(row => Enumerable.Repeat(row, times)).SelectMany(row => row),
                Repetition.ByDoubling(pram, pram.Load<Affine>(items), times, rowLength)
            )
        );
    }

    [Fact]
    public void A_repetition_that_makes_no_array_is_refused() =>
        OnBoth(pram =>
        {
            Shared<int> three = pram.Allocate<int>(3);

            Assert.Throws<ArgumentOutOfRangeException>("times", () => Repetition.ByDoubling(pram, three, -1));
            Assert.Throws<ArgumentOutOfRangeException>("rowLength", () => Repetition.ByDoubling(pram, three, 1, 0));
            Assert.Throws<ArgumentException>("values", () => Repetition.ByDoubling(pram, three, 1, 2));
            Assert.Throws<ArgumentException>("times", () => Repetition.ByDoubling(pram, three, 1 << 30));
        });

    [Fact]
    public void An_exclusive_algorithm_may_gather_by_the_order_of_a_split() =>
        OnBoth(
            pram => AssertCells(Enumerable.Range(0, 1000), RadixSort.Run(pram, pram.Load<int>(Shuffled(1000)), 10)),
            new PramOptions { Model = PramModel.Erew }
        );

    [Fact]
    public void Arrays_that_do_not_fit_together_are_refused() =>
        OnBoth(pram =>
        {
            Shared<int> three = pram.Load<int>([0, 1, 2]);
            Shared<int> two = pram.Allocate<int>(2);

            Assert.Throws<ArgumentOutOfRangeException>(() => Copying.Copy(pram, three, two));
            Assert.Throws<ArgumentOutOfRangeException>(() => Scattering.Scatter(pram, two, three, two));
            Assert.Throws<ArgumentOutOfRangeException>(() => Partitioning.Split(pram, three, pram.Allocate<bool>(2)));
            Assert.Throws<IndexOutOfRangeException>(() => Scattering.Scatter(pram, three, three, two));
            Assert.Throws<IndexOutOfRangeException>(() => Gathering.Gather(pram, two, Distinct.Check(pram, three)));
            Assert.Contains(
                "'target', which overlaps 'source'",
                Assert.Throws<ArgumentException>(() => Copying.Copy(pram, three.Slice(0, 2), three.Slice(1, 2))).Message
            );
            Assert.Contains(
                "'target', which overlaps 'items'",
                Assert
                    .Throws<ArgumentException>(() => Scattering.Scatter(pram, two, pram.Load<int>([1, 0]), two))
                    .Message
            );
        });

    [Fact]
    public void The_simulator_finds_a_position_that_a_scatter_is_given_twice()
    {
        using Pram pram = Pram.Simulator();
        Assert.Throws<PramConflictException>(() =>
            Scattering.Scatter(pram, pram.Load<int>([7, 8, 9]), pram.Load<int>([1, 0, 1]), pram.Allocate<int>(2))
        );
    }

    [Theory]
    [InlineData("copy", 0)]
    [InlineData("scatter", 0)]
    [InlineData("gather", 0)]
    [InlineData("reverse", 0)]
    [InlineData("repetition", 1)]
    [InlineData("split", 1)]
    [InlineData("order of a split", 1)]
    public void Each_is_exclusive_and_does_linear_work(string primitive, int logsInTime) =>
        Growth.AssertBounds(PramModel.Erew, logsInTime, logsInWork: 0, (pram, count) =>
        {
            Shared<int> items = pram.Load<int>(Shuffled(count));
            Shared<bool> flags = pram.Load<bool>(Random(count, random => random.Next(2) == 0));
            Action run = primitive switch
            {
                "copy" => () => Copying.Copy(pram, items),
                "scatter" => () => Scattering.Scatter(pram, items, items, pram.Allocate<int>(count)),
                "gather" => () => Gathering.Gather(pram, items, Distinct.Check(pram, items)),
                "reverse" => () => Copying.Reverse(pram, items),
                "repetition" => () => Repetition.ByDoubling(pram, items[..4], count / 4, 2),
                "split" => () => Partitioning.Split(pram, items, flags),
                _ => () => Partitioning.Order(pram, flags),
            };
            run();
        });

    private static int[] Shuffled(int count)
    {
        int[] positions = [.. Enumerable.Range(0, count)];
        new Random(count).Shuffle(positions);
        return positions;
    }

    /// <summary>It builds only if the analyzer takes both primitives as EREW.</summary>
    [PramAlgorithm(PramModel.Erew)]
    private static partial class RadixSort
    {
        public static Shared<int> Run(Pram pram, Shared<int> keys, int bits)
        {
            Shared<bool> flags = pram.Allocate<bool>(keys.Length);
            for (int bit = 0; bit < bits; bit++)
            {
                TakeBit(pram.Round(keys.Length), keys, bit, flags);
                keys = Gathering.Gather(pram, keys, Partitioning.Order(pram, flags));
            }

            return keys;
        }

        [ParallelStep]
        private static void TakeBit(int i, Shared<int> keys, int bit, Shared<bool> flags) =>
            flags[i] = ((keys[i] >> bit) & 1) != 0;
    }
}
