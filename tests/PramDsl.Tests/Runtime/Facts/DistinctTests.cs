using static PramDsl.Tests.Machines;

namespace PramDsl.Tests.Runtime.Facts;

public class DistinctTests
{
    public static TheoryData<int> AllSizes => [.. Sizes];

    [Theory]
    [MemberData(nameof(AllSizes))]
    public void Composing_inverting_and_bypassing_follow_the_pointers(int count)
    {
        int[] next = [.. Shuffled(count).Select(node => node % 7 == 3 ? -2 : node)];
        bool[] leaves = [.. next.Select((successor, node) => node % 2 == 0 && (successor < 0 || successor % 2 == 1))];
        int[] inverse = [.. Enumerable.Repeat(-1, count + 2)];
        foreach ((int node, int successor) in next.Index().Where(pointer => pointer.Item >= 0))
            inverse[successor] = node;

        OnEach(pram =>
        {
            Distinct pointers = Distinct.Check(pram, pram.Load<int>(next));

            AssertCells(next, pointers.Cells);
            AssertCells(next[(count / 2)..], pointers[(count / 2)..].Cells);
            AssertCells(Enumerable.Range(0, count), Distinct.Identity(pram, count).Cells);
            AssertCells(next.Select(s => s < 0 ? -1 : next[s]), Distinct.Compose(pram, pointers, pointers).Cells);
            AssertCells(
                next.Where((_, node) => leaves[node]),
                Distinct.Keep(pram, pointers, pram.Load<bool>(leaves)).Cells
            );
            AssertCells(inverse, Distinct.Inverse(pram, pointers, count + 2).Cells);
            AssertCells(
                next.Select(
                    (s, node) =>
                        leaves[node] ? -1
                        : s >= 0 && leaves[s] ? next[s]
                        : s
                ),
                Distinct.Bypass(pram, pointers, pram.Load<bool>(leaves)).Cells
            );
        });
    }

    [Theory]
    [InlineData(1)]
    [InlineData(127)]
    [InlineData(129)]
    [InlineData(1 << 16)]
    public void The_check_names_the_first_repeat_in_little_memory_however_far_apart_the_values_lie(int spacing) =>
        OnBoth(
            pram =>
            {
                int[] values = [.. Shuffled(1 << 15).Select(k => (k * spacing) + spacing - 1), -1, -1, int.MinValue];
                Assert.Equal(values, Distinct.Check(pram, pram.Load<int>(values)).ToArray());

                values[30_000] = values[20_001] = values[77];
                Assert.Contains(
                    $"The value {values[77]} is at both index 77 and index 20001",
                    Assert.Throws<ArgumentException>(() => Distinct.Check(pram, pram.Load<int>(values))).Message
                );
            },
            new PramOptions { MemoryLimit = 4 << 20 }
        );

    [Theory]
    [InlineData(0)]
    [InlineData(int.MaxValue)]
    public void The_check_finds_the_least_and_the_greatest_value_twice(int value) =>
        OnBoth(pram =>
            Assert.Throws<ArgumentException>(() => Distinct.Check(pram, pram.Load<int>([value, 1 << 30, value])))
        );

    [Fact]
    public void The_check_costs_just_its_copy()
    {
        using Pram pram = Pram.Simulator();
        Distinct.Check(pram, pram.Load<int>([.. Shuffled(100).Select(k => k << 20)]));

        Assert.Equal(new PramCost(Rounds: 1, Time: 3, Work: 300, Processors: 100, Memory: 200), pram.Cost);
    }

    [Fact]
    public void Each_operation_is_exclusive_and_takes_constant_time() =>
        Growth.AssertBounds(PramModel.Erew, logsInTime: 0, logsInWork: 0, (pram, n) =>
        {
            Shared<bool> leaves = pram.Load<bool>([.. Enumerable.Range(0, n).Select(node => node % 2 == 0)]);
            Distinct next = Distinct.Check(pram, pram.Load<int>([.. Enumerable.Range(1, n - 1), -1]));
            Distinct shorter = Distinct.Bypass(pram, next, leaves);
            Distinct.Compose(pram, Distinct.Inverse(pram, shorter, n), Distinct.Identity(pram, n));
        });

    [Fact]
    public void Pointers_that_do_not_fit_are_refused() =>
        OnBoth(pram =>
        {
            Distinct next = Distinct.Check(pram, pram.Load<int>([1, 2, -1]));

            Assert.Throws<IndexOutOfRangeException>(() => Distinct.Compose(pram, next[..2], next));
            Assert.Throws<IndexOutOfRangeException>(() => Distinct.Inverse(pram, next, 2));
            Assert.Throws<ArgumentOutOfRangeException>(() => next.Slice(2, 2));
            Assert.Throws<ArgumentOutOfRangeException>(() => Distinct.Bypass(pram, next, pram.Allocate<bool>(2)));
            Assert.StartsWith(
                "The node 1 and its successor 2 both leave",
                Assert
                    .Throws<ArgumentException>(() => Distinct.Bypass(pram, next, pram.Load<bool>([false, true, true])))
                    .Message
            );
        });

    private static int[] Shuffled(int count)
    {
        int[] positions = [.. Enumerable.Range(0, count)];
        new Random(count).Shuffle(positions);
        return positions;
    }
}
