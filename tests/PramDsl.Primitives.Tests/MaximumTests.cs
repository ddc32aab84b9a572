using PramDsl.Primitives;
using static PramDsl.Tests.Machines;

namespace PramDsl.Tests.Primitives;

public class MaximumTests
{
    public static TheoryData<string> Methods => ["tournament", "doubly log", "all pairs", "exponent 1/3"];

    [Theory]
    [MemberData(nameof(Methods))]
    public void Each_segment_gives_the_first_of_its_greatest_values(string method)
    {
        foreach (int count in Sizes.Where(size => size <= 1000))
        {
            (int Key, int Position)[] values =
            [
                .. Random(count, random => random.Next(1 + (count / 8))).Select((key, position) => (key, position)),
            ];
            foreach (int segment in (int[])[1, 2, 3, 7, 30, 100, int.MaxValue])
            {
                OnBoth(
                    pram =>
                        AssertCells(
                            values.Chunk(segment).Select(chunk => chunk.MaxBy(value => value.Key)),
                            OfSegments(method, pram, pram.Load<(int, int)>(values), segment)
                        ),
                    new PramOptions { Model = method == "tournament" ? PramModel.Erew : PramModel.CrcwCommon }
                );
            }
        }
    }

    [Fact]
    public void A_whole_array_gives_one_value() =>
        OnEach(pram =>
        {
            Shared<(int, int)> values = pram.Load<(int, int)>([
                .. Enumerable.Range(0, 9000).Select(position => (position % 4321, position)),
            ]);

            Assert.Equal((4320, 4320), Maximum.ByTournament(pram, values, new ByKey()));
            Assert.Equal((4320, 4320), Maximum.InDoublyLogTime(pram, values, new ByKey()));
            Assert.Equal((4320, 4320), Maximum.InConstantTime(pram, values, new ByKey(), 0.25));
        });

    [Theory]
    [InlineData("tournament", 2.1, 1.1)]
    [InlineData("doubly log", 1.5, 1.1)]
    [InlineData("exponent 1/3", 1, 1.1 * 6.35)]
    public void Costs_grow_within_the_bounds(string method, double time, double workPerValue)
    {
        // The size grows 256 times, whose cube root is 6.35. The tenth on top allows for rounding group sizes.
        PramCost small = Cost(1 << 8);
        PramCost large = Cost(1 << 16);

        Assert.InRange((double)large.Time / small.Time, 0, time);
        Assert.InRange(large.Work / 256.0 / small.Work, 0, workPerValue);

        PramCost Cost(int count)
        {
            using Pram pram = Pram.Simulator();
            OfSegments(method, pram, pram.Allocate<(int, int)>(count), count);
            return pram.Cost;
        }
    }

    [Fact]
    public void Bad_arguments_are_refused() =>
        OnBoth(pram =>
        {
            Assert.Contains(
                "no values",
                Assert
                    .Throws<ArgumentException>(() =>
                        Maximum.ByTournament(pram, pram.Allocate<int>(0), new Ascending<int>())
                    )
                    .Message
            );
            Assert.Throws<ArgumentOutOfRangeException>("segmentLength", () =>
                Maximum.InDoublyLogTimeOfSegments(pram, pram.Allocate<int>(1), new Ascending<int>(), 0)
            );
            Assert.Throws<ArgumentOutOfRangeException>("exponent", () =>
                Maximum.InConstantTime(pram, pram.Allocate<int>(1), new Ascending<int>(), double.NaN)
            );
            Assert.Contains(
                "smaller exponent",
                Assert
                    .Throws<ArgumentException>(() =>
                        Maximum.InConstantTime(pram, pram.Allocate<int>(70_000), new Ascending<int>())
                    )
                    .Message
            );
        });

    private static Shared<(int, int)> OfSegments(string method, Pram pram, Shared<(int, int)> values, int segment) =>
        method switch
        {
            "tournament" => Maximum.ByTournamentOfSegments(pram, values, new ByKey(), segment),
            "doubly log" => Maximum.InDoublyLogTimeOfSegments(pram, values, new ByKey(), segment),
            "all pairs" => Maximum.InConstantTimeOfSegments(pram, values, new ByKey(), segment),
            _ => Maximum.InConstantTimeOfSegments(pram, values, new ByKey(), segment, 1 / 3.0),
        };

    private readonly struct ByKey : IOrder<(int Key, int Position)>
    {
        public bool Precedes((int Key, int Position) left, (int Key, int Position) right) => left.Key < right.Key;
    }
}
