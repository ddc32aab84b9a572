using static PramDsl.Geometry.Tests.HullChecks;

namespace PramDsl.Geometry.Tests.Tangents;

public class TangentSearchTests
{
    private static readonly Point2[] Arch = Points((0, 0), (1, 2), (2, 1), (3, -1));

    public static TheoryData<int> Processors => [1, 3, 4, 8, 9, 25, 1000];

    [Theory]
    [MemberData(nameof(Processors))]
    public void Every_search_finds_the_outermost_contacts(int processors)
    {
        var random = new Random(processors);
        for (int trial = 0; trial < 20; trial++)
        {
            Point2[][] chains = TangentOracle.GridChains(random, random.Next(2, 8));
            int[] starts = [.. chains.Select((_, chain) => chains.Take(chain).Sum(earlier => earlier.Length))];
            Point2[] left = chains[0];
            Point2[] right = chains[1];
            Tangent[] table =
            [
                .. from i in Enumerable.Range(0, chains.Length)
                from j in Enumerable.Range(0, chains.Length)
                select i < j ? Placed(i, j) : new Tangent(-1, -1),
            ];
            Tangent Placed(int i, int j) =>
                TangentOracle.Between(chains[i], chains[j]) is var (from, to)
                    ? new Tangent(starts[i] + from, starts[j] + to)
                    : default;
            OnEach(processors, (pram, search) =>
            {
                Assert.Equal(
                    TangentOracle.Between([left[^1]], right).Right,
                    search.FromPoint(pram, left[^1], pram.Load<Point2>(right))
                );
                Assert.Equal(
                    TangentOracle.Between(left, [right[0]]).Left,
                    search.FromPoint(pram, right[0], pram.Load<Point2>(left))
                );
                Assert.Equal(
                    TangentOracle.Between(left, right),
                    search.Between(pram, pram.Load<Point2>(left), pram.Load<Point2>(right))
                );
                Shared<Point2> vertices = pram.Load<Point2>([.. chains.SelectMany(chain => chain)]);
                Machines.AssertCells(
                    table,
                    search.BetweenAll(pram, vertices, pram.Load<int>(starts), chains.Max(chain => chain.Length))
                );
            });
        }
    }

    [Theory]
    [MemberData(nameof(Processors))]
    public void The_contact_that_the_papers_window_test_rejects_is_found(int processors) =>
        OnEach(processors, (pram, search) =>
            Assert.Equal(
                new Tangent(1, 0),
                search.Between(pram, pram.Load<Point2>(Arch), pram.Load<Point2>([new(4, 2)]))
            )
        );

    [Fact]
    public void Fewer_than_two_chains_have_no_tangents() => OnEach(4, (pram, search) =>
        {
            Assert.Empty(search.BetweenAll(pram, pram.Allocate<Point2>(0), pram.Allocate<int>(0), 1).ToArray());
            Assert.Equal(
                [new Tangent(-1, -1)],
                search.BetweenAll(pram, pram.Load<Point2>(Arch), pram.Allocate<int>(1), 4).ToArray()
            );
        });

    [Fact]
    public void With_as_many_processors_as_vertices_crew_takes_constant_time() =>
        Assert.InRange((double)Time(1 << 12) / Time(1 << 6), 0.9, 1.1);

    [Fact]
    public void What_is_not_a_row_of_upper_chains_is_refused() => OnEach(4, (pram, search) =>
        {
            Shared<Point2> arch = pram.Load<Point2>(Arch);
            AssertRefused("needs a vertex", () => search.FromPoint(pram, default, pram.Allocate<Point2>(0)));
            AssertRefused("index 1", () =>
                search.FromPoint(pram, new(-1, 0), pram.Load<Point2>(Points((0, 0), (1, 1), (2, 2))))
            );
            AssertRefused("index 1", () =>
                search.FromPoint(pram, new(-1, 0), pram.Load<Point2>(Points((0, 0), (0, 1))))
            );
            AssertRefused("finite", () =>
                search.FromPoint(pram, new(-1, 0), pram.Load<Point2>(Points((0, double.NaN))))
            );
            AssertRefused("left or right", () => search.FromPoint(pram, new(3, 9), arch));
            AssertRefused("wholly to the right", () => search.Between(pram, arch, arch.Slice(3, 1)));
            AssertRefused("chain 0", () => search.BetweenAll(pram, arch, pram.Load<int>([1, 2]), 4));
            AssertRefused("chain 1", () => search.BetweenAll(pram, arch, pram.Load<int>([0, 1]), 2));
            AssertRefused("chain 1", () => search.BetweenAll(pram, arch, pram.Load<int>([0, 4]), 4));
        });

    private static void AssertRefused(string cause, Action search) =>
        Assert.Contains(cause, Assert.Throws<ArgumentException>(search).Message);

    private static void OnEach(int processors, Action<Pram, TangentSearch> check)
    {
        Machines.OnBoth(
            pram => check(pram, TangentSearch.Crew(processors)),
            new PramOptions { Model = PramModel.Crew }
        );
        Machines.OnBoth(
            pram => check(pram, TangentSearch.Erew(processors)),
            new PramOptions { Model = PramModel.Erew }
        );
    }

    private static long Time(int vertices)
    {
        using Pram pram = Pram.Simulator();
        Shared<Point2> both = pram.Load<Point2>([
            .. Enumerable
                .Range(0, 2 * vertices)
                .Select(x => new Point2(x, -Math.Pow((x % vertices) - (vertices / 3), 2))),
        ]);
        Assert.Equal(
            new Tangent(vertices / 3, vertices / 3),
            TangentSearch.Crew(vertices).Between(pram, both.Slice(0, vertices), both.Slice(vertices, vertices))
        );
        return pram.Cost.Time;
    }
}
