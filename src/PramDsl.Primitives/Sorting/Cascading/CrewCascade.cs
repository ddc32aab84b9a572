namespace PramDsl.Primitives.Cascading;

/// <summary>
/// Merges the sorted leaves of binary trees, at all levels at once. CREW, three stages of O(1) time for each level,
/// O(n) work for each level, O(n) memory. Cole, "Parallel Merge Sort", section 2; with the hook of Atallah, Cole and
/// Goodrich, "Cascading Divide-and-Conquer". In each stage a node merges samples of its children's lists. Its own old
/// list cuts both samples into gaps of a few items, so each gap is one processor's. Items of one child are never
/// compared with each other, and ties go to the left, so the merge is stable.
/// </summary>
[PramAlgorithm(PramModel.Crew)]
internal static partial class CrewCascade
{
    /// <summary>
    /// k gaps of a sample hold at most 2k + 1 items of the next one, by Cole's lemma. The same induction gives 2k + 2
    /// if a full list may gain an item.
    /// </summary>
    private const int MostInGap = 4;

    private const int NativeGaps = 256;

    /// <summary>Merges each tree's runs, and gives the lists of the roots.</summary>
    public static StageLists<T> Run<T, TOrder>(
        Pram pram,
        MergeForest forest,
        Shared<T> runs,
        TOrder order,
        LevelIsFull<T>? onFull = null
    )
        where T : unmanaged
        where TOrder : unmanaged, IOrder<T>
    {
        StageLists<T> full = ListsOfLeaves(pram, forest, runs);
        StageLists<T> old = full;
        int gaps = pram.Grain == PramGrain.Fine ? 1 : NativeGaps;
        for (int number = forest.IdleStage + 1; full.Level < forest.Height; number++)
        {
            StageLists<T> next = Allocate<T>(pram, forest, full.Level + 1, number);
            NodeSlots processors = forest.Slots(next.Level, level => (forest.Capacity(level, number - 1) / gaps) + 1);
            var stage = new Stage(forest, number, gaps, processors, full.Slots, old.Slots, next.Slots);
            RankOldItems(
                pram.Round(processors.Total),
                stage,
                full.Counts,
                full.Items,
                old.Counts,
                old.Items,
                old.CrossRanks,
                old.Cuts,
                next.Cuts,
                order
            );
            MergeGaps(
                pram.Round(processors.Total),
                stage,
                full.Counts,
                full.Items,
                old.Counts,
                old.Items,
                next.Cuts,
                next.Counts,
                next.Items,
                next.CrossRanks,
                order
            );

            bool becameFull = number == 3 * next.Level;
            if (becameFull)
                onFull?.Invoke(full, old, next);
            if (!ReferenceEquals(old, full))
                old.Free(pram);
            if (becameFull)
                full.Free(pram);
            (full, old) = (becameFull ? next : full, next);
        }

        return full;
    }

    /// <summary>Merges each tree's runs in place.</summary>
    public static void Merge<T, TOrder>(Pram pram, MergeForest forest, Shared<T> runs, TOrder order)
        where T : unmanaged
        where TOrder : unmanaged, IOrder<T>
    {
        using PramScope scope = pram.Scope();
        StageLists<T> roots = Run(pram, forest, runs, order);
        CopyRoot(pram.Round(runs.Length), roots.Items, roots.Slots.LowWidth, forest.Segment, runs);
    }

    private static StageLists<T> ListsOfLeaves<T>(Pram pram, MergeForest forest, Shared<T> runs)
        where T : unmanaged
    {
        StageLists<T> leaves = Allocate<T>(pram, forest, 0, forest.IdleStage);
        FillLeaf(pram.Round(leaves.Slots.Low), forest, runs, leaves.Counts, leaves.Items);
        return leaves;
    }

