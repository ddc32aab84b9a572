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
        var seeds = new Seeds(pram.Seed);
        Subproblems level = Splitting.Start(pram, points);
        double manyCorners = Math.Min(Math.Pow(n, exponent), MostCorners);
        double nextCount = Math.Min(manyCorners, Math.Sqrt(n));
        for (int phase = 1; Phase(pram, level, seeds) is { } halves; phase++)
        {
            level = int.IsPow2(phase + 1) ? Compacted(halves) : halves;
            if (level.Count < nextCount)
                continue;

            // Each subproblem with sites holds a corner that is not yet known.
            level = Splitting.DropEmpty(pram, level);
            if (
                level.Count > 0
                && level.Count + pram.Reduce(n, new Sum<int>(), i => level.IsCorner[i] ? 1 : 0) >= manyCorners
            )
                return DirectHull.Of(pram, points, level.IsCorner, isFallback: true, Compacted(level).Sites);
            nextCount = Math.Max(nextCount, level.Count * Math.Pow(n, (1 - exponent) / 4));
        }

        // All corners are known, and this only puts them in order.
        return DirectHull.Of(pram, points, level.IsCorner, isFallback: false);

        Subproblems Compacted(Subproblems loose) =>
            Splitting.Packed(pram, loose, isLive => ApproximateCompaction.Indices(pram, isLive, seeds.Next()));
    }

    /// <summary>
    /// Chooses a splitter in each subproblem, finds the bridge above it, and divides the subproblem there. Null if all
    /// points are dead.
    /// </summary>
    private static Subproblems? Phase(Pram pram, Subproblems level, Seeds seeds)
    {
        using PramScope scope = pram.Scope();
        if (GroupSamples.Draw(pram, level.Owners, level.Count, 1, seeds) is not { } chosen)
            return null;
        Shared<Site> splitters = pram.Map(level.Count, k => level.Sites.At(chosen[k, 0]));

        // However few points are left, all phases together can afford n / log n processors each.
        int processors = Math.Max(level.Sites.Length, level.Few);
        Shared<Edge> bridges = Bridges.Above(pram, level, splitters, processors, seeds);
        return level with { Chords = scope.Keep(Splitting.Split(pram, level, bridges)) };
    }
}
