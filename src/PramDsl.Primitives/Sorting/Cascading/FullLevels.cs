namespace PramDsl.Primitives.Cascading;

/// <summary>
/// What a caller sees of a level of <see cref="CrewCascade"/> that has become full, and does to it: Atallah, Cole and
/// Goodrich, "Cascading Divide-and-Conquer". There is one tree, with a value in each leaf. CREW, O(1) time, O(n) work.
/// </summary>
[PramAlgorithm(PramModel.Crew)]
internal static partial class FullLevels
{
    public static void Show<T>(
        Pram pram,
        int leaves,
        int height,
        StageLists<T> children,
        StageLists<T> full,
        Action<CascadeLevel<T>> visit
    )
        where T : unmanaged
    {
        using PramScope scope = pram.Scope();
        Shared<T> copy = pram.AllocateUninitialized<T>(leaves);
        visit(new CascadeLevel<T>(height, copy, Trace(pram.Round(leaves).Map(), children, full, copy)));
    }

    /// <summary>Cuts the list of each node that has two children down to what its joint leaves.</summary>
    public static void Splice<T>(
        Pram pram,
        CascadeLevel<T> level,
        Shared<(int Place, T Value)> joints,
        StageLists<T> children,
        StageLists<T> full
    )
        where T : unmanaged
    {
        (int half, int oldWidth) = (children.Slots.LowWidth, full.CutSlots.LowWidth);
        int pairs = Blocks.Count(level.Merged.Length - half, 2 * half);
        ArgumentOutOfRangeException.ThrowIfLessThan(joints.Length, pairs);
        Shared<Cut> cuts = CutAtJoint(
            pram.Round(pairs).Map(),
            half,
            level.Merged,
            joints,
            children.Counts[children.Slots.FirstLow..],
            full.Counts[full.Slots.FirstLow..]
        );
        JoinLists(pram.Round(pairs * 2 * half), 2 * half, children.Items, joints, cuts, full.Items);

        // The parent finds its way by the ranks of the old list in the new, so they must count only what stays.
        Shared<Cut> ranks = full.Cuts;
        pram.For(pairs * oldWidth, i =>
        {
            (Cut rank, Cut joint) = (ranks[i], cuts[i / oldWidth]);
            ranks[i] = rank.Total <= joint.Total ? new(rank.Left, 0) : new(joint.Left + 1, rank.Right - joint.Right);
        });
    }

    [ParallelStep]
    private static ChildPlaces Trace<T>(int i, StageLists<T> children, StageLists<T> full, Shared<T> copy)
        where T : unmanaged
    {
        (int child, int offset) = children.Slots.Owner(i);
        copy[i] = offset < children.Counts[child] ? children.Items[i].Value : default;

        (int node, int k) = full.Slots.Owner(i);
        if (k >= full.Counts[node])
            return new ChildPlaces(-1, -1, -1);
        Merged<T> item = full.Items[i];
        int sibling = (2 * node) + (item.IsLeft ? 1 : 0);
        int next = children.Slots.Start(sibling) + item.Others;
        return new ChildPlaces(
            children.Slots.Start(sibling ^ 1) + k - item.Others,
            item.Others > 0 ? next - 1 : -1,
            item.Others < children.Counts[sibling] ? next : -1
        );
    }

    /// <summary>Counts the items of each child that precede a node's joint.</summary>
    [ParallelStep]
    private static Cut CutAtJoint<T>(
        int node,
        int half,
        Shared<ChildPlaces> merged,
        Shared<(int Place, T Value)> joints,
        Shared<int> childCounts,
        Shared<int> counts
    )
        where T : unmanaged
    {
        int place = joints[node].Place;
        if (place < 0 || place >= merged.Length || place / (2 * half) != node || merged[place].Successor < 0)
            throw new ArgumentException($"Node {node} has no value of each child from its joint's place, {place}, on.");
        (int own, _, int successor) = merged[place];
        var cut = new Cut(Math.Min(own, successor) % half, Math.Max(own, successor) % half);
        counts[node] = cut.Left + 1 + childCounts[(2 * node) + 1] - cut.Right;
        return cut;
    }

    [ParallelStep]
    private static void JoinLists<T>(
        int i,
        int width,
        Shared<Merged<T>> children,
        Shared<(int Place, T Value)> joints,
        Shared<Cut> cuts,
        Shared<Merged<T>> items
    )
        where T : unmanaged
    {
        (int node, int k) = (i / width, i % width);
        (int kept, int dropped) = cuts[node];
        int skipped = k < kept ? 0 : (width / 2) - kept - 1 + dropped;
        if (k + skipped < width)
            items[i] = k == kept ? new(joints[node].Value, 0) : children[i + skipped];
    }
}
