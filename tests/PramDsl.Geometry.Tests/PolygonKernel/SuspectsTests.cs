using PramDsl.Geometry.Kernel;

namespace PramDsl.Geometry.Tests.Kernel;

/// <summary>The coarse plan's ways to tell that a polygon is simple.</summary>
public class SuspectsTests
{
    private static readonly PramOptions Coarse = new() { Grain = PramGrain.Coarse, Model = PramModel.Crew };

    [Theory]
    [InlineData(12, 6, 4, 400)]
    [InlineData(60, 1000, 10, 60)]
    [InlineData(60, 1000, 100, 60)]
    public void Every_contact_has_a_suspect_and_every_suspect_a_contact(int count, int side, int mostInPart, int trials)
    {
        var random = new Random(count + mostInPart);
        HashSet<bool> wasSimple = [];
        for (int trial = 0; trial < trials; trial++)
        {
            Point2[] ring = Polygons.Untangled(random, count, side);
            for (int moves = trial % 3; moves > 0; moves--)
                ring[random.Next(ring.Length)] = new Point2(random.Next(side) + 0.5, random.Next(side) + (moves / 4.0));

            (int One, int Other)[] contacts = [.. Polygons.Contacts(ring)];
            PramOptions options = Coarse with { Seed = trial };
            using Pram pram = trial % 20 == 1 ? Pram.Simulator(options) : Pram.Native(options);
            if (Suspects.Of(pram, pram.Load<Point2>(ring), mostInPart)?.ToArray() is not { } suspects)
            {
                Assert.NotEmpty(contacts);
                continue;
            }

            Assert.All(contacts, pair => Assert.True(suspects.Contains(pair.One) || suspects.Contains(pair.Other)));
            Assert.All(suspects, edge => Assert.Contains(contacts, pair => pair.One == edge || pair.Other == edge));
            wasSimple.Add(contacts.Length == 0);
        }

        Assert.Equal(2, wasSimple.Count);
    }

    [Fact]
    public void A_comb_is_cut_into_parts_that_are_swept_side_by_side()
    {
        Assert.InRange(Time(mostInPart: 100), 1, Time(mostInPart: 1000) / 2);

        static long Time(int mostInPart)
        {
            using Pram pram = Pram.Simulator(Coarse);
            Assert.Equal(0, Suspects.Of(pram, pram.Load<Point2>(Comb(1000)), mostInPart)?.Length);
            return pram.Cost.Time;
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(200)]
    public void A_large_comb_gets_the_same_answer_from_both_plans(int bentTeeth)
    {
        Point2[] ring = Comb((2 * Suspects.MostInPart) + 500);
        for (int tooth = 1; tooth <= bentTeeth; tooth++)
            ring[80 * tooth] = new Point2(-35, ring[80 * tooth].Y + 61);
        Assert.Equal(bentTeeth == 0, Answer(Pram.Native(), ring) == nameof(RegionKind.Empty));
        Assert.Equal(
            Answer(Pram.Native(new PramOptions { Grain = PramGrain.Fine }), ring),
            Answer(Pram.Native(), ring)
        );
    }

    // Such a contact is often between edges of different lists, where the suspects choose which vertices to ask.
    [Fact]
    public void Both_plans_name_the_same_two_edges()
    {
        var random = new Random(7);
        for (int trial = 0; trial < 400; trial++)
        {
            Point2[] ring = Polygons.Untangled(random, 20, 100);
            ring[random.Next(ring.Length)] = new Point2(random.Next(100), random.Next(100));
            Assert.Equal(
                Answer(Pram.Native(new PramOptions { Grain = PramGrain.Fine }), ring),
                Answer(trial % 20 == 0 ? Pram.Simulator(Coarse) : Pram.Native(), ring)
            );
        }
    }

    [Fact]
    public void A_kernel_proves_a_star_simple_but_not_a_ring_that_goes_round_twice()
    {
        Point2[] star = Polygons.Star(301, 0.9);
        Point2[] twice = [.. Enumerable.Range(0, 301).Select(k => star[2 * k % 301])];
        Machines.OnBoth(
            pram =>
            {
                SharedRegion kernel = PolygonKernel.Find(pram, pram.Load<Point2>(star));
                Assert.True(IsProved(star));
                Assert.True(IsProved([.. Enumerable.Reverse(star)]));
                Assert.False(IsProved(twice));
                Assert.False(IsProved([.. star[..99], star[100], star[99], .. star[101..]]));

                bool IsProved(Point2[] ring)
                {
                    Shared<Point2> polygon = pram.Load<Point2>(ring);
                    return StarShape.IsProvedBy(
                        pram,
                        SimplePolygon.Edges(pram, polygon, SimplePolygon.Starts(pram, polygon)),
                        kernel
                    );
                }
            },
            Coarse
        );
    }

    [Fact]
    public void A_pentagram_is_not_taken_for_convex()
    {
        Point2[] pentagon = Polygons.Star(5, 1);
        Assert.Contains(
            "not simple",
            Answer(Pram.Native(), [.. Enumerable.Range(0, 5).Select(k => pentagon[2 * k % 5])])
        );
    }

    private static Point2[] Comb(int count) =>
        [
            .. Machines
                .Random(count - 2, random => random.Next(1, 30))
                .Select((reach, k) => new Point2(k % 2 == 0 ? -reach : reach, 3 * k)),
            new(-40, 3 * count),
            new(-40, -1),
        ];

    private static string Answer(Pram pram, Point2[] ring)
    {
        using (pram)
        {
            try
            {
                return PolygonKernel.Compute(pram, ring).Kind.ToString();
            }
            catch (ArgumentException refusal)
            {
                return refusal.Message;
            }
        }
    }
}
