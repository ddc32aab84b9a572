namespace PramDsl.Geometry.Nearest;

/// <summary>
/// Given at least two distinct sites, sets <c>nearest[site.Index]</c> for each to the index of its best neighbour among
/// them.
/// </summary>
internal delegate void DistinctNeighbours(Shared<Site> distinct, Shared<int> nearest);

/// <summary>
/// Answers for the points that have an equal, so that an algorithm only meets distinct ones. EREW, O(log n) time, O(n)
/// work.
/// </summary>
[PramAlgorithm(PramModel.Erew)]
internal static partial class Twins
{
    /// <summary>
    /// Every point's neighbour, by index. The sites are all of the input, in any order that keeps equal points
    /// together. The algorithm gets the one of smallest index from each group, in that order.
    /// </summary>
    public static Shared<int> SetAside(Pram pram, Shared<Site> grouped, DistinctNeighbours algorithm)
    {
        int n = grouped.Length;
        Shared<int> nearest = pram.AllocateUninitialized<int>(n);
        using PramScope scope = pram.Scope();
        Shared<bool> startsGroup = Sites.IsNew(pram.Round(n).Map(), grouped);
        if (Reduction.Reduce(pram, startsGroup, new And()))
        {
            algorithm(grouped, nearest);
            return nearest;
        }

        // The smallest index among the others of a site's group, or int.MaxValue if it is alone.
        Shared<int> before = Sites.IndicesOf(pram, grouped);
        Shared<int> after = Copying.Copy(pram, before);
        Scan.SegmentedExclusive(pram, before, startsGroup, new Min<int>());
        BackwardScan.SegmentedExclusive(pram, after, startsGroup, new Min<int>());
        int Twin(int i) => Math.Min(before[i], after[i]);

        Shared<Site> distinct = Gathering.Gather(pram, grouped, pram.Where(n, i => grouped[i].Index < Twin(i)));
        if (distinct.Length > 1)
            algorithm(distinct, nearest);
        pram.For(n, i =>
        {
            Pram.Exclusive(nearest, "no two sites have one index");
            if (Twin(i) != int.MaxValue)
                nearest[grouped[i].Index] = Twin(i);
        });
        return nearest;
    }
}
