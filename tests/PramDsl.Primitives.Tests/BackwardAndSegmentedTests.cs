using PramDsl.Primitives;
using static PramDsl.Tests.Machines;

namespace PramDsl.Tests.Primitives;

public class BackwardAndSegmentedTests
{
    public static TheoryData<int> AllSizes => [.. Sizes];

    [Theory]
    [MemberData(nameof(AllSizes))]
    public void Backward_scans_total_what_follows_in_the_order_of_the_array(int count)
    {
        Affine[] maps = Random(count, Affine.Draw);
        (Affine[] withOwn, Affine[] afterOwn) = Suffixes(maps, new bool[count]);
        OnEach(pram =>
        {
            Shared<Affine> inclusive = pram.Load<Affine>(maps);
            Shared<Affine> exclusive = pram.Load<Affine>(maps);
            BackwardScan.Inclusive(pram, inclusive, new Compose());

            Assert.Equal(Total(maps), BackwardScan.Exclusive(pram, exclusive, new Compose()));
            AssertCells(withOwn, inclusive);
            AssertCells(afterOwn, exclusive);
        });
    }

    [Theory]
    [MemberData(nameof(AllSizes))]
    public void Segmented_forms_keep_within_the_segments_that_the_flags_start(int count)
    {
        Affine[] maps = Random(count, Affine.Draw);
        foreach (
            bool[] starts in (bool[][])
                [Random(count, random => random.Next(1 + (count / 9)) == 0), Random(count, _ => true), new bool[count]]
        )
        {
            (Affine[] withOwn, Affine[] afterOwn) = Suffixes(maps, starts);
            int[] firsts = [.. Enumerable.Range(0, count).Where(index => index == 0 || starts[index])];
            Affine[][] segments = [.. firsts.Zip(firsts.Skip(1).Append(count), (first, end) => maps[first..end])];
            OnBoth(pram =>
            {
                Shared<bool> flags = pram.Load<bool>(starts);
                Shared<Affine> inclusive = pram.Load<Affine>(maps);
                Shared<Affine> exclusive = pram.Load<Affine>(maps);
                Shared<Affine> lasts = pram.Load<Affine>(maps);
                Shared<Affine> totals = Reduction.SegmentedReduce(pram, lasts, flags, new Compose());
                BackwardScan.SegmentedInclusive(pram, inclusive, flags, new Compose());
                BackwardScan.SegmentedExclusive(pram, exclusive, flags, new Compose());
                SegmentedBroadcast.FromLast(pram, lasts, flags);

                AssertCells(segments.Select(Total), totals);
                AssertCells(withOwn, inclusive);
                AssertCells(afterOwn, exclusive);
                AssertCells(segments.SelectMany(segment => Enumerable.Repeat(segment[^1], segment.Length)), lasts);
            });
        }
    }

    [Fact]
    public void Flags_must_match_the_values_in_number() =>
        OnBoth(pram =>
        {
            Shared<int> values = pram.Allocate<int>(3);
            Shared<bool> flags = pram.Allocate<bool>(4);
            Action[] calls =
            [
                () => BackwardScan.SegmentedInclusive(pram, values, flags, new Sum<int>()),
                () => BackwardScan.SegmentedExclusive(pram, values, flags, new Sum<int>()),
                () => Reduction.SegmentedReduce(pram, values, flags, new Sum<int>()),
                () => SegmentedBroadcast.FromLast(pram, values, flags),
            ];
            Assert.All(calls, call => Assert.Throws<ArgumentOutOfRangeException>("startsSegment.Length", call));
        });

    [Theory]
    [InlineData("inclusive")]
    [InlineData("exclusive")]
    [InlineData("segmented inclusive")]
    [InlineData("segmented exclusive")]
    [InlineData("reduce")]
    [InlineData("broadcast")]
    public void Each_is_exclusive_and_optimal_on_one_long_segment_and_many_short_ones(string primitive) =>
        Growth.AssertBounds(PramModel.Erew, logsInTime: 1, logsInWork: 0, (pram, count) =>
        {
            Shared<int> values = pram.Load<int>(Random(count, random => random.Next()));
            Shared<bool> flags = pram.Load<bool>([.. Enumerable.Range(0, count).Select(k => k > count / 2)]);
            Action run = primitive switch
            {
                "inclusive" => () => BackwardScan.Inclusive(pram, values, new Sum<int>()),
                "exclusive" => () => BackwardScan.Exclusive(pram, values, new Sum<int>()),
                "segmented inclusive" => () => BackwardScan.SegmentedInclusive(pram, values, flags, new Sum<int>()),
                "segmented exclusive" => () => BackwardScan.SegmentedExclusive(pram, values, flags, new Sum<int>()),
                "reduce" => () => Reduction.SegmentedReduce(pram, values, flags, new Sum<int>()),
                _ => () => SegmentedBroadcast.FromLast(pram, values, flags),
            };
            run();
        });

    private static Affine Total(Affine[] maps) => maps.Aggregate(new Compose().Identity, new Compose().Combine);

    private static (Affine[] WithOwn, Affine[] AfterOwn) Suffixes(Affine[] maps, bool[] starts)
    {
        var withOwn = new Affine[maps.Length];
        var afterOwn = new Affine[maps.Length];
        for (int index = maps.Length - 1; index >= 0; index--)
        {
            bool isLast = index == maps.Length - 1 || starts[index + 1];
            afterOwn[index] = isLast ? new Compose().Identity : withOwn[index + 1];
            withOwn[index] = new Compose().Combine(maps[index], afterOwn[index]);
        }

        return (withOwn, afterOwn);
    }
}
