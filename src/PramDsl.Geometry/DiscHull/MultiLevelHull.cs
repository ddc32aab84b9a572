using System.Runtime.CompilerServices;

namespace PramDsl.Geometry.Discs;

/// <summary>
/// The hull of discs by multi-level divide and conquer. CREW, O(log n log log n) time, O(n log² n) work.
/// Chen, Wada, Kawaguchi and Chen, "Finding the Convex Hull of Discs in Parallel", as outlined in section 2.2 of the
/// survey by Chen, Nakano and Wada.
/// </summary>
/// <remarks>
/// A hull is kept as an envelope: the disc that reaches farthest in each direction. That of m discs has fewer than 2m
/// arcs. The slabs are ranges of directions, not of x, so that the cuts need no new kind of number, the upper and lower
/// hulls are found together, and the merge step needs no tangents. A last subset or slab is filled up with repeats of a
/// disc, so all branches of a fork have the same size.
/// </remarks>
[PramAlgorithm(PramModel.Crew)]
internal static partial class MultiLevelHull
{
    /// <summary>Slabs of 3√n discs hardly shrink a smaller problem.</summary>
    private const int FineBase = 64;
    private const int CoarseBase = 4096;

    /// <summary>The envelope over all directions, of at least one disc.</summary>
    public static Shared<Arc> Of(Pram pram, Shared<Disc> discs)
    {
        Shared<Arc> envelope = RoomFor(pram, discs.Length);
        Shared<int> all = pram.Map(discs.Length, i => i);
        return envelope[..Solve(pram, discs, all, new Slab(Direction.First, Direction.Last), envelope)];
    }

    /// <summary>Writes the envelope of some of the discs over a slab, and returns its number of arcs.</summary>
    private static int Solve(Pram pram, Shared<Disc> discs, Shared<int> members, Slab whole, Shared<Arc> envelope)
    {
        int m = members.Length;
        if (m <= (pram.Grain == PramGrain.Fine ? FineBase : CoarseBase))
            return PairwiseEnvelopes.Solve(pram, discs, members, whole, envelope);

        // 1. Divide the discs into √m subsets, and find their hulls.
        using PramScope scope = pram.Scope();
        int root = (int)Math.Ceiling(Math.Sqrt(m));
        int size = Blocks.Count(m, root);
        Shared2D<int> subsets = pram.Map(root, size, (k, j) => members[Math.Min((k * size) + j, m - 1)]);
        Envelopes hulls = SolveEach(pram, discs, subsets, pram.Map(root, _ => whole));

        // 2. Cut those hulls into at most √m slabs of 3√m arcs, and find the hull within each.
        Shared<Breakpoint> sorted = SortedBreakpoints(pram, discs, hulls);
        int count = Blocks.Count(sorted.Length, 2 * root);
        Shared<Slab> slabs = BoundSlab(pram.Round(count).Map(), sorted, 2 * root, whole);
        Shared<int> crossing = FillSlab(pram.Round(count, 3 * root).Map(), discs, hulls, sorted, slabs);
        Envelopes pieces = SolveEach(pram, discs, crossing.As2D(count, 3 * root), slabs);

        // 3. The slabs are separated, so their hulls only need joining.
        return Concatenate(pram, pieces, envelope);
    }

    private static Envelopes SolveEach(Pram pram, Shared<Disc> discs, Shared2D<int> members, Shared<Slab> slabs)
    {
        Shared2D<Arc> arcs = RoomFor(pram, members.Cells.Length).As2D(members.Rows, 2 * members.Columns);
        return new Envelopes(
            arcs,
            pram.Fork(members.Rows, (p, k) => Solve(p, discs, members.Row(k), p.Read(slabs, k), arcs.Row(k)))
        );
    }

    /// <summary>Places for the envelopes of so many discs. Solving for them needs at least as much again.</summary>
    private static Shared<Arc> RoomFor(Pram pram, int discs)
    {
        long arcs = 2L * discs;
        if (arcs > int.MaxValue)
            throw new ArgumentException($"There are too many discs: their hull needs an array of {arcs} arcs.");
        pram.RequireRoom(2 * arcs * Unsafe.SizeOf<Arc>());
        return pram.AllocateUninitialized<Arc>((int)arcs);
    }

    /// <summary>The starts of all the hulls' arcs, by direction.</summary>
    private static Shared<Breakpoint> SortedBreakpoints(Pram pram, Shared<Disc> discs, Envelopes hulls)
    {
        Shared<Breakpoint> breakpoints = pram.Map(Segments.FromLengths(pram, hulls.Counts), (k, j) =>
        {
            (Direction start, int disc) = hulls.Arcs[k, j];
            return new Breakpoint(start, disc, start.TangentIn(discs));
        });
        FastestSort.Crew(pram, breakpoints, new ByDirection());
        return breakpoints;
    }

    /// <summary>
    /// Two arcs for each hull start in a slab. At most one of a hull starts in any direction, so every slab has width.
    /// </summary>
    [ParallelStep]
    private static Slab BoundSlab(int s, Shared<Breakpoint> sorted, int stride, Slab whole) =>
        new(sorted[s * stride].Start, (s + 1) * stride < sorted.Length ? sorted[(s + 1) * stride].Start : whole.To);

    /// <summary>
    /// A slab gets the discs of the arcs that start in it, and from each hull the one that leads as it begins.
    /// </summary>
    [ParallelStep(Dimensions = 2)]
    private static int FillSlab(
        int s,
        int place,
        Shared<Disc> discs,
        Envelopes hulls,
        Shared<Breakpoint> sorted,
        Shared<Slab> slabs
    )
    {
        int stride = 2 * hulls.Counts.Length;
        if (place < stride)
            return sorted[Math.Min((s * stride) + place, sorted.Length - 1)].Disc;
        int hull = place - stride;
        (int low, int high) = (0, hulls.Counts[hull]);
        while (high - low > 1)
        {
            int middle = (low + high) / 2;
            if (Direction.Compare(hulls.Arcs[hull, middle].Start, slabs[s].From, discs) > 0)
                high = middle;
            else
                low = middle;
        }

        return hulls.Arcs[hull, low].Disc;
    }

    /// <summary>An arc that a cut divided becomes one again, by dropping its second part.</summary>
    private static int Concatenate(Pram pram, Envelopes pieces, Shared<Arc> envelope)
    {
        var (arcs, counts) = pieces;
        Shared<int> newArcs = pram.Map(counts.Length, s =>
            s > 0 && arcs[s, 0].Disc == arcs[s - 1, counts[s - 1] - 1].Disc ? counts[s] - 1 : counts[s]
        );
        Segments kept = Segments.FromLengths(pram, newArcs);
        pram.For(kept, (s, j) => envelope[kept.Start(s) + j] = arcs[s, counts[s] - kept.Length(s) + j]);
        return kept.Total;
    }

    /// <summary>Each row starts with an envelope of so many arcs.</summary>
    private readonly record struct Envelopes(Shared2D<Arc> Arcs, Shared<int> Counts);

    /// <summary>The start of an arc. It carries its tangent, since an order cannot read shared memory.</summary>
    private readonly record struct Breakpoint(Direction Start, int Disc, Tangent Tangent);

    private readonly struct ByDirection : IOrder<Breakpoint>
    {
        public bool Precedes(Breakpoint left, Breakpoint right) =>
            left.Start.IsClearOf(right.Start)
                ? left.Start.Angle < right.Start.Angle
                : Tangent.Turn(left.Tangent, right.Tangent) > 0;
    }
}
