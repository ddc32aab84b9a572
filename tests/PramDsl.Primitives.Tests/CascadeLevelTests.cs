using PramDsl.Primitives;
using static PramDsl.Tests.Machines;

namespace PramDsl.Tests.Primitives;

[PramAlgorithm(PramModel.Crew)]
public static partial class CascadeLevelTests
{
    private static readonly int[] Counts = [0, 1, 2, 3, 4, 5, 7, 8, 9, 33, 100, 1100];

    [Fact]
    public static void Each_level_shows_where_its_values_stand_in_the_children()
    {
        foreach (int count in Counts)
        {
            int[] values = Random(count, random => random.Next(1 + (count / 2)));
            OnBothGrains(PramModel.Crew, pram =>
            {
                int height = 0;
                CascadingMerge.VisitLevels(pram, pram.Load<int>(values), new Ascending<int>(), level =>
                {
                    int[] children = SortedRuns(values, 1 << height);
                    Assert.Equal(++height, level.Height);
                    AssertCells(children, level.Children);
                    AssertCells(PlacesByMerging(children, 1 << height), level.Merged);
                });
                Assert.Equal(Height(count), height);
            });
        }
    }

    [Fact]
    public static void All_levels_are_kept_without_concurrent_reads()
    {
        foreach (int count in Counts)
        {
            int[] values = Random(count, random => random.Next(1000));
            OnBothGrains(PramModel.Erew, pram =>
            {
                Shared<int> leaves = pram.Load<int>(values);
                Shared2D<int> levels = CascadingMerge.KeepLevels(pram, leaves, new Ascending<int>());

                Assert.Equal((Height(count), count), (levels.Rows, levels.Columns));
                AssertCells(Enumerable.Range(1, levels.Rows).SelectMany(h => SortedRuns(values, 1 << h)), levels.Cells);
                AssertCells(values, leaves);
            });
        }
    }

    /// <summary>The example of docs/reference/cascades.md.</summary>
    [Fact]
    public static void Labels_that_travel_with_their_values_count_inversions() => OnBothGrains(PramModel.Crew, pram =>
        {
            int[] numbers = Random(300, random => random.Next(50));
            Shared<int> values = pram.Load<int>(numbers);
            int n = values.Length;

            Shared<int> greaterBefore = pram.Allocate<int>(n);
            CascadingMerge.VisitLevels(pram, values, new Ascending<int>(), level =>
                pram.For(n, i =>
                    greaterBefore[i] = greaterBefore[level.Merged[i].Own] + Math.Max(0, level.Merged[i].Own - i)
                )
            );

            AssertCells(
                numbers
                    .Index()
                    .OrderBy(pair => pair.Item)
                    .Select(pair => numbers.Take(pair.Index).Count(other => other > pair.Item)),
                greaterBefore
            );
        });

    /// <summary>A joint repeats the value at a random one of the places that may have it.</summary>
    [Fact]
    public static void A_spliced_list_is_the_start_of_the_left_child_the_joint_and_the_end_of_the_right()
    {
        foreach (int count in Counts)
        {
            int[] values = Random(count, random => random.Next(1000));
            OnBothGrains(PramModel.Crew, pram =>
            {
                var random = new Random(count);
                int[][] lists = [.. values.Select(value => new[] { value })];
                Shared<int> root = CascadingMerge.SpliceLevels(
                    pram,
                    pram.Load<int>(values),
                    new Ascending<int>(),
                    level =>
                    {
                        int width = 1 << level.Height;
                        foreach ((int child, int[] list) in lists.Index())
                            AssertCells(list, level.Children.Slice(child * width / 2, list.Length));
                        var spliced = lists.Chunk(2).Select(pair => SpliceAtRandom(pair, random)).ToArray();
                        lists = [.. spliced.Select(node => node.List)];
                        return pram.Load<(int, int)>([
                            .. spliced.Select((node, k) => ((k * width) + node.Place, node.Value)),
                        ]);
                    }
                );
                AssertCells(lists.SelectMany(list => list), root);
            });
        }
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(4)]
    public static void A_joint_that_does_not_fit_its_node_is_refused(int place) =>
        OnBoth(pram =>
            Assert.Contains(
                $"Node 0 has no value of each child from its joint's place, {place}, on",
                Assert.Throws<ArgumentException>(() => SpliceFour(pram, [(place, 1), (2, 3)])).Message
            )
        );

    [Fact]
    public static void Too_few_joints_are_refused() =>
        OnBoth(pram =>
            Assert.Contains(
                "joints",
                Assert.Throws<ArgumentOutOfRangeException>(() => SpliceFour(pram, [(0, 1)])).ParamName
            )
        );

    private static void SpliceFour(Pram pram, (int, int)[] joints) =>
        CascadingMerge.SpliceLevels(pram, pram.Load<int>([1, 2, 3, 4]), new Ascending<int>(), _ =>
            pram.Load<(int, int)>(joints)
        );

    private static (int[] List, int Place, int Value) SpliceAtRandom(int[][] pair, Random random)
    {
        if (pair is not [var left, var right])
            return (pair[0], 0, 0);
        int[] both = [.. left, .. right];
        int[] merged = [.. Enumerable.Range(0, both.Length).OrderBy(k => both[k])];
        int place = random.Next(
            1 + Math.Min(Array.IndexOf(merged, left.Length - 1), Array.IndexOf(merged, both.Length - 1))
        );
        int kept = merged.Take(place).Count(k => k < left.Length);
        int value = both[merged[place]];
        return ([.. left[..kept], value, .. right[(place - kept)..]], place, value);
    }

    private static IEnumerable<ChildPlaces> PlacesByMerging(int[] children, int width) =>
        from node in Enumerable.Range(0, children.Length).Chunk(width)
        let merged = node.OrderBy(place => children[place]).ToArray()
        from k in Enumerable.Range(0, merged.Length)
        let isOther = (Func<int, bool>)(place => place / (width / 2) != merged[k] / (width / 2))
        select new ChildPlaces(
            merged[k],
            merged[..k].LastOrDefault(isOther, -1),
            merged[k..].FirstOrDefault(isOther, -1)
        );

    private static int[] SortedRuns(int[] values, int length) =>
        [.. values.Chunk(length).SelectMany(run => run.Order())];

    private static int Height(int count) => count < 2 ? 0 : int.Log2(count - 1) + 1;

    private static void OnBothGrains(PramModel model, Action<Pram> check)
    {
        OnBoth(check, new PramOptions { Model = model });
        WithGrainsExchanged(check, new PramOptions { Model = model });
    }
}
