using System.Diagnostics;
using PramDsl.Geometry.Auto;
using PramDsl.Geometry.Cascading;
using PramDsl.Geometry.OutputSensitive;
using PramDsl.Geometry.Polygon;
using PramDsl.Geometry.Sorted;
using PramDsl.Geometry.SqrtSplit;

namespace PramDsl.Geometry;

/// <summary>The exact convex hull of points in the plane.</summary>
public static class ConvexHull
{
    /// <summary>
    /// The hull's strict corners, as indices into the points, counter-clockwise from the smallest (x, y). Of equal
    /// points the first is given. No points give no corners, one distinct point gives one, and a line gives its two
    /// ends.
    /// </summary>
    /// <param name="points">The points, which stay as they are.</param>
    /// <exception cref="ArgumentException">
    /// A coordinate is NaN or infinite. The message has the first such point's index.
    /// </exception>
    public static int[] Compute(ReadOnlySpan<Point2> points)
    {
        using Pram pram = Pram.Native();
        return Compute(pram, points);
    }

    /// <summary>The same hull, on a machine of the caller's choice. The algorithm is CREW.</summary>
    /// <inheritdoc cref="Compute(ReadOnlySpan{Point2})"/>
    /// <param name="pram">The machine. A simulator's cost leaves out the check that the points are finite.</param>
    /// <param name="points">The points, which stay as they are.</param>
    public static int[] Compute(Pram pram, ReadOnlySpan<Point2> points)
    {
        ArgumentNullException.ThrowIfNull(pram);
        using MachineTurn turn = pram.TakeTurn();
        using PramScope scope = pram.Scope();
        return pram.Borrow(points, input => AutoHull.Corners(pram, input).ToArray());
    }

    /// <summary>The same hull, by an algorithm of the caller's choice.</summary>
    /// <param name="pram">
    /// The machine. A simulator's cost leaves out the checks of the input and the packing of the answer.
    /// </param>
    /// <param name="points">The points, which stay as they are.</param>
    /// <param name="algorithm">The algorithm.</param>
    /// <param name="options">Its parameters.</param>
    /// <exception cref="ArgumentException">
    /// A coordinate is not finite, or the algorithm needs sorted points and x falls. The message has the first such
    /// point's index.
    /// </exception>
    /// <exception cref="PramMemoryLimitException">The run would exceed the machine's memory limit.</exception>
    public static HullResult Run(
        Pram pram,
        ReadOnlySpan<Point2> points,
        HullAlgorithm algorithm,
        HullOptions? options = null
    )
    {
        ArgumentNullException.ThrowIfNull(pram);
        using MachineTurn turn = pram.TakeTurn();
        if (!Enum.IsDefined(algorithm))
            throw new ArgumentOutOfRangeException(nameof(algorithm), algorithm, "There is no such algorithm.");
        if (algorithm == HullAlgorithm.Auto)
            return new HullResult(Compute(pram, points));
        if (points.IsEmpty)
            return new HullResult([])
            {
                Links = algorithm is >= HullAlgorithm.SortedErew and <= HullAlgorithm.PolygonConstant ? [] : null,
            };

        using PramScope scope = pram.Scope();
        return pram.Borrow(points, input =>
        {
            FinitePoints.Require(pram, input, input);
            FoundHull found = Find(pram, input, algorithm, options ?? new HullOptions());
            (Shared<int> corners, PramCost packing) = pram.CountApart(found.Pack);
            return new HullResult(corners.ToArray())
            {
                Links = found.Links?.ToArray(),
                PackingCost = packing,
                UsedFallback = found.UsedFallback,
            };
        });
    }

    internal static FoundHull Find(Pram pram, Shared<Point2> points, HullAlgorithm algorithm, HullOptions options) =>
        algorithm switch
        {
            HullAlgorithm.SqrtSplit => SqrtSplitHull.Find(pram, points),
            HullAlgorithm.Cascading => CascadingHull.Find(pram, points),
            HullAlgorithm.SortedErew => SortedHull.Erew(pram, points),
            HullAlgorithm.SortedCrcw => SortedHull.Crcw(pram, points),
            HullAlgorithm.SortedConstant => SortedHull.Constant(pram, points, options.Exponent),
            HullAlgorithm.PolygonErew => PolygonHull.Erew(pram, points),
            HullAlgorithm.PolygonCrcw => PolygonHull.Crcw(pram, points),
            HullAlgorithm.PolygonConstant => PolygonHull.Constant(pram, points, options),
            HullAlgorithm.OutputSensitive => MedianSlopeHull.Find(pram, points),
            HullAlgorithm.RandomSampling => RandomSamplingHull.Find(pram, points),
            HullAlgorithm.RandomBridges => RandomBridgesHull.Find(pram, points, options.Exponent),
            _ => throw new UnreachableException(),
        };
}
