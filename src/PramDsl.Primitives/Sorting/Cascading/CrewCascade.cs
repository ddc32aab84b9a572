namespace PramDsl.Primitives.Cascading;

/// <summary>
/// Merges the sorted leaves of binary trees, at all levels at once. CREW, three stages of O(1) time for each level,
/// O(n) work for each level, O(n) memory. Cole, "Parallel Merge Sort", section 2.
/// In each stage a node merges samples of its children's lists. Its own old list cuts both samples into gaps of a few
/// items, so each gap is one processor's. Items of one child are never compared with each other, and ties go to the
/// left, so the merge is stable.
/// The levels are not forked, since they run in step. Their lists lie in one array, by <see cref="NodeSlots"/>.
/// </summary>
[PramAlgorithm(PramModel.Crew)]
internal static partial class CrewCascade
{
    /// <summary>
    /// k gaps of a sample hold at most 2k + 1 items of the next one, by Cole's lemma. The same induction gives 2k + 2
    /// if a full list may gain an item.
    /// </summary>
    private const int MostInGap = 4;

    private const int CoarseGaps = 256;

    /// <summary>Merges each tree's runs in place.</summary>
    public static void Merge<T, TOrder>(Pram pram, MergeForest forest, Shared<T> runs, TOrder order)
        where T : unmanaged
        where TOrder : unmanaged, IOrder<T>
    {
        using PramScope scope = pram.Scope();
        CopyRoot(pram.Round(runs.Length), Run(pram, forest, runs, order), forest.Segment, runs);
    }

    /// <summary>
    /// Merges each tree's runs, and gives the lists of the roots. When a level has become full, the hook gets its
    /// height, its children's lists and its own.
    /// </summary>
    public static StageLists<T> Run<T, TOrder>(
        Pram pram,
        MergeForest forest,
        Shared<T> runs,
        TOrder order,
        Action<int, StageLists<T>, StageLists<T>>? onFull = null
    )
        where T : unmanaged
        where TOrder : unmanaged, IOrder<T>
    {
        int stage = forest.IdleStage;
        NodeSlots ListSlots(int lowest) => forest.Slots(lowest, level => forest.Capacity(level, stage));
        var full = StageLists<T>.Allocate(pram, ListSlots(0), default);
        FillLeaf(pram.Round(full.Slots.Low), forest, runs, full.Counts, full.Items);
        for (int lowest = 1; lowest <= forest.Height; lowest++)
        {
            StageLists<T> old = full;
            while (stage < 3 * lowest)
            {
                // A list has one more gap than items, and a processor takes a block of gaps.
                NodeSlots gaps = forest.Slots(lowest, level => forest.Capacity(level, stage) + 1);
                int block = pram.Grain == PramGrain.Fine ? 1 : Math.Min(CoarseGaps, gaps.LowWidth);
                gaps = gaps.InWhole(block);
                var now = new Stage<T>(forest, ++stage, full, old);
                var next = StageLists<T>.Allocate(pram, ListSlots(lowest), gaps);
                Round blocks = pram.Round(gaps.Total / block);
                RankOldItems(blocks, now, block, gaps, next.Cuts, order);
                MergeGaps(blocks, now, block, gaps, next.Cuts, next.Slots, next.Counts, next.Items, order);
                if (old.Slots != full.Slots)
                    old.Free(pram);
                old = next;
            }

            onFull?.Invoke(lowest, full, old);
            full.Free(pram);
            full = old;
        }

        return full;
    }

    [ParallelStep]
    public static void CopyRoot<T>(int i, StageLists<T> roots, int segment, Shared<T> values)
        where T : unmanaged => values[i] = roots.Items[(i / segment * roots.Slots.LowWidth) + (i % segment)].Value;

    [ParallelStep]
    private static void FillLeaf<T>(
        int i,
        MergeForest forest,
        Shared<T> runs,
        Shared<int> counts,
        Shared<Merged<T>> items
    )
        where T : unmanaged
    {
        (int leaf, int k) = (i / forest.Run, i % forest.Run);
        int length = forest.Start(leaf + 1) - forest.Start(leaf);
        if (k == 0)
            counts[forest.FirstNode(0) + leaf] = length;
        if (k < length)
            items[i] = new Merged<T>(runs[forest.Start(leaf) + k], 0);
    }

