namespace PramDsl.Primitives.Cascading;

/// <summary>The lists of all the active nodes after one stage of <see cref="CrewCascade"/>.</summary>
/// <param name="Slots">Where each node's list lies.</param>
/// <param name="CutSlots">Where its cuts lie.</param>
/// <param name="Counts">The length of each node's list, by the node's number.</param>
/// <param name="Items">The lists.</param>
/// <param name="Cuts">For each item of the node's list of the stage before, and its end, the rank in this one.</param>
internal readonly record struct StageLists<T>(
    NodeSlots Slots,
    NodeSlots CutSlots,
    Shared<int> Counts,
    Shared<Merged<T>> Items,
    Shared<Cut> Cuts
)
    where T : unmanaged
{
    public static StageLists<T> Allocate(Pram pram, NodeSlots slots, NodeSlots cutSlots) =>
        new(
            slots,
            cutSlots,
            pram.Allocate<int>(2 * slots.FirstLow),
            pram.AllocateUninitialized<Merged<T>>(slots.Total),
            pram.AllocateUninitialized<Cut>(cutSlots.Total)
        );

    public void Free(Pram pram)
    {
        pram.Free(Cuts);
        pram.Free(Items);
        pram.Free(Counts);
    }
}

/// <summary>How many items of the left and of the right sample come no later than some item.</summary>
internal readonly record struct Cut(int Left, int Right)
{
    public int Total => Left + Right;
}

/// <summary>
/// An item of a list, and how many items of the other child's sample precede it. That rank is inverted for an item of
/// the right child.
/// </summary>
internal readonly record struct Merged<T>(T Value, int CrossRank)
    where T : unmanaged
{
    public bool IsLeft => CrossRank >= 0;

    public int Others => IsLeft ? CrossRank : ~CrossRank;
}
