namespace PramDsl.Geometry.Nearest.Cascading;

/// <summary>
/// All nearest neighbours by cascading. CREW, O(log n) time, O(n log n) work, O(n) memory.
/// Cole and Goodrich, "Optimal Parallel Algorithms for Polygon and Point-Set Problems", section 3. The points are
/// merged by y up a tree over their order by x, and processor q works for the point of rank q in that order.
/// Departures: ranks stand in for coordinates, and equal points are set aside. The paper finds the lists L and R by
/// pointers, whose update (Lemma 3.4) lacks a case; here one more cascade marks their members.
/// </summary>
[PramAlgorithm(PramModel.Crew)]
internal static partial class CrewNeighbours
{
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
        Shared<Leaf> leaves = Candidates.Leaves(pram, sorted);
        Shared<ChildPlaces> places = pram.AllocateUninitialized<ChildPlaces>(n);
        void Cascade(Action<Level> visit) => CascadingMerge.VisitLevels(pram, leaves, new BottomToTop(), level =>
            {
                pram.For(n, i =>
                {
                    Pram.Exclusive(places, "a point is in one list of the level");
                    ChildPlaces merged = level.Merged[i];
                    places[level.Children[merged.Own].Rank] = merged;
                });
                visit(new Level(level.Height, level.Children, places));
            });

        // Phase 1: a ball around each point, through the best that it meets.
        Shared<Ball> balls = Candidates.FirstBalls(pram, sorted);
        Cascade(level => ShrinkBall(all, level, balls));

        // The lists R of the left children and L of the right: the points whose balls reach the dividing line.
        Shared<uint> marks = pram.Allocate<uint>(n);
        Cascade(level => MarkIfReaching(all, level, balls, marks));
        MarkedPlaces reaching = MarkedPlaces.Packing.Of(pram, marks);

        // Phase 2. Candidates come first, because they need the children's labels.
        Shared2D<Ball> labels = pram.AllocateGrid<Ball>(n, Quadrants.Count);
        Shared2D<Ball> lists = pram.AllocateGrid<Ball>(n, Candidates.Most);
        Cascade(level =>
        {
            TakeCandidates(all, level, balls, reaching, labels, lists);
            UpdateLabels(all, level, balls, labels);
        });

        Candidates.Answer(pram, balls, lists.Cells, PipelinedSort.Crew, nearest);
    }

    /// <summary>Lemma 3.2: a point meets its predecessor and its successor in the sibling subtree.</summary>
    [ParallelStep]
    private static void ShrinkBall(int q, Level level, Shared<Ball> balls) =>
        balls[q] = balls[q].Meeting(level.Met(q, isNorth: false, balls)).Meeting(level.Met(q, isNorth: true, balls));

    /// <summary>A node's dividing line goes through the first point of its right child.</summary>
    [ParallelStep]
    private static void MarkIfReaching(int place, Level level, Shared<Ball> balls, Shared<uint> marks)
    {
        int divider = (level.Child(place) | 1) << (level.Height - 1);
        if (divider < balls.Length && balls[level.Children[place].Rank].Reaches(balls[divider].Centre.Point.X))
            marks[place] |= 1u << (level.Height - 1);
    }

    /// <summary>
    /// Lemma 3.5: going up or down, only the sibling's next marked point, and its label towards the dividing line, can
    /// have q as nearest.
    /// </summary>
    [ParallelStep]
    private static void TakeCandidates(
        int q,
        Level level,
        Shared<Ball> balls,
        MarkedPlaces reaching,
        Shared2D<Ball> labels,
        Shared2D<Ball> lists
    )
    {
        Site point = balls[q].Centre;
        for (int side = 0; side < 2; side++)
        {
            bool isNorth = side == 1;
            int place = level.Beside(q, isNorth);
            if (place >= 0)
                place = reaching.Next(place, isNorth, level.Height);
            if (level.Child(place) != (level.Child(q) ^ 1))
                continue;

            int marked = level.Children[place].Rank;
            Candidates.Consider(balls[marked], point, lists.Row(q));
            Candidates.Consider(labels[marked, Quadrants.Of(level.IsLeft(marked), isNorth)], point, lists.Row(q));
        }
    }

    [ParallelStep]
    private static void UpdateLabels(int q, Level level, Shared<Ball> balls, Shared2D<Ball> labels)
    {
        Quadrants.Meet(labels.Row(q), level.IsLeft(q), isNorth: false, level.Met(q, isNorth: false, balls));
        Quadrants.Meet(labels.Row(q), level.IsLeft(q), isNorth: true, level.Met(q, isNorth: true, balls));
    }

    /// <summary>A level of the cascade, with each point's places by its rank.</summary>
    private readonly record struct Level(int Height, Shared<Leaf> Children, Shared<ChildPlaces> Places)
    {
        /// <summary>The child that has a rank, or a place, counted from the level's left.</summary>
        public int Child(int position) => position >> (Height - 1);

        public bool IsLeft(int q) => Child(q) % 2 == 0;

        /// <summary>The place of the point's successor or predecessor in the sibling subtree, or -1.</summary>
        public int Beside(int q, bool isNorth) => isNorth ? Places[q].Successor : Places[q].Predecessor;

        public Ball Met(int q, bool isNorth, Shared<Ball> balls) =>
            Beside(q, isNorth) is >= 0 and var place ? balls[Children[place].Rank] : default;
    }
}
