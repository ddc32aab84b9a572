using System.Globalization;
using System.Text.RegularExpressions;

namespace PramDsl.Geometry.Tests.Kernel;

public class SimplePolygonTests
{
    // Moving one vertex of a simple polygon leaves few contacts, so that a missed one shows.
    [Theory]
    [InlineData(6, 4, 1500)]
    [InlineData(14, 7, 1500)]
    [InlineData(40, 25, 400)]
    [InlineData(150, 1000, 40)]
    public void A_polygon_is_refused_just_when_two_edges_touch_and_those_named_do(int count, int side, int trials)
    {
        var random = new Random(count);
        int refused = 0;
        for (int trial = 0; trial < trials; trial++)
        {
            Point2[] ring = Polygons.Untangled(random, count, side);
            int moved = random.Next(ring.Length);
            int reach = 1 + (side / 8);
            ring[moved] = new Point2(
                ring[moved].X + random.Next(-reach, reach + 1),
                ring[moved].Y + random.Next(-reach, reach + 1)
            );
            refused += Check(ring, simulated: trial % 8 == 0) ? 0 : 1;
        }

        Assert.InRange(refused, trials / 10, trials * 9 / 10);
    }

    [Fact]
    public void One_bent_tooth_of_a_comb_of_long_edges_is_found()
    {
        var random = new Random(5);
        int refused = 0;
        for (int trial = 0; trial < 300; trial++)
        {
            Point2[] ring =
            [
                .. Enumerable.Range(0, 61).Select(k => new Point2((k % 2 == 0 ? -1 : 1) * random.Next(1, 30), 3 * k)),
                new(-40, 180),
                new(-40, 0),
            ];
            int bent = random.Next(61);
            ring[bent] = ring[bent] with { Y = ring[bent].Y + random.Next(-9, 10) };
            refused += Check(ring, simulated: trial % 30 == 0) ? 0 : 1;
        }

        Assert.InRange(refused, 30, 270);
    }

    // A notch on each side hides each edge from the other's ends. Further vertices shift the ranks, so that the two are
    // not always in one list.
    [Fact]
    public void A_crossing_that_only_the_tip_of_a_notch_can_see_is_found()
    {
        Point2[] ring = HullChecks.Points(
            (0, 0),
            (40, 40),
            (50, 22),
            (30, 20),
            (50, 18),
            (40, 0),
            (0, 40),
            (-10, 22),
            (10, 20),
            (-10, 10)
        );
        using Pram pram = Pram.Native();
        for (int further = 0; further < 9; further++)
            Assert.Equal(
                (0, 5),
                Contact(pram, [.. ring, .. Enumerable.Range(1, further).Select(k => new Point2(k - 10, 10 - k))])
            );
    }

    [Fact]
    public void A_large_spiky_star_passes_until_one_spike_leans_over_its_neighbour()
    {
        Point2[] star = Polygons.Star(100_000, 0.01);
        using Pram pram = Pram.Native();
        Assert.Null(Contact(pram, star));
        star[30_000] = new Point2(star[30_002].X * 1.01, star[30_002].Y * 1.01);
        star[30_001] = new Point2(star[30_001].X * 200, star[30_001].Y * 200);
        Assert.Equal((29_999, 30_001), Contact(pram, star));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(1e300)]
    [InlineData(1e-300)]
    public void A_vertex_that_misses_an_edge_by_one_bit_does_not_touch_it(double scale) =>
        Machines.OnBoth(pram =>
        {
            Point2[] Ring(double y) =>
                HullChecks.Points((0, 0), (4 * scale, 4 * scale), (4 * scale, 8 * scale), (scale, y), (0, 8 * scale));
            Assert.Null(Contact(pram, Ring(Math.BitIncrement(scale))));
            Assert.Equal(0, Contact(pram, Ring(scale))?.One);
        });

    private static bool Check(Point2[] ring, bool simulated)
    {
        if (ring.Length < 3 || ring.Where((point, k) => point == ring[(k + 1) % ring.Length]).Any())
            return true;
        using Pram native = Pram.Native();
        using Pram simulator = Pram.Simulator();
        (int One, int Other)? contact = Contact(native, ring);
        Assert.True(
            contact is var (one, other) ? Polygons.Touch(ring, one, other) : !Polygons.Contacts(ring).Any(),
            string.Join(' ', ring.Select(point => (point.X, point.Y)))
        );
        if (simulated)
            Assert.Equal(contact, Contact(simulator, ring));
        return contact is null;
    }

    private static (int One, int Other)? Contact(Pram pram, Point2[] ring)
    {
        Exception refusal = Record.Exception(() => PolygonKernel.Compute(pram, ring));
        if (refusal is null)
            return null;
        int[] edges =
        [
            .. Regex
                .Matches(Assert.IsType<ArgumentException>(refusal).Message, @"edge (\d+)")
                .Select(match => int.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture)),
        ];
        return (edges[0], edges[1]);
    }
}