    private static StageLists<T> Allocate<T>(Pram pram, MergeForest forest, int lowest, int stage)
        where T : unmanaged
    {
        NodeSlots slots = forest.Slots(lowest, level => forest.Capacity(level, stage));
        int ranked = lowest == 0 ? 0 : slots.Total;
        return new StageLists<T>(
            lowest,
            slots,
            pram.Allocate<int>(2 * slots.FirstLow),
            pram.AllocateUninitialized<T>(slots.Total),
            pram.AllocateUninitialized<CrossRank>(ranked),
            pram.AllocateUninitialized<Cut>(ranked)
        );
    }

    [ParallelStep]
    private static void FillLeaf<T>(int i, MergeForest forest, Shared<T> runs, Shared<int> counts, Shared<T> items)
        where T : unmanaged
    {
        int leaf = forest.FirstNode(0) + (i / forest.Run);
        int offset = i % forest.Run;
        (int start, int length) = forest.Stretch(leaf, 0);
        if (offset == 0)
            counts[leaf] = length;
        if (offset < length)
            items[i] = runs[start + offset];
    }

    /// <summary>Ranks each item of the old list in both new samples.</summary>
    [ParallelStep]
    private static void RankOldItems<T, TOrder>(
        int i,
        Stage stage,
        Shared<int> fullCounts,
        Shared<T> fullItems,
        Shared<int> oldCounts,
        Shared<T> oldItems,
        Shared<CrossRank> oldCrossRanks,
        Shared<Cut> oldCuts,
        [Exclusive("each old item has one processor")] Shared<Cut> cuts,
        TOrder order
    )
        where T : unmanaged
        where TOrder : unmanaged, IOrder<T>
    {
        (int node, int block) = stage.Processors.Owner(i);
        int first = block * stage.Gaps;
        int end = Math.Min(first + stage.Gaps, oldCounts[node]);
        if (first >= end)
            return;

        Samples samples = stage.SamplesFor(node, fullCounts, oldCounts);
        int oldStart = stage.Old.Start(node);
        int start = stage.New.Start(node);
        for (int k = first; k < end; k++)
        {
            // The rank of the item, and of its predecessor from the other child, follow from the ranks that the
            // children found a stage ago.
            CrossRank cross = oldCrossRanks[oldStart + k];
            int own = samples.Carry(cross.IsLeft, k + 1 - cross.Others, oldCuts);
            int other = samples.Carry(!cross.IsLeft, cross.Others, oldCuts);

            T item = oldItems[oldStart + k];
            for (
                int limit = other + MostInGap;
                other < (cross.IsLeft ? samples.Counts.Right : samples.Counts.Left);
                other++
            )
            {
                T rival = samples.Item(!cross.IsLeft, other, fullItems, oldItems);
                if (order.Precedes(cross.IsLeft ? rival : item, cross.IsLeft ? item : rival) != cross.IsLeft)
                    break;
                if (other == limit)
                    throw MergeForest.NotAnOrder();
            }

            cuts[start + k] = cross.IsLeft ? new Cut(own, other) : new Cut(other, own);
        }
    }

