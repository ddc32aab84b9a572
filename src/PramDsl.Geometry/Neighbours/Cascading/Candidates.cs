namespace PramDsl.Geometry.Nearest.Cascading;

/// <summary>
/// What both cascading algorithms start from and end with, and the lists C(q) of the points that may have q as their
/// nearest neighbour. A list is a row with gaps, of each member's ball through q. EREW, O(log n) time and O(n) work
/// besides the sort.
/// </summary>
[PramAlgorithm(PramModel.Erew)]
internal static partial class Candidates
{
    /// <summary>
    /// No member of a list is nearer to another than to q, so seen from q they are at least 60 degrees apart.
    /// </summary>
    public const int Most = 6;

    public static Shared<Leaf> Leaves(Pram pram, Shared<Site> sorted) =>
        pram.Map(sorted.Length, q => new Leaf(sorted[q].Point.Y, q));

    /// <summary>Each point's ball after it has met the points next to it from left to right.</summary>
    public static Shared<Ball> FirstBalls(Pram pram, Shared<Site> sorted) => pram.Map(sorted.Length, q =>
        {
            Site centre = sorted[q];
            var ball = new Ball(centre, q == 0 ? sorted[1] : sorted[q - 1]);
            return q + 1 < sorted.Length ? ball.Meeting(new Ball(sorted[q + 1], centre)) : ball;
        });

    /// <summary>
    /// Lemma 3.6: adds a point to the list of q if q would shrink its ball, and drops whichever members are then
    /// strictly nearer to another than to q.
    /// </summary>
    public static void Consider(Ball candidate, Site q, Shared<Ball> list)
    {
        if (!candidate.IsShrunkBy(q))
            return;

        Point2 point = candidate.Centre.Point;
        int gap = -1;
        bool isBeaten = false;
        for (int k = 0; k < Most; k++)
        {
            Ball member = list[k];
            Point2 rival = member.Centre.Point;
            isBeaten |= member.Exists && Distance.Compare(point, rival, point, q.Point) < 0;
            if (member.Exists && Distance.Compare(rival, point, rival, q.Point) < 0)
                list[k] = member = default;
            if (!member.Exists)
                gap = k;
        }

        if (!isBeaten)
            list[gap] = new Ball(candidate.Centre, q);
    }

    /// <summary>Theorem 3.7: gives each point the best of those that list it, or else the rim of its ball.</summary>
    public static void Answer(
        Pram pram,
        Shared<Ball> balls,
        Shared<Ball> lists,
        Action<Pram, Shared<Ball>, SmallestFirst> sort,
        Shared<int> nearest
    )
    {
        Shared<Ball> members = Gathering.Gather(pram, lists, pram.Where(lists.Length, k => lists[k].Exists));
        sort(pram, members, default);
        AnswerWithFirst(pram.Round(balls.Length), balls, nearest);
        AnswerWithFirst(pram.Round(members.Length), members, nearest);
    }

    [ParallelStep]
    private static void AnswerWithFirst(
        int i,
        Shared<Ball> balls,
        [Exclusive("a point's balls lie together")] Shared<int> nearest
    )
    {
        Ball ball = balls[i];
        if (i == 0 || balls[i - 1].Centre.Index != ball.Centre.Index)
            nearest[ball.Centre.Index] = ball.Rim.Index;
    }

    /// <summary>By the centre's index, and the best neighbour first.</summary>
    public readonly struct SmallestFirst : IOrder<Ball>
    {
        public bool Precedes(Ball left, Ball right) =>
            left.Centre.Index == right.Centre.Index
                ? right.IsShrunkBy(left.Rim)
                : left.Centre.Index < right.Centre.Index;
    }
}
