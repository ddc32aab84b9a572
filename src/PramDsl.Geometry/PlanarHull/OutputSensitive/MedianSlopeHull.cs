namespace PramDsl.Geometry.OutputSensitive;

/// <summary>
/// The hull of n points with h corners, deterministically. Common CRCW, O(n log h) work, O(log n · min(h, log h + log
/// log n)) time. Gupta and Sen, "Optimal, output-sensitive algorithms for constructing planar hulls in parallel",
/// section 2.
/// </summary>
/// <remarks>
/// A stage takes O(log n) time here, as in the paper's Lemma 2.5. Its Theorem 2.1 has O(log n log h) for h below every
/// power of log n too, by approximate prefix sums. As printed, the recursion forgets the corners that it has found and
/// can stall on slopes equal to the median. So a subproblem keeps its chord and only the points above it, and equal
/// slopes are pruned too. Two more departures: where the tangent touches an end of the chord, the split is at the point
/// farthest from the chord, so that every subproblem yields a corner; and once √n corners are certain, log n is O(log
/// h) and the rest is solved directly.
/// </remarks>
[PramAlgorithm(PramModel.CrcwCommon)]
internal static partial class MedianSlopeHull
{
    private const int FewCorners = 16;

    public static FoundHull Find(Pram pram, Shared<Point2> points)
    {
        // Step 1.
        Subproblems level = Regrouped(pram, Splitting.Start(pram, points));

        // Step 2, for all subproblems at once. Each of them holds a corner that is not yet known.
        int corners = 2;
        double manyCorners = Math.Max(FewCorners, Math.Sqrt(points.Length));
        while (level.Sites.Length > level.Few && (corners += level.Count) < manyCorners)
            level = Regrouped(pram, Stage(pram, level));

        // Step 3.
        return DirectHull.Of(pram, points, level.IsCorner, isFallback: corners >= manyCorners, level.Sites);
    }

    /// <summary>Neither half of a subproblem keeps more than about 5/6 of its sites.</summary>
    private static Subproblems Stage(Pram pram, Subproblems level)
    {
        // (a) Pair up the sites.
        using PramScope scope = pram.Scope();
        Segments groups = Segments.FromRuns(pram, level.Owners);
        Segments pairing = Segments.FromLengths(pram, pram.Map(groups.Count, k => (groups.Length(k) + 1) / 2));
        Shared<Assignment> places = ProcessorAllocation.Exact(pram, pairing);
        Shared<Edge> pairs = PairUp(pram.Round(places.Length).Map(), places, groups, level.Sites);

        // (b) Find an approximate median of their slopes.
        Shared<Slope> slopes = pram.Map(pairs.Length, i => Slope.Of(pairs[i]));
        Shared<Slope> medians = ApproximateMedian.OfTasks(pram, slopes, new BySlope(), places, level.Count);

        // (c) Find the corner with a tangent of that slope.
        Shared<Contact> touched = Highest(medians);
        Shared<Contact> farthest = Highest(pram.Map(level.Count, k => Slope.Of(level.Chords[k])));
        Shared<Edge> corners = ChooseCorner(pram.Round(level.Count).Map(), level.Chords, farthest, touched);

        // (e) Discard an end of each pair that slopes the wrong way for its side, and (d) divide the rest.
        Prune(pram.Round(groups.Total), groups, level.Sites, pairing, pairs, touched, level.Owners);
        return level with { Chords = scope.Keep(Splitting.Split(pram, level, corners)) };

        // For each subproblem, the site that a line of its slope meets first.
        Shared<Contact> Highest(Shared<Slope> lines) =>
            Maximum.ByTournamentOfSegments(
                pram,
                pram.Map(pairs.Length, i => lines[places[i].Task].Touch(pairs[i])),
                new ByHeight(),
                pairing
            );
    }

    /// <summary>
    /// Packs the live sites, left halves before right halves, which puts them in the order of their subproblems.
    /// </summary>
    private static Subproblems Regrouped(Pram pram, Subproblems halves)
    {
        return Splitting.DropEmpty(pram, Splitting.Packed(pram, halves, LeftFirst));

        Shared<int> LeftFirst(Shared<bool> isLive)
        {
            Shared<int> live = Compaction.Indices(pram, isLive);
            Partitioning.Split(pram, live, pram.Map(live.Length, i => halves.Owners[live[i]] >= halves.Count / 2));
            return live;
        }
    }

    /// <summary>From left to right, or from the first of equal points. An odd site pairs with itself.</summary>
    [ParallelStep]
    private static Edge PairUp(int i, Shared<Assignment> places, Segments groups, Shared<Site> sites)
    {
        (int owner, int rank, _) = places[i];
        int first = groups.Start(owner) + (2 * rank);
        (Site one, Site other) = (sites[first], sites[Math.Min(first + 1, groups.End(owner) - 1)]);
        return one.IsLeftOf(other) ? new Edge(one, other) : new Edge(other, one);
    }

    /// <summary>The corner to split at. If the tangent touches an end of the chord, its contact moves there.</summary>
    [ParallelStep]
    private static Edge ChooseCorner(int k, Shared<Edge> chords, Shared<Contact> farthest, Shared<Contact> touched)
    {
        (Site corner, Slope median) = touched[k];
        Contact end = median.Touch(chords[k]);
        if (median.MeetsFirst(end.Site, corner))
            (touched[k], corner) = (end, farthest[k].Site);
        return new Edge(corner, corner);
    }

    /// <summary>
    /// Left of where the tangent touches, the hull is steeper than the tangent, and so is every segment that ends in a
    /// corner. The right side mirrors this.
    /// </summary>
    [ParallelStep]
    private static void Prune(
        int i,
        Segments groups,
        Shared<Site> sites,
        Segments pairing,
        Shared<Edge> pairs,
        Shared<Contact> touched,
        Shared<int> owners
    )
    {
        int owner = owners[i];
        Edge pair = pairs[pairing.Start(owner) + ((i - groups.Start(owner)) / 2)];
        (Site contact, Slope median) = touched[owner];
        var (left, right) = pair;
        int steepness = Slope.Of(pair).Compare(median);
        Site loser =
            !pair.HasLength || (steepness <= 0 && right.IsLeftOf(contact)) ? right
            : steepness >= 0 && contact.IsLeftOf(left) ? left
            : Site.None;
        if (left.Index != right.Index && loser.Index == sites[i].Index)
            owners[i] = Subproblems.Dead;
    }
}
