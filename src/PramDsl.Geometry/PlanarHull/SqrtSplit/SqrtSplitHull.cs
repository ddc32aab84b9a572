using PramDsl.Geometry.Chains;

namespace PramDsl.Geometry.SqrtSplit;

/// <summary>
/// The hull of points in the plane by √n-way divide and conquer. CREW, O(log n) time, O(n log n) work.
/// From Aggarwal, Chazelle, Guibas, Ó Dúnlaing and Yap, "Parallel computational geometry", as in section 2.1 of the
/// survey by Chen, Nakano and Wada. Merging a range of N points takes O(log N) time, and these logarithms halve from
/// each level to the one below. The survey keeps a vertex at which both of a chain's tangents touch; see
/// <see cref="Survivors"/> for when that is right.
/// </summary>
[PramAlgorithm(PramModel.Crew)]
internal static partial class SqrtSplitHull
{
    private const int FineLeaf = 8;
    private const int CoarseLeaf = 4096;

    public static FoundHull Find(Pram pram, Shared<Point2> points) => UpperChains.HullBy(pram, points, UpperChain);

    private static Shared<int> UpperChain(Pram pram, Shared<Site> sorted)
    {
        using PramScope scope = pram.Scope();

        // Only the highest point of each x takes part, so that a vertical line separates any two groups.
        Shared<Site> tops = Sites.HighestAtEachX(pram, sorted);
        int length = Solve(pram, tops);

        // The chain is to start at the lowest of the leftmost points.
        int lowest = pram.Read(sorted, 0).Index;
        int extra = lowest == pram.Read(tops, 0).Index ? 0 : 1;
        return scope.Keep(pram.Map(extra + length, i => i < extra ? lowest : tops[i - extra].Index));
    }

    /// <summary>Leaves the upper chain of the sites at their start, and gives its length.</summary>
    private static int Solve(Pram pram, Shared<Site> sites)
    {
        using PramScope scope = pram.Scope();
        int leaf = pram.Grain == PramGrain.Fine ? FineLeaf : CoarseLeaf;
        if (sites.Length <= leaf)
            return pram.Read(pram.Map(1, _ => UpperChains.Scan(sites)), 0);

        // Step 1: the chain of each of √N groups.
        int size = Math.Max(leaf, (int)Math.Ceiling(Math.Sqrt(sites.Length)));
        int groups = Blocks.Count(sites.Length, size);
        Shared<int> lengths = pram.Fork(groups, (p, group) =>
            Solve(p, sites.Slice(group * size, Math.Min(size, sites.Length - (group * size))))
        );

        // Step 2a: the common tangent of each pair. Step 2b: the extreme two of each chain bound what survives of it.
        Shared<Point2> points = Sites.PointsOf(pram, sites);
        Shared2D<Edge> tangents = pram.AllocateGrid<Edge>(groups, groups);
        FindTangent(pram.Round(groups, groups), points, lengths, size, tangents);
        Shared<Remnant> remnants = Survivors.ByTournaments(pram, tangents);

        // Step 2c: prefix sums pack the survivors.
        Shared<Site> chain = Survives(pram.Round(sites.Length).Keep(sites), remnants, lengths, size);
        Copying.Copy(pram, chain, sites[..chain.Length]);
        return chain.Length;
    }

    [ParallelStep(Dimensions = 2)]
    private static void FindTangent(
        int right,
        int left,
        Shared<Point2> points,
        Shared<int> lengths,
        int size,
        Shared2D<Edge> tangents
    )
    {
        if (left >= right)
            return;
        (int from, int to) = Tangent.Of(
            points.Slice(left * size, lengths[left]),
            points.Slice(right * size, lengths[right])
        );
        tangents[right, left] = new Edge(At((left * size) + from), At((right * size) + to));

        Site At(int position) => new(points[position], position);
    }

    [ParallelStep]
    private static bool Survives(int i, Shared<Remnant> remnants, Shared<int> lengths, int size) =>
        remnants[i / size].Own is var (first, last) && first <= i && i <= last && i % size < lengths[i / size];
}
