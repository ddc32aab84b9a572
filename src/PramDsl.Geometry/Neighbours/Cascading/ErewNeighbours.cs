using System.Runtime.CompilerServices;

namespace PramDsl.Geometry.Nearest.Cascading;

/// <summary>
/// All nearest neighbours by cascading. EREW, O(log n) time, O(n log n) work and memory.
/// Cole and Goodrich, "Optimal Parallel Algorithms for Polygon and Point-Set Problems", section 3. One cascade merges
/// the points by y, and keeps the lists of all levels. Scans then copy to each point what it would read in
/// <see cref="CrewNeighbours"/>, in tables with a row for each level, and processor q goes up its own column.
/// Departures: ranks stand in for coordinates, and equal points are set aside. At the coarse grain a table has one
/// level at a time, which saves most of the memory.
/// </summary>
[PramAlgorithm(PramModel.Erew)]
internal static partial class ErewNeighbours
{
    private static readonly bool[] SouthAndNorth = [false, true];

    public static Shared<int> Find(Pram pram, Shared<Point2> points)
    {
        RequireRoom(pram, points.Length);
        return Twins.SetAside(pram, Sites.SortedOnErew(pram, points), (distinct, nearest) =>
            FindDistinct(pram, distinct, nearest)
        );
    }

    private static void FindDistinct(Pram pram, Shared<Site> sorted, Shared<int> nearest)
    {
        int n = sorted.Length;
        Round all = pram.Round(n);
        Shared2D<Leaf> levels = CascadingMerge.KeepLevels(pram, Candidates.Leaves(pram, sorted), new BottomToTop());

        // Phase 1: a ball around each point, through the best that it meets.
        Shared<Ball> balls = Candidates.FirstBalls(pram, sorted);
        GoUp(pram, levels, balls, (_, order, own) =>
        {
            foreach (bool isNorth in SouthAndNorth)
                ShrinkBall(all, Siblings.Hear(pram, order, own, isNorth), balls);
        });

        // Phase 2: the members of L and R offer themselves and a label to the other side of the dividing line.
        Shared2D<Ball> labels = pram.AllocateGrid<Ball>(n, Quadrants.Count);
        Shared2D<Ball> lists = pram.AllocateGrid<Ball>(n, Candidates.Most);
        GoUp(pram, levels, balls, (first, order, own) =>
        {
            Shared2D<double> dividers = Dividers(pram, first, own);
            foreach (bool isNorth in SouthAndNorth)
            {
                using PramScope scope = pram.Scope();
                Shared2D<Offer> offers = Siblings.Hear(pram, order, own, isNorth);
                MakeOffers(all, isNorth, own, dividers, labels, offers);
                TakeCandidates(all, sorted, Siblings.Hear(pram, order, offers, isNorth), lists);
            }
        });

        Candidates.Answer(pram, balls, lists.Cells, PipelinedSort.Erew, nearest);
    }

    /// <summary>
    /// Visits the levels from the lowest up. A visit gets the number of its first one, their lists as cells of a table,
    /// and that table, in which each point offers its ball.
    /// </summary>
    private static void GoUp(
        Pram pram,
        Shared2D<Leaf> levels,
        Shared<Ball> balls,
        Action<int, Distinct, Shared2D<Offer>> visit
    )
    {
        (int n, int rows) = (balls.Length, LevelsAtOnce(pram, levels.Rows));
        for (int first = 0; first < levels.Rows; first += rows)
        {
            using PramScope scope = pram.Scope();
            Shared2D<int> order = pram.Map(rows, n, (row, place) => (row * n) + levels[first + row, place].Rank);
            Shared2D<Offer> own = pram.AllocateUninitialized<Offer>(rows * n).As2D(rows, n);
            pram.For(n, q =>
            {
                Ball ball = balls[q];
                for (int row = 0; row < rows; row++)
                    own[row, q] = new Offer(((1 << levels.Rows) + q) >> (first + row), ball);
            });
            visit(first, Distinct.Check(pram, order.Cells), own);
        }
    }

    /// <summary>
    /// For each level and point, the x of its node's dividing line: that of the right child's first point.
    /// </summary>
    private static Shared2D<double> Dividers(Pram pram, int first, Shared2D<Offer> own)
    {
        Shared2D<double> dividers = pram.Map(own.Rows, own.Columns, (row, q) =>
            q + (1 << (first + row)) is var ahead && ahead < own.Columns ? own[row, ahead].Ball.Centre.Point.X : 0
        );
        Shared2D<bool> startsNode = pram.Map(own.Rows, own.Columns, (row, q) => q % (2 << (first + row)) == 0);
        SegmentedBroadcast.FromFirst(pram, dividers.Cells, startsNode.Cells);
        return dividers;
    }

    /// <summary>Lemma 3.2: a point meets its predecessor or its successor in each sibling subtree.</summary>
    [ParallelStep]
    private static void ShrinkBall(int q, Shared2D<Offer> met, Shared<Ball> balls)
    {
        Ball ball = balls[q];
        for (int row = 0; row < met.Rows; row++)
            ball = ball.Meeting(met[row, q].Ball);
        balls[q] = ball;
    }

    /// <summary>
    /// Lemma 3.5: a point whose ball reaches the dividing line offers itself, and its label from before this level's
    /// merge. The offer takes the cell of the point that it met, which may become that label.
    /// </summary>
    [ParallelStep]
    private static void MakeOffers(
        int q,
        bool isNorth,
        Shared2D<Offer> own,
        Shared2D<double> dividers,
        Shared2D<Ball> labels,
        Shared2D<Offer> offers
    )
    {
        for (int row = 0; row < own.Rows; row++)
        {
            (Offer offer, Ball met) = (own[row, q], offers[row, q].Ball);
            offers[row, q] = offer.Ball.Reaches(dividers[row, q])
                ? offer with
                {
                    Label = labels[q, Quadrants.Of(offer.IsLeft, isNorth)],
                }
                : new Offer(offer.Subtree);
            Quadrants.Meet(labels.Row(q), offer.IsLeft, isNorth, met);
        }
    }

    [ParallelStep]
    private static void TakeCandidates(int q, Shared<Site> sorted, Shared2D<Offer> heard, Shared2D<Ball> lists)
    {
        Site point = sorted[q];
        for (int row = 0; row < heard.Rows; row++)
        {
            Offer offer = heard[row, q];
            Candidates.Consider(offer.Ball, point, lists.Row(q));
            Candidates.Consider(offer.Label, point, lists.Row(q));
        }
    }

    private static int LevelsAtOnce(Pram pram, int height) => pram.Grain == PramGrain.Fine ? height : 1;

    /// <summary>The most is held while the offers are heard: three tables of them, and a line of pairs.</summary>
    private static void RequireRoom(Pram pram, int n)
    {
        int height = int.Log2(n - 1) + 1;
        if ((long)height * n > int.MaxValue)
            throw new ArgumentException(
                $"{n} points are too many for the EREW cascade: the lists of all its levels would not fit in an array."
            );
        long forPoint =
            ((1 + Quadrants.Count + Candidates.Most) * Unsafe.SizeOf<Ball>()) + (height * Unsafe.SizeOf<Leaf>());
        pram.RequireRoom(n * (forPoint + (LevelsAtOnce(pram, height) * 5 * Unsafe.SizeOf<Offer>())));
    }
}
