using PramDsl.Primitives.Cascading;

namespace PramDsl.Geometry.Cascading;

/// <summary>
/// The hull of points by cascading calipers. CREW, O(log n) time, O(n log n) work.
/// Cole and Goodrich, "Optimal Parallel Algorithms for Polygon and Point-Set Problems", section 5.
/// The edges of the upper chains are merged by slope up a tree over the sorted points, at all levels at once. When a
/// node becomes full, the ranks show which edges to drop.
/// Departures: an edge stays only if the other chain is strictly below it, which removes collinear corners; and a chain
/// needs no sentinel at its start.
/// </summary>
[PramAlgorithm(PramModel.Crew)]
internal static partial class CascadingHull
{
    public static FoundHull Find(Pram pram, Shared<Point2> points)
    {
        Shared<Site> sorted = SortedSites.Of(pram, points);
        return UpperChains.Join(pram, UpperChain(pram, sorted), UpperChain(pram, SortedSites.Turned(pram, sorted)));
    }

    private static Shared<int> UpperChain(Pram pram, Shared<Site> sorted)
    {
        using PramScope scope = pram.Scope();
        Shared<HullEdge> leaves = pram.AllocateUninitialized<HullEdge>(sorted.Length);
        PairUp(pram.Round(sorted.Length), sorted, leaves);

        var tree = MergeForest.Of(sorted.Length, sorted.Length, run: 2);
        StageLists<HullEdge> root = CrewCascade.Run(pram, tree, leaves, new SteepestFirst(), (children, before, full) =>
            Eliminate(pram, children, before, full)
        );

        Shared<int> chain = pram.AllocateUninitialized<int>(pram.Read(root.Counts, tree.FirstNode(tree.Height)));
        TakeCorner(pram.Round(chain.Length), root.Items, chain);
        return scope.Keep(chain);
    }

    /// <summary>
    /// Turns each list of the level into its upper chain: the start of the left child's, the common tangent, and the
    /// end of the right child's.
    /// </summary>
    private static void Eliminate(
        Pram pram,
        StageLists<HullEdge> children,
        StageLists<HullEdge> before,
        StageLists<HullEdge> full
    )
    {
        using PramScope scope = pram.Scope();
        var level = new Level(full.Slots.FirstLow, int.Log2(full.Slots.LowWidth));
        Round slots = pram.Round(full.Slots.Low);
        Shared<bool> survives = pram.AllocateUninitialized<bool>(full.Slots.Low);
        Shared<int> touches = pram.AllocateUninitialized<int>(children.Counts.Length);
        JudgeEdge(slots, level, children.Counts, children.Items, full.Items, full.CrossRanks, survives);
        FindTangentEnd(slots, level, children.Counts, survives, touches);
        JoinChains(slots, level, children.Counts, children.Items, touches, full.Counts, full.Items);
        RemapRank(
            pram.Round(before.Slots.Low),
            level,
            children.Counts,
            before.Counts,
            before.Items,
            touches,
            full.Items,
            full.Cuts
        );
    }

    [ParallelStep]
    private static void PairUp(int i, Shared<Site> sorted, Shared<HullEdge> edges) =>
        edges[i] = new HullEdge(sorted[i], sorted[Math.Min(i | 1, sorted.Length - 1)]);

    /// <summary>
    /// An edge's rank in the other chain names that chain's highest corner across the edge's direction.
    /// </summary>
    [ParallelStep]
    private static void JudgeEdge(
        int i,
        Level level,
        Shared<int> lengths,
        Shared<HullEdge> chains,
        Shared<HullEdge> merged,
        Shared<CrossRank> crossRanks,
        [Exclusive("an edge has one place in its chain")] Shared<bool> survives
    )
    {
        int node = level.Node(i);
        int k = level.Offset(i);
        int rightLength = lengths[(2 * node) + 1];
        if (rightLength == 0 || k >= lengths[2 * node] + rightLength)
            return;

        HullEdge edge = merged[i];
        CrossRank cross = crossRanks[i];
        survives[level.ChildStart(node, cross.IsLeft) + k - cross.Others] = edge.IsSentinel
            ? !cross.IsLeft
            : Orientation.Of(
                edge.From.Point,
                edge.To.Point,
                chains[level.ChildStart(node, !cross.IsLeft) + cross.Others].From.Point
            ) < 0;
    }

