using PramDsl.Primitives;
using static PramDsl.Tests.Machines;

namespace PramDsl.Tests.Primitives;

public partial class BlockTests
{
    public static TheoryData<int> AllSizes => [.. Sizes];

    [Theory]
    [MemberData(nameof(AllSizes))]
    public void Blocks_cover_an_array_once(int count) =>
        OnEach(pram =>
        {
            Shared<int> cells = pram.Allocate<int>(count);
            int size = Marking.Run(pram, cells);
            AssertCells(Enumerable.Range(0, count).Select(index => (index / size) + 1), cells);
        });

    [Fact]
    public void A_processor_for_each_block_takes_logarithmic_time_and_linear_work() =>
        Growth.AssertBounds(PramModel.Erew, logsInTime: 1, logsInWork: 0, (pram, count) =>
            Marking.Run(pram, pram.Allocate<int>(count))
        );

    [Fact]
    public void Sizes_and_numbers_out_of_range_are_refused() =>
        OnBoth(pram =>
        {
            Assert.Equal(2, Blocks.Count(int.MaxValue, int.MaxValue - 1));
            Assert.Throws<ArgumentOutOfRangeException>("cells", () => Blocks.Size(pram, -1));
            Assert.Throws<ArgumentOutOfRangeException>("cells", () => Blocks.Count(-1, 4));
            Assert.Throws<ArgumentOutOfRangeException>("size", () => Blocks.Count(4, 0));
            Assert.Throws<ArgumentOutOfRangeException>(() => pram.Allocate<int>(7).Block(2, 4));
            Assert.Throws<ArgumentOutOfRangeException>(() => pram.Allocate<int>(7).Block(-1, 4));
        });

    [PramAlgorithm(PramModel.Erew)]
    private static partial class Marking
    {
        public static int Run(Pram pram, Shared<int> cells)
        {
            int size = Blocks.Size(pram, cells.Length);
            AddNumber(pram.Round(Blocks.Count(cells.Length, size)), cells, size);
            return size;
        }

        [ParallelStep]
        private static void AddNumber(int i, Shared<int> cells, int size)
        {
            Pram.Assume(size > 0);
            Shared<int> block = cells.Block(i, size);
            for (int k = 0; k < block.Length; k++)
                block[k] += i + 1;
        }
    }
}
