using PramDsl.Primitives.Cascading;

namespace PramDsl.Primitives;

/// <summary>
/// Merges many sorted runs into one, stably and in place, in O(log n) time and O(n) memory: Atallah, Cole and Goodrich,
/// "Cascading Divide-and-Conquer". The runs are the leaves of a binary tree, whose levels all merge at once.
/// For divide and conquer, other forms take a value for each leaf, and show the lists of each level.
/// </summary>
public static class CascadingMerge
{
    /// <summary>Merges k runs on a CREW machine, in O(n log k) work.</summary>
    /// <typeparam name="T">The type of a cell.</typeparam>
    /// <typeparam name="TOrder">The type of the order.</typeparam>
    /// <param name="pram">The machine. A simulator's cost leaves out the check that the runs are sorted.</param>
    /// <param name="values">The runs, one after another.</param>
    /// <param name="order">The order that each run is in.</param>
    /// <param name="runLength">The length of each run; the last may be shorter.</param>
    /// <exception cref="ArgumentException">
    /// A run is not sorted, or the order was found to contradict itself.
    /// </exception>
    public static void Crew<T, TOrder>(Pram pram, Shared<T> values, TOrder order, int runLength)
        where T : unmanaged
        where TOrder : unmanaged, IOrder<T>
    {
        ArgumentNullException.ThrowIfNull(pram);
        using MachineTurn turn = pram.TakeTurn();
        if (HasRunsToMerge(pram, values, order, runLength))
            CrewCascade.Merge(pram, MergeForest.Of(values.Length, values.Length, runLength), values, order);
    }

    /// <summary>
    /// Merges runs on an EREW machine, in O(n log n) work. Exclusive reads need leaves of a constant length, so longer
    /// runs save nothing over sorting.
    /// </summary>
    /// <inheritdoc cref="Crew{T, TOrder}"/>
    public static void Erew<T, TOrder>(Pram pram, Shared<T> values, TOrder order, int runLength)
        where T : unmanaged
        where TOrder : unmanaged, IOrder<T>
    {
        ArgumentNullException.ThrowIfNull(pram);
        using MachineTurn turn = pram.TakeTurn();
        if (HasRunsToMerge(pram, values, order, runLength))
            PipelinedSort.Erew(pram, values, order);
    }

    /// <summary>
    /// Merges single values on a CREW machine, and shows each level above them, from the lowest up. O(n log n) work,
    /// and O(log n) time if each visit takes O(1).
    /// </summary>
    /// <typeparam name="T">The type of a value.</typeparam>
    /// <typeparam name="TOrder">The type of the order.</typeparam>
    /// <param name="pram">The machine.</param>
    /// <param name="values">The leaves, which stay as they are.</param>
    /// <param name="order">The order of every list. Ties go to the left child.</param>
    /// <param name="visit">
    /// Host code for a level. The level's arrays, and those that it allocates, are freed when it returns.
    /// </param>
    /// <exception cref="ArgumentException">The order was found to contradict itself.</exception>
    public static void VisitLevels<T, TOrder>(Pram pram, Shared<T> values, TOrder order, Action<CascadeLevel<T>> visit)
        where T : unmanaged
        where TOrder : unmanaged, IOrder<T>
    {
        ArgumentNullException.ThrowIfNull(pram);
        ArgumentNullException.ThrowIfNull(visit);
        using MachineTurn turn = pram.TakeTurn();
        using PramScope scope = pram.Scope();
        if (values.Length > 1)
            CrewCascade.Run(pram, TreeOver(values), values, order, (height, children, full) =>
                FullLevels.Show(pram, values.Length, height, children, full, visit)
            );
    }

    /// <summary>
    /// The same, where a node passes on less than it merged: its left child's values from before some place of its
    /// list, a new value, and its right child's from that place on. Gives the root's list.
    /// </summary>
    /// <inheritdoc cref="VisitLevels"/>
    /// <param name="pram">The machine.</param>
    /// <param name="values">The leaves, which stay as they are.</param>
    /// <param name="order">The order of every list. Ties go to the left child.</param>
    /// <param name="findJoints">
    /// Host code that gives that place and value for each node of a level. The value must fit there in the order. A
    /// last node without a right child keeps its list, whatever its joint.
    /// </param>
    /// <exception cref="ArgumentException">
    /// From a joint's place on, its node's list does not have a value of each child; or the order was found to
    /// contradict itself.
    /// </exception>
    public static Shared<T> SpliceLevels<T, TOrder>(
        Pram pram,
        Shared<T> values,
        TOrder order,
        Func<CascadeLevel<T>, Shared<(int Place, T Value)>> findJoints
    )
        where T : unmanaged
        where TOrder : unmanaged, IOrder<T>
    {
        ArgumentNullException.ThrowIfNull(pram);
        ArgumentNullException.ThrowIfNull(findJoints);
        using MachineTurn turn = pram.TakeTurn();
        if (values.Length < 2)
            return Copying.Copy(pram, values);
        using PramScope scope = pram.Scope();
        StageLists<T> root = CrewCascade.Run(pram, TreeOver(values), values, order, (height, children, full) =>
            FullLevels.Show(pram, values.Length, height, children, full, level =>
                FullLevels.Splice(pram, level, findJoints(level), children, full)
            )
        );
        Shared<T> list = pram.AllocateUninitialized<T>(pram.Read(root.Counts, root.Slots.FirstLow));
        CrewCascade.CopyRoot(pram.Round(list.Length), root, list.Length, list);
        return scope.Keep(list);
    }

    /// <summary>
    /// Merges single values on an EREW machine, in O(n log n) work and memory, and gives a row for each level above
    /// them. In row r, each 2^(r + 1) values are sorted.
    /// </summary>
    /// <inheritdoc cref="VisitLevels"/>
    public static Shared2D<T> KeepLevels<T, TOrder>(Pram pram, Shared<T> values, TOrder order)
        where T : unmanaged
        where TOrder : unmanaged, IOrder<T>
    {
        ArgumentNullException.ThrowIfNull(pram);
        using MachineTurn turn = pram.TakeTurn();
        int n = values.Length;
        MergeForest tree = TreeOver(values);
        if ((long)tree.Height * n > int.MaxValue)
            throw new ArgumentException($"{n} values are too many: the lists of all levels would not fit in an array.");
        using PramScope scope = pram.Scope();
        Shared2D<T> levels = pram.AllocateUninitialized<T>(tree.Height * n).As2D(tree.Height, n);
        ErewCascade.Merge(pram, tree, values, order, levels);
        scope.Keep(levels.Cells);
        return levels;
    }

    private static MergeForest TreeOver<T>(Shared<T> values)
        where T : unmanaged => MergeForest.Of(values.Length, Math.Max(values.Length, 1), run: 1);

    private static bool HasRunsToMerge<T, TOrder>(Pram pram, Shared<T> values, TOrder order, int runLength)
        where T : unmanaged
        where TOrder : unmanaged, IOrder<T>
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(runLength);
        Leaves.RequireSorted(pram, values, order, runLength);
        return runLength < values.Length;
    }
}
