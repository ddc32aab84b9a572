using PramDsl.Geometry.Small;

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

    /// <summary>For fewer points, the sample costs too little to be worth a round that may shrink it.</summary>
    private const int LeastToProbe = 1 << 18;

    /// <summary>The indices of the hull's corners, counter-clockwise from the smallest point.</summary>
    public static Shared<int> Corners(Pram pram, Shared<Point2> input) => Corners(pram, input, input);

    private static Shared<int> Corners(Pram pram, Shared<Point2> points, Shared<Point2> input)
    {
        using PramScope scope = pram.Scope();
        Shared<int>? candidates = points.Length < LeastToSample ? null : Candidates(pram, points, input);
        if (candidates is { } few)
            points = Gathering.Gather(pram, points, few);

        // No filter discards a point that is not finite, so this checks the whole input without another pass over it.
        Shared<int>? ofFew = points.Length < input.Length ? SmallHulls.ByOneProcessor(pram, points) : null;
        Shared<int> corners = ofFew ?? SortingHull.Corners(pram, points, input);
        return scope.Keep(candidates is { } indices ? Gathering.Gather(pram, indices, corners) : corners);
    }

    /// <summary>
    /// The points that the hull of a sample does not enclose. Null if that is one point, or has so many corners that
    /// most points are likely to be corners too.
    /// </summary>
    private static Shared<int>? Candidates(Pram pram, Shared<Point2> points, Shared<Point2> input)
    {
        // About 2 n^(2/3) points, which balances the sample's cost against that of the points that get past it.
        int spacing = Math.Max(8, (int)Math.Cbrt(points.Length) / 2);

        // Few points get past the ends of a line, so it needs a smaller sample.
        if (points.Length >= LeastToProbe && SeemsStraight(pram, points))
            spacing *= 16;
        long seed = pram.Seed;
        using PramScope scope = pram.Scope();
        Shared<Point2> sample = pram.Map(points.Length / spacing, i =>
            points[(i * spacing) + PramRandom.Next(seed, i, spacing)]
        );
        Shared<int> corners = Corners(pram, sample, input);
        if (corners.Length < 2 || corners.Length > sample.Length / 2)
            return null;

        Shared<Point2> enclosure = Gathering.Gather(pram, sample, corners);
        pram.Free(sample);
        Shared<int> survivors = InteriorFilter.Survivors(pram, points, enclosure);

        // Points in a line are never sorted, so a copy of many would be all cost.
        return corners.Length == 2 && survivors.Length > points.Length / 8 ? null : scope.Keep(survivors);
    }

    private static bool SeemsStraight(Pram pram, Shared<Point2> points)
    {
        const int Probes = 32;
        long seed = pram.Seed;
        return pram.Reduce(Probes, new And(), i => Orientation.Of(Draw(i), Draw(i + 1), Draw(i + 2)) == 0);

        Point2 Draw(int counter) => points[PramRandom.Next(seed, counter, points.Length)];
    }
}
