using PramDsl.Geometry.Spatial;

namespace PramDsl.Geometry.Tests.Spatial;

public class InsertionTests
{
    /// <summary>
    /// The order is not shuffled here. An apex goes in over a large base that has many vertices along one side, so its
    /// cone is searched by halving and has a long flat stretch. The last points are in that stretch's plane, beyond
    /// either end and beyond the apex.
    /// </summary>
    [Fact]
    public void A_point_in_the_plane_of_a_large_cones_flat_stretch_is_found_outside()
    {
        for (int seed = 0; seed < 40; seed++)
        {
            var random = new Random(seed);
            Point3[] arc = [.. Enumerable.Range(-40, 81).Select(t => new Point3(t, t * t, 0))];
            random.Shuffle(arc);
            IEnumerable<Point3> chord = Enumerable
                .Range(1, 60)
                .Select(step => new Point3(step % 2 == 0 ? step : -step, 1700, 0));
            Point3[] points =
            [
                new(0, 1700, -1),
                .. chord.Take(2),
                new(0, 1000, 0),
                .. chord.Skip(2),
                .. arc,
                .. Filler(1),
                new(random.Next(-9, 9), 1700, 50),
                .. Filler(2),
                .. random.GetItems<Point3>(
                    [new(70, 1700, 1), new(-70, 1700, 1), new(0, 1700, 500), new(3, 1700, 10)],
                    1
                ),
            ];

            using Pram pram = Pram.Native();
            Shared<Site3> sites = pram.Load<Site3>([.. points.Select((point, index) => new Site3(point, index, 0))]);
            SharedHull3 hull = CanonicalMesh.Of(pram, Insertion.Hull(pram, sites, FlatHull.Span(pram, sites)));
            Hull3Checker.Check(points, new Hull3Result(hull.Dimension, hull.Indices.ToArray(), hull.Faces.ToArray()));
        }

        // Inner points, which keep those before and after them out of one phase.
        static IEnumerable<Point3> Filler(int x) => Enumerable.Range(100, 1500).Select(y => new Point3(x, y, 0));
    }
}
