namespace PramDsl.Primitives.Cascading;

/// <summary>
/// Merges the short sorted leaves of binary trees, at all levels at once. EREW, three stages of O(1) time for each
/// level, O(n) work for each level, O(n) memory. Cole, "Parallel Merge Sort", section 3.
/// A node sends its parent SUP, a sample of what its children sent, and sends each child SDOWN, a sample of what the
/// sibling and the parent sent. So what has crossed an edge, in either direction, fences the lists at both its ends
/// into short stretches, and no two processors share one.
/// Departure: the paper keeps UP and DOWN apart, with ranks between them. Here a node has one list of all that it
/// received, and tallies pick out UP and its children's DOWN.
/// </summary>
[PramAlgorithm(PramModel.Erew)]
internal static partial class ErewCascade
{
    /// <summary>k gaps of a sample hold at most 2k + 1 items of the next one, by Cole's lemma.</summary>
    private const int MostInGap = 3;

    /// <summary>
    /// Two fences enclose at most four gaps of an old list, which meet five gaps of the two samples that made it.
    /// </summary>
    private const int MostBetweenFences = (2 * 5) + 2;

    /// <summary>Merges each tree's runs. The rows get the lists of the highest levels, the roots' last.</summary>
    public static void Merge<T, TOrder>(Pram pram, MergeForest forest, Shared<T> runs, TOrder order, Shared2D<T> levels)
        where T : unmanaged
        where TOrder : unmanaged, IOrder<T>
    {
        using PramScope scope = pram.Scope();
        var old = ErewLayout.After(forest, forest.IdleStage - 1);

        // All zero, these are empty lists and no fences.
        Shared<Listed<T>> lists = pram.Allocate<Listed<T>>(old.Lists.Total);
        Shared<Fence> fences = pram.Allocate<Fence>(2 * old.Fences.Total);
        FillLeaf(
            pram.Round(forest.Trees, forest.Leaves, forest.Run),
            forest,
            runs,
            lists[..old.Lists.Low].As3D(forest.Trees, forest.Leaves, old.Lists.LowWidth)
        );
        while (old.Lowest < forest.Height)
        {
            var next = ErewLayout.After(forest, old.Stage + 1);
            Shared<Sent<T>> samples = pram.AllocateUninitialized<Sent<T>>(old.Samples.Total);
            Shared<Listed<T>> newLists = pram.Allocate<Listed<T>>(next.Lists.Total);
            Shared<Fence> newFences = pram.Allocate<Fence>(2 * next.Fences.Total);
            SendSamples(pram.Round(lists.Length), old, lists, samples);
            for (Port port = Port.Left; port <= Port.Parent; port++)
                RankBetweenFences(pram.Round(old.Fences.Total), old, next, port, fences, samples, lists, order);
            MergeGap(pram.Round(lists.Length), old, next, lists, samples, newLists, newFences, order);
            pram.Free(samples);
            pram.Free(fences);
            pram.Free(lists);

            int row = next.Lowest - forest.Height + levels.Rows - 1;
            if (next.Lowest > old.Lowest && row >= 0)
                CopyFullItem(pram.Round(next.Lists.Low), next, newLists, levels.Row(row));
            (old, lists, fences) = (next, newLists, newFences);
        }
    }

    [ParallelStep(Dimensions = 3)]
    private static void FillLeaf<T>(
        int tree,
        int leaf,
        int k,
        MergeForest forest,
        Shared<T> runs,
        Shared3D<Listed<T>> lists
    )
        where T : unmanaged
    {
        Pram.Assume(forest.Segment > 0);
        Shared<T> segment = runs.Block(tree, forest.Segment);
        int place = (leaf * forest.Run) + k;
        if (k < forest.Run && place < segment.Length)
            lists[tree, leaf, k] = new(new(segment[place], place), Port.Left, new Tally(k + 1, 0, 0));
    }

    /// <summary>Step 1: an item goes to each neighbour whose next sample it is in.</summary>
    [ParallelStep]
    private static void SendSamples<T>(
        int slot,
        ErewLayout layout,
        Shared<Listed<T>> lists,
        [Exclusive("the items of a sample have different ranks")] Shared<Sent<T>> samples
    )
        where T : unmanaged
    {
        Listed<T> cell = lists[slot];
        if (cell.IsEnd)
            return;
        int node = layout.Lists.Owner(slot).Node;
        Offer(Port.Left);
        Offer(Port.Right);
        Offer(Port.Parent);

        void Offer(Port port)
        {
            int index = layout.Sampled(node, port, cell.Upto.Plus(cell.From, -1));
            if (layout.HasNeighbour(node, port) && layout.Sampled(node, port, cell.Upto) > index)
                samples[layout.Sample(node, port, isSent: true, index)] = cell.Item;
        }
    }

