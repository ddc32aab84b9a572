namespace PramDsl.Geometry.Spatial;

/// <summary>
/// The hull in space, by the fastest means that the language has. Priority CRCW; on typical input O(log² n) time and
/// O(n log n) work. It discards what a sample's hull surely encloses, shuffles the rest, and inserts them many at a
/// time. The seed changes the cost, never the answer.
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
                : Sample(pram, points.Length, spacing: 1);
        return scope.Keep(Sites3.Shuffled(pram, points, members));
    }

    public static Surface SurfaceOf(Pram pram, Shared<Site3> shuffled, Simplex span) =>
        new(shuffled, Insertion.Hull(pram, shuffled, span));

    /// <summary>Null if the sample is flat.</summary>
    private static Surface? SampleHull(Pram pram, Shared<Point3> points)
    {
        // About 2 n^(2/3) points, which balances the sample's cost against that of the points that get past it.
        Shared<Site3> sites = Sites3.Shuffled(
            pram,
            points,
            Sample(pram, points.Length, (int)Math.Cbrt(points.Length) / 2)
        );
        return FlatHull.Span(pram, sites) is { IsSolid: true } span ? SurfaceOf(pram, sites, span) : null;
    }

    /// <summary>A random index from each run of so many.</summary>
    private static Shared<int> Sample(Pram pram, int count, int spacing)
    {
        Shared<int> members = pram.AllocateUninitialized<int>(count / spacing);
        Draw(pram.Round(members.Length), spacing, pram.Seed, members);
        return members;
    }

    [ParallelStep]
    private static void Draw(int i, int spacing, long seed, Shared<int> members) =>
        members[i] = (i * spacing) + PramRandom.Next(seed, i, spacing);
}
