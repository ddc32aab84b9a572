using PramDsl.Geometry.Nearest;
using PramDsl.Geometry.Nearest.Cascading;

namespace PramDsl.Geometry;

/// <summary>The nearest other point to each point in the plane, by exact comparisons of distances.</summary>
public static class NearestNeighbours
{
    /// <summary>
    /// For each point, the smallest index among the other points that are nearest to it. Equal points are neighbours at
    /// distance 0. A lone point has no neighbour, and gets -1.
    /// </summary>
    /// <param name="points">The points, which stay as they are.</param>
    /// <exception cref="ArgumentException">
    /// A coordinate is NaN or infinite. The message has the first such point's index.
    /// </exception>
    public static int[] Compute(ReadOnlySpan<Point2> points)
    {
        using Pram pram = Pram.Native();
        return Compute(pram, points, NearestAlgorithm.Auto);
    }

    /// <summary>The same neighbours, on a machine and by an algorithm of the caller's choice.</summary>
    /// <param name="pram">The machine. A simulator's cost leaves out the checks of the input.</param>
    /// <param name="points">The points, which stay as they are.</param>
    /// <param name="algorithm">The algorithm.</param>
    /// <exception cref="ArgumentException">
    /// A coordinate is not finite, or the algorithm needs a convex polygon and the points are not one. The message has
    /// a point's index.
    /// </exception>
    /// <exception cref="PramMemoryLimitException">The run would exceed the machine's memory limit.</exception>
    public static int[] Compute(
        Pram pram,
        ReadOnlySpan<Point2> points,
        NearestAlgorithm algorithm = NearestAlgorithm.Auto
    ) => pram.OnSpan(points, input => Find(pram, input, algorithm).ToArray());

    /// <summary>The same neighbours, of points that are on the machine, as a new array in the caller's scope.</summary>
    /// <inheritdoc cref="Compute(Pram, ReadOnlySpan{Point2}, NearestAlgorithm)"/>
    public static Shared<int> Find(
        Pram pram,
        Shared<Point2> points,
        NearestAlgorithm algorithm = NearestAlgorithm.Auto
    ) =>
        pram.Keeping(() =>
        {
            InputChecks.RequireKnown(algorithm);
            pram.RequireFinite(points);
            if (points.Length < 2)
                return pram.Load<int>(points.Length == 0 ? [] : [-1]);
            return algorithm switch
            {
                NearestAlgorithm.Auto => AutoNeighbours.Find(pram, points),
                NearestAlgorithm.Cascading => CrewNeighbours.Find(pram, points),
                NearestAlgorithm.CascadingErew => ErewNeighbours.Find(pram, points),
                _ => ConvexNeighbours.Find(pram, points),
            };
        });
}
