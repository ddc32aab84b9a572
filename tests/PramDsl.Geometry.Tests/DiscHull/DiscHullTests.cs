namespace PramDsl.Geometry.Tests.Discs;

public class DiscHullTests
{
    private static readonly PramOptions Crew = new() { Model = PramModel.Crew };

    [Fact]
    public void No_discs_have_no_arcs_and_one_is_a_whole_circle()
    {
        Assert.Empty(DiscHull.Compute([]));
        Assert.Equal([new DiscArc(0, -Math.PI, Math.PI)], DiscHull.Compute([At(1, 2, 3)]));
    }

    [Fact]
    public void Equal_nested_and_internally_tangent_discs_add_nothing() =>
        Assert.Equal([2], Check([At(1, 0, 1), At(0, 0, 1), At(0, 0, 2), At(-0.0, 0, 2), At(0, 2, 0)]));

    [Fact]
    public void A_disc_that_only_touches_a_common_tangent_has_no_arc() =>
        Assert.Equal([0, 2], Check([At(0, 1, 1), At(3, 2, 2), At(6, 3, 3)]));

    [Fact]
    public void An_arc_that_spans_the_leftmost_point_is_given_once()
    {
        DiscArc[] arcs = DiscHull.Compute([At(0, 0, 2), At(0, 2, 1)]);
        Assert.Equal([0, 1], arcs.Select(arc => arc.Disc));
        Assert.Equal(-7 * Math.PI / 6, arcs[0].Start, 1e-14);
        Assert.Equal(Math.PI / 6, arcs[0].End, 1e-14);
    }

    [Theory]
    [InlineData(8, 4, 2000)]
    [InlineData(200, 9, 25)]
    [InlineData(700, 40, 3)]
    public void Discs_on_small_grids_give_the_oracles_arcs(int most, int side, int trials)
    {
        var random = new Random(most);
        for (int trial = 0; trial < trials; trial++)
        {
            int radii = random.Next(1, side);
            Check([
                .. Enumerable
                    .Range(0, random.Next(most / 3, most) + 1)
                    .Select(_ => At(random.Next(side), random.Next(side), random.Next(radii))),
            ]);
        }
    }

    [Theory]
    [MemberData(nameof(Shapes.Names), MemberType = typeof(Shapes))]
    public void Extreme_and_nearly_degenerate_discs_give_the_oracles_arcs(string shape)
    {
        var random = new Random(2);
        foreach (int count in (int[])[2, 3, 7, 20])
        {
            // With a coordinate for its radius, each disc touches an axis.
            Point2[] centres = Machines.Random(count, Shapes.Draw[shape]);
            Check(Array.ConvertAll(centres, centre => new Disc(centre, Math.Abs(centre.Y))));
            Check(
                Array.ConvertAll(centres, centre => new Disc(
                    centre,
                    Math.Abs((centre.X / 4) - (Shapes.Draw[shape](random).X / 4))
                ))
            );
        }
    }

    [Theory]
    [MemberData(nameof(Shapes.Names), MemberType = typeof(Shapes))]
    public void Equal_radii_give_the_hull_of_the_centres(string shape)
    {
        foreach ((int count, double radius) in ((int, double)[])[(150, 0), (6000, 2.5)])
        {
            Point2[] centres = Machines.Random(count, Shapes.Draw[shape]);
            using Pram pram = count < 1000 ? Pram.Simulator(Crew) : Pram.Native();
            Assert.Equal(
                ExactOracle.Hull(centres),
                DiscHull
                    .Compute(pram, Array.ConvertAll(centres, centre => new Disc(centre, radius)))
                    .Select(arc => arc.Disc)
            );
        }
    }

    [Fact]
    public void Discs_that_nearly_touch_one_circle_from_inside_give_the_oracles_arcs() =>
        Check(Machines.Random(70, random =>
            {
                (double radius, (double sin, double cos)) = (random.NextDouble(), Math.SinCos(random.Next(9)));
                return At((1 - radius) * cos, (1 - radius) * sin, radius);
            }));

    [Theory]
    [InlineData(100, true)]
    [InlineData(1000, true)]
    [InlineData(30_000, false)]
    public void A_large_disc_may_show_between_each_two_others(int count, bool simulated)
    {
        (Disc[] discs, int[] expected) = Studded(count);
        Machines.OnEach(
            pram => Assert.Equal(expected, DiscHull.Compute(pram, discs).Select(arc => arc.Disc)),
            simulated
        );
    }

