namespace PramDsl.Geometry.Spatial;

/// <summary>
/// Turns a surface into the one answer. CREW, O(log² n) time, O(n log n) work. Pointer jumping links the creases around
/// each flat facet, then skips the vertices at which that boundary goes straight on, and then finds the facet's first
/// corner.
/// </summary>
[PramAlgorithm(PramModel.Crew)]
internal static partial class CanonicalMesh
{
    public static SharedHull3 Of(Pram pram, Surface surface)
    {
        (Shared<Site3> sites, Shared<HalfEdge> edges) = surface;
        int count = edges.Length;
        Shared<bool> isKept = pram.Map(count, i =>
        {
            HalfEdge edge = edges[i];
            HalfEdge twin = edges[edge.Twin];
            return sites.Side(twin.Head, edge.Head, edges[edge.Next].Head, surface.Head(twin.Next)) != 0;
        });

        // A crease points to the next edge out of its head. A flat edge points to the next out of its tail, so that
        // skipping it turns about that vertex.
        Shared<int> next = pram.Map(count, i => edges[isKept[i] ? i : edges[i].Twin].Next);
        if (!Reduction.Reduce(pram, isKept, new And()))
        {
            SkipDropped(pram, isKept, next);
            pram.For(count, i =>
                isKept[i] = isKept[i] && !sites.AreInLine(edges[edges[i].Twin].Head, edges[i].Head, edges[next[i]].Head)
            );
            SkipDropped(pram, isKept, next);
        }

        Shared<int> heads = pram.Map(count, i => sites[edges[i].Head].Index);
        Shared<Reach> reaches = pram.Map(count, i => new Reach(heads[i], next[i]));

        // Once no edge learns of an earlier corner, all the edges of a facet agree.
        for (bool isGrowing = true; isGrowing; )
            isGrowing = pram.Reduce(count, new Or(), i =>
            {
                Reach near = reaches[i];
                Reach far = reaches[near.End];
                reaches[i] = new Reach(Math.Min(near.First, far.First), far.End);
                return isKept[i] && far.First < near.First;
            });

        Distinct bases = pram.Where(count, i =>
            isKept[i] && heads[i] != reaches[i].First && heads[next[i]] != reaches[i].First
        );
        Shared<HullFace> faces = pram.Map(bases.Length, k => new HullFace(
            reaches[bases[k]].First,
            heads[bases[k]],
            heads[next[bases[k]]]
        ));
        Sorting.SortByKey(pram, faces, new ByFirstSide());

        Shared<int> ends = Compaction.Keep(pram, heads, isKept);
        Sorting.Sort(pram, ends);
        return new SharedHull3(3, EachOnce(pram, ends), faces);
    }

    public static Shared<int> EachOnce(Pram pram, Shared<int> sorted) =>
        Gathering.Gather(pram, sorted, pram.Where(sorted.Length, i => i == 0 || sorted[i - 1] != sorted[i]));

    /// <summary>
    /// Makes each kept edge point to the next kept one. The others may go round a vertex inside a facet for ever, so
    /// only kept ones are waited for.
    /// </summary>
    private static void SkipDropped(Pram pram, Shared<bool> isKept, Shared<int> next)
    {
        for (bool isShort = true; isShort; )
            isShort = pram.Reduce(next.Length, new Or(), i =>
            {
                if (isKept[next[i]])
                    return false;
                next[i] = next[next[i]];
                return isKept[i] && !isKept[next[i]];
            });
    }

    /// <summary>A stretch of a facet's boundary: the smallest index among its corners, and the edge after it.</summary>
    private readonly record struct Reach(int First, int End);

    public readonly struct ByFirstSide : IKeyedOrder<HullFace>
    {
        public bool Precedes(HullFace left, HullFace right) => left.A != right.A ? left.A < right.A : left.B < right.B;

        public double Key(HullFace value) => ((long)value.A << 31) + value.B;
    }
}
