namespace PramDsl.Geometry.Robust;

/// <summary>
/// For each gap of a level, the position of the vertex that is farthest from its chord. It may give 0 instead of a flat
/// one.
/// </summary>
internal delegate Shared<int> PeakFinder(Joins joins, Shared<Bridge> gaps);

/// <summary>
/// The two searches of Chen, Wada and Kawaguchi's Lemma 3. Each is CREW, with a processor for each vertex.
/// </summary>
[PramAlgorithm(PramModel.Crew)]
internal static partial class Peaks
{
    /// <summary>For any chain, by a maximum in O(log n) time.</summary>
    public static PeakFinder ByDistance(Pram pram, Shared<Site> ring, Flatness flatness) =>
        (joins, gaps) =>
        {
            Shared<Ranked<int>> farthest = pram.AllocateUninitialized<Ranked<int>>(joins.Edges);
            Shared<bool> startsPair = pram.AllocateUninitialized<bool>(joins.Edges);
            Measure(pram.Round(joins.Edges), ring, joins, gaps, flatness, farthest, startsPair);
            Scan.SegmentedInclusive(pram, farthest, startsPair, new Highest<int>());
            Shared<int> peaks = pram.AllocateUninitialized<int>(gaps.Length);
            TakeFarthest(pram.Round(gaps.Length), joins, farthest, peaks);
            return peaks;
        };

    /// <summary>
    /// For one of the <see cref="Ring.Quarters"/> of a convex ring, in constant time: the peak is where the edges turn
    /// past the chord's direction. Rounded directions need not be in order, so they are first replaced by their running
    /// maximum. Then just one vertex of a gap finds itself the peak.
    /// </summary>
    public static PeakFinder ByDirection(Pram pram, Shared<Site> ring, Bridge chain, int quarter, bool isRounded)
    {
        // The edges of the lower left and the upper right chain grow less steep as they turn.
        double sense = quarter % 2 == 0 ? -1 : 1;
        Shared<double> directions = pram.AllocateUninitialized<double>(isRounded ? chain.To - chain.From : 0);
        if (directions.Length > 0)
        {
            RoundDirection(pram.Round(directions.Length), ring, chain.From, sense, directions);
            Scan.Inclusive(pram, directions, new Max<double>());
        }

        return (joins, gaps) =>
        {
            Shared<int> peaks = pram.Allocate<int>(gaps.Length);
            ClaimPeak(pram.Round(joins.Edges), ring, joins, gaps, directions, sense, peaks);
            return peaks;
        };
    }

    [ParallelStep]
    private static void Measure(
        int i,
        Shared<Site> ring,
        Joins joins,
        Shared<Bridge> gaps,
        Flatness flatness,
        Shared<Ranked<int>> distances,
        Shared<bool> startsPair
    )
    {
        int position = joins.Start + i;
        distances[i] = IsInGap(i, joins, gaps, out Bridge gap)
            ? new Ranked<int>(flatness.Prominence(ring.At(position), ring.At(gap.From), ring.At(gap.To)), position)
            : new Ranked<int>(double.NegativeInfinity, 0);
        startsPair[i] = i % joins.Span == 0;
    }

    [ParallelStep]
    private static void TakeFarthest(int i, Joins joins, Shared<Ranked<int>> farthest, Shared<int> peaks) =>
        peaks[i] = farthest[joins.Pair(i).To - 1 - joins.Start].Item;

    [ParallelStep]
    private static void RoundDirection(int i, Shared<Site> ring, int start, double sense, Shared<double> directions) =>
        directions[i] = sense * Rounding.Steepness(ring.At(start + i), ring.At(start + i + 1));

    /// <summary>Without rounded directions, it compares exactly.</summary>
    [ParallelStep]
    private static void ClaimPeak(
        int i,
        Shared<Site> ring,
        Joins joins,
        Shared<Bridge> gaps,
        Shared<double> directions,
        double sense,
        [Exclusive("the edges of a gap turn past its chord once")] Shared<int> peaks
    )
    {
        if (!IsInGap(i, joins, gaps, out Bridge gap))
            return;
        int position = joins.Start + i;
        Point2 a = ring.At(gap.From);
        Point2 b = ring.At(gap.To);
        if (
            (position + 1 == gap.To || HasTurnedPast(position))
            && (position - 1 == gap.From || !HasTurnedPast(position - 1))
        )
            peaks[i / joins.Span] = position;

        bool HasTurnedPast(int edge) =>
            directions.Length > 0
                ? directions[edge - joins.Start] >= sense * Rounding.Steepness(a, b)
                : Cross.Sign(a, b, ring.At(edge), ring.At(edge + 1)) >= 0;
    }

    /// <summary>Whether a level's vertex lies strictly between the ends of a gap.</summary>
    private static bool IsInGap(int offset, Joins joins, Shared<Bridge> gaps, out Bridge gap)
    {
        int join = offset / joins.Span;
        int position = joins.Start + offset;
        gap = join < gaps.Length ? gaps[join] : default;
        return gap.From < position && position < gap.To;
    }
}
