using PramDsl.Primitives;
using static PramDsl.Tests.Machines;

namespace PramDsl.Tests.Primitives;

public class SamplingTests
{
    [Fact]
    public void Draws_are_uniform_and_depend_only_on_the_seed()
    {
        List<int[]> samples = [];
        OnEach(pram =>
        {
            Shared<int> items = pram.Load<int>([10, 20, 30, 40]);
            samples.Add(Sampling.WithReplacement(pram, items, 40_000, seed: 1).ToArray());
            Assert.NotEqual(samples[0], Sampling.WithReplacement(pram, items, 40_000, seed: 2).ToArray());
        });

        // The standard deviation of each count is 87.
        Assert.All(samples, sample => Assert.Equal(samples[0], sample));
        Assert.All([10, 20, 30, 40], item => Assert.InRange(samples[0].Count(drawn => drawn == item), 9600, 10_400));
    }

    [Theory]
    [InlineData(0, 0, 1)]
    [InlineData(0, 3, 2)]
    [InlineData(1, 1, 1)]
    [InlineData(5, 0, 4)]
    [InlineData(60, 40, 3)]
    [InlineData(33_001, 5, 16)]
    public void Each_row_has_different_items_of_its_group_and_some_if_the_group_has(int count, int groups, int size)
    {
        int[] groupOf = Random(count, random => random.Next(-1, groups));
        OnEach(pram =>
        {
            int[] rows = Sampling.OfGroups(pram, pram.Load<int>(groupOf), groups, size, seed: 3).ToArray();

            Assert.Equal(groups * size, rows.Length);
            foreach ((int group, int[] row) in rows.Chunk(size).Index())
            {
                int[] drawn = [.. row.Where(item => item != -1)];
                Assert.Equal(groupOf.Contains(group), drawn.Length > 0);
                Assert.Distinct(drawn);
                Assert.All(drawn, item => Assert.Equal(group, groupOf[item]));
            }
        });
    }

    [Fact]
    public void Impossible_samples_are_refused() =>
        OnBoth(pram =>
        {
            Shared<int> none = pram.Allocate<int>(0);
            Shared<int> groupOf = pram.Load<int>([0, -1, 2]);

            Assert.Equal(0, Sampling.WithReplacement(pram, none, 0, 0).Length);
            Assert.Throws<ArgumentException>("items", () => Sampling.WithReplacement(pram, none, 1, 0));
            Assert.Throws<ArgumentOutOfRangeException>("count", () => Sampling.WithReplacement(pram, groupOf, -1, 0));
            Assert.Throws<ArgumentOutOfRangeException>("size", () => Sampling.OfGroups(pram, groupOf, 3, 0, 0));
            Assert.Throws<ArgumentOutOfRangeException>("groups", () => Sampling.OfGroups(pram, groupOf, -1, 1, 0));
            Assert.Throws<ArgumentOutOfRangeException>("groups", () => Sampling.OfGroups(pram, groupOf, 1 << 30, 4, 0));
            Assert.Contains(
                "index 2 is in group 2, but there are 2 groups",
                Assert.Throws<ArgumentException>(() => Sampling.OfGroups(pram, groupOf, 2, 1, 0)).Message
            );
        });

    [Fact]
    public void Draws_take_constant_time() =>
        Growth.AssertBounds(PramModel.Crew, logsInTime: 0, logsInWork: 0, (pram, count) =>
            Sampling.WithReplacement(pram, pram.Allocate<int>(count), count, 0)
        );

    [Fact]
    public void Samples_of_groups_take_constant_time() =>
        Growth.AssertBounds(PramModel.CrcwArbitrary, logsInTime: 0, logsInWork: 0, (pram, count) =>
            Sampling.OfGroups(pram, pram.Load<int>(Random(count, random => random.Next(4))), 4, count / 16, 0)
        );
}
