namespace PramDsl.Geometry.Robust;

/// <summary>
/// An ε-strongly convex polygon on vertices of a convex or a weakly convex one, which leaves none of that far outside.
/// EREW, with the bounds of its <see cref="Ridgepiece"/>. From Chen, Wada and Kawaguchi, "Parallel Methods for
/// Constructing Strongly Convex Hull Using Exact and Rounded Arithmetic", Theorems 3 and 5.
/// <para>
/// The paper deletes every flat vertex of the ridgepiece, which cuts off a corner that is bevelled into two flat
/// vertices. Here one of the two stays if it is not flat without the other. Each vertex that goes is then within t of
/// the result, so the input is within 3t, or with dents 4t. Rounding adds 2β to each t, and a peak chosen by rounded
/// directions may be β short of the farthest.
/// </para>
/// </summary>
[PramAlgorithm(PramModel.Erew)]
internal static partial class StronglyConvexHull
{
    /// <summary>For λ above 0 the result must be checked, since nothing tells whether λ is true.</summary>
    public static BoundedRing Of(Pram pram, Shared<Site> ring, double epsilon, bool isRounded, double lambda = 0)
    {
        Rounding rounding = Magnitudes.RoundingFor(pram, ring);
        var flatness = new Flatness(Upward.Sum(epsilon, lambda), rounding, isRounded, HasDents: lambda > 0);
        Shared<Site> ridge = Ridgepiece.Of(pram, ring, flatness);
        return new(
            Ring.FromSmallest(pram, ridge.Length < 3 ? ridge : WithoutFlatVertices(pram, ridge, flatness)),
            Upward.Sum(Upward.Product(lambda > 0 ? 8 : 6, flatness.Radius), isRounded ? rounding.Allowance : 0)
        );
    }

    /// <summary>
    /// Whether a ring of three or more vertices is ε-strongly convex, exactly. Three discs of radius ε admit no line
    /// just if the least altitude of their centres is above 2ε. That is the distance from one centre to the segment
    /// between the others, and in a convex ring no chord is nearer to a vertex than its neighbours'.
    /// </summary>
    public static bool Holds(Pram pram, Shared<Site> ring, double epsilon) =>
        Ring.Flaw(pram, ring) == InputChecks.NoFlaw
        && !IsFlat(pram.Round(ring.Length).Reduce(new Or()), ring, new Flatness(epsilon, default));

    private static Shared<Site> WithoutFlatVertices(Pram pram, Shared<Site> ridge, Flatness flatness)
    {
        // How far a vertex and the next stand out from the chord that passes both.
        Shared<(double, double)> pairs = pram.Map(ridge.Length, i =>
        {
            (Point2 own, Point2 a, Point2 b) = (ridge[i].Point, ridge.At(i - 1), ridge.At(i + 2));
            return (flatness.Prominence(own, a, b), flatness.Prominence(ridge.At(i + 1), a, b));
        });
        Round all = pram.Round(ridge.Length);
        return Stays(all.Keep(ridge), IsFlat(all.Map(), ridge, flatness), pairs);
    }

    [ParallelStep]
    private static bool IsFlat(int i, Shared<Site> ring, Flatness flatness) =>
        flatness.IsFlat(ring[i].Point, ring.At(i - 1), ring.At(i + 1));

    /// <summary>Of two flat vertices in a row, the more prominent stays, unless it is flat by their chord too.</summary>
    [ParallelStep]
    private static bool Stays(int i, Shared<bool> flat, Shared<(double First, double Second)> pairs)
    {
        int before = Ring.Wrap(i - 1, flat.Length);
        return !flat[i]
            || (
                flat.Cyclic(i + 1)
                    ? pairs[i].First >= Math.Max(pairs[i].Second, 0)
                    : flat[before] && pairs[before].Second > pairs[before].First
            );
    }
}
