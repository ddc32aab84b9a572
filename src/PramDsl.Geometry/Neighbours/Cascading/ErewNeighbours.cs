using System.Runtime.CompilerServices;
using PramDsl.Primitives.Cascading;

namespace PramDsl.Geometry.Nearest.Cascading;

/// <summary>
/// All nearest neighbours by cascading. EREW, O(log n) time, O(n log n) work and memory.
/// Cole and Goodrich, "Optimal Parallel Algorithms for Polygon and Point-Set Problems", section 3. One cascade merges
/// the points by y, and keeps the lists of all levels. Scans then copy to each point what it would read in
/// <see cref="CrewNeighbours"/>, for all levels at once, and the point goes up through them by itself.
/// Departures: ranks stand in for coordinates, and equal points are set aside. Natively the scans take one level at a
/// time, which saves most of the memory.
/// </summary>
[PramAlgorithm(PramModel.Erew)]
internal static partial class ErewNeighbours
{
    private const string OwnCells = "a point has its own column, labels and list";

    public static Shared<int> Find(Pram pram, Shared<Point2> points)
    {
        RequireRoom(pram, points.Length);
        Shared<Site> sites = Sites.Numbered(pram, points);
        PipelinedSort.Erew(pram, sites, new LeftToRight());
        return Twins.SetAside(pram, sites, (distinct, nearest) => FindDistinct(pram, distinct, nearest));
    }

    private static void FindDistinct(Pram pram, Shared<Site> sorted, Shared<int> nearest)
    {
        int n = sorted.Length;
        Round all = pram.Round(n);
        var tree = MergeForest.Of(n, n, run: 1);
        Shared<int> merged = pram.AllocateUninitialized<int>(tree.Height * n);
        Shared<Leaf> leaves = Candidates.Leaves(pram, sorted);
        ErewCascade.Merge(pram, tree, leaves, new BottomToTop(), level =>
            KeepRank(all, leaves, merged.Slice((level - 1) * n, n))
        );

        Shared<Ball> balls = Candidates.FirstBalls(pram, sorted);
        void GoUp(Action<Rows, Shared<int>, Shared<Ball>, Shared<Ball>> withNeighboursInSibling)
        {
            for (
                var rows = new Rows(1, LevelsAtOnce(pram, tree), n);
                rows.FirstLevel <= tree.Height;
                rows = rows with { FirstLevel = rows.FirstLevel + rows.Count }
            )
            {
                using PramScope scope = pram.Scope();
                Shared<int> lists = merged.Slice((rows.FirstLevel - 1) * n, rows.Cells);
                Shared<Message<Ball>> messages = pram.AllocateUninitialized<Message<Ball>>(rows.Cells);
                PostBall(all, rows, balls, messages);
                Shared<Ball> below = LevelLists.Hear(pram, rows, lists, messages, fromAbove: false);
                Shared<Ball> above = LevelLists.Hear(pram, rows, lists, messages, fromAbove: true);
                pram.Free(messages);
                withNeighboursInSibling(rows, lists, below, above);
            }
        }

        // Phase 1: a ball around each point, through the best that it meets.
        GoUp((rows, _, below, above) => ShrinkBall(all, rows, below, above, balls));

        // Phase 2: the members of L and R offer themselves and a label to the other side of the dividing line.
        Shared<Ball> labels = pram.Allocate<Ball>(Quadrants.Count * n);
        Shared<int> counts = pram.Allocate<int>(n);
        Shared<Site> candidates = pram.AllocateUninitialized<Site>(Candidates.Most * n);
        GoUp(
            (rows, lists, below, above) =>
            {
                Shared<double> dividers = LevelLists.Dividers(pram, rows, sorted);
                Shared<Message<Offer>> offers = pram.AllocateUninitialized<Message<Offer>>(rows.Cells);
                foreach (bool isNorth in (ReadOnlySpan<bool>)[false, true])
                {
                    using PramScope scope = pram.Scope();
                    PostOffers(all, rows, isNorth, balls, dividers, isNorth ? above : below, labels, offers);
                    TakeCandidates(
                        all,
                        rows,
                        sorted,
                        LevelLists.Hear(pram, rows, lists, offers, fromAbove: isNorth),
                        counts,
                        candidates
                    );
                }
            }
        );

        Candidates.Answer(
            pram,
            balls,
            counts,
            candidates,
            proposals => PipelinedSort.Erew(pram, proposals, new BestFirst()),
            nearest
        );
    }

