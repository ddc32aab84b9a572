namespace PramDsl.Geometry.Discs;

/// <summary>
/// The base of the recursion, for subproblems of a bounded size: envelopes are merged two by two, each pair by one
/// processor. Between two neighbouring breakpoints only two discs compete, and the lead changes at most twice.
/// </summary>
[PramAlgorithm(PramModel.Crew)]
internal static partial class PairwiseEnvelopes
{
    public static Envelopes Of(Pram pram, Shared<Disc> discs, Batch batch)
    {
        using PramScope scope = pram.Scope();
        Shared<Arc> arcs = pram.AllocateUninitialized<Arc>(2 * batch.Members.Length);
        Shared<Arc> spare = pram.AllocateUninitialized<Arc>(arcs.Length);
        Shared<int> counts = pram.AllocateUninitialized<int>(batch.Members.Length);
        StartEnvelope(pram.Round(counts.Length), batch.Members, batch.Slabs, batch.Size, arcs, counts);
        for (var level = new Level(batch.Size, Span: 1); level.Span < batch.Size; level = level.Next)
        {
            Shared<int> mergedCounts = pram.AllocateUninitialized<int>(batch.Count * level.Next.Envelopes);
            MergePair(pram.Round(mergedCounts.Length), discs, batch.Slabs, level, arcs, counts, spare, mergedCounts);
            (arcs, spare, counts) = (spare, arcs, mergedCounts);
        }

        return new Envelopes(arcs, counts).KeptBy(scope);
    }

    [ParallelStep]
    private static void StartEnvelope(
        int i,
        Shared<int> members,
        Shared<Slab> slabs,
        int size,
        Shared<Arc> arcs,
        Shared<int> counts
    )
    {
        int disc = members[i];
        counts[i] = disc == Batch.NoDisc ? 0 : 1;
        if (disc != Batch.NoDisc)
            arcs[2 * i] = new Arc(slabs[i / size].From, disc);
    }

    [ParallelStep]
    private static void MergePair(
        int i,
        Shared<Disc> discs,
        Shared<Slab> slabs,
        Level level,
        Shared<Arc> arcs,
        Shared<int> counts,
        [Partitioned("a merged envelope fits the places of its two halves")] Shared<Arc> merged,
        Shared<int> mergedCounts
    )
    {
        int problem = i / level.Next.Envelopes;
        int half = 2 * (i % level.Next.Envelopes);
        int number = (problem * level.Envelopes) + half;
        int start = level.Start(problem, half);
        int a = start;
        int b = level.Start(problem, half + 1);
        int endOfA = a + counts[number];
        int endOfB = b + (half + 1 < level.Envelopes ? counts[number + 1] : 0);
        int next = start;
        int leader = Batch.NoDisc;
        if (a == endOfA || b == endOfB)
        {
            for (int k = a == endOfA ? b : a, end = a == endOfA ? endOfB : endOfA; k < end; k++)
                merged[next++] = arcs[k];
            mergedCounts[i] = next - start;
            return;
        }

        Slab slab = slabs[problem];
        for (Direction from = slab.From; a < endOfA; )
        {
            Direction afterA = a + 1 < endOfA ? arcs[a + 1].Start : slab.To;
            Direction afterB = b + 1 < endOfB ? arcs[b + 1].Start : slab.To;
            int order = Direction.Compare(afterA, afterB, discs);
            int one = arcs[a].Disc;
            int other = arcs[b].Disc;
            Direction to = order <= 0 ? afterA : afterB;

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

        mergedCounts[i] = next - start;

        void Lead(Direction direction, int disc)
        {
            if (disc != leader)
                merged[next++] = new Arc(direction, disc);
            leader = disc;
        }
    }

    /// <summary>Subproblems of one size, each cut into envelopes that span so many of its discs.</summary>
    private readonly record struct Level(int Size, int Span)
    {
        public int Envelopes => ((Size - 1) / Span) + 1;

        public Level Next => new(Size, 2 * Span);

        public int Start(int problem, int envelope) => 2 * ((problem * Size) + (envelope * Span));
    }
}
