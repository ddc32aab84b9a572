using PramDsl.Primitives;
using static PramDsl.Tests.Machines;

namespace PramDsl.Tests.Primitives;

public class ConcurrentReadsTests
{
    private static readonly PramOptions Erew = new() { Model = PramModel.Erew };

    [Theory]
    [InlineData(0, 5)]
    [InlineData(50, 1)]
    [InlineData(100, 16)]
    [InlineData(100, 17)]
    [InlineData(500, 64)]
    [InlineData(700, 200)]
    [InlineData(1500, 600)]
    public void Requests_of_a_segment_may_name_one_cell(int count, int segment)
    {
        const int CellsForSegment = 9;
        double[] items = Random(CellsForSegment * (1 + (count / segment)), random => 1 + random.NextDouble());
        int[] indices =
        [
            .. Random(count, random => random.Next(-2, CellsForSegment))
                .Select((cell, k) => cell < 0 ? cell : cell + (k / segment * CellsForSegment)),
        ];

        OnBoth(
            pram =>
                AssertCells(
                    indices.Select(index => index < 0 ? 0 : items[index]),
                    ConcurrentReads.Gather(pram, pram.Load<double>(items), pram.Load<int>(indices), segment)
                ),
            Erew
        );
    }

    [Fact]
    public void Without_segments_all_may_name_one_cell() =>
        OnBoth(
            pram =>
                AssertCells(
                    Enumerable.Repeat(7, 1000),
                    ConcurrentReads.Gather(pram, pram.Load<int>([7]), pram.Allocate<int>(1000))
                ),
            Erew
        );

    [Theory]
    [InlineData(4)]
    [InlineData(40)]
    public void Two_segments_that_name_one_cell_conflict(int segment)
    {
        using Pram pram = Pram.Simulator(Erew);
        Assert.Throws<PramConflictException>(() =>
            ConcurrentReads.Gather(pram, pram.Load<int>([7]), pram.Allocate<int>(80), segment)
        );
    }

    [Fact]
    public void Time_depends_on_the_segment_alone() => Assert.Equal(Time(64, 64), Time(4096, 64));

    [Fact]
    public void Long_segments_take_logarithmic_time() =>
        Assert.InRange((double)Time(1 << 13, 1 << 13) / Time(1 << 10, 1 << 10), 1, 1.1 * 13 / 10);

    private static long Time(int count, int segment)
    {
        using Pram pram = Pram.Simulator(Erew);
        ConcurrentReads.Gather(
            pram,
            pram.Allocate<int>(count),
            pram.Load<int>([.. Enumerable.Range(0, count).Select(k => k / segment)]),
            segment
        );
        return pram.Cost.Time;
    }
}
