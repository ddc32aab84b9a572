namespace PramDsl.Geometry.Discs;

/// <summary>
/// The hull of discs by multi-level divide and conquer. CREW, O(log n log log n) time, O(n log² n) work.
/// Chen, Wada, Kawaguchi and Chen, "Finding the Convex Hull of Discs in Parallel", as outlined in section 2.2 of the
/// survey by Chen, Nakano and Wada. A hull is kept as an envelope: the disc that reaches farthest in each direction.
/// The slabs are ranges of directions, not of x, so that the cuts need no new kind of number, the upper and lower hulls
/// are found together, and the merge step needs no tangents.
/// </summary>
[PramAlgorithm(PramModel.Crew)]
internal static partial class MultiLevelHull
{
    /// <summary>Slabs of 3√n discs hardly shrink a smaller problem.</summary>
    private const int BaseSize = 64;
    private const int NativeBaseSize = 4096;

    /// <summary>The envelope over all directions, of at least one disc.</summary>
    public static Shared<Arc> Of(Pram pram, Shared<Disc> discs)
    {
        Batch all = Batch.Allocate(pram, 1, discs.Length, discs.Length);
        Number(pram.Round(discs.Length), all.Members);
        Broadcast.Fill(pram, all.Slabs, new Slab(Direction.First, Direction.Last));
        Envelopes hull = Solve(pram, discs, all);
        return hull.Arcs.Slice(0, pram.Read(hull.Counts, 0));
    }

    private static Envelopes Solve(Pram pram, Shared<Disc> discs, Batch batch)
    {
        if (IsBase(pram, batch.Size))
            return PairwiseEnvelopes.Of(pram, discs, batch);

        // 1. Divide the discs into √n subsets, and find their hulls.
        using PramScope scope = pram.Scope();
        Envelopes hulls = Solve(pram, discs, Divide(pram, batch));

        // 2. Cut those hulls into √n slabs of at most 3√n arcs, and find the hull within each.
        Batch slabs = Cut(pram, discs, batch, hulls);
        pram.Free(hulls.Arcs);
        Envelopes pieces = Solve(pram, discs, slabs);

        // 3. The slabs are separated, so their hulls only need joining.
        return Concatenation.Of(pram, batch, pieces).KeptBy(scope);
    }

    private static Batch Divide(Pram pram, Batch batch)
    {
        (int subsets, int size) = Division(batch.Size);
        Batch parts = Allocate(pram, batch.Count * subsets, size);
        TakeSubset(
            pram.Round(parts.Members.Length),
            batch.Members,
            batch.Slabs,
            batch.Size,
            subsets,
            size,
            parts.Members,
            parts.Slabs
        );
        return parts;
    }

    private static Batch Cut(Pram pram, Shared<Disc> discs, Batch batch, Envelopes hulls)
    {
        // A lone problem can afford to count its arcs. In a batch of small ones that would take more time than all
        // their own rounds.
        int arcs = batch.Count == 1 ? Reduction.Reduce(pram, hulls.Counts, new Max<int>()) : hulls.Places;
        var layout = new Cuts(Hulls: hulls.Counts.Length / batch.Count, arcs, hulls.Places);
        Batch slabs = Allocate(pram, batch.Count * layout.Slabs, layout.SlabSize);

        using PramScope scope = pram.Scope();
        Shared<Breakpoint> breakpoints = pram.AllocateUninitialized<Breakpoint>(batch.Count * layout.Breakpoints);
        TakeBreakpoint(pram.Round(breakpoints.Length), discs, hulls.Arcs, hulls.Counts, layout, breakpoints);
        FastestSort.Crew(pram, breakpoints, new ByProblemThenDirection(), layout.Breakpoints);
        BoundSlab(pram.Round(slabs.Count), breakpoints, batch.Slabs, layout, slabs.Slabs);
        FillSlab(pram.Round(slabs.Members.Length), discs, hulls.Arcs, hulls.Counts, breakpoints, layout, slabs.Members);
        return slabs;
    }

    private static bool IsBase(Pram pram, int size) =>
        size <= (pram.Grain == PramGrain.Fine ? BaseSize : NativeBaseSize);

    private static (int Subsets, int Size) Division(int size) =>
        (int)Math.Ceiling(Math.Sqrt(size)) is var subsets ? (subsets, ((size - 1) / subsets) + 1) : default;

    private static Batch Allocate(Pram pram, int count, int size)
    {
        // The slabs of slabs hold the most, as each second step triples the places.
        (long problems, int places) = (count, size);
        while (count > 1 && !IsBase(pram, places) && Division(places) is var (subsets, slabs))
            (problems, places) = (problems * slabs, 3 * subsets);
        return Batch.Allocate(pram, count, size, problems * places);
    }

