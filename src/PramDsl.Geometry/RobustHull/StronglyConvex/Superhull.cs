using PramDsl.Geometry.Sorted;

namespace PramDsl.Geometry.Robust;

/// <summary>
/// An ε-strongly convex polygon that contains a hull, with no vertex more than 8.5ε from it. EREW, O(log n) time, O(n)
/// work. The problem is Castanho, Chen and Wada's, "A parallel algorithm for constructing strongly convex superhulls of
/// points"; the construction is not.
/// <para>
/// Adding a square of half side 6ε to the hull pushes every supporting line out by at least 6ε, and
/// <see cref="StronglyConvexHull"/> pulls none back by more. Each vertex is a point moved by 6√2 ε, a little under
/// 8.49ε, which leaves the rest for rounding.
/// </para>
/// </summary>
[PramAlgorithm(PramModel.Erew)]
internal static partial class Superhull
{
    /// <summary>
    /// If ε is this many times the spacing of doubles at the largest coordinate, rounding fits between 8.49ε and 8.5ε.
    /// </summary>
    private const int SafeSpacings = 256;

    public static BoundedRing Of(Pram pram, Shared<Site> hull, double epsilon)
    {
        if (epsilon == 0)
            return new(hull, 0);

        double shift = Upward.Product(6, epsilon);
        double bound = 8.5 * epsilon;
        double magnitude = Magnitudes.RoundingFor(pram, hull).Magnitude;
        string beside = $"beside coordinates up to {RoundTrip.Text(magnitude)}";
        if (double.IsInfinity(bound) || double.IsInfinity(Upward.Sum(magnitude, shift)))
            throw Refusal($"too large: {beside}, the vertices would overflow.");

        // Step 1: each monotone chain moves by its own corner of the square. Their ends are repeated, so the first
        // three end at a, b and c.
        int[] cuts = Ring.Quarters(pram, hull);
        (int a, int b, int c, int count) = (cuts[1], cuts[2] + 1, cuts[3] + 2, hull.Length);
        Shared<Site> closed = pram.Map(count + 1, i => i < count ? hull[i] : hull[0]);
        Shared<Site> origins = pram.Map(count + 4, i => i <= a ? closed[i]
            : i <= b ? closed[i - 1]
            : i <= c ? closed[i - 2]
            : closed[i - 3]);
        Shared<Site> moved = pram.Map(origins.Length, i =>
            origins[i].Point is var (x, y)
                ? new Site(new(Outwards(x, a < i && i <= c ? 1 : -1), Outwards(y, i <= b ? -1 : 1)), i)
                : default
        );

        // Step 2: rounding outwards loses nothing of the sum but may dent it, so its hull is taken. Rounding keeps the
        // lower and the upper half in the order of x, so that needs no sort.
        Shared<Site> lower = Sites.WithoutRepeats(pram, moved[..(b + 1)]);
        Shared<Site> upper = Sites.WithoutRepeats(pram, moved[(b + 1)..]);
        Shared<Site> sorted = ErewMerging.Merge(pram, lower, Copying.Reverse(pram, upper), new ByX());
        Shared<Site> grown = Lookup(sorted, SortedHull.Corners(pram, Sites.PointsOf(pram, sorted)));

        // Step 3: it is made strongly convex. The bound may have been rounded up.
        Shared<Site> result = StronglyConvexHull.Of(pram, grown, epsilon, isRounded: false).Vertices;
        Shared<Site> sources = Lookup(origins, result);
        double limit = Math.BitDecrement(bound);
        if (
            pram.Reduce(result.Length, new Or(), i =>
                SegmentDistance.Exceeds(result[i].Point, sources[i].Point, sources[i].Point, 1, limit)
            )
        )
            throw Refusal(
                $"too small {beside}: rounding would move a vertex by more than 8.5 times epsilon. "
                    + $"Use 0, or {RoundTrip.Text(SafeSpacings * (Math.BitIncrement(magnitude) - magnitude))} or more."
            );
        return new(pram.Map(result.Length, i => result[i] with { Index = sources[i].Index }), bound);

        // Adding zero keeps a minus sign off a coordinate that lands on 0.
        double Outwards(double coordinate, int sign) => (sign * Upward.Sum(sign * coordinate, shift)) + 0.0;

        ArgumentException Refusal(string fault) => new($"Epsilon {RoundTrip.Text(epsilon)} is {fault}");

        Shared<Site> Lookup(Shared<Site> table, Shared<Site> corners) =>
            Gathering.Gather(pram, table, Distinct.Check(pram, Sites.IndicesOf(pram, corners)));
    }

    private readonly struct ByX : IOrder<Site>
    {
        public bool Precedes(Site left, Site right) => left.Point.X < right.Point.X;
    }
}
