using System.Diagnostics;
using PramDsl.Geometry.Cascading;
using PramDsl.Geometry.OutputSensitive;
using PramDsl.Geometry.Polygon;
using PramDsl.Geometry.Small;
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
        if (points.Length <= SmallHulls.MostPoints)
            return Calls.SpareMachine.OnSpan(points, static few => SmallHulls.CornersToArray(Calls.SpareMachine, few));
        using Pram pram = Pram.Native();
        return Compute(pram, points);
    }

    /// <summary>The same hull, on a machine of the caller's choice. The algorithm is CREW.</summary>
    /// <inheritdoc cref="Compute(ReadOnlySpan{Point2})"/>
    /// <param name="pram">The machine. A simulator's cost leaves out the check that the points are finite.</param>
    /// <param name="points">The points, which stay as they are.</param>
    public static int[] Compute(Pram pram, ReadOnlySpan<Point2> points) =>
        pram.OnSpan(points, input => SmallHulls.CornersToArray(pram, input));

    /// <summary>The same corners, from and to shared memory. The algorithm is CREW.</summary>
    /// <inheritdoc cref="Compute(Pram, ReadOnlySpan{Point2})"/>
    public static Shared<int> Find(Pram pram, Shared<Point2> points) =>
        pram.Keeping(() => SmallHulls.Corners(pram, points));

    /// <summary>The same corners, from and to shared memory, by an algorithm of the caller's choice.</summary>
    /// <inheritdoc cref="Run"/>
    /// <param name="pram">The machine. A simulator's cost leaves out the checks of the input.</param>
    /// <param name="points">The points, which stay as they are.</param>
    /// <param name="algorithm">The algorithm.</param>
    /// <param name="options">Its parameters.</param>
    public static Shared<int> Find(
        Pram pram,
        Shared<Point2> points,
        HullAlgorithm algorithm,
        HullOptions? options = null
    ) => pram.Keeping(() => Solve(pram, points, algorithm, options).Pack());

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
    ) => pram.OnSpan(points, input =>
        {
            FoundHull found = Solve(pram, input, algorithm, options);
            (Shared<int> corners, PramCost packing) = pram.CountApart(found.Pack);
            return new HullResult(corners.ToArray())
            {
                Links = found.Links?.ToArray(),
                PackingCost = packing,
                UsedFallback = found.UsedFallback,
            };
        });

    /// <summary>
    /// The hulls of many groups of points at once, which for small groups is much faster than a call for each.
    /// </summary>
    /// <param name="points">The points of one group after another, which stay as they are.</param>
    /// <param name="lengths">How many points each group has. It may have none.</param>
    /// <exception cref="ArgumentException">
    /// A length is negative, the lengths do not add up to the number of points, or a coordinate is NaN or infinite. The
    /// message has the first such point's index among all the points.
    /// </exception>
    public static HullBatch ComputeMany(ReadOnlySpan<Point2> points, ReadOnlySpan<int> lengths)
    {
        using Pram pram = Pram.Native();
        return ComputeMany(pram, points, lengths);
    }

    /// <summary>The same hulls, on a machine of the caller's choice. The algorithm is CREW.</summary>
    /// <inheritdoc cref="ComputeMany(ReadOnlySpan{Point2}, ReadOnlySpan{int})"/>
    /// <param name="pram">The machine.</param>
    /// <param name="points">The points of one group after another, which stay as they are.</param>
    /// <param name="lengths">How many points each group has. It may have none.</param>
    public static HullBatch ComputeMany(Pram pram, ReadOnlySpan<Point2> points, ReadOnlySpan<int> lengths) =>
        pram.OnGroups(points, lengths, (input, groups) => new HullBatch(ManyHulls.Find(pram, input, groups)));

    /// <summary>The same hulls, from and to shared memory. The algorithm is CREW.</summary>
    /// <param name="pram">The machine.</param>
    /// <param name="points">The points of one group after another, which stay as they are.</param>
    /// <param name="groups">Where each group is among the points.</param>
    /// <exception cref="ArgumentException">
    /// The groups' total is not the number of points, or a coordinate is NaN or infinite. The message has the first
    /// such point's index among all the points.
    /// </exception>
    public static SharedHullBatch FindMany(Pram pram, Shared<Point2> points, Segments groups) =>
        pram.InScope(scope =>
        {
            InputChecks.RequireCover(groups, points.Length, nameof(groups));
            (Shared<int> indices, Segments hulls) = ManyHulls.Find(pram, points, groups);
            return new SharedHullBatch(scope.Keep(indices), scope.Keep(hulls));
        });

    private static FoundHull Solve(Pram pram, Shared<Point2> points, HullAlgorithm algorithm, HullOptions? options)
    {
        InputChecks.RequireKnown(algorithm);
        if (algorithm == HullAlgorithm.Auto || points.Length == 0)
        {
            Shared<int> corners = points.Length == 0 ? pram.Allocate<int>(0) : SmallHulls.Corners(pram, points);
            bool isLinked = algorithm is >= HullAlgorithm.SortedErew and <= HullAlgorithm.PolygonConstant;
            return new FoundHull(() => corners) { Links = isLinked ? pram.Allocate<HullLink>(0) : null };
        }

        pram.RequireFinite(points);
        double exponent = (options ?? new HullOptions()).Exponent;
        return algorithm switch
        {
            HullAlgorithm.SqrtSplit => SqrtSplitHull.Find(pram, points),
            HullAlgorithm.Cascading => CascadingHull.Find(pram, points),
            HullAlgorithm.SortedErew => SortedHull.Erew(pram, points),
            HullAlgorithm.SortedCrcw => SortedHull.Crcw(pram, points),
            HullAlgorithm.SortedConstant => SortedHull.Constant(pram, points, exponent),
            HullAlgorithm.PolygonErew => PolygonHull.Erew(pram, points),
            HullAlgorithm.PolygonCrcw => PolygonHull.Crcw(pram, points),
            HullAlgorithm.PolygonConstant => PolygonHull.Constant(pram, points, exponent),
            HullAlgorithm.OutputSensitive => MedianSlopeHull.Find(pram, points),
            HullAlgorithm.RandomSampling => RandomSamplingHull.Find(pram, points),
            HullAlgorithm.RandomBridges => RandomBridgesHull.Find(pram, points, exponent),
            HullAlgorithm.Erew => ErewHull.Find(pram, points),
            _ => throw new UnreachableException(),
        };
    }
}