    /// <summary>
    /// Step 2: ranks the cells of a list that lie between two fences in the sample that comes through the port.
    /// </summary>
    [ParallelStep]
    private static void RankBetweenFences<T, TOrder>(
        int i,
        ErewLayout old,
        ErewLayout next,
        Port port,
        Shared<Fence> fences,
        [Exclusive("fences cut a sample into stretches")] Shared<Sent<T>> samples,
        [Partitioned("fences cut a list into stretches")] Shared<Listed<T>> lists,
        TOrder order
    )
        where T : unmanaged
        where TOrder : unmanaged, IOrder<T>
    {
        (int edge, int index) = old.Fences.Owner(i);
        int node = port == Port.Parent ? edge : edge / 2;
        if (edge < 2 * old.Forest.Trees || ErewLayout.Edge(node, port) != edge || !next.IsActive(node))
            return;

        // Past the last fence the cells are zero.
        int near = (2 * i) + ErewLayout.End(port);
        int far = (2 * i) + 1 - ErewLayout.End(port);
        int end = fences[near].InList;
        if (end == 0)
            return;
        int first = index == 0 ? 0 : fences[near - 2].InList;
        int rank = index == 0 ? 0 : fences[far - 2].InSample;
        int lastRank = fences[far].InSample;
        int most = node >= old.Forest.FirstNode(0) ? old.Forest.Run : MostBetweenFences;
        if ((uint)(end - first) > most + 1 || (uint)(lastRank - rank) > MostInGap)
            throw MergeForest.NotAnOrder();

        Sent<T> rival = Received();
        for (int slot = old.Lists.Start(node) + first; slot < old.Lists.Start(node) + end; slot++)
        {
            Listed<T> cell = lists[slot];
            for (; rank < lastRank && !cell.IsEnd && !cell.Item.Precedes(rival, order); rival = Received())
                rank++;
            lists[slot] = cell with { Ranks = cell.Ranks.Plus(port, cell.IsEnd ? lastRank : rank) };
        }

        Sent<T> Received() => rank < lastRank ? samples[old.Sample(node, port, isSent: false, rank)] : default;
    }

    /// <summary>Step 3: merges what the three samples have between two old items, and sets the fences there.</summary>
    [ParallelStep]
    private static void MergeGap<T, TOrder>(
        int slot,
        ErewLayout old,
        ErewLayout next,
        Shared<Listed<T>> oldLists,
        [Exclusive("old items cut a sample into gaps")] Shared<Sent<T>> samples,
        [Exclusive("old items cut the new list into gaps")] Shared<Listed<T>> lists,
        [Exclusive("a fence lies in one gap")] Shared<Fence> fences,
        TOrder order
    )
        where T : unmanaged
        where TOrder : unmanaged, IOrder<T>
    {
        (int node, int gap) = old.Lists.Owner(slot);
        if (!next.IsActive(node))
            return;
        Listed<T> before = gap == 0 ? default : oldLists[slot - 1];
        if (gap > 0 && before.IsEnd)
            return;

        // A node that was full already gets nothing more from its children. It keeps its items, as if they all came
        // from the left.
        Listed<T> after = oldLists[slot];
        bool wasFull = !old.HasNeighbour(node, Port.Left);
        int kept = wasFull ? before.Upto.NotFrom(Port.Parent) : 0;
        Tally at = before.Ranks.Plus(Port.Left, kept);
        Tally to = after.Ranks.Plus(Port.Left, wasFull && after.IsUp ? kept + 1 : kept);
        if (!to.IsWithin(MostInGap, at))
            throw MergeForest.NotAnOrder();

        Sent<T> left = wasFull ? after.Item : Received(Port.Left);
        Sent<T> right = Received(Port.Right);
        Sent<T> above = Received(Port.Parent);
        while (at.Total < to.Total)
        {
            (Sent<T> least, Port from) = (left, at.Left < to.Left ? Port.Left : Port.None);
            if (at.Right < to.Right && (from == Port.None || right.Precedes(least, order)))
                (least, from) = (right, Port.Right);
            if (at.Parent < to.Parent && (from == Port.None || above.Precedes(least, order)))
                (least, from) = (above, Port.Parent);

            at = at.Plus(from, 1);
            lists[next.Lists.Start(node) + at.Total - 1] = new Listed<T>(least, from, at);
            next.SetFence(node, from, old.Sampled(node, from, before.Upto), at, at.Total, fences);
            Sent<T> following = Received(from);
            left = from == Port.Left ? following : left;
            right = from == Port.Right ? following : right;
            above = from == Port.Parent ? following : above;
        }

        Close(Port.Left);
        Close(Port.Right);
        Close(Port.Parent);

        Sent<T> Received(Port port) =>
            at.From(port) < to.From(port) ? samples[old.Sample(node, port, isSent: false, at.From(port))] : default;

        // A fence ends the gap if its old item was sent through the port, or if the list ends.
        void Close(Port port)
        {
            int sent = old.Sampled(node, port, before.Upto);
            if (after.IsEnd || old.Sampled(node, port, after.Upto) > sent)
                next.SetFence(node, port, sent + 1, at, after.IsEnd ? at.Total + 1 : at.Total, fences);
        }
    }

    [ParallelStep]
    private static void CopyFullItem<T>(
        int slot,
        ErewLayout layout,
        Shared<Listed<T>> lists,
        [Exclusive("the items of UP have different ranks")] Shared<T> values
    )
        where T : unmanaged
    {
        Listed<T> cell = lists[slot];
        int start = layout.Forest.Start((slot / layout.Lists.LowWidth) << layout.Lowest);
        if (cell.IsUp)
            values[start + cell.Upto.NotFrom(Port.Parent) - 1] = cell.Item.Value;
    }
}
