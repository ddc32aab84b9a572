using PramDsl.Geometry.SqrtSplit;

namespace PramDsl.Geometry.Robust;

/// <summary>
/// An ε-strongly convex polygon on vertices of the input that leaves none of it far outside. CREW, O(n log n) work, and
/// O(log n) time from points or a convex polygon. From Chen, Wada and Kawaguchi, "Parallel Methods for Constructing
/// Strongly Convex Hull Using Exact and Rounded Arithmetic", Theorems 3 to 5.
/// <para>
/// The paper deletes every flat vertex of the <see cref="Ridgepiece"/>, which cuts off a corner that is bevelled into
/// two flat vertices. Here one of the two stays if it is not flat without the other. Each vertex that goes is then
/// within t of the result, so the input is within 3t.
/// </para>
/// </summary>
[PramAlgorithm(PramModel.Crew)]
internal static partial class StronglyConvexHull
{
    /// <summary>Theorem 4, or in rounded arithmetic Theorems 7 and 5, which take O(log³ n) time.</summary>
    public static BoundedRing OfPoints(Pram pram, Shared<Point2> points, double epsilon, bool isRounded)
    {
        BoundedRing hull = isRounded ? RoundedHull.Of(pram, points) : new BoundedRing(ExactHull(pram, points), 0);
        BoundedRing thinned = OfConvex(pram, hull.Vertices, epsilon, isRounded);
        return thinned with { Bound = Upward.Sum(thinned.Bound, hull.Bound) };
    }

    /// <summary>
    /// Theorems 3 and 5 for λ = 0. Rounding adds 2β to each t, and a peak chosen by rounded directions may be β short
    /// of the farthest.
    /// </summary>
    public static BoundedRing OfConvex(Pram pram, Shared<Site> ring, double epsilon, bool isRounded) =>
        Thin(
            pram,
            ring,
            new Flatness(epsilon, Magnitudes.RoundingFor(pram, ring), isRounded, HasDents: false),
            radii: 6
        );

    /// <summary>
    /// Theorems 3 and 5 for λ > 0, in O(log² n) time. No quick test tells whether the caller's λ is true,
    /// so the check of the input is an exact check of the result. If that fails, the vertices are taken as points.
    /// </summary>
    public static BoundedRing OfWeaklyConvex(
        Pram pram,
        Shared<Point2> polygon,
        double epsilon,
        double lambda,
        bool isRounded
    )
    {
        Shared<Site> ring = Ring.Of(pram, polygon);
        BoundedRing result = Thin(
            pram,
            ring,
            new Flatness(Upward.Sum(epsilon, lambda), Magnitudes.RoundingFor(pram, ring), isRounded, HasDents: true),
            radii: 8
        );
        if (
            (result.Vertices.Length < 3 || Holds(pram, result.Vertices, epsilon))
            && Outside.Farthest(pram, result.Vertices, polygon) <= result.Bound
        )
            return result;

        return OfPoints(pram, polygon, epsilon, isRounded) with
        {
            UsedFallback = true,
        };
    }

    /// <summary>
    /// Whether a ring of three or more vertices is ε-strongly convex, exactly. Three discs of radius ε admit no line
    /// just if the least altitude of their centres is above 2ε. That is the distance from one centre to the segment
    /// between the others, and in a convex ring no chord is nearer to a vertex than its neighbours'.
    /// </summary>
    public static bool Holds(Pram pram, Shared<Site> ring, double epsilon) =>
        Ring.Flaw(pram, ring) is null
        && IsFlat(
            pram.Round(ring.Length).KeepIds(),
            ring,
            new Flatness(epsilon, default, IsRounded: false, HasDents: false)
        ).Length == 0;

    /// <summary>The exact hull of at least one finite point, as a ring.</summary>
    public static Shared<Site> ExactHull(Pram pram, Shared<Point2> points)
    {
        using PramScope scope = pram.Scope();
        Shared<int> corners = SqrtSplitHull.Find(pram, points).Pack();
        Shared<Site> ring = pram.AllocateUninitialized<Site>(corners.Length);
        Fetch(pram.Round(ring.Length), points, corners, ring);
        return scope.Keep(ring);
    }

    private static BoundedRing Thin(Pram pram, Shared<Site> ring, Flatness flatness, int radii)
    {
        using PramScope scope = pram.Scope();
        Shared<Site> ridge = Ridgepiece.Of(pram, ring, flatness);
        if (ridge.Length >= 3)
        {
            Shared<bool> flat = pram.AllocateUninitialized<bool>(ridge.Length);
            MarkFlat(pram.Round(ridge.Length), ridge, flatness, flat);
            ridge = Stays(pram.Round(ridge.Length).Keep(ridge), ridge, flat, flatness);
        }

        double bound = Upward.Sum(
            Upward.Product(radii, flatness.Radius),
            flatness.IsRounded ? flatness.Rounding.Allowance : 0
        );
        return new BoundedRing(scope.Keep(Ring.FromSmallest(pram, ridge)), bound);
    }

    [ParallelStep]
    private static void Fetch(int i, Shared<Point2> points, Shared<int> corners, Shared<Site> ring)
    {
        int index = corners[i];
        ring[i] = new Site(points[index], index);
    }

    [ParallelStep]
    private static bool IsFlat(int i, Shared<Site> ring, Flatness flatness) =>
        flatness.IsFlat(ring[i].Point, ring.At(i - 1), ring.At(i + 1));

    [ParallelStep]
    private static void MarkFlat(int i, Shared<Site> ring, Flatness flatness, Shared<bool> flat) =>
        flat[i] = IsFlat(i, ring, flatness);

    /// <summary>
    /// Of two flat vertices in a row, the one farther from the chord that passes both stays, unless it is flat by that
    /// chord too.
    /// </summary>
    [ParallelStep]
    private static bool Stays(int i, Shared<Site> ridge, Shared<bool> flat, Flatness flatness)
    {
        if (!flat[i])
            return true;
        bool isFirst = flat[Ring.Wrap(i + 1, flat.Length)];
        if (!isFirst && !flat[Ring.Wrap(i - 1, flat.Length)])
            return false;

        int first = isFirst ? i : i - 1;
        Point2 a = ridge.At(first - 1);
        Point2 b = ridge.At(first + 2);
        double ofFirst = flatness.Prominence(ridge.At(first), a, b);
        double ofSecond = flatness.Prominence(ridge.At(first + 1), a, b);
        return isFirst ? ofFirst >= Math.Max(ofSecond, 0) : ofSecond > ofFirst;
    }
}