    private static int LevelsAtOnce(Pram pram, MergeForest tree) => pram.Grain == PramGrain.Fine ? tree.Height : 1;

    /// <summary>The most is held while the offers are heard.</summary>
    private static void RequireRoom(Pram pram, int n)
    {
        var tree = MergeForest.Of(n, n, run: 1);
        if ((long)tree.Height * n > int.MaxValue)
            throw new ArgumentException(
                $"{n} points are too many for the EREW cascade: the lists of all its levels would not fit in an array."
            );
        long forPoint =
            (2 * Unsafe.SizeOf<Site>())
            + Unsafe.SizeOf<Leaf>()
            + ((1 + Quadrants.Count) * Unsafe.SizeOf<Ball>())
            + (Candidates.Most * Unsafe.SizeOf<Site>());
        long forRow = (2 * Unsafe.SizeOf<Ball>()) + sizeof(double) + (4 * Unsafe.SizeOf<Message<Offer>>());
        pram.RequireRoom(n * (forPoint + (tree.Height * sizeof(int)) + (LevelsAtOnce(pram, tree) * forRow)));
    }

    [ParallelStep]
    private static void KeepRank(int i, Shared<Leaf> full, Shared<int> ranks) => ranks[i] = full[i].Rank;

    [ParallelStep]
    private static void PostBall(int i, Rows rows, Shared<Ball> balls, Shared<Message<Ball>> messages)
    {
        Pram.Assume(balls.Length == rows.Points);
        var message = new Message<Ball>(balls[i], IsSent: true);
        for (int row = 0; row < rows.Count; row++)
            messages[rows.Cell(row, i)] = message;
    }

    [ParallelStep]
    private static void ShrinkBall(int i, Rows rows, Shared<Ball> below, Shared<Ball> above, Shared<Ball> balls)
    {
        Pram.Assume(balls.Length == rows.Points);
        Ball ball = balls[i];
        for (int k = 0; k < 2 * rows.Count; k++)
        {
            Ball met = k % 2 == 0 ? below[rows.Cell(k / 2, i)] : above[rows.Cell(k / 2, i)];
            if (met.Exists)
                ball = ball.Meeting(met.Centre);
        }

        balls[i] = ball;
    }

    /// <summary>
    /// Lemma 3.5: a point whose ball reaches the dividing line offers itself, and its label from before this level's
    /// merge.
    /// </summary>
    [ParallelStep]
    private static void PostOffers(
        int i,
        Rows rows,
        bool isNorth,
        Shared<Ball> balls,
        Shared<double> dividers,
        Shared<Ball> met,
        [Partitioned(OwnCells)] Shared<Ball> labels,
        Shared<Message<Offer>> offers
    )
    {
        Pram.Assume(balls.Length == rows.Points);
        Ball ball = balls[i];
        for (int row = 0; row < rows.Count; row++)
        {
            Slab slab = rows.SlabAround(row, i);
            int cell = rows.Cell(row, i);
            bool isEast = i < slab.Middle;
            offers[cell] = new Message<Offer>(
                new Offer(ball, labels[Quadrants.Label(i, isEast, isNorth)]),
                slab.IsDivided && ball.Reaches(dividers[cell])
            );
            Quadrants.Meet(labels, i, isEast, isNorth, met[cell]);
        }
    }

    [ParallelStep]
    private static void TakeCandidates(
        int i,
        Rows rows,
        Shared<Site> sorted,
        Shared<Offer> offers,
        [Partitioned(OwnCells)] Shared<int> counts,
        [Partitioned(OwnCells)] Shared<Site> lists
    )
    {
        Pram.Assume(sorted.Length == rows.Points && counts.Length == rows.Points);
        Site point = sorted[i];
        for (int k = 0; k < 2 * rows.Count; k++)
        {
            Offer offer = offers[rows.Cell(k / 2, i)];
            Candidates.Consider(k % 2 == 0 ? offer.Sender : offer.Label, point, i, counts, lists);
        }
    }

    private readonly record struct Offer(Ball Sender, Ball Label);
}
