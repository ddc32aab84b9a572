namespace PramDsl.Geometry.Robust;

/// <summary>
/// A ridgepiece of a polygon: some of its vertices, no three in a row flat, that leave no other vertex more than 2t
/// outside. EREW. O(log n) time and O(n) work for a convex polygon, and O(log² n) time and O(n log n) work for a weakly
/// convex one. From Chen, Wada and Kawaguchi, "Parallel Methods for Constructing Strongly Convex Hull Using Exact and
/// Rounded Arithmetic", Theorems 1 and 2.
/// <para>
/// The paper joins convex chains quickly because the distance to a line has one peak. The distance to a segment has one
/// peak only along a monotone chain, so a convex polygon is first cut into four of those. Its join in constant time
/// reads concurrently; <see cref="Foresight"/> does without. The recursion ends at blocks of log n edges,
/// which take one processor each.
/// </para>
/// </summary>
[PramAlgorithm(PramModel.Erew)]
internal static partial class Ridgepiece
{
    public static Shared<Site> Of(Pram pram, Shared<Site> ring, Flatness flatness)
    {
        using PramScope scope = pram.Scope();
        Shared<Link> links = pram.Map(ring.Length, i => Link.Of(ring[i].Point, ring.At(i + 1)));
        if (flatness.HasDents)
            OfDentedChain(pram, links, flatness);
        else
            OfConvexChain(pram, links, Ring.Quarters(pram, ring), flatness);

        // Theorem 2: the seam is the junction of the closed chain with a second lap of itself.
        int firstEdge = pram.Read(links, 0).Span;
        Shared<Link> laps = Repetition.ByDoubling(pram, links, 2, ring.Length);
        if (firstEdge < ring.Length)
            JoinByDistance(pram, new(laps, ring.Length, flatness));
        return scope.Keep(Remains(pram.Round(ring.Length).Keep(ring), laps, firstEdge));
    }

    /// <summary>Where the recursion cuts a chain: at the greatest power of two below its length.</summary>
    public static int Half(Shared<Link> chain) => 1 << int.Log2(chain.Length - 1);

    /// <summary>How many joins a level has, if its left chains are so long. A last chain may have no partner.</summary>
    public static int Pairs(Shared<Link> chain, int half) => (((chain.Length - 1) / half) + 1) / 2;

    /// <summary>Theorem 1 for λ = 0.</summary>
    private static void OfConvexChain(Pram pram, Shared<Link> links, int[] cuts, Flatness flatness)
    {
        foreach ((int start, int end) in cuts.Zip(cuts[1..]))
        {
            OfMonotoneChain(pram, links[start..end], flatness);
            if (0 < start && start < end)
                JoinByDistance(pram, new(links[..end], start, flatness));
        }
    }

    private static void OfMonotoneChain(Pram pram, Shared<Link> chain, Flatness flatness)
    {
        // Rounded directions need not be in order, but their running maximum is.
        if (flatness.IsRounded)
        {
            Shared<double> turns = pram.Map(chain.Length, i => chain[i].Turn);
            Scan.Inclusive(pram, turns, new Max<double>());
            pram.For(chain.Length, i => chain[i] = chain[i] with { Turn = turns[i] });
        }

        // On few processors, the blocks are so few that one joins them soonest.
        int block = Blocks.Size(pram, chain.Length);
        JoinWithinBlock(pram.Round(Blocks.Count(chain.Length, block)), chain, block, joined: 1, flatness);
        if (block >= chain.Length)
            return;
        if (pram.Grain == PramGrain.Fine)
            Foresight.JoinBlocks(pram, chain, block, flatness);
        else
            JoinWithinBlock(pram.Round(1), chain, chain.Length, joined: block, flatness);
    }

    /// <summary>Theorem 1 for λ > 0.</summary>
    private static void OfDentedChain(Pram pram, Shared<Link> links, Flatness flatness)
    {
        int block = Blocks.Size(pram, links.Length);
        JoinWithinBlock(pram.Round(Blocks.Count(links.Length, block)), links, block, joined: 1, flatness);
        JoinBlocks(pram, links);

        void JoinBlocks(Pram machine, Shared<Link> chain)
        {
            if (chain.Length <= block)
                return;
            int half = Half(chain);
            machine.Fork(p => JoinBlocks(p, chain[..half]), p => JoinBlocks(p, chain[half..]));
            JoinByDistance(machine, new(chain, half, flatness));
        }
    }

    /// <summary>A join in O(log n) time, whose peak is found by a maximum.</summary>
    private static void JoinByDistance(Pram pram, Junction junction)
    {
        (bool isOpen, Stretch gap, Link chord) = pram.Read(
            pram.Map(1, _ => (junction.IsOpen, junction.Gap, junction.Chord(junction.Gap))),
            0
        );
        if (!isOpen)
            return;
        Ranked peak = Measure(pram.Round(gap.Length - 1).Reduce(new Highest()), junction, chord, gap.Start + 1);
        pram.For(1, _ => junction.Close(peak.Site.Index));
    }

    /// <summary>The recursion's levels up to a whole block, from chains of so many edges that are joined already.</summary>
    [ParallelStep]
    private static void JoinWithinBlock(
        int i,
        [Partitioned("a block's joins stay within it")] Shared<Link> chain,
        int block,
        int joined,
        Flatness flatness
    )
    {
        Shared<Link> own = chain.Block(i, block);
        for (int half = joined; half < own.Length; half *= 2)
        {
            for (int pair = 0; pair < Pairs(own, half); pair++)
                new Junction(own.Block(pair, 2 * half), half, flatness).Join();
        }
    }

    [ParallelStep]
    private static Ranked Measure(int i, Junction junction, Link chord, int start) =>
        new(junction.Prominence(start + i, chord), new(default, start + i));

    /// <summary>The seam has changed what lay under the first edge in the second lap.</summary>
    [ParallelStep]
    private static bool Remains(int i, Shared<Link> laps, int firstEdge) =>
        (i < firstEdge ? laps[i + (laps.Length / 2)] : laps[i]).Span > 0;
}
