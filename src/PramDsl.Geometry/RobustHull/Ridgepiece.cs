namespace PramDsl.Geometry.Robust;

/// <summary>
/// A ridgepiece of a polygon: some of its vertices, no three in a row flat, that leave no other vertex more than 2t
/// outside. CREW, O(n log n) work, and O(log n) time for a convex polygon or O(log² n) for a weakly convex one. From
/// Chen, Wada and Kawaguchi, "Parallel Methods for Constructing Strongly Convex Hull Using Exact and Rounded
/// Arithmetic", Theorems 1 and 2.
/// <para>
/// The paper joins convex chains in constant time because the distance to a line has one peak. The distance to a
/// segment has one peak only along a monotone chain, so a convex polygon is first cut into its four monotone chains.
/// Only the last four joins then need a maximum.
/// </para>
/// </summary>
[PramAlgorithm(PramModel.Crew)]
internal static partial class Ridgepiece
{
    public static Shared<Site> Of(Pram pram, Shared<Site> ring, Flatness flatness)
    {
        using PramScope scope = pram.Scope();

        // How far it is from each vertex to the ones before and after it in its chain. A vertex that was removed has
        // nothing ahead.
        Shared<int> behind = pram.AllocateUninitialized<int>(ring.Length);
        Shared<int> ahead = pram.AllocateUninitialized<int>(ring.Length);
        Broadcast.Fill(pram, behind, 1);
        Broadcast.Fill(pram, ahead, 1);

        PeakFinder byDistance = Peaks.ByDistance(pram, ring, flatness);
        int[] cuts = flatness.HasDents ? [0, ring.Length] : Ring.Quarters(pram, ring);
        for (int chain = 0; chain < cuts.Length - 1; chain++)
        {
            (int start, int end) = (cuts[chain], cuts[chain + 1]);
            PeakFinder find = flatness.HasDents
                ? byDistance
                : Peaks.ByDirection(pram, ring, new Bridge(start, end), chain, flatness.IsRounded);
            foreach (Joins level in Joins.Levels(start, end))
                Join(level, find);
            if (0 < start && start < end)
                Join(Joins.One(0, start, end), byDistance);
        }

        // Theorem 2: the seam is the junction of the closed chain with a second lap of itself.
        if (pram.Read(ahead, 0) < ring.Length)
            Join(Joins.One(0, ring.Length, 2 * ring.Length), byDistance);
        return scope.Keep(Remains(pram.Round(ring.Length).Keep(ring), ahead));

        // Lemma 4.
        void Join(Joins joins, PeakFinder find)
        {
            using PramScope temporaries = pram.Scope();
            Shared<Bridge> gaps = pram.AllocateUninitialized<Bridge>(joins.Count);
            FindGap(pram.Round(joins.Count), ring, behind, ahead, joins, flatness, gaps);
            ReplaceJunction(pram.Round(joins.Count), ring, joins, gaps, find(joins, gaps), flatness, behind, ahead);
        }
    }

    /// <summary>
    /// If the junction and its two neighbours are all flat, the gap runs between those neighbours. The ends of a chain
    /// count as flat.
    /// </summary>
    [ParallelStep]
    private static void FindGap(
        int i,
        Shared<Site> ring,
        Shared<int> behind,
        Shared<int> ahead,
        Joins joins,
        Flatness flatness,
        Shared<Bridge> gaps
    )
    {
        Bridge pair = joins.Pair(i);
        int junction = joins.Junction(i);
        int own = Ring.Wrap(junction, ring.Length);
        var gap = new Bridge(junction - behind[own], junction + ahead[own]);
        bool areFlat = true;
        for (int k = 0; k < 3 && areFlat; k++)
        {
            int position =
                k == 0 ? junction
                : k == 1 ? gap.From
                : gap.To;
            if (position == pair.From || position == pair.To)
                continue;
            int vertex = Ring.Wrap(position, ring.Length);
            areFlat = flatness.IsFlat(
                ring[vertex].Point,
                ring.At(vertex - behind[vertex]),
                ring.At(vertex + ahead[vertex])
            );
        }

        gaps[i] = areFlat ? gap : default;
    }

    /// <summary>Lemma 3: the junction goes, and the gap's peak takes its place unless that is flat too.</summary>
    [ParallelStep]
    private static void ReplaceJunction(
        int i,
        Shared<Site> ring,
        Joins joins,
        Shared<Bridge> gaps,
        Shared<int> peaks,
        Flatness flatness,
        [Partitioned("a pair of chains has the links of its own edges")] Shared<int> behind,
        [Partitioned("a pair of chains has the links of its own edges")] Shared<int> ahead
    )
    {
        (int first, int last) = gaps[i];
        if (first == last)
            return;

        ahead[Ring.Wrap(joins.Junction(i), ring.Length)] = 0;
        int peak = peaks[i];
        if (peak > 0 && !flatness.IsFlat(ring.At(peak), ring.At(first), ring.At(last)))
        {
            Link(first, peak, behind, ahead);
            first = peak;
        }

        Link(first, last, behind, ahead);
    }

    [ParallelStep]
    private static bool Remains(int i, Shared<int> ahead) => ahead[i] > 0;

    private static void Link(int from, int to, Shared<int> behind, Shared<int> ahead) =>
        behind[Ring.Wrap(to, behind.Length)] = ahead[Ring.Wrap(from, ahead.Length)] = to - from;
}
