namespace PramDsl.Geometry.OutputSensitive;

/// <summary>
/// The hull of n points with h corners, by splitting at the edge above a random point. Arbitrary CRCW; for a fixed
/// exponent below 1, O(log n) time with high probability and O(n log h) expected work. Ghouse and Goodrich, "In-place
/// techniques for parallel convex hull algorithms", as outlined in section 3 of the survey by Chen, Nakano and Wada.
/// </summary>
/// <remarks>
/// There are O(log n) phases of constant time, so what takes longer is done seldom. Dead points are compacted away
/// before phases 2, 4, 8 and so on, which at most doubles the work. The subproblems are counted whenever their
/// numbering has grown by a power of n. The outline's exponent of 1/32 would end every real run after one phase, so it
/// is a parameter. See <see cref="Bridges"/> for the other departures.
/// </remarks>
[PramAlgorithm(PramModel.CrcwArbitrary)]
internal static partial class RandomBridgesHull
{
    /// <summary>With more subproblems, their base problems could need more processors than a round can have.</summary>
    private const int MostCorners = 1 << 18;

    public static FoundHull Find(Pram pram, Shared<Point2> points, double exponent)
    {
        int n = points.Length;
        var seeds = new SeedSequence(pram.Seed);
        Shared<bool> isCorner = pram.Allocate<bool>(n);
        Subproblems level = Splitting.Start(pram, points, isCorner);
        double manyCorners = Math.Min(Math.Pow(n, exponent), MostCorners);
        double nextCount = Math.Min(manyCorners, Math.Sqrt(n));
        for (int phase = 1; Phase(pram, level, isCorner, seeds) is { } halves; phase++)
        {
            level = int.IsPow2(phase + 1) ? Compacted(pram, halves, seeds) : halves;
            if (level.Chords.Length < nextCount)
                continue;

            // Each subproblem with sites holds a corner that is not yet known.
            level = Splitting.DropEmpty(pram, level);
            if (
                level.Chords.Length > 0
                && level.Chords.Length + CountCorner(pram.Round(n).Reduce(new Sum<int>()), isCorner) >= manyCorners
            )
            {
                IncludeLive(pram.Round(level.Sites.Length), level.Sites, level.Owners, isCorner);
                return DirectHull.Of(pram, points, isCorner, isFallback: true);
            }

            nextCount = Math.Max(nextCount, level.Chords.Length * Math.Pow(n, (1 - exponent) / 4));
        }

        // All corners are known, and this only puts them in order.
        return DirectHull.Of(pram, points, isCorner, isFallback: false);
    }

    /// <summary>
    /// Chooses a splitter in each subproblem, finds the bridge above it, and divides the subproblem there. Null if all
    /// points are dead.
    /// </summary>
    private static Subproblems? Phase(Pram pram, Subproblems level, Shared<bool> isCorner, SeedSequence seeds)
    {
        using PramScope scope = pram.Scope();
        if (RandomSample.OfGroups(pram, level.Owners, level.Chords.Length, 1, seeds.Next()) is not { } chosen)
            return null;

        // However few points are left, all phases together can afford n / log n processors each.
        int processors = Math.Max(level.Sites.Length, isCorner.Length / (int.Log2(isCorner.Length) + 1));
        Shared<Site> splitters = PaddedGathering.Gather(pram, level.Sites, chosen, Edge.NoSite);
        Subproblems halves = Splitting.Split(
            pram,
            level,
            Bridges.Above(pram, level, splitters, processors, seeds),
            isCorner
        );
        scope.Keep(halves.Chords);
        return halves;
    }

    private static Subproblems Compacted(Pram pram, Subproblems level, SeedSequence seeds)
    {
        using PramScope scope = pram.Scope();
        Shared<bool> isLive = pram.AllocateUninitialized<bool>(level.Owners.Length);
        FlagLive(pram.Round(isLive.Length), level.Owners, isLive);
        return level.At(pram, ApproximateCompaction.Indices(pram, isLive, seeds.Next())).Replacing(pram, scope, level);
    }

    [ParallelStep]
    private static void FlagLive(int i, Shared<int> owners, Shared<bool> isLive) =>
        isLive[i] = owners[i] != Subproblems.Dead;

    [ParallelStep]
    private static int CountCorner(int i, Shared<bool> isCorner) => isCorner[i] ? 1 : 0;

    [ParallelStep]
    private static void IncludeLive(int i, Shared<Site> sites, Shared<int> owners, Shared<bool> mayBeCorner)
    {
        if (owners[i] != Subproblems.Dead)
            mayBeCorner[sites[i].Index] = true;
    }
}
