namespace PramDsl.Geometry.Nearest;

/// <summary>
/// All nearest neighbours, by the fastest means that the language has. The points are sorted along a Z curve, and each
/// takes the best of those next to it there. Where the disc so found reaches further along the curve, a search of a
/// tree of boxes covers the rest. CREW; O(log² n) time and O(n log n) work on evenly spread points.
/// <para>
/// On any input the work is O(n log n log s), where s is the ratio of the largest distance to the smallest that is not
/// zero: a point with a disc of radius r is alone in its quadtree cell of size about r, so only O(1) discs of each size
/// meet a smaller box. One search may take O(n) time, as from the centre of a circle of points.
/// </para>
/// </summary>
[PramAlgorithm(PramModel.Crew)]
internal static partial class AutoNeighbours
{
    /// <summary>
    /// How many points on each side are tried before any search. They are read as whole vectors, at a fraction of the
    /// cost of a point in the tree.
    /// </summary>
    private const int Window = 24;

    public static Shared<int> Find(Pram pram, Shared<Point2> points)
    {
        var curve = ZCurve.Through(BoxOf(pram.Round(points.Length).Reduce(new Enclose()), points));
        return Twins.SetAside(pram, CurveSort.Sort(pram, points, curve), (distinct, nearest) =>
            FindAlongCurve(pram, distinct, curve, nearest)
        );
    }

    private static void FindAlongCurve(Pram pram, Shared<Site> sites, ZCurve curve, Shared<int> nearest)
    {
        Round all = pram.Round(sites.Length);
        Shared<Point2> padded = pram.AllocateUninitialized<Point2>(sites.Length + (2 * Window));
        Shared<Point2> points = padded.Slice(Window, sites.Length);
        Shared<int> indices = pram.AllocateUninitialized<int>(sites.Length);
        Shared<int> best = pram.AllocateUninitialized<int>(sites.Length);
        Unzip(all, sites, points, indices);

        // Points at infinity fill the windows at the ends, and exact comparisons get a round of their own, so that the
        // first loop has no branch.
        foreach (int start in (ReadOnlySpan<int>)[0, Window + points.Length])
            Broadcast.Fill(pram, padded.Slice(start, Window), new Point2(double.PositiveInfinity, 0));
        Shared<bool> isClose = pram.AllocateUninitialized<bool>(sites.Length);
        EstimateWindow(all, points, padded, best, isClose);
        DecideCloseRace(all, points, indices, isClose, best);

        Shared<Box> boxes = BoxTree.Build(pram, points);
        Shared<long> firstCodes = pram.AllocateUninitialized<long>(BoxTree.Leaves(points.Length));
        EncodeFirstOfLeaf(pram.Round(firstCodes.Length), points, curve, firstCodes);
        foreach (int direction in (ReadOnlySpan<int>)[1, -1])
        {
            Shared<int> open = ReachesPastWindow(all.KeepIds(), points, best, curve, direction);
            SearchPastWindow(pram.Round(open.Length), open, points, indices, boxes, firstCodes, curve, direction, best);
        }

        Answer(all, indices, best, nearest);
    }

    /// <summary>The window's positions in turn, from 0 up to twice its size.</summary>
    private static int InWindow(int centre, int turn) => centre + (turn < Window ? turn - Window : turn - Window + 1);

    private static int PastWindow(int centre, int direction) => centre + (direction * (Window + 1));

    /// <summary>
    /// Whether the curve has left a square for good by this code. All of the square's codes lie between those of two
    /// corners.
    /// </summary>
    private static bool IsPast(long code, long cornerCode, int direction) =>
        direction > 0 ? code > cornerCode : code < cornerCode;

    [ParallelStep]
    private static Box BoxOf(int i, Shared<Point2> points) => Box.Of(points[i]);

    [ParallelStep]
    private static void Unzip(int i, Shared<Site> sites, Shared<Point2> points, Shared<int> indices) =>
        (points[i], indices[i]) = sites[i];