    /// <summary>
    /// The tangent touches the left chain where its first dropped edge starts, and the right chain where its first
    /// survivor does.
    /// </summary>
    [ParallelStep]
    private static void FindTangentEnd(
        int i,
        Level level,
        Shared<int> lengths,
        Shared<bool> survives,
        [Exclusive("a chain's survivors are at one end")] Shared<int> touches
    )
    {
        int child = level.Children.Node(i);
        int k = level.Children.Offset(i);
        bool isRight = (child & 1) == 1;
        if (
            k < lengths[child]
            && lengths[child | 1] > 0
            && survives[i] == isRight
            && (k == 0 || survives[i - 1] != isRight)
        )
            touches[child] = k;
    }

    [ParallelStep]
    private static void JoinChains(
        int i,
        Level level,
        Shared<int> lengths,
        Shared<HullEdge> chains,
        Shared<int> touches,
        Shared<int> joinedLengths,
        Shared<HullEdge> joined
    )
    {
        int node = level.Node(i);
        int k = level.Offset(i);
        int rightLength = lengths[(2 * node) + 1];
        if (rightLength == 0)
            return;

        int kept = touches[2 * node];
        int dropped = touches[(2 * node) + 1];
        int length = kept + 1 + rightLength - dropped;
        int left = level.ChildStart(node, isLeft: true);
        int right = level.ChildStart(node, isLeft: false) + dropped;
        if (k == 0)
            joinedLengths[node] = length;
        if (k == kept)
            joined[i] = new HullEdge(chains[left + k].From, chains[right].From);
        else if (k < length)
            joined[i] = chains[k < kept ? left + k : right + k - kept - 1];
    }

    /// <summary>
    /// The parent finds its way by the ranks of the old list in the new, so they must count only survivors, and the
    /// tangent.
    /// </summary>
    [ParallelStep]
    private static void RemapRank(
        int i,
        Level level,
        Shared<int> lengths,
        Shared<int> oldLengths,
        Shared<HullEdge> oldEdges,
        Shared<int> touches,
        Shared<HullEdge> joined,
        [Partitioned("an old edge has one rank")] Shared<Cut> cuts
    )
    {
        // The old lists are half as wide.
        int node = level.Node(2 * i);
        int k = level.Offset(2 * i) / 2;
        int start = level.ChildStart(node, isLeft: true);
        if (k >= oldLengths[node] || lengths[(2 * node) + 1] == 0)
            return;

        Cut cut = cuts[start + k];
        int kept = touches[2 * node];
        int tangent = default(SteepestFirst).Precedes(oldEdges[i], joined[start + kept]) ? 0 : 1;
        cuts[start + k] = new Cut(Math.Min(cut.Left, kept) + tangent, Math.Max(cut.Right - touches[(2 * node) + 1], 0));
    }

    [ParallelStep]
    private static void TakeCorner(int i, Shared<HullEdge> edges, Shared<int> chain) => chain[i] = edges[i].From.Index;

    /// <summary>
    /// A full level. Each node has 2^Shift slots, however many edges are left, and its children's lists lie in the two
    /// halves of the same slots.
    /// </summary>
    private readonly record struct Level(int FirstNode, int Shift)
    {
        public Level Children => new(2 * FirstNode, Shift - 1);

        public int Node(int slot) => FirstNode + (slot >> Shift);

        public int Offset(int slot) => slot & ((1 << Shift) - 1);

        public int ChildStart(int node, bool isLeft) => ((node - FirstNode) << Shift) + (isLeft ? 0 : 1 << (Shift - 1));
    }
}