    /// <summary>Step 1: ranks each item of the old list, and its end, in both new samples.</summary>
    [ParallelStep]
    private static void RankOldItems<T, TOrder>(
        int i,
        Stage<T> stage,
        int block,
        NodeSlots gaps,
        Shared<Cut> cuts,
        TOrder order
    )
        where T : unmanaged
        where TOrder : unmanaged, IOrder<T>
    {
        Pram.Assume(block > 0);
        (int node, int first) = gaps.Owner(i * block);
        int items = stage.Old.Counts[node] - first;
        if (node < stage.Forest.Trees || items < 0)
            return;

        Shared<Cut> ownCuts = cuts.Slice(i * block, block);
        Samples<T> samples = stage.SamplesFor(node);
        if (items < block)
            ownCuts[items] = new Cut(samples.Length(isLeft: true), samples.Length(isLeft: false));
        for (int k = 0; k < Math.Min(items, block); k++)
        {
            // The ranks of the item, and of its predecessor from the other child, follow from those that the children
            // found a stage ago. The item is a few places beyond that predecessor.
            Merged<T> item = stage.Old.Items[stage.Old.Slots.Start(node) + first + k];
            bool isLeft = item.IsLeft;
            int own = samples.Carry(isLeft, first + k + 1 - item.Others);
            int other = samples.Carry(!isLeft, item.Others);
            for (int limit = other + MostInGap, end = samples.Length(!isLeft); other < end; other++)
            {
                T rival = samples.Item(!isLeft, other);
                if (order.Precedes(isLeft ? rival : item.Value, isLeft ? item.Value : rival) != isLeft)
                    break;
                if (other == limit)
                    throw MergeForest.NotAnOrder();
            }

            ownCuts[k] = isLeft ? new Cut(own, other) : new Cut(other, own);
        }
    }

    /// <summary>Step 2: merges what both samples have between two old items.</summary>
    [ParallelStep]
    private static void MergeGaps<T, TOrder>(
        int i,
        Stage<T> stage,
        int block,
        NodeSlots gaps,
        Shared<Cut> cuts,
        NodeSlots slots,
        [Exclusive("a list has one last gap")] Shared<int> counts,
        [Exclusive("gaps do not overlap")] Shared<Merged<T>> items,
        TOrder order
    )
        where T : unmanaged
        where TOrder : unmanaged, IOrder<T>
    {
        (int node, int first) = gaps.Owner(i * block);
        int last = stage.Old.Counts[node] - first;
        if (node < stage.Forest.Trees || last < 0)
            return;

        (int a, int b) = first == 0 ? default : cuts[(i * block) - 1];
        Cut to = cuts[(i * block) + Math.Min(last, block - 1)];
        if ((uint)(to.Left - a) > MostInGap * block || (uint)(to.Right - b) > MostInGap * block)
            throw MergeForest.NotAnOrder();
        if (last < block)
            counts[node] = to.Total;

        Samples<T> samples = stage.SamplesFor(node);
        T left = a < to.Left ? samples.Item(isLeft: true, a) : default;
        T right = b < to.Right ? samples.Item(isLeft: false, b) : default;
        for (int start = slots.Start(node); a + b < to.Total; )
        {
            if (a == to.Left || (b < to.Right && order.Precedes(right, left)))
            {
                items[start + a + b] = new Merged<T>(right, ~a);
                if (++b < to.Right)
                    right = samples.Item(isLeft: false, b);
            }
            else
            {
                items[start + a + b] = new Merged<T>(left, b);
                if (++a < to.Left)
                    left = samples.Item(isLeft: true, a);
            }
        }
    }

    /// <summary>What a stage starts from: the lists of the highest full level, and those of the stage before.</summary>
    private readonly record struct Stage<T>(MergeForest Forest, int Number, StageLists<T> Full, StageLists<T> Old)
        where T : unmanaged
    {
        public Samples<T> SamplesFor(int node)
        {
            int level = Forest.Level(node);
            return new Samples<T>(
                2 * node >= Full.Slots.FirstLow ? Full : Old,
                node,
                MergeForest.SampleShift(level, Number),
                MergeForest.SampleShift(level, Number - 1),
                HaveGrown: level > 1 && Number - 1 <= 3 * (level - 1)
            );
        }
    }

    /// <summary>
    /// The samples of a node's two children, as views of their lists. HaveGrown says whether those lists changed in the
    /// stage before.
    /// </summary>
    private readonly record struct Samples<T>(StageLists<T> Lists, int Node, int Shift, int OldShift, bool HaveGrown)
        where T : unmanaged
    {
        public int Length(bool isLeft) => Lists.Counts[Child(isLeft)] >> Shift;

        public T Item(bool isLeft, int index) =>
            Lists.Items[Lists.Slots.Start(Child(isLeft)) + ((index + 1) << Shift) - 1].Value;

        /// <summary>The rank in a child's sample of the item that had the given rank in its old sample.</summary>
        public int Carry(bool isLeft, int oldRank)
        {
            int rank = oldRank << OldShift;
            if (oldRank > 0 && HaveGrown)
                rank = Lists.Cuts[Lists.CutSlots.Start(Child(isLeft)) + rank - 1].Total;
            return rank >> Shift;
        }

        private int Child(bool isLeft) => (2 * Node) + (isLeft ? 0 : 1);
    }
}
