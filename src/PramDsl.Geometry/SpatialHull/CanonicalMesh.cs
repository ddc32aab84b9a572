namespace PramDsl.Geometry.Spatial;

/// <summary>
/// One side of a triangle, counter-clockwise from outside: the site that it leads to, the triangle's next side, and the
/// same side of the neighbouring triangle.
/// </summary>
internal readonly record struct HalfEdge(int Head, int Next, int Twin);

/// <summary>
/// Any triangulation of a solid hull's boundary in which every triangle has area. Its vertices need not be corners.
/// </summary>
internal readonly record struct Surface(Shared<Site3> Sites, Shared<HalfEdge> Edges);

/// <summary>
/// Turns a surface into the one answer. CREW, O(log² n) time, O(n log n) work. Pointer jumping links the creases around
/// each flat facet, then skips the vertices at which that boundary goes straight on, and then finds the facet's first
/// corner.
/// </summary>
[PramAlgorithm(PramModel.Crew)]
internal static partial class CanonicalMesh
{
    public static Hull3Result Of(Pram pram, Surface surface)
    {
        using PramScope scope = pram.Scope();
        (Shared<Site3> sites, Shared<HalfEdge> edges) = surface;
        Round all = pram.Round(edges.Length);
        Shared<bool> isKept = pram.AllocateUninitialized<bool>(edges.Length);
        Shared<int> next = pram.AllocateUninitialized<int>(edges.Length);
        if (KeepIfCrease(all.Reduce(new Sum<int>()), sites, edges, isKept, next) < edges.Length)
        {
            SkipDropped(all, isKept, next);
            KeepIfEndsAtCorner(all, sites, edges, next, isKept);
            SkipDropped(all, isKept, next);
        }

        Shared<Reach> reaches = pram.AllocateUninitialized<Reach>(edges.Length);
        Shared<int> heads = pram.AllocateUninitialized<int>(edges.Length);
        StartReach(all, sites, edges, next, heads, reaches);
        for (bool isGrowing = true; isGrowing; )
            isGrowing = DoubleReach(all.Reduce(new Sum<int>()), isKept, reaches) > 0;

        Shared<HullFace> fans = pram.AllocateUninitialized<HullFace>(edges.Length);
        Shared<HullFace> faces = FanOut(all.Keep(fans), isKept, next, heads, reaches, fans);
        Sorting.SortByKey(pram, faces, new ByFirstSide());

        Shared<int> ends = Compaction.Keep(pram, heads, isKept);
        Sorting.Sort(pram, ends);
        return new Hull3Result(3, IsNew(pram.Round(ends.Length).Keep(ends), ends).ToArray(), faces.ToArray());
    }

    /// <summary>Makes each kept edge point to the next kept one.</summary>
    private static void SkipDropped(Round all, Shared<bool> isKept, Shared<int> next)
    {
        for (bool isShort = true; isShort; )
            isShort = JumpOverDropped(all.Reduce(new Sum<int>()), isKept, next) > 0;
    }

    /// <summary>
    /// A crease points to the next edge out of its head. A flat edge points to the next out of its tail, so that
    /// skipping it turns about that vertex.
    /// </summary>
    [ParallelStep]
    private static int KeepIfCrease(
        int i,
        Shared<Site3> sites,
        Shared<HalfEdge> edges,
        Shared<bool> isKept,
        Shared<int> next
    )
    {
        HalfEdge edge = edges[i];
        HalfEdge twin = edges[edge.Twin];
        bool isCrease =
            Orientation3.Of(
                sites[twin.Head].Point,
                sites[edge.Head].Point,
                sites[edges[edge.Next].Head].Point,
                sites[edges[twin.Next].Head].Point
            ) != 0;
        isKept[i] = isCrease;
        next[i] = isCrease ? edge.Next : twin.Next;
        return isCrease ? 1 : 0;
    }

    [ParallelStep]
    private static void KeepIfEndsAtCorner(
        int i,
        Shared<Site3> sites,
        Shared<HalfEdge> edges,
        Shared<int> next,
        Shared<bool> isKept
    )
    {
        HalfEdge edge = edges[i];
        isKept[i] =
            isKept[i]
            && !Projection.AreInLine(
                sites[edges[edge.Twin].Head].Point,
                sites[edge.Head].Point,
                sites[edges[next[i]].Head].Point
            );
    }

    /// <summary>
    /// Counts the kept edges that have further to go. The others may go round a vertex inside a facet for ever.
    /// </summary>
    [ParallelStep]
    private static int JumpOverDropped(int i, Shared<bool> isKept, Shared<int> next)
    {
        int target = next[i];
        if (isKept[target])
            return 0;
        int beyond = next[target];
        next[i] = beyond;
        return isKept[i] && !isKept[beyond] ? 1 : 0;
    }

    [ParallelStep]
    private static void StartReach(
        int i,
        Shared<Site3> sites,
        Shared<HalfEdge> edges,
        Shared<int> next,
        Shared<int> heads,
        Shared<Reach> reaches
    )
    {
        int head = sites[edges[i].Head].Index;
        heads[i] = head;
        reaches[i] = new Reach(head, next[i]);
    }

    /// <summary>
    /// Counts the edges that learn of an earlier corner. Once none does, all the edges of a facet agree.
    /// </summary>
    [ParallelStep]
    private static int DoubleReach(int i, Shared<bool> isKept, Shared<Reach> reaches)
    {
        Reach near = reaches[i];
        Reach far = reaches[near.End];
        reaches[i] = new Reach(Math.Min(near.First, far.First), far.End);
        return isKept[i] && far.First < near.First ? 1 : 0;
    }

    [ParallelStep]
    private static bool FanOut(
        int i,
        Shared<bool> isKept,
        Shared<int> next,
        Shared<int> heads,
        Shared<Reach> reaches,
        Shared<HullFace> fans
    )
    {
        var face = new HullFace(reaches[i].First, heads[i], heads[next[i]]);
        fans[i] = face;
        return isKept[i] && face.B != face.A && face.C != face.A;
    }

    [ParallelStep]
    private static bool IsNew(int i, Shared<int> sorted) => i == 0 || sorted[i - 1] != sorted[i];

    /// <summary>A stretch of a facet's boundary: the smallest index among its corners, and the edge after it.</summary>
    private readonly record struct Reach(int First, int End);

    private readonly struct ByFirstSide : IKeyedOrder<HullFace>
    {
        public bool Precedes(HullFace left, HullFace right) =>
            Pairs.Code(left.A, left.B) < Pairs.Code(right.A, right.B);

        public double Key(HullFace value) => Pairs.Code(value.A, value.B);
    }
}

/// <summary>Orders pairs of indices.</summary>
internal static class Pairs
{
    /// <summary>Grows with the first index, and then with the second.</summary>
    public static long Code(int first, int second) => ((long)first << 31) + second;
}
