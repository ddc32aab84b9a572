namespace PramDsl.Geometry.Robust;

/// <summary>
/// The joins of a monotone chain's <see cref="Ridgepiece"/> above its blocks of log n edges. EREW, O(log n) time, O(n)
/// work. Chen, Nakano and Wada's survey, section 4.3, states this model and time without a method; this one is ours.
/// <para>
/// A search for the peak at each level would take O(log² n) time in all. So no join waits for a search, yet each has
/// the same outcome. There are three kinds, by how many of the two ridgepieces are a single edge.
/// </para>
/// </summary>
[PramAlgorithm(PramModel.Erew)]
internal static partial class Foresight
{
    public static void JoinBlocks(Pram pram, Shared<Link> chain, int block, Flatness flatness)
    {
        JoinEdgesToEdges(pram, chain, block, flatness);
        JoinEdgesToChains(pram, chain, block, flatness);
        JoinChainsToChains(pram.Round(Blocks.Count(chain.Length, block)), chain, block, flatness);
    }

    /// <summary>
    /// The gap of two edges is their whole pair, so its chord is known beforehand, and all levels search at once.
    /// </summary>
    private static void JoinEdgesToEdges(Pram pram, Shared<Link> chain, int block, Flatness flatness)
    {
        // Cell j is for the junction at the start of block j.
        Shared<Link> chords = pram.Allocate<Link>(Blocks.Count(chain.Length, block));
        Shared<int> peaks = pram.Allocate<int>(chords.Length);
        for (int blocks = 1, span = 2 * block; blocks < chords.Length; blocks *= 2, span *= 2)
            pram.For(Ridgepiece.Pairs(chain, span / 2), i =>
            {
                Pram.Assume(span > 0 && blocks > 0);
                Shared<Link> pair = chain.Block(i, span);
                chords[((2 * i) + 1) * blocks] = Link.Of(pair[0].From, pair[^1].To);
            });
        for (int depth = 0; chain.Length >> depth > 0; depth++)
            SearchWholePair(pram.Round(chords.Length), chain, block, depth, chords, flatness.Order, peaks);
        for (int blocks = 1, span = 2 * block; blocks < chords.Length; blocks *= 2, span *= 2)
            pram.For(Ridgepiece.Pairs(chain, span / 2), i =>
            {
                Pram.Assume(span > 0 && blocks > 0);
                var junction = new Junction(chain.Block(i, span), span / 2, flatness);
                if (junction.Gap.Length == junction.Chain.Length && junction.IsOpen)
                    junction.Close(peaks[((2 * i) + 1) * blocks]);
            });
    }

    /// <summary>
    /// The gap of an edge and a longer ridgepiece has one end at the edge's far end. While the longer one is built, a
    /// merge finds the peaks for all the other ends. Such edges do not overlap, so the merges take linear work.
    /// </summary>
    private static void JoinEdgesToChains(Pram pram, Shared<Link> chain, int block, Flatness flatness)
    {
        if (chain.Length <= block)
            return;
        int half = Ridgepiece.Half(chain);
        int ahead = pram.Read(chain, half).Span;
        if (ahead <= 0)
            return;

        bool isLeftAnEdge = pram.Read(chain, 0).Span == half;
        if (isLeftAnEdge == (half + ahead == chain.Length))
        {
            pram.Fork(
                p => JoinEdgesToChains(p, chain[..half], block, flatness),
                p => JoinEdgesToChains(p, chain[half..], block, flatness)
            );
            return;
        }

        using PramScope scope = pram.Scope();
        Shared<Link> edges = pram.Map(chain.Length, i => chain[i] with { Span = 0 });
        Shared<int> peaks = pram.Allocate<int>(chain.Length + 1);
        pram.Fork(
            p => JoinEdgesToChains(p, isLeftAnEdge ? chain[half..] : chain[..half], block, flatness),
            p => FindPeaksBySpan(p, edges, isLeftAnEdge, flatness.Order, peaks)
        );
        var junction = new Junction(chain, half, flatness);
        pram.For(1, _ =>
        {
            if (junction.IsOpen)
                junction.Close(peaks[junction.Gap.Length]);
        });
    }

    /// <summary>For each k, the peak of the chain's first k edges, or of its last k.</summary>
    private static void FindPeaksBySpan(
        Pram pram,
        Shared<Link> edges,
        bool isFromStart,
        ByTurn order,
        Shared<int> peaks
    )
    {
        int count = edges.Length;
        Point2 end = isFromStart ? pram.Read(edges, 0).From : pram.Read(edges, count - 1).To;
        Shared<Link> chords = pram.Map(count, i =>
            isFromStart ? Link.Of(end, edges[i].To, i + 1) : Link.Of(edges[i].From, end, count - i)
        );

        // Exact directions are in order already. Rounded ones are not quite, which raises the work to O(n log n).
        if (order.IsRounded)
            PipelinedSort.Erew(pram, chords, order);
        Shared<Link> merged = ErewMerging.Merge(pram, chords, edges, order);
        Distinct places = pram.Where(merged.Length, i => merged[i].Span > 0);
        Scattering.Scatter(pram, pram.Map(count, i => places[i] - i), pram.Map(count, i => chords[i].Span), peaks);
    }

    /// <summary>One probe of a binary search, by halving strides.</summary>
    [ParallelStep]
    private static void SearchWholePair(
        int i,
        [Exclusive("a probe's position shows its stride, and so its level")] Shared<Link> chain,
        int block,
        int depth,
        Shared<Link> chords,
        ByTurn order,
        Shared<int> peaks
    )
    {
        int half = (i & -i) * block;
        int stride = half >> depth;
        int probe = (i * block) - half + peaks[i] + stride - 1;
        if (stride > 0 && probe < chain.Length && order.Precedes(chain[probe], chords[i]))
            peaks[i] += stride;
    }

    /// <summary>
    /// Two longer ridgepieces each have a vertex that is not flat, and nothing changes beyond such a vertex. So no other
    /// join depends on theirs, and all of those come last. A junction that was joined before has no gap.
    /// </summary>
    [ParallelStep]
    private static void JoinChainsToChains(
        int i,
        [Exclusive("vertices have different neighbours, and gaps do not overlap")] Shared<Link> chain,
        int block,
        Flatness flatness
    )
    {
        Pram.Assume(block > 0);
        if (i > 0 && chain[i * block].Span > 0)
            new Junction(chain, i * block, flatness).Join();
    }
}
