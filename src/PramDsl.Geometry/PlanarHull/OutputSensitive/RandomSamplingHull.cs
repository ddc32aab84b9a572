namespace PramDsl.Geometry.OutputSensitive;

/// <summary>
/// The hull of n points with h corners, by filtering through the hulls of growing samples. Arbitrary CRCW; O(log h +
/// (log log n)²) time and O(n log h) work, both expected. Rand-Hull, in Gupta and Sen, "Optimal, output-sensitive
/// algorithms for constructing planar hulls in parallel", section 3.
/// </summary>
/// <remarks>
/// Each of the O(log log n) iterations takes O(log log n) time, besides searches that total O(log h). That is within
/// the paper's O(log h log log n) once h is a power of log n; for smaller h the paper needs allocation in O(log* n)
/// time. We work with points, not their dual half-planes, on the upper and the lower chain side by side. Conflicts are
/// counted, not polled. The sample is squared only while the filter is weak, and then grows with the spare processors,
/// so that a search among its edges is never needed when h is far smaller. See <see cref="CriticalRegions"/> for a
/// correction.
/// </remarks>
[PramAlgorithm(PramModel.CrcwArbitrary)]
internal static partial class RandomSamplingHull
{
    /// <summary>A smaller one would add an iteration that removes little.</summary>
    private const int FirstSample = 64;

    public static FoundHull Find(Pram pram, Shared<Point2> points)
    {
        Subproblems chains = Splitting.Start(pram, points);
        var (upper, lower) = pram.Fork(p => Thin(p, chains, 0), p => Thin(p, chains, 1));

        // The terminating phase. If many sites are left, h is a power of n and there is time to sort. Few have a
        // processor for each pair.
        if (Math.Max(upper.Length, lower.Length) > Few(points.Length))
            return DirectHull.Of(pram, points, chains.IsCorner, isFallback: true, upper, lower);
        var (above, below) = pram.Fork(p => Corners(p, chains, 0, upper), p => Corners(p, chains, 1, lower));
        return UpperChains.Join(pram, above, below);
    }

    /// <summary>
    /// One iteration, for a padded array of sites above a chord, out of n points at first. Null if the sample is bad.
    /// </summary>
    public static Shared<Site>? Filter(Pram pram, Edge chord, Shared<Site> sites, int sampleSize, int n, Seeds seeds)
    {
        // Steps 1 and 2.
        using PramScope scope = pram.Scope();
        Shared<Edge> edges = SmallHull.OfSample(pram, chord, sites, sampleSize, seeds);

        // Step 3(a). With processors to spare, it needs no order among the edges.
        Shared<Conflict>? found =
            edges.Length <= SpareSample(n, sites.Length)
                ? Conflicts.ByAllPairs(pram, sites, edges, seeds)
                : Conflicts.BySearch(pram, sites, edges = SmallHull.InOrder(pram, edges), seeds);
        if (found is not { } conflicts)
            return null;

        // Steps 3(b), 3(c) and 4.
        Shared<bool> survives = CriticalRegions.Survivors(
            pram,
            chord,
            sites,
            edges,
            conflicts,
            LargestSample(n) / 2,
            seeds
        );
        return scope.Keep(ApproximateCompaction.Keep(pram, sites, survives, Site.None, seeds.Next()));
    }

    private static int LargestSample(int n) => Math.Max(16, (int)Math.Sqrt(n));

    private static int Few(int n) => 2 * LargestSample(n);

    /// <summary>
    /// Testing this many edges against each site costs about √(n · sites), which falls geometrically.
    /// </summary>
    private static double SpareSample(int n, int sites) => 2 * Math.Sqrt((double)n / sites);

    /// <summary>
    /// Filters a chain's sites until few are left, or the largest sample fails to remove many. A sample of r is
    /// expected to leave a share of O(h / r).
    /// </summary>
    private static Shared<Site> Thin(Pram pram, Subproblems chains, int chain)
    {
        var seeds = new Seeds(pram.Seed + chain);
        int n = chains.Sites.Length;
        Edge chord = pram.Read(chains.Chords, chain);
        Shared<bool> isMember = pram.Map(n, i => chains.Owners[i] == chain);
        Shared<Site> sites = ApproximateCompaction.Keep(pram, chains.Sites, isMember, Site.None, seeds.Next());
        for (double wanted = FirstSample; sites.Length > Few(n); )
        {
            int size = (int)Math.Min(Math.Max(wanted, SpareSample(n, sites.Length) / 2), LargestSample(n));
            if (Filter(pram, chord, sites, size, n, seeds) is not { } survivors)
                continue;

            double shrinkage = (double)sites.Length / survivors.Length;
            pram.Free(sites);
            sites = survivors;

            // A weak filter gets another turn if one as weak would leave few.
            if (size == LargestSample(n) && shrinkage < Math.Min(Math.Pow(size, 0.25), (double)sites.Length / Few(n)))
                break;
            if (shrinkage < Math.Sqrt(size))
                wanted = (double)size * size;
        }

        return sites;
    }

    /// <summary>The corners of a chain with few sites left, as indices into the input.</summary>
    private static Shared<int> Corners(Pram pram, Subproblems chains, int chain, Shared<Site> sites)
    {
        Edge chord = pram.Read(chains.Chords, chain);
        Shared<Edge> edges = SmallHull.InOrder(
            pram,
            SmallHull.OfSample(pram, chord, sites, sites.Length, new Seeds(pram.Seed + 2))
        );
        return pram.Map(edges.Length + 1, e => e < edges.Length ? edges[e].From.Index : chord.To.Index);
    }
}
