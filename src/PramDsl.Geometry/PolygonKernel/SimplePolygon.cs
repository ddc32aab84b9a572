using PramDsl.Geometry.HalfPlanes;

namespace PramDsl.Geometry.Kernel;

/// <summary>
/// A polygon's edges, and the check that no two of them cross or touch. No PRAM bound includes that check, so the
/// simulator does not count it.
/// </summary>
[PramAlgorithm(PramModel.Crew)]
internal static partial class SimplePolygon
{
    /// <summary>The indices of the edges that have a length, if the points are finite and enough for a polygon.</summary>
    public static Distinct Starts(Pram pram, Shared<Point2> polygon)
    {
        pram.RequireFinite(polygon);
        int n = polygon.Length;
        Distinct starts = pram.Where(n, i => EdgeFrom(polygon, i).HasLength);
        return starts.Length >= 3
            ? starts
            : throw new ArgumentException(
                "A polygon needs at least three different vertices, "
                    + $"but this has {Math.Max(starts.Length, Math.Min(n, 1))}."
            );
    }

    public static Shared<Border> Edges(Pram pram, Shared<Point2> polygon, Distinct starts) =>
        pram.Map(starts.Length, k => EdgeFrom(polygon, starts[k]));

    public static void Require(Pram pram, Shared<Point2> polygon, Distinct starts)
    {
        pram.CheckInput(() =>
        {
            // Sweeps are the quickest way to find that there is no contact, but which ones they meet depends on the seed.
            Shared<Point2> ring = Gathering.Gather(pram, polygon, starts);
            Shared<int>? suspects = pram.Grain == PramGrain.Coarse ? Suspects.Of(pram, ring) : null;
            long contact = suspects is { Length: 0 } ? Contacts.None : ContactSearch.First(pram, ring, suspects);
            if (contact != Contacts.None && Contacts.Positions(contact) is var (one, other))
                throw new ArgumentException(
                    $"The polygon is not simple: {Describe(one)} crosses or touches {Describe(other)}."
                );
        });

        string Describe(int position)
        {
            int index = pram.Read(starts, position);
            (Point2 from, Point2 to) = (pram.Read(polygon, index), pram.Read(polygon, (index + 1) % polygon.Length));
            return $"edge {index} from {from.Text()} to {to.Text()}";
        }
    }

    private static Border EdgeFrom(Shared<Point2> polygon, int i) => new(polygon[i], polygon.Cyclic(i + 1), i);
}
