namespace PramDsl.Geometry.Nearest.Cascading;

/// <summary>A point, and another that may be its nearest neighbour.</summary>
internal readonly record struct Proposal(Site Point, Site Neighbour);

/// <summary>By the point's index, and the best neighbour first.</summary>
internal readonly struct BestFirst : IOrder<Proposal>
{
    public bool Precedes(Proposal left, Proposal right) =>
        left.Point.Index != right.Point.Index
            ? left.Point.Index < right.Point.Index
            : Distance.IsBetter(left.Point.Point, left.Neighbour, right.Neighbour);
}

/// <summary>
/// The first and last steps of both cascading algorithms, and the lists C(q) of the points that may have q as their
/// nearest neighbour. The k-th member of the list of rank q lies at k n + q. EREW, O(log n) time and O(n) work besides
/// the sort.
/// </summary>
[PramAlgorithm(PramModel.Erew)]
internal static partial class Candidates
{
    /// <summary>
    /// No member of a list is nearer to another than to q, so seen from q they are at least 60 degrees apart.
    /// </summary>
    public const int Most = 6;

    /// <summary>Each point's ball after it has met the points next to it from left to right.</summary>
    public static Shared<Ball> FirstBalls(Pram pram, Shared<Site> sorted)
    {
        Shared<Ball> balls = pram.AllocateUninitialized<Ball>(sorted.Length);
        MeetBeside(pram.Round(sorted.Length), sorted, balls);
        return balls;
    }

    public static Shared<Leaf> Leaves(Pram pram, Shared<Site> sorted)
    {
        Shared<Leaf> leaves = pram.AllocateUninitialized<Leaf>(sorted.Length);
        MakeLeaf(pram.Round(sorted.Length), sorted, leaves);
        return leaves;
    }

    /// <summary>
    /// Adds a point to the list of q if q would improve its ball, and drops whichever members are then strictly nearer
    /// to another than to q.
    /// </summary>
    public static void Consider(Ball candidate, Site q, int rank, Shared<int> counts, Shared<Site> lists)
    {
        if (!candidate.Exists || !Distance.IsBetter(candidate.Centre.Point, q, candidate.Rim))
            return;

        Point2 point = candidate.Centre.Point;
        int count = counts[rank];
        int kept = 0;
        bool isBeaten = false;
        for (int k = 0; k < count; k++)
        {
            Site member = lists[(k * counts.Length) + rank];
            isBeaten |= Distance.Compare(point, member.Point, point, q.Point) < 0;
            if (Distance.Compare(member.Point, point, member.Point, q.Point) >= 0)
                lists[(kept++ * counts.Length) + rank] = member;
        }

        if (!isBeaten)
            lists[(kept++ * counts.Length) + rank] = candidate.Centre;
        counts[rank] = kept;
    }

    /// <summary>Gives each point the best of those that list it, or else the rim of its ball.</summary>
    public static void Answer(
        Pram pram,
        Shared<Ball> balls,
        Shared<int> counts,
        Shared<Site> lists,
        Action<Shared<Proposal>> sort,
        Shared<int> nearest
    )
    {
        Round all = pram.Round(balls.Length);
        AnswerWithRim(all, balls, nearest);
        Shared<int> starts = pram.AllocateUninitialized<int>(counts.Length);
        Broadcast.Copy(all, counts, starts);
        Shared<Proposal> proposals = pram.AllocateUninitialized<Proposal>(Scan.Exclusive(pram, starts, new Sum<int>()));
        Propose(all, balls, counts, lists, starts, proposals);
        sort(proposals);
        AnswerWithBest(pram.Round(proposals.Length), proposals, nearest);
    }

    [ParallelStep]
    private static void MeetBeside(int i, Shared<Site> sorted, Shared<Ball> balls)
    {
        Site centre = sorted[i];
        Ball ball = i == 0 ? new Ball(centre, sorted[1]) : new Ball(centre, sorted[i - 1]);
        balls[i] = i + 1 < sorted.Length ? ball.Meeting(sorted[i + 1]) : ball;
    }

    [ParallelStep]
    private static void MakeLeaf(int i, Shared<Site> sorted, Shared<Leaf> leaves) =>
        leaves[i] = new Leaf(sorted[i].Point.Y, i);

    [ParallelStep]
    private static void AnswerWithRim(
        int i,
        Shared<Ball> balls,
        [Exclusive("no two sites have one index")] Shared<int> nearest
    )
    {
        Ball ball = balls[i];
        nearest[ball.Centre.Index] = ball.Rim.Index;
    }

    [ParallelStep]
    private static void Propose(
        int i,
        Shared<Ball> balls,
        Shared<int> counts,
        Shared<Site> lists,
        Shared<int> starts,
        [Exclusive("starts are running totals of the counts")] Shared<Proposal> proposals
    )
    {
        for (int k = 0; k < counts[i]; k++)
            proposals[starts[i] + k] = new Proposal(lists[(k * counts.Length) + i], balls[i].Centre);
    }

    [ParallelStep]
    private static void AnswerWithBest(
        int i,
        Shared<Proposal> sorted,
        [Exclusive("a point has one first proposal")] Shared<int> nearest
    )
    {
        Proposal proposal = sorted[i];
        if (i == 0 || sorted[i - 1].Point.Index != proposal.Point.Index)
            nearest[proposal.Point.Index] = proposal.Neighbour.Index;
    }
}
