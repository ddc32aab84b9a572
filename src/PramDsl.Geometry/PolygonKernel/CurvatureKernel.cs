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
    /// <summary>
    /// Theorem 2.4: the half-planes that matter are sorted, so they are intersected with linear work. The edges may be
    /// reversed in place.
    /// </summary>
    public static SharedRegion Of(Pram pram, Shared<Border> edges) =>
        Bounding(pram, edges) is { } sorted ? SortedHalfPlanes.Intersect(pram, sorted) : SharedRegion.Empty(pram);

    /// <summary>The edges that may bound the kernel, by direction; null for a spiral.</summary>
    private static Shared<Border>? Bounding(Pram pram, Shared<Border> edges)
    {
        using PramScope scope = pram.Scope();

        // Put the interior on the left.
        int n = edges.Length;
        if (HalfTurnsInto(pram.Round(n).Reduce(new Sum<int>()), edges) < 0)
            pram.For(n, i => edges[i] = edges[n - 1 - i].Reversed);

        // The curvature from edge 0 to each edge, and to edge 0 again. Its running maxima are f; its running minima
        // from the end give b.
        Shared<int> halfTurns = HalfTurnsInto(pram.Round(n + 1).Map(), edges);
        pram.Write(halfTurns, 0, pram.Read(edges, 0).IsLower ? 0 : 1);
        Scan.Inclusive(pram, halfTurns, new Sum<int>());
        if (pram.Grain == PramGrain.Coarse && IsPlainSpiral(pram, halfTurns[..n]))
            return null;
        Shared<Curvature> lows = pram.Map(n + 1, i => new Curvature(halfTurns[i], edges.Cyclic(i)));
        BackwardScan.Inclusive(pram, lows, new Extreme(isGreatest: false));
        Shared<Curvature> highs = pram.Map(n, i => new Curvature(halfTurns[i], edges[i]));
        Scan.Inclusive(pram, highs, new Extreme(isGreatest: true));

        // Lemmas 2.1 and 2.2: a spiral has no kernel.
        if (ShowsSpiral(pram.Round(n).KeepIds(), highs, lows).Length > 0)
            return null;

        // Lemma 2.3: only the edges that set a record matter, Q1 going forwards and Q2 going backwards.
        var (q1, q2) = pram.Fork(p => Records(p, highs, highs[..0]), p => Records(p, lows, highs));
        pram.Free(highs);
        pram.Free(lows);
        return scope.Keep(q2.Length == 0 ? q1 : Merging.Merge(pram, q1, q2, new ByDirection()));
    }

    /// <summary>The whole half turns alone show most spirals, at a tenth of the cost.</summary>
    private static bool IsPlainSpiral(Pram pram, Shared<int> halfTurns) =>
        Reduction.Reduce(pram, halfTurns, new Max<int>()) - Reduction.Reduce(pram, halfTurns, new Min<int>()) > 3;

    /// <summary>
    /// The edges among running maxima or minima, by direction. In a polygon that is no spiral they reach into at most
    /// three revolutions, and those of each are sorted already. An edge that others have in the same place is left to them.
    /// </summary>
    private static Shared<Border> Records(Pram pram, Shared<Curvature> running, Shared<Curvature> others)
    {
        using PramScope scope = pram.Scope();
        Shared<Border> sorted = pram.Allocate<Border>(0);
        int last = pram.Read(running, running.Length - 1).Revolution;
        for (int revolution = pram.Read(running, 0).Revolution; revolution <= last; revolution++)
        {
            Shared<int> records = IsRecord(pram.Round(running.Length).KeepIds(), running, others, revolution);
            Shared<Border> piece = pram.Map(records.Length, k => running[records[k]].Edge);
            sorted = sorted.Length == 0 ? piece : Merging.Merge(pram, sorted, piece, new ByDirection());
        }

        return scope.Keep(sorted);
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
    private static bool IsRecord(int i, Shared<Curvature> running, Shared<Curvature> others, int revolution) =>
        running[i] is var own
        && own.Revolution == revolution
        && (i == 0 || own.Edge.Index != running[i - 1].Edge.Index)
        && (i >= others.Length || own.Edge.Index != others[i].Edge.Index);
}
