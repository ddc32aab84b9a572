namespace PramDsl.Geometry.Spatial;

/// <summary>
/// The hull in space, by the fastest means that the language has. Priority CRCW; on typical input O(log² n) time and
/// O(n log n) work. It discards what a sample's hull surely encloses, and gives the rest to <see cref="Ridges"/>, or to
/// <see cref="WalkingInsertion"/> if the grain is coarse. The seed changes the cost, never the answer.
/// </summary>
[PramAlgorithm(PramModel.CrcwPriority)]
internal static partial class AutoHull3
{
    /// <summary>For fewer points, a sample costs more than it saves.</summary>
    private const int LeastToSample = 1 << 9;

    private const int LeastToSampleIfCoarse = 1 << 12;

    /// <summary>Refuses points that are not finite.</summary>
    public static SharedHull3 Of(Pram pram, Shared<Point3> points)
    {
        Shared<Site3> sites = Candidates(pram, points, points, maySample: true);
        Simplex span = FlatHull.Span(pram, sites);
        return span.IsSolid ? Answer3.Of(pram, Solid(pram, sites, span)) : FlatHull.Of(pram, sites, span.View);
    }

    /// <summary>Among them are all the corners of some points drawn from the input. They keep their order.</summary>
    private static Shared<Site3> Candidates(Pram pram, Shared<Point3> points, Shared<Point3> input, bool maySample)
    {
        using PramScope scope = pram.Scope();
        int least = pram.Grain == PramGrain.Fine ? LeastToSample : LeastToSampleIfCoarse;
        Shared<Site3> sites =
            maySample && points.Length >= least && SampleHull(pram, points, input) is { } enclosure
                ? InteriorFilter3.Survivors(pram, points, enclosure)
                : Sites3.Numbered(pram, points);

        // The filter keeps what is not finite, which saves a pass over the input.
        RequireFinite(pram, sites, input);
        return scope.Keep(pram.Grain == PramGrain.Coarse ? Repeats3.Thinned(pram, sites) : sites);
    }

    /// <summary>Null if the sample is flat.</summary>
    private static Mesh? SampleHull(Pram pram, Shared<Point3> points, Shared<Point3> input)
    {
        // About 2 n^(2/3) points, which balances the sample's cost against that of the points that get past it.
        int spacing = (int)Math.Cbrt(points.Length) / 2;
        long seed = pram.Seed;
        Shared<Point3> sample = pram.Map(points.Length / spacing, i =>
            points[(i * spacing) + PramRandom.Next(seed, i, spacing)]
        );

        // A sample of the sample saves work, but adds time.
        Shared<Site3> sites = Candidates(pram, sample, input, maySample: pram.Grain == PramGrain.Coarse);
        return FlatHull.Span(pram, sites) is { IsSolid: true } span ? Solid(pram, sites, span) : null;
    }

    /// <summary>Frees the array that it is given.</summary>
    private static Mesh Solid(Pram pram, Shared<Site3> sites, Simplex span)
    {
        if (pram.Grain == PramGrain.Coarse)
        {
            Tour tour = Tours.Of(pram, sites, span);
            if (!tour.IsBlurred && WalkingInsertion.Hull(pram, tour) is { } mesh)
                return mesh;
            sites = tour.Sites;
        }

        return Ridges.Hull(pram, Sites3.Shuffled(pram, sites));
    }

    private static void RequireFinite(Pram pram, Shared<Site3> drawn, Shared<Point3> input) =>
        pram.CheckInput(() =>
        {
            if (pram.Reduce(drawn.Length, new Or(), i => !drawn[i].Point.IsFinite))
                pram.RequireFinite(input);
        });
}
