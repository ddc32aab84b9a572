namespace PramDsl.Primitives.Cascading;

/// <summary>
/// Merges the short sorted leaves of binary trees, at all levels at once. EREW, three stages of O(1) time for each
/// level, O(n) work for each level, O(n) memory. Cole, "Parallel Merge Sort", section 3. A node sends its parent SUP, a
/// sample of what its children sent, and sends each child SDOWN, a sample of what the sibling and the parent sent. So
/// what has crossed an edge, in either direction, fences the lists at both its ends into short stretches, and no two
/// processors share one. The paper keeps UP and DOWN apart, with ranks between them. Here a node has one list of all
/// that it received, and tallies pick out UP and its children's DOWN.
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

    private const string ByFences = "stretches between fences do not overlap";
    private const string ByGaps = "gaps do not overlap";

    /// <summary>
    /// Merges each tree's runs in place. The hook is called for each level above the leaves, with that level's full
    /// lists in place of the runs.
    /// </summary>
    public static void Merge<T, TOrder>(
        Pram pram,
        MergeForest forest,
        Shared<T> runs,
        TOrder order,
        Action<int>? onFull = null
    )
        where T : unmanaged
        where TOrder : unmanaged, IOrder<T>
    {
        using PramScope scope = pram.Scope();
        var old = new State<T>(pram, ErewLayout.After(forest, forest.IdleStage - 1));
        FillLeaf(pram.Round(old.Layout.Lists.Low), forest, old.Layout.Lists.LowWidth, runs, old.Lists);
        while (old.Layout.Lowest < forest.Height)
        {
            var next = new State<T>(pram, ErewLayout.After(forest, old.Layout.Stage + 1));
            Shared<int> ranks = pram.Allocate<int>(3 * old.Lists.Length);
            for (Port port = Port.Left; port <= Port.Parent; port++)
                RankBetweenFences(
                    pram.Round(old.Layout.Fences.Total),
                    old.Layout,
                    next.Layout.Lists.FirstLow,
                    port,
                    old.Lists,
                    old.Samples,
                    old.Fences,
                    ranks,
                    order
                );

            MergeGap(
                pram.Round(old.Lists.Length),
                old.Layout,
                next.Layout,
                old.Lists,
                old.Samples,
                old.Lengths,
                ranks,
                next.Lists,
                next.Samples,
                next.Lengths,
                next.Fences,
                order
            );
            pram.Free(ranks);
            old.Free(pram);

            if (next.Layout.Lowest > old.Layout.Lowest && (onFull is not null || next.Layout.Lowest == forest.Height))
            {
                CopyFullItem(pram.Round(next.Layout.Lists.Low), next.Layout, next.Lists, runs);
                onFull?.Invoke(next.Layout.Lowest);
            }

            old = next;
        }
    }

    [ParallelStep]
    private static void FillLeaf<T>(
        int i,
        MergeForest forest,
        int width,
        [Exclusive("leaves do not overlap")] Shared<T> runs,
        Shared<Listed<T>> lists
    )
        where T : unmanaged
    {
        Pram.Assume(width > 0 && forest.Run > 0 && forest.Segment > 0 && forest.Height >= 0);
        int k = i % width;
        (int start, int length) = forest.Stretch(forest.FirstNode(0) + (i / width), 0);
        if (k < length)
            lists[i] = new Listed<T>(new Numbered<T>(runs[start + k], start + k), Port.Left, new Tally(k + 1, 0, 0));
    }

    /// <summary>
    /// Ranks the items of a list that lie between two fences in the sample that comes through the port.
    /// </summary>
    [ParallelStep]
    private static void RankBetweenFences<T, TOrder>(
        int i,
        ErewLayout layout,
        int firstLow,
        Port port,
        [Exclusive(ByFences)] Shared<Listed<T>> lists,
        [Exclusive(ByFences)] Shared<Numbered<T>> samples,
        [Exclusive("each fence starts one stretch and ends one")] Shared<Fence> fences,
        [Exclusive(ByFences)] Shared<int> ranks,
        TOrder order
    )
        where T : unmanaged
        where TOrder : unmanaged, IOrder<T>
    {
        (int edge, int index) = layout.Fences.Owner(i);
        int node = port == Port.Parent ? edge : edge / 2;
        if (edge < 2 * layout.Forest.Trees || ErewLayout.Edge(node, port) != edge || node >= 2 * firstLow)
            return;

        // Past the last fence the cells are zero.
        int end = fences[layout.Fence(node, port, isOwn: true, index)].InList;
        if (end == 0)
            return;
        int first = index == 0 ? 0 : fences[layout.Fence(node, port, isOwn: true, index - 1)].InList;
        int rank = index == 0 ? 0 : fences[layout.Fence(node, port, isOwn: false, index - 1)].InSample;
        int lastRank = fences[layout.Fence(node, port, isOwn: false, index)].InSample;
        int most = node >= layout.Forest.FirstNode(0) ? layout.Forest.Run : MostBetweenFences;
        if ((uint)(end - first) > most + 1 || (uint)(lastRank - rank) > MostInGap)
            throw MergeForest.NotAnOrder();

        int start = layout.Lists.Start(node);
        for (int slot = start + first; slot < start + end; slot++)
        {
            while (
                rank < lastRank
                && !Precedes(lists[slot].Item, samples[layout.Sample(node, port, isSent: false, rank)], order)
            )
                rank++;
            ranks[ErewLayout.Rank(slot, port)] = rank;
        }
    }

    /// <summary>
    /// Merges what the three samples have between two old items, and makes of it the next samples and fences.
    /// </summary>
    [ParallelStep]
    private static void MergeGap<T, TOrder>(
        int slot,
        ErewLayout old,
        ErewLayout layout,
        Shared<Listed<T>> oldLists,
        [Exclusive(ByGaps)] Shared<Numbered<T>> received,
        [Exclusive("a list has one last gap")] Shared<int> receivedLengths,
        Shared<int> ranks,
        [Exclusive(ByGaps)] Shared<Listed<T>> lists,
        [Exclusive(ByGaps)] Shared<Numbered<T>> sent,
        [Exclusive("a list has one last gap")] Shared<int> sentLengths,
        [Exclusive(ByGaps)] Shared<Fence> fences,
        TOrder order
    )
        where T : unmanaged
        where TOrder : unmanaged, IOrder<T>
    {
        (int node, int gap) = old.Lists.Owner(slot);
        if (node < layout.Forest.Trees || node >= 2 * layout.Lists.FirstLow)
            return;
        Listed<T> before = gap == 0 ? default : oldLists[slot - 1];
        if (gap > 0 && before.From == Port.None)
            return;

        // A node that was full already gets nothing more from its children. It keeps its items, as if they all came
        // from the left.
        Listed<T> after = oldLists[slot];
        bool isLast = after.From == Port.None;
        bool wasFull = !old.HasNeighbour(node, Port.Left);
        Tally at = gap == 0 ? default : RanksOf(slot - 1, ranks);
        Tally to = isLast ? LengthsAt(node, wasFull, receivedLengths) : RanksOf(slot, ranks);
        if (wasFull)
            (at, to) = (
                at with
                {
                    Left = before.Upto.NotFrom(Port.Parent),
                },
                to with
                {
                    Left = (isLast ? before : after).Upto.NotFrom(Port.Parent),
                }
            );
        if (
            (uint)(to.Left - at.Left) > MostInGap
            || (uint)(to.Right - at.Right) > MostInGap
            || (uint)(to.Parent - at.Parent) > MostInGap
        )
            throw MergeForest.NotAnOrder();

        int level = layout.Forest.Level(node);
        int start = layout.Lists.Start(node);
        var sender = new Sender(
            layout,
            node,
            MergeForest.SampleShift(level + 1, layout.Stage),
            MergeForest.SampleShift(level + 1, layout.Stage + 1)
        );
        while (at.Total < to.Total)
        {
            (Numbered<T> least, Port from) = (after.Item, Port.Left);
            if (at.Left < to.Left && !wasFull)
                least = received[old.Sample(node, Port.Left, isSent: false, at.Left)];
            if (at.Left == to.Left)
                from = Port.None;
            if (at.Right < to.Right)
                TakeIfLess(
                    received[old.Sample(node, Port.Right, isSent: false, at.Right)],
                    Port.Right,
                    ref least,
                    ref from,
                    order
                );
            if (at.Parent < to.Parent)
                TakeIfLess(
                    received[old.Sample(node, Port.Parent, isSent: false, at.Parent)],
                    Port.Parent,
                    ref least,
                    ref from,
                    order
                );

            at = at.Plus(from);
            lists[start + at.Total - 1] = new Listed<T>(least, from, at);
            sender.SetFence(from, before.Upto, at, 0, fences);
            sender.Offer(Port.Left, least, from, at, sent);
            sender.Offer(Port.Right, least, from, at, sent);
            sender.Offer(Port.Parent, least, from, at, sent);
        }

        sender.CloseGap(Port.Left, before.Upto, after.From, at, sentLengths, fences);
        sender.CloseGap(Port.Right, before.Upto, after.From, at, sentLengths, fences);
        sender.CloseGap(Port.Parent, before.Upto, after.From, at, sentLengths, fences);
    }

    [ParallelStep]
    private static void CopyFullItem<T>(
        int i,
        ErewLayout layout,
        Shared<Listed<T>> lists,
        [Exclusive("the items of UP have different ranks")] Shared<T> values
    )
        where T : unmanaged
    {
        Listed<T> listed = lists[i];
        if (listed.From is Port.Left or Port.Right)
            values[
                layout.Forest.Stretch(layout.Lists.Owner(i).Node, layout.Lowest).Start
                    + listed.Upto.NotFrom(Port.Parent)
                    - 1
            ] = listed.Item.Value;
    }

    private static Tally RanksOf(int slot, Shared<int> ranks) =>
        new(
            ranks[ErewLayout.Rank(slot, Port.Left)],
            ranks[ErewLayout.Rank(slot, Port.Right)],
            ranks[ErewLayout.Rank(slot, Port.Parent)]
        );

    private static Tally LengthsAt(int node, bool wasFull, Shared<int> lengths) =>
        new(
            wasFull ? 0 : lengths[ErewLayout.Length(node, Port.Left, isSent: false)],
            wasFull ? 0 : lengths[ErewLayout.Length(node, Port.Right, isSent: false)],
            lengths[ErewLayout.Length(node, Port.Parent, isSent: false)]
        );

    private static void TakeIfLess<T, TOrder>(
        Numbered<T> item,
        Port port,
        ref Numbered<T> least,
        ref Port from,
        TOrder order
    )
        where T : unmanaged
        where TOrder : unmanaged, IOrder<T>
    {
        if (from == Port.None || Precedes(item, least, order))
            (least, from) = (item, port);
    }

    private static bool Precedes<T, TOrder>(Numbered<T> one, Numbered<T> other, TOrder order)
        where T : unmanaged
        where TOrder : unmanaged, IOrder<T> =>
        one.Origin < other.Origin ? !order.Precedes(other.Value, one.Value) : order.Precedes(one.Value, other.Value);

    /// <summary>
    /// What a node sends to its neighbours. The shifts are those of SUP, in this stage and the next; SDOWN is always
    /// every fourth item.
    /// </summary>
    private readonly record struct Sender(ErewLayout Layout, int Node, int UpShift, int NextUpShift)
    {
        /// <summary>Sends a new item of the list through the port, if it is in the sample.</summary>
        public void Offer<T>(Port port, Numbered<T> item, Port from, Tally upto, Shared<Numbered<T>> sent)
            where T : unmanaged
        {
            int count = upto.NotFrom(port);
            int rank = count >> NextShift(port);
            if (from != port && rank << NextShift(port) == count && Layout.HasNeighbour(Node, port))
                sent[Layout.Sample(Node, port, isSent: true, rank - 1)] = item;
        }

        /// <summary>
        /// Sets a fence if the old item that ends the gap was sent through the port, or if the list ends.
        /// </summary>
        public void CloseGap(
            Port port,
            Tally oldBefore,
            Port endsWith,
            Tally upto,
            Shared<int> sentLengths,
            Shared<Fence> fences
        )
        {
            if (endsWith == Port.None && Layout.HasNeighbour(Node, port))
                sentLengths[ErewLayout.Length(Node, port, isSent: true)] = upto.NotFrom(port) >> NextShift(port);
            if (endsWith == Port.None || (endsWith != port && (oldBefore.NotFrom(port) + 1) % (1 << Shift(port)) == 0))
                SetFence(port, oldBefore, upto, 1, fences);
        }

        /// <summary>
        /// Both ends of an edge number its fences alike: by the items that were sent up to there, and those received.
        /// </summary>
        public void SetFence(Port port, Tally oldBefore, Tally upto, int alsoSent, Shared<Fence> fences)
        {
            int number = (oldBefore.NotFrom(port) >> Shift(port)) + alsoSent + upto.From(port);
            if (Layout.HasNeighbour(Node, port))
                fences[Layout.Fence(Node, port, isOwn: true, number - 1)] = new Fence(
                    upto.Total,
                    upto.NotFrom(port) >> NextShift(port)
                );
        }

        private int Shift(Port port) => port == Port.Parent ? UpShift : MergeForest.UsualShift;

        private int NextShift(Port port) => port == Port.Parent ? NextUpShift : MergeForest.UsualShift;
    }

    /// <summary>The arrays of one stage. All zero, they are empty lists.</summary>
    private sealed class State<T>(Pram pram, ErewLayout layout)
        where T : unmanaged
    {
        public ErewLayout Layout { get; } = layout;

        public Shared<Listed<T>> Lists { get; } = pram.Allocate<Listed<T>>(layout.Lists.Total);

        public Shared<Numbered<T>> Samples { get; } = pram.AllocateUninitialized<Numbered<T>>(layout.Samples.Total);

        public Shared<int> Lengths { get; } = pram.Allocate<int>(4 * layout.Lists.FirstLow);

        public Shared<Fence> Fences { get; } = pram.Allocate<Fence>(2 * layout.Fences.Total);

        public void Free(Pram machine)
        {
            machine.Free(Fences);
            machine.Free(Lengths);
            machine.Free(Samples);
            machine.Free(Lists);
        }
    }
}
