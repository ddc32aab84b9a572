using PramDsl.Geometry.HalfPlanes;

namespace PramDsl.Geometry;

/// <summary>
/// The exact intersection of closed half-planes, by duality: sorted by direction, they are the sorted points of a hull
/// problem. CREW, O(log n) time, O(n log n) work.
/// </summary>
[PramAlgorithm(PramModel.Crew)]
public static partial class HalfPlaneIntersection
{
    /// <summary>The points that lie in all the half-planes. No half-planes give the whole plane.</summary>
    /// <param name="halfPlanes">
    /// The half-planes, in any order. They may be parallel; of equal ones, the first is named.
    /// </param>
    /// <exception cref="ArgumentException">
    /// A coordinate is not finite, or a half-plane's two points are equal. The message has the first such half-plane's
    /// index.
    /// </exception>
    public static ConvexRegion Compute(ReadOnlySpan<HalfPlane> halfPlanes)
    {
        using Pram pram = Pram.Native();
        return Compute(pram, halfPlanes);
    }

    /// <summary>The same region, on a machine of the caller's choice.</summary>
    /// <inheritdoc cref="Compute(ReadOnlySpan{HalfPlane})"/>
    /// <param name="pram">The machine. A simulator's cost leaves out the check of the input.</param>
    /// <param name="halfPlanes">
    /// The half-planes, in any order. They may be parallel; of equal ones, the first is named.
    /// </param>
    public static ConvexRegion Compute(Pram pram, ReadOnlySpan<HalfPlane> halfPlanes) =>
        pram.OnSpan(halfPlanes, input => new ConvexRegion(Find(pram, input)));

    /// <summary>The same region, from and in the machine's arrays. The half-planes stay as they are.</summary>
    /// <inheritdoc cref="Compute(Pram, ReadOnlySpan{HalfPlane})"/>
    public static SharedRegion Find(Pram pram, Shared<HalfPlane> halfPlanes) =>
        pram.InScope(scope =>
        {
            Shared<Border> borders = pram.Map(halfPlanes.Length, i =>
            {
                (Point2 from, Point2 to) = halfPlanes[i];
                return new Border(from, to, i);
            });
            pram.RefuseFirst(
                () => pram.Reduce(borders.Length, new Min<int>(), i => borders[i].IsLine ? InputChecks.NoFlaw : i),
                index =>
                    $"The half-plane at index {index} runs from {pram.Read(borders, index).From.Text()} "
                    + $"to {pram.Read(borders, index).To.Text()}, but its points must be finite and different."
            );
            FastestSort.Crew(pram, borders, new ByDirection());
            return SortedHalfPlanes.Intersect(pram, borders).KeptBy(scope);
        });
}
