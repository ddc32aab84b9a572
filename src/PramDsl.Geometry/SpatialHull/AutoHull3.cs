namespace PramDsl.Geometry.Spatial;

/// <summary>
/// The hull in space, by the fastest means that the language has. Priority CRCW; on typical input O(log² n) time and
/// O(n log n) work. It discards what a sample's hull surely encloses and shuffles the rest, for
/// <see cref="Insertion"/> to take many at a time. The seed changes the cost, never the answer.
/// </summary>
[PramAlgorithm(PramModel.CrcwPriority)]
internal static partial class AutoHull3
{
    /// <summary>For fewer points, a sample's rounds cost more than they save.</summary>
    private const int LeastToSample = 1 << 14;

    /// <summary>Distinct points in random order, among them all the corners.</summary>
    public static Shared<Site3> Candidates(Pram pram, Shared<Point3> points)
    {
        using PramScope scope = pram.Scope();
        Shared<int> members =
            points.Length >= LeastToSample && SampleHull(pram, points) is { } enclosure
                ? InteriorFilter3.Survivors(pram, points, enclosure)
                : pram.Map(points.Length, i => i);
        return scope.Keep(Sites3.Shuffled(pram, points, members));
    }

    /// <summary>Null if the sample is flat.</summary>
    private static Surface? SampleHull(Pram pram, Shared<Point3> points)
    {
        // About 2 n^(2/3) points, which balances the sample's cost against that of the points that get past it.
        int spacing = (int)Math.Cbrt(points.Length) / 2;
        long seed = pram.Seed;
        Shared<int> sample = pram.Map(points.Length / spacing, i => (i * spacing) + PramRandom.Next(seed, i, spacing));
        Shared<Site3> sites = Sites3.Shuffled(pram, points, sample);
        return FlatHull.Span(pram, sites) is { IsSolid: true } span ? Insertion.Hull(pram, sites, span) : null;
    }
}
