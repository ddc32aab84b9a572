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
    /// <summary>The edges that have a length, in order.</summary>
    public static Shared<Border> EdgesOf(Pram pram, Shared<Point2> vertices)
    {
        using PramScope scope = pram.Scope();
        Shared<Border> edges = pram.AllocateUninitialized<Border>(vertices.Length);
        JoinToNext(pram.Round(edges.Length), vertices, edges);
        return scope.Keep(HasLength(pram.Round(edges.Length).Keep(edges), edges));
    }

    /// <summary>The edges may be reversed in place.</summary>
    public static FoundRegion Of(Pram pram, Shared<Border> edges)
    {
        // Put the interior on the left.
        int n = edges.Length;
        if (HalfTurnsAt(pram.Round(n).Reduce(new Sum<int>()), edges) < 0)
            Reverse(pram.Round((n + 1) / 2), edges);

        // The curvature from edge 0 to each edge, and to edge 0 again. Its running maxima are f; its running minima
        // from the end give b.
        Shared<int> halfTurns = pram.AllocateUninitialized<int>(n + 1);
        CountHalfTurns(pram.Round(n + 1), edges, halfTurns);
        Scan.Inclusive(pram, halfTurns, new Sum<int>());
        Shared<Curvature> highs = pram.AllocateUninitialized<Curvature>(n);
        Shared<Curvature> lows = pram.AllocateUninitialized<Curvature>(n + 1);
        PlaceCurvature(pram.Round(n + 1), edges, halfTurns, highs, lows);
        Scan.Inclusive(pram, highs, new Highest());
        Scan.Inclusive(pram, lows, new Lowest());

        // Lemmas 2.1 and 2.2: a spiral has no kernel.
        if (ShowsSpiral(pram.Round(n).KeepIds(), highs, lows).Length > 0)
            return FoundRegion.Empty(pram);

        // Lemma 2.3: only the edges that set a record matter, Q1 going forwards and Q2 going backwards.
        Shared<Curvature> q1 = IsRecord(pram.Round(n).Keep(highs), highs);
        Shared<Curvature> q2 = IsRecord(pram.Round(n + 1).Keep(lows), lows);
        Shared<Border> sorted = Merging.Merge(
            pram,
            Sorted(pram, q1, isRising: true),
            Sorted(pram, q2, isRising: false),
            new ByDirection()
        );
        return SortedHalfPlanes.Intersect(pram, sorted);
    }

    /// <summary>
    /// The records of a polygon that is no spiral reach into at most three revolutions, and those of each are sorted
    /// already.
    /// </summary>
    private static Shared<Border> Sorted(Pram pram, Shared<Curvature> records, bool isRising)
    {
        int first = pram.Read(records, 0).Revolution;
        int last = pram.Read(records, records.Length - 1).Revolution;
        Shared<Border> sorted = pram.Allocate<Border>(0);
        for (int revolution = Math.Min(first, last); revolution <= Math.Max(first, last); revolution++)
        {
            Shared<Curvature> members = IsInRevolution(pram.Round(records.Length).Keep(records), records, revolution);
            Shared<Border> piece = pram.AllocateUninitialized<Border>(members.Length);
            CopyEdge(pram.Round(piece.Length), members, isRising, piece);
            pram.Free(members);
            sorted = sorted.Length == 0 ? piece : Merging.Merge(pram, sorted, piece, new ByDirection());
        }

        return sorted;
    }

    [ParallelStep]
    private static void JoinToNext(int i, Shared<Point2> vertices, Shared<Border> edges) =>
        edges[i] = new Border(vertices[i], vertices[i + 1 == vertices.Length ? 0 : i + 1], i);

    [ParallelStep]
    private static bool HasLength(int i, Shared<Border> edges) => edges[i].HasLength;

    /// <summary>
    /// Whether the boundary passes the vertical on turning into an edge: 1 if to the left, -1 if to the right.
    /// </summary>
    [ParallelStep]
    private static int HalfTurnsAt(int i, Shared<Border> edges)
    {
        Border before = edges[i == 0 ? edges.Length - 1 : i - 1];
        Border edge = edges[i];
        return before.IsLower == edge.IsLower ? 0 : before.TurnTo(edge);
    }

    [ParallelStep]
    private static void Reverse(int i, Shared<Border> edges)
    {
        int mirror = edges.Length - 1 - i;
        if (i > mirror)
            return;
        Border one = edges[i];
        Border other = edges[mirror];
        edges[i] = new Border(other.To, other.From, other.Index);
        edges[mirror] = new Border(one.To, one.From, one.Index);
    }

    [ParallelStep]
    private static void CountHalfTurns(int i, Shared<Border> edges, Shared<int> halfTurns) =>
        halfTurns[i] =
            i > 0 ? HalfTurnsAt(i == edges.Length ? 0 : i, edges)
            : edges[0].IsLower ? 0
            : 1;

    /// <summary>The lows are laid out from the end backwards.</summary>
    [ParallelStep]
    private static void PlaceCurvature(
        int i,
        Shared<Border> edges,
        Shared<int> halfTurns,
        Shared<Curvature> highs,
        Shared<Curvature> lows
    )
    {
        var curvature = new Curvature(halfTurns[i], edges[i == edges.Length ? 0 : i]);
        lows[edges.Length - i] = curvature;
        if (i < edges.Length)
            highs[i] = curvature;
    }

    /// <summary>
    /// f + b reaches three half turns where the curvature falls by one. The last processor also tries the second
    /// condition.
    /// </summary>
    [ParallelStep]
    private static bool ShowsSpiral(int i, Shared<Curvature> highs, Shared<Curvature> lows)
    {
        int n = highs.Length;
        Curvature high = highs[i];
        return high.Compare(lows[n - i], halfTurns: 1) >= 0 || (i == n - 1 && high.Compare(lows[n], halfTurns: 3) >= 0);
    }

    [ParallelStep]
    private static bool IsRecord(int i, Shared<Curvature> running) =>
        i == 0 || running[i].Edge.Index != running[i - 1].Edge.Index;

    [ParallelStep]
    private static bool IsInRevolution(int i, Shared<Curvature> records, int revolution) =>
        records[i].Revolution == revolution;

    [ParallelStep]
    private static void CopyEdge(int i, Shared<Curvature> records, bool isRising, Shared<Border> edges) =>
        edges[i] = records[isRising ? i : records.Length - 1 - i].Edge;
}
