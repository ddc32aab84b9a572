using System.Globalization;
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
    public static ConvexRegion Compute(Pram pram, ReadOnlySpan<HalfPlane> halfPlanes)
    {
        ArgumentNullException.ThrowIfNull(pram);
        using MachineTurn turn = pram.TakeTurn();
        using PramScope scope = pram.Scope();
        return pram.Borrow(halfPlanes, input =>
        {
            RequireLines(pram, input);
            Shared<Border> borders = pram.AllocateUninitialized<Border>(input.Length);
            Number(pram.Round(input.Length), input, borders);
            FastestSort.Crew(pram, borders, new ByDirection());
            return SortedHalfPlanes.Intersect(pram, borders).Pack(pram);
        });
    }

    private static void RequireLines(Pram pram, Shared<HalfPlane> input)
    {
        pram.CheckInput(() =>
        {
            int index = IndexIfNoLine(pram.Round(input.Length).Reduce(new Min<int>()), input);
            if (index == int.MaxValue)
                return;
            (Point2 from, Point2 to) = pram.Read(input, index);
            throw new ArgumentException(
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"The half-plane at index {index} runs from {from.Text()} to {to.Text()}, "
                        + $"but its points must be finite and different."
                )
            );
        });
    }

    [ParallelStep]
    private static int IndexIfNoLine(int i, Shared<HalfPlane> halfPlanes)
    {
        (Point2 from, Point2 to) = halfPlanes[i];
        bool isFinite =
            double.IsFinite(from.X) & double.IsFinite(from.Y) & double.IsFinite(to.X) & double.IsFinite(to.Y);
        return isFinite && new Border(from, to, i).HasLength ? int.MaxValue : i;
    }

    [ParallelStep]
    private static void Number(int i, Shared<HalfPlane> halfPlanes, Shared<Border> borders)
    {
        (Point2 from, Point2 to) = halfPlanes[i];
        borders[i] = new Border(from, to, i);
    }
}