    /// <summary>Merges what both samples have between two old items.</summary>
    [ParallelStep]
    private static void MergeGaps<T, TOrder>(
        int i,
        Stage stage,
        Shared<int> fullCounts,
        Shared<T> fullItems,
        Shared<int> oldCounts,
        Shared<T> oldItems,
        Shared<Cut> cuts,
        [Exclusive("a list has one last gap")] Shared<int> counts,
        [Exclusive("gaps do not overlap")] Shared<T> items,
        [Exclusive("gaps do not overlap")] Shared<CrossRank> crossRanks,
        TOrder order
    )
        where T : unmanaged
        where TOrder : unmanaged, IOrder<T>
    {
        (int node, int block) = stage.Processors.Owner(i);
        int oldCount = oldCounts[node];
        int first = block * stage.Gaps;
        int last = first + stage.Gaps - 1;
        if (node < stage.Forest.Trees || first > oldCount)
            return;

        Samples samples = stage.SamplesFor(node, fullCounts, oldCounts);
        int start = stage.New.Start(node);
        Cut from = first == 0 ? default : cuts[start + first - 1];
        Cut to = last >= oldCount ? samples.Counts : cuts[start + last];
        if (
            (uint)(to.Left - from.Left) > MostInGap * stage.Gaps
            || (uint)(to.Right - from.Right) > MostInGap * stage.Gaps
        )
            throw MergeForest.NotAnOrder();
        if (last >= oldCount)
            counts[node] = to.Left + to.Right;

        int a = from.Left;
        int b = from.Right;
        T left = a < to.Left ? samples.Item(true, a, fullItems, oldItems) : default;
        T right = b < to.Right ? samples.Item(false, b, fullItems, oldItems) : default;
        while (a < to.Left || b < to.Right)
        {
            if (a == to.Left || (b < to.Right && order.Precedes(right, left)))
            {
                items[start + a + b] = right;
                crossRanks[start + a + b] = CrossRank.OfRight(a);
                if (++b < to.Right)
                    right = samples.Item(false, b, fullItems, oldItems);
            }
            else
            {
                items[start + a + b] = left;
                crossRanks[start + a + b] = CrossRank.OfLeft(b);
                if (++a < to.Left)
                    left = samples.Item(true, a, fullItems, oldItems);
            }
        }
    }

    [ParallelStep]
    private static void CopyRoot<T>(int i, Shared<T> roots, int width, int segment, Shared<T> values)
        where T : unmanaged => values[i] = roots[(i / segment * width) + (i % segment)];

    /// <summary>One stage. Each processor takes so many gaps of the old list.</summary>
    internal readonly record struct Stage(
        MergeForest Forest,
        int Number,
        int Gaps,
        NodeSlots Processors,
        NodeSlots Full,
        NodeSlots Old,
        NodeSlots New
    )
    {
        public Samples SamplesFor(int node, Shared<int> fullCounts, Shared<int> oldCounts)
        {
            bool areFull = node >= New.FirstLow;
            int level = Forest.Level(node);
            int shift = MergeForest.SampleShift(level, Number);
            NodeSlots slots = areFull ? Full : Old;
            Cut lengths = areFull
                ? new Cut(fullCounts[2 * node], fullCounts[(2 * node) + 1])
                : new Cut(oldCounts[2 * node], oldCounts[(2 * node) + 1]);
            return new Samples(
                new Cut(lengths.Left >> shift, lengths.Right >> shift),
                slots.Start(2 * node),
                slots.Start((2 * node) + 1),
                shift,
                MergeForest.SampleShift(level, Number - 1),
                areFull,
                HaveGrown: level > 1 && Number - 1 <= 3 * (level - 1)
            );
        }
    }

    /// <summary>
    /// The samples of a node's two children, as views of their lists. HaveGrown says whether those lists changed in the
    /// stage before.
    /// </summary>
    internal readonly record struct Samples(
        Cut Counts,
        int LeftStart,
        int RightStart,
        int Shift,
        int OldShift,
        bool AreFull,
        bool HaveGrown
    )
    {
        public T Item<T>(bool isLeft, int index, Shared<T> fullItems, Shared<T> oldItems)
            where T : unmanaged
        {
            int slot = (isLeft ? LeftStart : RightStart) + ((index + 1) << Shift) - 1;
            return AreFull ? fullItems[slot] : oldItems[slot];
        }

        /// <summary>The rank in a child's sample of the item that had the given rank in its old sample.</summary>
        public int Carry(bool isLeft, int oldRank, Shared<Cut> childCuts)
        {
            if (oldRank == 0 || !HaveGrown)
                return (oldRank << OldShift) >> Shift;
            Cut cut = childCuts[(isLeft ? LeftStart : RightStart) + (oldRank << OldShift) - 1];
            return (cut.Left + cut.Right) >> Shift;
        }
    }
}
