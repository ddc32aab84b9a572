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
        visit(new CascadeLevel<T>(height, copy, Trace(pram.Round(leaves).Map(), height, children, full, copy)));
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
        (int height, int oldWidth) = (level.Height, full.CutSlots.LowWidth);
        int pairs = Blocks.Count(level.Merged.Length - (1 << (height - 1)), 1 << height);
        ArgumentOutOfRangeException.ThrowIfLessThan(joints.Length, pairs);
        Shared<int> counts = full.Counts[full.Slots.FirstLow..];
        Shared<Cut> cuts = CutAtJoint(pram.Round(pairs).Map(), level, joints, children, counts);
        JoinLists(pram.Round(pairs << height), height, children.Items, joints, cuts, counts, full.Items);

        // The parent finds its way by the ranks of the old list in the new, so they must count only what stays.
        Shared2D<Cut> ranks = full.Cuts[..(pairs * oldWidth)].As2D(pairs, oldWidth);
        pram.For(pairs, oldWidth, (node, k) =>
        {
            (Cut rank, Cut joint) = (ranks[node, k], cuts[node]);
            ranks[node, k] =
                rank.Total <= joint.Total ? new(rank.Left, 0) : new(joint.Left + 1, rank.Right - joint.Right);
        });
    }

    [ParallelStep]
    private static ChildPlaces Trace<T>(int i, int height, StageLists<T> children, StageLists<T> full, Shared<T> copy)
        where T : unmanaged
    {
        int child = children.Slots.FirstLow + (i >> (height - 1));
        if (i - children.Slots.Start(child) < children.Counts[child])
            copy[i] = children.Items[i].Value;

        int k = i - full.Slots.Start(child / 2);
        if (k >= full.Counts[child / 2])
            return new ChildPlaces(-1, -1, -1);
        Merged<T> item = full.Items[i];
        int sibling = item.IsLeft ? child | 1 : child & ~1;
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
        CascadeLevel<T> level,
        Shared<(int Place, T Value)> joints,
        StageLists<T> children,
        Shared<int> counts
    )
        where T : unmanaged
    {
        int place = joints[node].Place;
        if (place >> level.Height != node || place >= level.Merged.Length || level.Merged[place].Successor < 0)
            throw new ArgumentException($"Node {node} has no value of each child from its joint's place, {place}, on.");
        (int own, _, int successor) = level.Merged[place];
        (_, int kept) = children.Slots.Owner(Math.Min(own, successor));
        (int right, int dropped) = children.Slots.Owner(Math.Max(own, successor));
        counts[node] = kept + 1 + children.Counts[right] - dropped;
        return new Cut(kept, dropped);
    }

    [ParallelStep]
    private static void JoinLists<T>(
        int i,
        int height,
        Shared<Merged<T>> children,
        Shared<(int Place, T Value)> joints,
        Shared<Cut> cuts,
        Shared<int> counts,
        Shared<Merged<T>> items
    )
        where T : unmanaged
    {
        int node = i >> height;
        int k = i - (node << height);
        if (k >= counts[node])
            return;
        (int kept, int dropped) = cuts[node];
        int skipped = k < kept ? 0 : (1 << (height - 1)) - kept - 1 + dropped;
        items[i] = k == kept ? new(joints[node].Value, 0) : children[i + skipped];
    }
}