    [ParallelStep]
    private static void EstimateWindow(
        int i,
        Shared<Point2> points,
        Shared<Point2> padded,
        Shared<int> best,
        Shared<bool> isClose
    )
    {
        int winner = i == 0 ? 1 : i - 1;
        var disc = new Neighbourhood(points, i, winner);
        double least = double.PositiveInfinity;
        double runnerUp = least;
        for (int turn = 0; turn < 2 * Window; turn++)
        {
            int position = InWindow(i, turn);
            double estimate = disc.Estimate(padded[Window + position]);
            double loser = estimate < least ? least : estimate;
            winner = estimate < least ? position : winner;
            least = estimate < least ? estimate : least;
            runnerUp = loser < runnerUp ? loser : runnerUp;
        }

        (best[i], isClose[i]) = (winner, !(runnerUp > Neighbourhood.SurelyBeyond(least)));
    }

    [ParallelStep]
    private static void DecideCloseRace(
        int i,
        Shared<Point2> points,
        Shared<int> indices,
        Shared<bool> isClose,
        Shared<int> best
    )
    {
        if (!isClose[i])
            return;
        var disc = new Neighbourhood(points, i, best[i]);
        for (int turn = 0; turn < 2 * Window; turn++)
        {
            int position = InWindow(i, turn);
            if ((uint)position < (uint)points.Length)
                disc.Offer(position, points, indices);
        }

        best[i] = disc.Neighbour;
    }

    [ParallelStep]
    private static void EncodeFirstOfLeaf(int leaf, Shared<Point2> points, ZCurve curve, Shared<long> firstCodes) =>
        firstCodes[leaf] = curve.Code(points[leaf * BoxTree.LeafSize]);

    [ParallelStep]
    private static bool ReachesPastWindow(int i, Shared<Point2> points, Shared<int> best, ZCurve curve, int direction)
    {
        int next = PastWindow(i, direction);
        return (uint)next < (uint)points.Length
            && !IsPast(
                curve.Code(points[next]),
                curve.Code(new Neighbourhood(points, i, best[i]).Corner(direction)),
                direction
            );
    }

    /// <summary>
    /// Moves an edge between leaves away from the point, in spans that grow while their boxes miss the disc and shrink
    /// where they meet it.
    /// </summary>
    [ParallelStep]
    private static void SearchPastWindow(
        int i,
        Shared<int> open,
        Shared<Point2> points,
        Shared<int> indices,
        Shared<Box> boxes,
        Shared<long> firstCodes,
        ZCurve curve,
        int direction,
        [Partitioned("no point is open twice")] Shared<int> best
    )
    {
        int centre = open[i];
        int backwards = direction < 0 ? 1 : 0;
        int edge = (PastWindow(centre, direction) / BoxTree.LeafSize) + backwards;
        int span = 1;
        var disc = new Neighbourhood(points, centre, best[centre]);
        Point2 corner = disc.Corner(direction);
        long cornerCode = curve.Code(corner);
        while (true)
        {
            if (disc.Meets(boxes[BoxTree.Node(edge, span, direction)], points))
            {
                if (span > 1)
                {
                    span >>= 1;
                    continue;
                }

                for (int place = 0; place < BoxTree.LeafSize; place++)
                    disc.Offer(BoxTree.Position(edge - backwards, place, points.Length), points, indices);

                // Updating its cell inside the loop also makes this step scalar, which suits searches of such uneven
                // lengths.
                if (best[centre] != disc.Neighbour)
                {
                    (best[centre], corner) = (disc.Neighbour, disc.Corner(direction));
                    cornerCode = curve.Code(corner);
                }
            }

            edge += direction * span;
            span = (edge & span) == 0 ? 2 * span : span;
            if (edge <= 0 || edge >= firstCodes.Length || IsPastCorner(firstCodes[edge]))
                return;
        }

        bool IsPastCorner(long code) =>
            code != cornerCode ? IsPast(code, cornerCode, direction)
            : direction > 0 ? AlongCurve.PrecedesInCell(corner, points[edge * BoxTree.LeafSize])
            : AlongCurve.PrecedesInCell(points[edge * BoxTree.LeafSize], corner);
    }

    [ParallelStep]
    private static void Answer(
        int i,
        Shared<int> indices,
        Shared<int> best,
        [Exclusive("no two sites have one index")] Shared<int> nearest
    ) => nearest[indices[i]] = indices[best[i]];
}
