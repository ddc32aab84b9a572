using PramDsl.Geometry.HalfPlanes;

namespace PramDsl.Geometry.Kernel;

/// <summary>
/// The kernel of a simple polygon. CREW, O(log n) time, O(n) work. Cole and Goodrich, "Optimal Parallel Algorithms for
/// Polygon and Point-Set Problems", section 2. The paper's b is read as the most that the boundary turns from some
/// later edge to the end; as printed, it calls a triangle a spiral. The sorted pieces of Q1 and Q2 are merged and
/// intersected once, where the paper intersects each by itself.
/// </summary>
[PramAlgorithm(PramModel.Crew)]
internal static partial class CurvatureKernel
{
    /// <summary>The edges may be reversed in place.</summary>
    public static SharedRegion Of(Pram pram, Shared<Border> edges)
    {
        // Put the interior on the left.
        int n = edges.Length;
        if (HalfTurnsInto(pram.Round(n).Reduce(new Sum<int>()), edges) < 0)
            pram.For(n, i => edges[i] = edges[n - 1 - i].Reversed);

        // The curvature from edge 0 to each edge, and to edge 0 again. Its running maxima are f; its running minima
        // from the end give b.
        Shared<int> halfTurns = HalfTurnsInto(pram.Round(n + 1).Map(), edges);
        pram.Write(halfTurns, 0, pram.Read(edges, 0).IsLower ? 0 : 1);
        Scan.Inclusive(pram, halfTurns, new Sum<int>());
        Shared<Curvature> lows = pram.Map(n + 1, i => new Curvature(halfTurns[i], edges.Cyclic(i)));
        Shared<Curvature> highs = Copying.Copy(pram, lows[..n]);
        Scan.Inclusive(pram, highs, new Extreme(isGreatest: true));
        BackwardScan.Inclusive(pram, lows, new Extreme(isGreatest: false));

        // Lemmas 2.1 and 2.2: a spiral has no kernel.
        if (ShowsSpiral(pram.Round(n).KeepIds(), highs, lows).Length > 0)
            return SharedRegion.Empty(pram);

        // Lemma 2.3: only the edges that set a record matter, Q1 going forwards and Q2 going backwards.
        var (q1, q2) = pram.Fork(p => Records(p, highs), p => Records(p, lows));

        // Theorem 2.4: their half-planes are sorted, so they are intersected with linear work.
        return SortedHalfPlanes.Intersect(pram, Merging.Merge(pram, q1, q2, new ByDirection()));
    }

    /// <summary>
    /// The edges among running maxima or minima, by direction. In a polygon that is no spiral they reach into at most
    /// three revolutions, and those of each are sorted already.
    /// </summary>
    private static Shared<Border> Records(Pram pram, Shared<Curvature> running)
    {
        Shared<Border> sorted = pram.Allocate<Border>(0);
        int last = pram.Read(running, running.Length - 1).Revolution;
        for (int revolution = pram.Read(running, 0).Revolution; revolution <= last; revolution++)
        {
            Shared<int> records = IsRecord(pram.Round(running.Length).KeepIds(), running, revolution);
            Shared<Border> piece = pram.Map(records.Length, k => running[records[k]].Edge);
            sorted = sorted.Length == 0 ? piece : Merging.Merge(pram, sorted, piece, new ByDirection());
        }

        return sorted;
    }

    /// <summary>
    /// Whether the boundary passes the vertical on turning into an edge: 1 if to the left, -1 if to the right.
    /// </summary>
    [ParallelStep]
    private static int HalfTurnsInto(int i, Shared<Border> edges)
    {
        Border before = edges.Cyclic(i - 1);
        Border edge = edges.Cyclic(i);
        return before.IsLower == edge.IsLower ? 0 : before.TurnTo(edge);
    }

    /// <summary>
    /// f + b reaches three half turns where the curvature falls by one. The last processor also tries the second
    /// condition.
    /// </summary>
    [ParallelStep]
    private static bool ShowsSpiral(int i, Shared<Curvature> highs, Shared<Curvature> lows)
    {
        Curvature high = highs[i];
        return high.Compare(lows[i], halfTurns: 1) >= 0
            || (i == highs.Length - 1 && high.Compare(lows[0], halfTurns: 3) >= 0);
    }

    [ParallelStep]
    private static bool IsRecord(int i, Shared<Curvature> running, int revolution) =>
        running[i] is var own
        && own.Revolution == revolution
        && (i == 0 || own.Edge.Index != running[i - 1].Edge.Index);
}
