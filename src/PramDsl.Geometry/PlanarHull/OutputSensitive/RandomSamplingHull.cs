namespace PramDsl.Geometry.OutputSensitive;

/// <summary>
/// The hull of n points with h corners, by filtering through the hulls of growing samples. Arbitrary CRCW; O(log h +
/// (log log n)²) time and O(n log h) work, both expected. Rand-Hull, in Gupta and Sen, "Optimal, output-sensitive
/// algorithms for constructing planar hulls in parallel", section 3.
/// </summary>
/// <remarks>
/// Each of the O(log log n) iterations takes O(log log n) time, besides searches that total O(log h). That is within
/// the paper's O(log h log log n) once h is a power of log n; for smaller h the paper needs allocation in O(log* n)
/// time. We work with points, not their dual half-planes, on the upper and the lower chain in turn. Conflicts are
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
        int n = points.Length;
        var seeds = new SeedSequence(pram.Seed);
        Shared<bool> mayBeCorner = pram.Allocate<bool>(n);
        Subproblems chains = Splitting.Start(pram, points, mayBeCorner);
        (Edge upperChord, Edge lowerChord) = (pram.Read(chains.Chords, 0), pram.Read(chains.Chords, 1));
        Shared<Site> upper = Reduce(pram, upperChord, SitesOf(pram, chains, 0, seeds), n, seeds);
        Shared<Site> lower = Reduce(pram, lowerChord, SitesOf(pram, chains, 1, seeds), n, seeds);

        // The terminating phase. Few sites have a processor for each pair; if many are left, h is a power of n and
        // there is time to sort.
        if (Math.Max(upper.Length, lower.Length) <= Few(n))
            return UpperChains.Join(pram, Chain(pram, upperChord, upper, seeds), Chain(pram, lowerChord, lower, seeds));
        DirectHull.Include(pram, upper, mayBeCorner);
        DirectHull.Include(pram, lower, mayBeCorner);
        return DirectHull.Of(pram, points, mayBeCorner, isFallback: true);
    }

    /// <summary>
    /// One iteration, for a padded array of sites above a chord, out of n points at first. Null if the sample is bad.
    /// </summary>
    public static Shared<Site>? Filter(
        Pram pram,
        Edge chord,
        Shared<Site> sites,
        int sampleSize,
        int n,
        SeedSequence seeds
    )
    {
        // Steps 1 and 2.
        using PramScope scope = pram.Scope();
        Shared<Edge> edges = SmallHull.OfSample(pram, chord, sites, sampleSize, seeds);

        // Step 3(a). With processors to spare, it needs no order among the edges.
        bool canTestAllPairs = edges.Length <= SpareSample(n, sites.Length);
        edges = canTestAllPairs ? edges : SmallHull.InOrder(pram, edges);
        if (
            (
                canTestAllPairs
                    ? Conflicts.ByAllPairs(pram, sites, edges, seeds)
                    : Conflicts.BySearch(pram, sites, edges, seeds)
            )
            is not { } conflicts
        )
            return null;

        // Steps 3(b), 3(c) and 4.
        return scope.Keep(CriticalRegions.Survivors(pram, chord, sites, edges, conflicts, LargestSample(n) / 2, seeds));
    }

    private static int LargestSample(int n) => Math.Max(16, (int)Math.Sqrt(n));

    private static int Few(int n) => 2 * LargestSample(n);

    /// <summary>
    /// Testing this many edges against each site costs about √(n · sites), which falls geometrically.
    /// </summary>
    private static double SpareSample(int n, int sites) => 2 * Math.Sqrt((double)n / sites);

    /// <summary>
    /// Filters until few sites are left, or the largest sample fails to remove many. A sample of r is expected to leave
    /// a share of O(h / r).
    /// </summary>
    private static Shared<Site> Reduce(Pram pram, Edge chord, Shared<Site> sites, int n, SeedSequence seeds)
    {
        for (double wanted = FirstSample; sites.Length > Few(n); )
        {
            int size = (int)Math.Min(Math.Max(wanted, SpareSample(n, sites.Length) / 2), LargestSample(n));
            if (Filter(pram, chord, sites, size, n, seeds) is not { } survivors)
                continue;

            double shrinkage = (double)sites.Length / survivors.Length;
            pram.Free(sites);
            sites = survivors;
            if (size == LargestSample(n) && shrinkage < Math.Pow(size, 0.25))
                break;
            if (shrinkage < Math.Sqrt(size))
                wanted = (double)size * size;
        }

        return sites;
    }

    private static Shared<Site> SitesOf(Pram pram, Subproblems chains, int chain, SeedSequence seeds)
    {
        using PramScope scope = pram.Scope();
        Shared<bool> isMember = pram.AllocateUninitialized<bool>(chains.Owners.Length);
        FlagMember(pram.Round(isMember.Length), chains.Owners, chain, isMember);
        return scope.Keep(ApproximateCompaction.Keep(pram, chains.Sites, isMember, Edge.NoSite, seeds.Next()));
    }

    private static Shared<int> Chain(Pram pram, Edge chord, Shared<Site> sites, SeedSequence seeds)
    {
        Shared<Edge> edges = SmallHull.InOrder(pram, SmallHull.OfSample(pram, chord, sites, sites.Length, seeds));
        Shared<int> chain = pram.AllocateUninitialized<int>(edges.Length + 1);
        ListCorner(pram.Round(chain.Length), chord, edges, chain);
        return chain;
    }

    [ParallelStep]
    private static void FlagMember(int i, Shared<int> owners, int chain, Shared<bool> isMember) =>
        isMember[i] = owners[i] == chain;

    [ParallelStep]
    private static void ListCorner(int i, Edge chord, Shared<Edge> edges, Shared<int> chain) =>
        chain[i] = i < edges.Length ? edges[i].From.Index : chord.To.Index;
}
