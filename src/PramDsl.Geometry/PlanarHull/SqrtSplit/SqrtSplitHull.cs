using PramDsl.Geometry.Tangents;

namespace PramDsl.Geometry.SqrtSplit;

/// <summary>
/// The hull of points in the plane by √n-way divide and conquer. CREW, O(log n) time, O(n log n) work.
/// From Aggarwal, Chazelle, Guibas, Ó Dúnlaing and Yap, "Parallel computational geometry", as in section 2.1 of the
/// survey by Chen, Nakano and Wada. A level that merges ranges of N points takes O(log N) time, and these logarithms
/// halve from each level to the one below. The survey keeps a vertex at which both of a chain's tangents touch; see
/// <see cref="Survivors"/> for when that is right.
/// </summary>
[PramAlgorithm(PramModel.Crew)]
internal static partial class SqrtSplitHull
{
    /// <summary>Any two points are a chain.</summary>
    private const int LeafSize = 2;

    public static FoundHull Find(Pram pram, Shared<Point2> points)
    {
        Shared<Site> sorted = SortedSites.Of(pram, points);
        return UpperChains.Join(pram, UpperChain(pram, sorted), UpperChain(pram, SortedSites.Turned(pram, sorted)));
    }

    private static Shared<int> UpperChain(Pram pram, Shared<Site> sorted)
    {
        using PramScope scope = pram.Scope();

        // Only the highest point of each x takes part, so that a vertical line separates any two groups.
        Shared<Site> tops = IsHighest(pram.Round(sorted.Length).Keep(sorted), sorted);
        Chains chains = Chains.Allocate(pram, tops.Length, Blocks.Count(tops.Length, LeafSize));
        MakeLeaves(pram.Round(tops.Length), tops, chains.Points, chains.Indices, chains.Lengths);

        // Step 1: the recursion, from the leaves up.
        foreach (MergeLevel level in MergeLevel.Plan(tops.Length, LeafSize, exponent: 0.5))
            chains = Merge(pram, level, chains);

        // The chain is to start at the lowest of the leftmost points.
        int lowest = pram.Read(sorted, 0).Index;
        int length = pram.Read(chains.Lengths, 0);
        int extra = lowest == pram.Read(chains.Indices, 0) ? 0 : 1;
        Shared<int> chain = pram.AllocateUninitialized<int>(extra + length);
        Broadcast.Fill(pram, chain.Slice(0, extra), lowest);
        Broadcast.Copy(pram.Round(length), chains.Indices, chain.Slice(extra, length));
        return scope.Keep(chain);
    }

    private static Chains Merge(Pram pram, MergeLevel level, Chains chains)
    {
        ChainPairs pairs = level.Pairs;
        Chains merged = Chains.Allocate(pram, chains.Points.Length, pairs.Sets);
        using PramScope scope = pram.Scope();

        // Step 2a: one processor finds the common tangent of each pair.
        Shared<Edge> tangents = pram.AllocateUninitialized<Edge>((int)pairs.Slots);
        FindTangent(pram.Round(tangents.Length), level, chains.Points, chains.Lengths, tangents);

        // Step 2b: the extreme tangents of each chain bound what survives of it.
        Shared<Window> kept = pram.AllocateUninitialized<Window>(pairs.Chains);
        Shared<int> totals = pram.AllocateUninitialized<int>(pairs.Chains);
        Count(
            pram.Round(pairs.Chains),
            level,
            Survivors.Of(pram, ModelParts.Crew, pairs, tangents),
            chains.Lengths,
            kept,
            totals
        );

        // Step 2c: prefix sums within each set say where the survivors go.
        for (int distance = 1; distance < pairs.PerSet; distance *= 2)
            AddFromLeft(pram.Round(pairs.Chains), totals, pairs.PerSet, distance);
        Concatenate(
            pram.Round(chains.Points.Length),
            level,
            kept,
            totals,
            chains.Points,
            chains.Indices,
            merged.Points,
            merged.Indices
        );
        TakeTotal(pram.Round(pairs.Sets), totals, pairs.PerSet, merged.Lengths);
        chains.Free(pram);
        return merged;
    }

    [ParallelStep]
    private static bool IsHighest(int i, Shared<Site> sorted) =>
        i == sorted.Length - 1 || sorted[i].Point.X < sorted[i + 1].Point.X;

    [ParallelStep]
    private static void MakeLeaves(
        int i,
        Shared<Site> sites,
        Shared<Point2> points,
        Shared<int> indices,
        Shared<int> lengths
    )
    {
        (points[i], indices[i]) = sites[i];
        if (i % LeafSize == 0)
            lengths[i / LeafSize] = Math.Min(LeafSize, sites.Length - i);
    }

    [ParallelStep]
    private static void FindTangent(
        int i,
        MergeLevel level,
        Shared<Point2> points,
        Shared<int> lengths,
        Shared<Edge> tangents
    )
    {
        (int left, int right) = level.Pairs.ByLeft(i);
        if (left < 0)
            return;
        int leftStart = left * level.GroupSize;
        int rightStart = right * level.GroupSize;
        Tangent tangent = Tangent.Of(points.Slice(leftStart, lengths[left]), points.Slice(rightStart, lengths[right]));
        int from = leftStart + tangent.Left;
        int to = rightStart + tangent.Right;
        tangents[i] = new Edge(new Site(points[from], from), new Site(points[to], to));
    }

    [ParallelStep]
    private static void Count(
        int i,
        MergeLevel level,
        Shared<Remnant> remnants,
        Shared<int> lengths,
        Shared<Window> kept,
        Shared<int> counts
    )
    {
        Remnant remnant = remnants[i];
        int start = i * level.GroupSize;
        int first = Math.Max(remnant.First, start);
        int end = Math.Max(first, Math.Min(remnant.Last, start + lengths[i] - 1) + 1);
        (kept[i], counts[i]) = (new Window(first, end), end - first);
    }

    [ParallelStep]
    private static void AddFromLeft(int i, Shared<int> totals, int perSet, int distance)
    {
        if (i % perSet >= distance)
            totals[i] += totals[i - distance];
    }

    [ParallelStep]
    private static void Concatenate(
        int i,
        MergeLevel level,
        Shared<Window> kept,
        Shared<int> totals,
        Shared<Point2> points,
        Shared<int> indices,
        [Exclusive("the totals give each survivor its own place")] Shared<Point2> mergedPoints,
        [Exclusive("as for the points")] Shared<int> mergedIndices
    )
    {
        int group = i / level.GroupSize;
        (int first, int end) = kept[group];
        if (i < first || i >= end)
            return;
        int place = ((group - (group % level.Pairs.PerSet)) * level.GroupSize) + totals[group] - (end - i);
        (mergedPoints[place], mergedIndices[place]) = (points[i], indices[i]);
    }

    [ParallelStep]
    private static void TakeTotal(int i, Shared<int> totals, int perSet, Shared<int> lengths) =>
        lengths[i] = totals[Math.Min((i + 1) * perSet, totals.Length) - 1];

    /// <summary>Each group's chain, packed at the start of the group's cells.</summary>
    private readonly record struct Chains(Shared<Point2> Points, Shared<int> Indices, Shared<int> Lengths)
    {
        public static Chains Allocate(Pram pram, int cells, int groups) =>
            new(
                pram.AllocateUninitialized<Point2>(cells),
                pram.AllocateUninitialized<int>(cells),
                pram.AllocateUninitialized<int>(groups)
            );

        public void Free(Pram pram)
        {
            pram.Free(Points);
            pram.Free(Indices);
            pram.Free(Lengths);
        }
    }
}
