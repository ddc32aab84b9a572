namespace PramDsl.Geometry.Auto;

/// <summary>
/// The planar hull, by the fastest means that the language has. CREW, O(log² n) time, O(n log n) work.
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
        Shared<int>? candidates = points.Length < LeastToSample ? null : Candidates(pram, points, input);
        if (candidates is { } few)
            points = Gathering.Gather(pram, points, few);

        // No filter discards a point that is not finite, so this checks the whole input without another pass over it.
        pram.RequireFinite(points, input);
        Shared<int> corners = SortingHull.Corners(pram, points);
        return scope.Keep(candidates is { } indices ? Gathering.Gather(pram, indices, corners) : corners);
    }

    /// <summary>
    /// The points that the hull of a sample does not enclose. Null if that has no inside, or so many corners that most
    /// points are likely to be corners too.
    /// </summary>
    private static Shared<int>? Candidates(Pram pram, Shared<Point2> points, Shared<Point2> input)
    {
        // About 2 n^(2/3) points, which balances the sample's cost against that of the points that get past it.
        int spacing = Math.Max(8, (int)Math.Cbrt(points.Length) / 2);
        long seed = pram.Seed;
        using PramScope scope = pram.Scope();
        Shared<Point2> sample = pram.Map(points.Length / spacing, i =>
            points[(i * spacing) + PramRandom.Next(seed, i, spacing)]
        );
        Shared<int> corners = Corners(pram, sample, input);
        if (corners.Length < 3 || corners.Length > sample.Length / 2)
            return null;

        Shared<Point2> enclosure = Gathering.Gather(pram, sample, corners);
        pram.Free(sample);
        return scope.Keep(InteriorFilter.Survivors(pram, points, enclosure));
    }
}
