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
        int n = points.Length;
        Shared<bool> isCorner = pram.Allocate<bool>(n);
        Subproblems level = Regrouped(pram, Splitting.Start(pram, points, isCorner));

        // Step 2, for all subproblems at once. Each of them holds a corner that is not yet known.
        bool isLarge = false;
        for (
            int corners = 2;
            level.Sites.Length > n / (int.Log2(n) + 1);
            level = Regrouped(pram, Stage(pram, level, isCorner))
        )
        {
            corners += level.Chords.Length;
            isLarge = corners >= Math.Max(FewCorners, Math.Sqrt(n));
            if (isLarge)
                break;
        }

        // Step 3.
        DirectHull.Include(pram, level.Sites, isCorner);
        return DirectHull.Of(pram, points, isCorner, isLarge);
    }

    /// <summary>
    /// Every subproblem must have sites, and have them side by side. Neither of its halves keeps more than about 5/6 of
    /// them.
    /// </summary>
    private static Subproblems Stage(Pram pram, Subproblems level, Shared<bool> isCorner)
    {
        using PramScope scope = pram.Scope();
        int count = level.Chords.Length;

        // (a) Pair up the sites.
        Shared<int> firsts = pram.AllocateUninitialized<int>(count);
        Shared<int> pairCounts = pram.AllocateUninitialized<int>(count);
        FindFirst(pram.Round(level.Owners.Length), level.Owners, firsts);
        CountPairs(pram.Round(level.Owners.Length), level.Owners, firsts, pairCounts);
        Shared<Assignment> places = ProcessorAllocation.Exact(pram, pairCounts);
        Shared<Pair> pairs = pram.AllocateUninitialized<Pair>(places.Length);
        Shared<Slope> slopes = pram.AllocateUninitialized<Slope>(places.Length);
        PairUp(pram.Round(pairs.Length), places, firsts, level.Sites, level.Owners, pairs, slopes);

        // (b) An approximate median of the slopes, and (c) the corner with a tangent of that slope.
        Shared<Slope> medians = ApproximateMedian.OfTasks(pram, slopes, new BySlope(), places, count);
        Shared<Slope> chordSlopes = pram.AllocateUninitialized<Slope>(count);
        SlopeOfChord(pram.Round(count), level.Chords, chordSlopes);
        Shared<Site> touched = HighestSites(pram, level, places, pairs, medians);
        Shared<Site> farthest = HighestSites(pram, level, places, pairs, chordSlopes);
        Shared<Edge> corners = pram.AllocateUninitialized<Edge>(count);
        ChooseCorner(pram.Round(count), level.Chords, medians, farthest, touched, corners);

        // (e) Discard an end of each pair that slopes the wrong way for its side, and (d) divide the rest.
        Prune(pram.Round(pairs.Length), places, pairs, slopes, medians, touched, level.Sites, level.Owners);
        Subproblems halves = Splitting.Split(pram, level, corners, isCorner);
        scope.Keep(halves.Chords);
        return halves;
    }

    /// <summary>For each subproblem, the site that a line of its slope meets first.</summary>
    private static Shared<Site> HighestSites(
        Pram pram,
        Subproblems level,
        Shared<Assignment> places,
        Shared<Pair> pairs,
        Shared<Slope> slopes
    )
    {
        using PramScope scope = pram.Scope();
        Shared<Contact> contacts = pram.AllocateUninitialized<Contact>(pairs.Length);
        Shared<bool> isFirst = pram.AllocateUninitialized<bool>(pairs.Length);
        Shared<Site> highest = pram.AllocateUninitialized<Site>(slopes.Length);
        TakeHigherEnd(pram.Round(pairs.Length), places, pairs, level.Sites, slopes, contacts, isFirst);
        Scan.SegmentedInclusive(pram, contacts, isFirst, new Highest());
        TakeLast(pram.Round(pairs.Length), places, contacts, highest);
        return scope.Keep(highest);
    }

    /// <summary>
    /// Packs the live sites, left halves before right halves, which brings each subproblem's sites together again.
    /// </summary>
    private static Subproblems Regrouped(Pram pram, Subproblems halves)
    {
        using PramScope scope = pram.Scope();
        Shared<int> positions = IsInHalf(pram.Round(checked(2 * halves.Owners.Length)).KeepIds(), halves.Owners);
        Wrap(pram.Round(positions.Length), positions, halves.Owners.Length);
        return Splitting.DropEmpty(pram, halves.At(pram, positions)).Replacing(pram, scope, halves);
    }

    [ParallelStep]
    private static void FindFirst(
        int i,
        Shared<int> owners,
        [Exclusive("a subproblem's sites are side by side")] Shared<int> firsts
    )
    {
        int owner = owners[i];
        if (i == 0 || owners[i - 1] != owner)
            firsts[owner] = i;
    }

    [ParallelStep]
    private static void CountPairs(
        int i,
        Shared<int> owners,
        Shared<int> firsts,
        [Exclusive("a subproblem's sites are side by side")] Shared<int> pairCounts
    )
    {
        int owner = owners[i];
        if (i == owners.Length - 1 || owners[i + 1] != owner)
            pairCounts[owner] = ((i - firsts[owner]) / 2) + 1;
    }

    /// <summary>
    /// An odd site pairs with itself. Equal points count as a vertical pair, with the earlier on the left.
    /// </summary>
    [ParallelStep]
    private static void PairUp(
        int i,
        Shared<Assignment> places,
        Shared<int> firsts,
        Shared<Site> sites,
        Shared<int> owners,
        Shared<Pair> pairs,
        Shared<Slope> slopes
    )
    {
        Assignment place = places[i];
        int one = firsts[place.Task] + (2 * place.Rank);
        int other = one + 1 < owners.Length && owners[one + 1] == place.Task ? one + 1 : one;
        Site a = sites[one];
        Site b = sites[other];
        bool isInOrder = Edge.IsFurtherLeft(a, b);
        pairs[i] = isInOrder ? new Pair(one, other) : new Pair(other, one);
        slopes[i] =
            a.Coincides(b) ? Slope.Vertical
            : isInOrder ? new Slope(a.Point, b.Point)
            : new Slope(b.Point, a.Point);
    }

    [ParallelStep]
    private static void SlopeOfChord(int i, Shared<Edge> chords, Shared<Slope> slopes) => slopes[i] = chords[i].Slope;

    [ParallelStep]
    private static void TakeHigherEnd(
        int i,
        Shared<Assignment> places,
        Shared<Pair> pairs,
        Shared<Site> sites,
        Shared<Slope> slopes,
        Shared<Contact> contacts,
        Shared<bool> isFirst
    )
    {
        (Assignment place, Pair pair) = (places[i], pairs[i]);
        (Slope slope, Site left, Site right) = (slopes[place.Task], sites[pair.Left], sites[pair.Right]);
        contacts[i] = new Contact(slope.MeetsFirst(right, left) ? right : left, slope);
        isFirst[i] = place.Rank == 0;
    }

    [ParallelStep]
    private static void TakeLast(
        int i,
        Shared<Assignment> places,
        Shared<Contact> contacts,
        [Exclusive("a subproblem has one last pair")] Shared<Site> highest
    )
    {
        Assignment place = places[i];
        if (place.Rank == place.Count - 1)
            highest[place.Task] = contacts[i].Site;
    }

    [ParallelStep]
    private static void ChooseCorner(
        int i,
        Shared<Edge> chords,
        Shared<Slope> medians,
        Shared<Site> farthest,
        Shared<Site> touched,
        Shared<Edge> corners
    )
    {
        (Edge chord, Slope median, Site corner) = (chords[i], medians[i], touched[i]);
        Site end = median.MeetsFirst(chord.To, chord.From) ? chord.To : chord.From;
        if (median.MeetsFirst(end, corner))
            (touched[i], corner) = (end, farthest[i]);
        corners[i] = new Edge(corner, corner);
    }

    /// <summary>
    /// Left of where the tangent touches, the hull is steeper than the tangent, and so is every segment that ends in a
    /// corner. The right side mirrors this.
    /// </summary>
    [ParallelStep]
    private static void Prune(
        int i,
        Shared<Assignment> places,
        Shared<Pair> pairs,
        Shared<Slope> slopes,
        Shared<Slope> medians,
        Shared<Site> touched,
        Shared<Site> sites,
        Shared<int> owners
    )
    {
        (int owner, Pair pair) = (places[i].Task, pairs[i]);
        if (pair.Left == pair.Right)
            return;
        (Site left, Site right, Point2 corner) = (sites[pair.Left], sites[pair.Right], touched[owner].Point);
        int steepness = slopes[i].Compare(medians[owner]);
        if (left.Coincides(right) || (steepness <= 0 && LeftToRight.Precedes(right.Point, corner)))
            owners[pair.Right] = Subproblems.Dead;
        else if (steepness >= 0 && LeftToRight.Precedes(corner, left.Point))
            owners[pair.Left] = Subproblems.Dead;
    }

    /// <summary>Two processors look at each site: the first for a left half, the second for a right half.</summary>
    [ParallelStep]
    private static bool IsInHalf(int i, Shared<int> owners)
    {
        int half = i < owners.Length ? 0 : 1;
        int owner = owners[i - (half * owners.Length)];
        return owner != Subproblems.Dead && (owner & 1) == half;
    }

    [ParallelStep]
    private static void Wrap(int i, Shared<int> positions, int length) =>
        positions[i] = positions[i] is var position && position < length ? position : position - length;

    /// <summary>Two positions among the sites.</summary>
    private readonly record struct Pair(int Left, int Right);
}