    [ParallelStep]
    private static void Number(int i, Shared<int> members) => members[i] = i;

    [ParallelStep]
    private static void TakeSubset(
        int i,
        Shared<int> members,
        Shared<Slab> slabs,
        int size,
        int subsets,
        int subsetSize,
        Shared<int> subsetMembers,
        Shared<Slab> subsetSlabs
    )
    {
        int problem = i / (subsets * subsetSize);
        int place = i % (subsets * subsetSize);
        subsetMembers[i] = place < size ? members[(problem * size) + place] : Batch.NoDisc;
        if (i < subsetSlabs.Length)
            subsetSlabs[i] = slabs[i / subsets];
    }

    [ParallelStep]
    private static void TakeBreakpoint(
        int i,
        Shared<Disc> discs,
        Shared<Arc> arcs,
        Shared<int> counts,
        Cuts layout,
        Shared<Breakpoint> breakpoints
    )
    {
        int hull = i / layout.Arcs;
        int place = i % layout.Arcs;
        Arc arc = place < counts[hull] ? arcs[(hull * layout.Places) + place] : new Arc(Direction.Last, Batch.NoDisc);
        breakpoints[i] = new Breakpoint(hull / layout.Hulls, arc, arc.Start.TangentIn(discs));
    }

    /// <summary>
    /// A hull has at most one breakpoint in any direction, so no slab in use is without width, and the unused ones come
    /// last.
    /// </summary>
    [ParallelStep]
    private static void BoundSlab(
        int i,
        Shared<Breakpoint> breakpoints,
        Shared<Slab> wholes,
        Cuts layout,
        Shared<Slab> slabs
    )
    {
        int problem = i / layout.Slabs;
        int first = i % layout.Slabs * layout.Stride;
        Arc from = layout.At(breakpoints, problem, first);
        Arc to = layout.At(breakpoints, problem, first + layout.Stride);
        slabs[i] = new Slab(from.Start, to.Disc == Batch.NoDisc ? wholes[problem].To : to.Start);
    }

    /// <summary>
    /// A slab gets the discs of the arcs that start in it, and from each hull the one that leads as it begins.
    /// </summary>
    [ParallelStep]
    private static void FillSlab(
        int i,
        Shared<Disc> discs,
        Shared<Arc> arcs,
        Shared<int> counts,
        Shared<Breakpoint> breakpoints,
        Cuts layout,
        Shared<int> members
    )
    {
        int slab = i / layout.SlabSize;
        int place = i % layout.SlabSize;
        int problem = slab / layout.Slabs;
        int first = slab % layout.Slabs * layout.Stride;
        Arc arc = layout.At(breakpoints, problem, place < layout.Stride ? first + place : first);
        if (place < layout.Stride || arc.Disc == Batch.NoDisc)
        {
            members[i] = arc.Disc;
            return;
        }

        int hull = (problem * layout.Hulls) + place - layout.Stride;
        int low = hull * layout.Places;
        int high = low + counts[hull] - 1;
        while (low < high)
        {
            int middle = (low + high + 1) >>> 1;
            (low, high) =
                Direction.Compare(arcs[middle].Start, arc.Start, discs) <= 0 ? (middle, high) : (low, middle - 1);
        }

        members[i] = low == high ? arcs[low].Disc : Batch.NoDisc;
    }

    /// <summary>How a problem is cut: it has so many hulls, each with at most so many arcs in so many places.</summary>
    private readonly record struct Cuts(int Hulls, int Arcs, int Places)
    {
        public int Breakpoints => Hulls * Arcs;

        /// <summary>The breakpoints in a slab.</summary>
        public int Stride => 2 * Hulls;

        public int Slabs => (Arcs + 1) / 2;

        public int SlabSize => Stride + Hulls;

        public Arc At(Shared<Breakpoint> sorted, int problem, int rank) =>
            rank < Breakpoints ? sorted[(problem * Breakpoints) + rank].Arc : new Arc(Direction.Last, Batch.NoDisc);
    }

    /// <summary>The start of an arc. It carries its tangent, since an order cannot read shared memory.</summary>
    private readonly record struct Breakpoint(int Problem, Arc Arc, Tangent Tangent);

    private readonly struct ByProblemThenDirection : IOrder<Breakpoint>
    {
        public bool Precedes(Breakpoint left, Breakpoint right) =>
            left.Problem != right.Problem ? left.Problem < right.Problem
            : left.Arc.Start.IsClearOf(right.Arc.Start) ? left.Arc.Start.Angle < right.Arc.Start.Angle
            : Tangent.Turn(left.Tangent, right.Tangent) > 0;
    }
}
