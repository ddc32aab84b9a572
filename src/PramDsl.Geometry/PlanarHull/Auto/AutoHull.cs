namespace PramDsl.Geometry.Auto;

/// <summary>
/// The planar hull, by the fastest means that the language has. CREW, O(log³ n log log n) time, O(n log n) work.
/// It finds the hull of a sample in the same way, discards the points that this encloses, and sorts the rest.
/// The seed changes the sample and so the cost, but never the answer.
/// </summary>
[PramAlgorithm(PramModel.Crew)]
internal static partial class AutoHull
{
    /// <summary>Fewer points are sorted straight away.</summary>
    private const int LeastToSample = 512;

    /// <summary>The indices of the hull's corners, counter-clockwise from the smallest point.</summary>
    public static Shared<int> Corners(Pram pram, Shared<Point2> input) => Corners(pram, input, input);

    private static Shared<int> Corners(Pram pram, Shared<Point2> points, Shared<Point2> input)
    {
        using PramScope scope = pram.Scope();
        if (points.Length < LeastToSample || SampleHull(pram, points, input) is not { } enclosure)
            return scope.Keep(CornersOfFinite(pram, points, input));

        Shared<int> candidates = InteriorFilter.Survivors(pram, points, enclosure);
        Shared<int> corners = CornersOfFinite(pram, Gathering.Gather(pram, points, candidates), input);
        return scope.Keep(Gathering.Gather(pram, candidates, corners));
    }

    // No filter discards a point that is not finite, so checking what is left checks the whole input without another
    // pass over it.
    private static Shared<int> CornersOfFinite(Pram pram, Shared<Point2> points, Shared<Point2> input)
    {
        FinitePoints.Require(pram, points, input);
        return SortingHull.Corners(pram, points);
    }

    /// <summary>Null if it has no inside, or so many corners that most points are likely to be corners too.</summary>
    private static Shared<Point2>? SampleHull(Pram pram, Shared<Point2> points, Shared<Point2> input)
    {
        // About 2 n^(2/3) points, which balances the sample's cost against that of the points that get past it.
        int spacing = Math.Max(8, (int)Math.Cbrt(points.Length) / 2);
        using PramScope scope = pram.Scope();
        Shared<Point2> sample = pram.AllocateUninitialized<Point2>(points.Length / spacing);
        Draw(pram.Round(sample.Length), points, spacing, pram.Seed, sample);
        Shared<int> corners = Corners(pram, sample, input);
        return corners.Length < 3 || corners.Length > sample.Length / 2
            ? null
            : scope.Keep(Gathering.Gather(pram, sample, corners));
    }

    [ParallelStep]
    private static void Draw(int i, Shared<Point2> points, int spacing, long seed, Shared<Point2> sample) =>
        sample[i] = points[(i * spacing) + PramRandom.Next(seed, i, spacing)];
}
