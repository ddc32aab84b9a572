using PramDsl.Geometry.OutputSensitive;

namespace PramDsl.Geometry.Tests.OutputSensitive;

/// <summary>The parts that a whole run reaches seldom, or whose faults its last step would hide.</summary>
public class PartTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(10_000)]
    public void One_filter_pass_keeps_every_corner(int pointsPerSite)
    {
        // Many points for each site leave processors to test all pairs; few make the filter search.
        for (int seed = 0; seed < 200; seed++)
        {
            Point2[] points = OutputSensitiveHullTests.Grid(seed);
            using Pram pram = Pram.Simulator(new PramOptions { Seed = seed });
            Subproblems chains = Splitting.Start(pram, pram.Load<Point2>(points));
            Site[] above =
            [
                .. chains
                    .Sites.ToArray()
                    .Zip(chains.Owners.ToArray())
                    .Where(pair => pair.Second == 0)
                    .Select(pair => pair.First),
            ];
            if (above.Length == 0)
                continue;

            Shared<Site>? survivors = RandomSamplingHull.Filter(
                pram,
                pram.Read(chains.Chords, 0),
                pram.Load<Site>(above),
                Math.Min(1 + (seed % 9), above.Length),
                above.Length * pointsPerSite / 2,
                new Seeds(seed)
            );

            Assert.Subset(
                Assert.NotNull(survivors).ToArray().Select(site => site.Index).ToHashSet(),
                ExactOracle.Hull(points).Intersect(above.Select(site => site.Index)).ToHashSet()
            );
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(8)]
    public void A_bridge_is_the_hull_edge_over_its_splitter(int triesBeforeAccumulating)
    {
        for (int seed = 0; seed < 100; seed++)
        {
            Point2[] points =
                seed == 0 ? HullChecks.Points((0, 0), (1, 1), (2, 3), (3, 0)) : OutputSensitiveHullTests.Grid(seed);
            using Pram pram = Pram.Simulator(new PramOptions { Seed = seed });
            Subproblems chains = Splitting.Start(pram, pram.Load<Point2>(points));
            int splitter = Array.IndexOf(chains.Owners.ToArray(), 0);
            if (splitter < 0)
                continue;

            Shared<Site> splitters = pram.Load<Site>([new Site(points[splitter], splitter), Site.None]);
            Subproblems upper = chains with
            {
                Owners = pram.Load<int>([
                    .. chains.Owners.ToArray().Select(owner => owner == 0 ? 0 : Subproblems.Dead),
                ]),
            };
            Edge[] bridges = Bridges
                .Above(pram, upper, splitters, 1, new Seeds(seed), triesBeforeAccumulating)
                .ToArray();

            int[] hull = ExactOracle.Hull(points);
            Assert.Equal(bridges[0].From.Index, hull[(Array.IndexOf(hull, bridges[0].To.Index) + 1) % hull.Length]);
            Assert.False(LeftToRight.Precedes(points[splitter], bridges[0].From.Point));
            Assert.True(LeftToRight.Precedes(points[splitter], bridges[0].To.Point));
            Assert.True(bridges[1].IsNone);
        }
    }
}
