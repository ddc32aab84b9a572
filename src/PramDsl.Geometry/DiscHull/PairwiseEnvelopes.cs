namespace PramDsl.Geometry.Discs;

/// <summary>
/// The base of the recursion, for a bounded number of discs: envelopes are merged two by two, each pair by one
/// processor. It goes level by level, since natively a fork's branch costs more than most of these merges.
/// </summary>
[PramAlgorithm(PramModel.Crew)]
internal static partial class PairwiseEnvelopes
{
    /// <summary>Writes the envelope of some of the discs over a slab, and returns its number of arcs.</summary>
    public static int Solve(Pram pram, Shared<Disc> discs, Shared<int> members, Slab slab, Shared<Arc> envelope)
    {
        using PramScope scope = pram.Scope();
        Shared<Arc> arcs = pram.Map(members.Length, 2, (i, _) => new Arc(slab.From, members[i])).Cells;
        Shared<Arc> spare = pram.AllocateUninitialized<Arc>(arcs.Length);
        Shared<int> counts = pram.Map(members.Length, _ => 1);
        for (int places = 2; counts.Length > 1; places *= 2)
        {
            counts = MergePair(pram.Round((counts.Length + 1) / 2).Map(), discs, slab, places, arcs, counts, spare);
            (arcs, spare) = (spare, arcs);
        }

        int count = pram.Read(counts, 0);
        Copying.Copy(pram, arcs[..count], envelope[..count]);
        return count;
    }

    /// <summary>
    /// Each envelope starts a block of so many places. Between two neighbouring breakpoints only two discs compete, and
    /// the lead changes at most twice.
    /// </summary>
    [ParallelStep]
    private static int MergePair(
        int i,
        Shared<Disc> discs,
        Slab slab,
        int places,
        Shared<Arc> arcs,
        Shared<int> counts,
        Shared<Arc> next
    )
    {
        Pram.Assume(places > 0);
        Shared<Arc> merged = next.Block(i, 2 * places);
        Shared<Arc> first = arcs.Slice(2 * i * places, counts[2 * i]);
        if ((2 * i) + 1 == counts.Length)
        {
            for (int k = 0; k < first.Length; k++)
                merged[k] = first[k];
            return first.Length;
        }

        Shared<Arc> second = arcs.Slice(((2 * i) + 1) * places, counts[(2 * i) + 1]);
        (int count, int leader) = (0, -1);
        Direction from = slab.From;
        for (int a = 0, b = 0; a < first.Length; )
        {
            Direction afterA = a + 1 < first.Length ? first[a + 1].Start : slab.To;
            Direction afterB = b + 1 < second.Length ? second[b + 1].Start : slab.To;
            double order = Direction.Compare(afterA, afterB, discs);
            Direction to = order <= 0 ? afterA : afterB;

            (int one, int other) = (first[a].Disc, second[b].Disc);
            Contest contest = Contest.Of(one, discs[one], other, discs[other]);
            bool hasEntered = Direction.Compare(contest.Enter, from, discs) <= 0;
            bool hasLeft = hasEntered && Direction.Compare(contest.Leave, from, discs) <= 0;
            Lead(from, hasEntered && !hasLeft ? contest.Inner : contest.Outer);
            if (!hasEntered && Direction.Compare(contest.Enter, to, discs) < 0)
                Lead(contest.Enter, contest.Inner);
            if (!hasLeft && Direction.Compare(contest.Leave, to, discs) < 0)
                Lead(contest.Leave, contest.Outer);
            (from, a, b) = (to, order <= 0 ? a + 1 : a, order >= 0 ? b + 1 : b);
        }

        return count;

        void Lead(Direction direction, int disc)
        {
            if (disc != leader)
                merged[count++] = new Arc(direction, disc);
            leader = disc;
        }
    }
}