    [Fact]
    public void Either_grain_recurses_to_the_same_arcs_on_either_back_end()
    {
        (Disc[] discs, int[] expected) = Studded(4200);
        Machines.WithGrainsExchanged(
            pram => Assert.Equal(expected, DiscHull.Compute(pram, discs).Select(arc => arc.Disc)),
            Crew
        );
    }

    [Fact]
    public void Find_works_on_slices_in_branches_and_leaves_them_as_they_are()
    {
        Disc[] discs = [.. Studded(99).Discs, .. Studded(149).Discs];
        Machines.OnBoth(
            pram =>
            {
                Shared<Disc> input = pram.Load<Disc>(discs);
                var (first, second) = pram.Fork(
                    p => DiscHull.Find(p, input[..100]),
                    p => DiscHull.Find(p, input[100..])
                );

                Assert.Equal(DiscHull.Compute(discs.AsSpan(..100)), first.ToArray());
                Assert.Equal(DiscHull.Compute(discs.AsSpan(100..)), second.ToArray());
                Assert.Equal(0, DiscHull.Find(pram, input[..0]).Length);
                Machines.AssertCells(discs, input);
            },
            Crew
        );
    }

    [Fact]
    public void Find_frees_all_but_its_answer()
    {
        using Pram pram = Pram.Simulator();
        Shared<Disc> input = pram.Load<Disc>(Studded(200).Discs);
        int arcs = DiscHull.Find(pram, input).Length;
        long peak = pram.Cost.Memory;

        DiscHull.Find(pram, input);

        Assert.Equal(peak + arcs, pram.Cost.Memory);
    }

    [Theory]
    [InlineData(0, -double.Epsilon, "negative")]
    [InlineData(0, double.NaN, "finite")]
    [InlineData(0, double.PositiveInfinity, "finite")]
    [InlineData(double.NaN, 1, "finite")]
    public void A_bad_disc_is_refused_with_its_index(double y, double radius, string cause) =>
        Machines.OnBoth(pram =>
            Assert.Matches(
                $"index 1 .*{cause}",
                Assert
                    .Throws<ArgumentException>(() => DiscHull.Compute(pram, [At(0, 0, -0.0), At(0, y, radius)]))
                    .Message
            )
        );

    [Fact]
    public void A_run_that_cannot_fit_is_refused_before_its_first_round()
    {
        using Pram pram = Pram.Simulator(new PramOptions { MemoryLimit = 50_000 });
        Assert.Throws<PramMemoryLimitException>(() => DiscHull.Compute(pram, Studded(1000).Discs));
        Assert.Equal(0, pram.Cost.Rounds);
    }

    private static Disc At(double x, double y, double radius) => new(new Point2(x, y), radius);

    /// <summary>
    /// Small discs in shuffled order that barely stick out of a last, large one: the most arcs that a hull can have.
    /// </summary>
    private static (Disc[] Discs, int[] Hull) Studded(int studs)
    {
        var random = new Random(studs);
        int[] order = [.. Enumerable.Range(0, studs)];
        random.Shuffle(order);
        Disc[] discs = [.. new Disc[studs], At(0, 0, 1)];
        for (int k = 0; k < studs; k++)
        {
            (double radius, (double sin, double cos)) = (
                random.NextDouble() / 8,
                Math.SinCos(Math.Tau * (k + 0.5) / studs)
            );
            double distance = 1 - radius + (1.0 / studs / studs);
            discs[order[k]] = At(-distance * cos, -distance * sin, radius);
        }

        return (discs, [.. order.SelectMany(stud => new[] { studs, stud })]);
    }

    private static int[] Check(Disc[] discs)
    {
        List<(int Disc, double End)> expected = WrappingOracle.Hull(discs);
        Machines.OnBoth(
            pram =>
            {
                DiscArc[] arcs = DiscHull.Compute(pram, discs);
                Assert.Equal(expected.Select(arc => arc.Disc), arcs.Select(arc => arc.Disc));
                Assert.All(arcs, (arc, k) =>
                {
                    Assert.Equal(expected[k].End, arc.End, 1e-11);
                    Assert.True(arc.Start <= arc.End);
                    Assert.Equal(k == 0 ? arcs[^1].End - Math.Tau : arcs[k - 1].End, arc.Start);
                });
            },
            Crew
        );
        return [.. expected.Select(arc => arc.Disc)];
    }
}
