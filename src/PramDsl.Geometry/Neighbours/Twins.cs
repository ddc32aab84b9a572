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
    private const int None = int.MaxValue;

    /// <summary>
    /// Every point's neighbour, by index. The sites are all of the input, in any order that keeps equal points
    /// together. The algorithm gets the one of smallest index from each group, in that order.
    /// </summary>
    public static Shared<int> SetAside(Pram pram, Shared<Site> grouped, DistinctNeighbours algorithm)
    {
        Round all = pram.Round(grouped.Length);
        Shared<int> nearest = pram.AllocateUninitialized<int>(grouped.Length);
        using PramScope scope = pram.Scope();
        if (CountIfRepeated(all.Reduce(new Sum<int>()), grouped) == 0)
        {
            algorithm(grouped, nearest);
            return nearest;
        }

        Shared<int> twins = pram.AllocateUninitialized<int>(grouped.Length);
        Shared<int> after = LeastOnOneSide(pram, grouped, isMirrored: true);
        TakeLesser(all, LeastOnOneSide(pram, grouped, isMirrored: false), after, twins);
        Shared<Site> distinct = IsFirstOfGroup(all.Keep(grouped), grouped, twins);
        if (distinct.Length > 1)
            algorithm(distinct, nearest);
        AnswerWithTwin(all, grouped, twins, nearest);
        return nearest;
    }

    /// <summary>
    /// For each site the smallest index before it in its group, in the sites' order or its mirror image.
    /// </summary>
    private static Shared<int> LeastOnOneSide(Pram pram, Shared<Site> grouped, bool isMirrored)
    {
        Shared<int> least = pram.AllocateUninitialized<int>(grouped.Length);
        using PramScope scope = pram.Scope();
        Shared<bool> startsGroup = pram.AllocateUninitialized<bool>(grouped.Length);
        MarkGroups(pram.Round(grouped.Length), grouped, isMirrored, least, startsGroup);
        Scan.SegmentedExclusive(pram, least, startsGroup, new Min<int>());
        return least;
    }

    [ParallelStep]
    private static int CountIfRepeated(int i, Shared<Site> grouped) =>
        i > 0 && grouped[i - 1].Coincides(grouped[i]) ? 1 : 0;

    [ParallelStep]
    private static void MarkGroups(
        int i,
        Shared<Site> grouped,
        bool isMirrored,
        Shared<int> indices,
        Shared<bool> startsGroup
    )
    {
        Site site = grouped[isMirrored ? grouped.Length - 1 - i : i];
        indices[i] = site.Index;
        startsGroup[i] = i == 0 || !site.Coincides(grouped[isMirrored ? grouped.Length - i : i - 1]);
    }

    [ParallelStep]
    private static void TakeLesser(int i, Shared<int> before, Shared<int> mirroredAfter, Shared<int> twins) =>
        twins[i] = Math.Min(before[i], mirroredAfter[twins.Length - 1 - i]);

    [ParallelStep]
    private static bool IsFirstOfGroup(int i, Shared<Site> grouped, Shared<int> twins) => grouped[i].Index < twins[i];

    [ParallelStep]
    private static void AnswerWithTwin(
        int i,
        Shared<Site> grouped,
        Shared<int> twins,
        [Exclusive("no two sites have one index")] Shared<int> nearest
    )
    {
        int twin = twins[i];
        if (twin != None)
            nearest[grouped[i].Index] = twin;
    }
}
