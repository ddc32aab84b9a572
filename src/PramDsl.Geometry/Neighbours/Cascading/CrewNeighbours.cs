using PramDsl.Primitives.Cascading;

namespace PramDsl.Geometry.Nearest.Cascading;

/// <summary>
/// All nearest neighbours by cascading. CREW, O(log n) time, O(n log n) work, O(n) memory.
/// Cole and Goodrich, "Optimal Parallel Algorithms for Polygon and Point-Set Problems", section 3. The points are
/// merged by y up a tree over their order by x.
/// Departures: ranks stand in for coordinates, and equal points are set aside. The paper finds the lists L and R by
/// pointers, whose update (Lemma 3.4) lacks a case; here one more cascade marks their members.
/// </summary>
[PramAlgorithm(PramModel.Crew)]
internal static partial class CrewNeighbours
{
    private const string OwnCells = "a point is in one list of the level";

    public static Shared<int> Find(Pram pram, Shared<Point2> points)
    {
        Shared<Site> sites = Sites.Numbered(pram, points);
        PipelinedSort.Crew(pram, sites, new LeftToRight());
        return Twins.SetAside(pram, sites, (distinct, nearest) => FindDistinct(pram, distinct, nearest));
    }

    private static void FindDistinct(Pram pram, Shared<Site> sorted, Shared<int> nearest)
    {
        int n = sorted.Length;
        Round all = pram.Round(n);
        var tree = MergeForest.Of(n, n, run: 1);
        Shared<Leaf> leaves = Candidates.Leaves(pram, sorted);
        void Cascade(Action<StageLists<Leaf>, StageLists<Leaf>> onFull) =>
            CrewCascade
                .Run(pram, tree, leaves, new BottomToTop(), (children, _, full) => onFull(children, full))
                .Free(pram);

        // Phase 1: a ball around each point, through the best that it meets.
        Shared<Ball> balls = Candidates.FirstBalls(pram, sorted);
        Cascade(
            (children, full) => ShrinkBall(all, full.Level, sorted, children.Items, full.Items, full.CrossRanks, balls)
        );

        // The lists R of the left children and L of the right: the points whose balls reach the dividing line.
        Shared<uint> marks = pram.Allocate<uint>(n);
        Cascade((children, full) => MarkIfReaching(all, full.Level, balls, children.Items, marks));
        (Shared<uint> words, Shared<int> earlier) = MarkedPlaces.Index(pram, marks, tree.Height);

        // Phase 2. Candidates come first, because they need the children's labels.
        Shared<Ball> labels = pram.Allocate<Ball>(Quadrants.Count * n);
        Shared<int> counts = pram.Allocate<int>(n);
        Shared<Site> lists = pram.AllocateUninitialized<Site>(Candidates.Most * n);
        Cascade(
            (children, full) =>
            {
                TakeCandidates(
                    all,
                    full.Level,
                    balls,
                    children.Items,
                    full.Items,
                    full.CrossRanks,
                    words,
                    earlier,
                    labels,
                    counts,
                    lists
                );
                UpdateLabels(all, full.Level, balls, children.Items, full.Items, full.CrossRanks, labels);
            }
        );

        Candidates.Answer(
            pram,
            balls,
            counts,
            lists,
            proposals => PipelinedSort.Crew(pram, proposals, new BestFirst()),
            nearest
        );
    }

    [ParallelStep]
    private static void ShrinkBall(
        int i,
        int level,
        Shared<Site> sorted,
        Shared<Leaf> children,
        Shared<Leaf> merged,
        Shared<CrossRank> crossRanks,
        [Partitioned(OwnCells)] Shared<Ball> balls
    )
    {
        var sibling = Sibling.Of(i, level, sorted.Length, crossRanks[i]);
        int rank = merged[i].Rank;
        Ball ball = balls[rank];
        for (
            int place = Math.Max(sibling.Above - 1, sibling.Start);
            place <= Math.Min(sibling.Above, sibling.End - 1);
            place++
        )
            ball = ball.Meeting(sorted[children[place].Rank]);
        balls[rank] = ball;
    }

    [ParallelStep]
    private static void MarkIfReaching(int i, int level, Shared<Ball> balls, Shared<Leaf> children, Shared<uint> marks)
    {
        var slab = Slab.Around(i, level, balls.Length);
        if (slab.IsDivided && balls[children[i].Rank].Reaches(balls[slab.Middle].Centre.Point.X))
            marks[i] |= 1u << (level - 1);
    }

    /// <summary>
    /// Lemma 3.5: going up or down, only the sibling's next marked point, and its label towards the dividing line, can
    /// have this point as nearest.
    /// </summary>
    [ParallelStep]
    private static void TakeCandidates(
        int i,
        int level,
        Shared<Ball> balls,
        Shared<Leaf> children,
        Shared<Leaf> merged,
        Shared<CrossRank> crossRanks,
        Shared<uint> words,
        Shared<int> earlier,
        Shared<Ball> labels,
        [Partitioned(OwnCells)] Shared<int> counts,
        [Partitioned(OwnCells)] Shared<Site> lists
    )
    {
        var sibling = Sibling.Of(i, level, balls.Length, crossRanks[i]);
        int rank = merged[i].Rank;
        Site point = balls[rank].Centre;
        for (int side = 0; side < 2; side++)
        {
            int place = sibling.Above - 1 + side;
            if (sibling.Has(place))
                place = MarkedPlaces.Next(place, isUpward: side == 1, level, balls.Length, words, earlier);
            if (!sibling.Has(place))
                continue;

            int marked = children[place].Rank;
            for (int k = 0; k < 2; k++)
                Candidates.Consider(
                    k == 0
                        ? balls[marked]
                        : labels[Quadrants.Label(marked, isEast: sibling.IsLeft, isNorth: side == 1)],
                    point,
                    rank,
                    counts,
                    lists
                );
        }
    }

    [ParallelStep]
    private static void UpdateLabels(
        int i,
        int level,
        Shared<Ball> balls,
        Shared<Leaf> children,
        Shared<Leaf> merged,
        Shared<CrossRank> crossRanks,
        [Partitioned(OwnCells)] Shared<Ball> labels
    )
    {
        var sibling = Sibling.Of(i, level, balls.Length, crossRanks[i]);
        for (
            int place = Math.Max(sibling.Above - 1, sibling.Start);
            place <= Math.Min(sibling.Above, sibling.End - 1);
            place++
        )
            Quadrants.Meet(
                labels,
                merged[i].Rank,
                isEast: !sibling.IsLeft,
                isNorth: place == sibling.Above,
                balls[children[place].Rank]
            );
    }

    /// <summary>
    /// The list of the child that a point did not come from, and the place there of the point's successor.
    /// </summary>
    private readonly record struct Sibling(bool IsLeft, int Start, int End, int Above)
    {
        public static Sibling Of(int place, int level, int count, CrossRank cross)
        {
            (int start, int end) = Slab.Around(place, level, count).Child(!cross.IsLeft);
            return new Sibling(!cross.IsLeft, start, end, start + cross.Others);
        }

        public bool Has(int place) => place >= Start && place < End;
    }
}
