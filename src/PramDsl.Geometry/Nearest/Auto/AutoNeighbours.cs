namespace PramDsl.Geometry.Nearest;

/// <summary>
/// All nearest neighbours, by the fastest means that the language has. The points are sorted along a Z curve, and each takes the best of those
/// next to it there. Where the disc so found reaches further along the curve, a search of a tree of boxes covers the rest.
/// CREW; O(log² n) time and O(n log n) work on evenly spread points.
/// <para>
/// On any input the work is O(n log n log s), where s is the ratio of the largest distance to the smallest that is not zero: a point with a disc of radius r is alone in
/// its quadtree cell of size about r, so only O(1) discs of each size meet a smaller box. One search may take O(n) time, as from the centre of a circle of points.
/// </para>
/// </summary>
[PramAlgorithm(PramModel.Crew)]
internal static partial class AutoNeighbours
{
    /// <summary>How many points on each side are tried before any search. They are read as whole vectors, at a fraction of the cost of a point in the tree.</summary>
    private const int Window = 16;

    public static Shared<int> Find(Pram pram, Shared<Point2> points)
    {
        var curve = ZCurve.Through(BoxOf(pram.Round(points.Length).Reduce(new Enclose()), points));
        return Twins.SetAside(pram, CurveSort.Sort(pram, points, curve), (distinct, nearest) => FindAlongCurve(pram, distinct, curve, nearest));
    }

    private static void FindAlongCurve(Pram pram, Shared<Site> sites, ZCurve curve, Shared<int> nearest)
    {
        Round all = pram.Round(sites.Length);
        Shared<Point2> points = pram.AllocateUninitialized<Point2>(sites.Length);
        Shared<int> indices = pram.AllocateUninitialized<int>(sites.Length), best = pram.AllocateUninitialized<int>(sites.Length);
        Unzip(all, sites, points, indices);
        TryWindow(all, points, indices, best);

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

    /// <summary>Whether the curve has left the disc for good by this code. All of a square's codes lie between those of two corners.</summary>
    private static bool IsPast(long code, long cornerCode, int direction) => direction > 0 ? code > cornerCode : code < cornerCode;

    [ParallelStep]
    private static Box BoxOf(int i, Shared<Point2> points) => Box.Of(points[i]);

    [ParallelStep]
    private static void Unzip(int i, Shared<Site> sites, Shared<Point2> points, Shared<int> indices) => (points[i], indices[i]) = sites[i];

    [ParallelStep]
    private static void TryWindow(int i, Shared<Point2> points, Shared<int> indices, Shared<int> best)
    {
        var disc = new Disc(points, i, i == 0 ? 1 : i - 1);
        for (int turn = 2; turn < 2 * (Window + 1); turn++)
        {
            // The order is 1, -1, 2, -2 and so on: the likeliest come first, which leaves few ties to break among the others.
            int position = i + ((turn & 1) == 0 ? turn >> 1 : -(turn >> 1));
            if (position >= 0 & position < points.Length)
                disc.Offer(position, points, indices);
        }

        best[i] = disc.Neighbour;
    }

    [ParallelStep]
    private static void EncodeFirstOfLeaf(int leaf, Shared<Point2> points, ZCurve curve, Shared<long> firstCodes) => firstCodes[leaf] = curve.Code(points[leaf * BoxTree.LeafSize]);

    [ParallelStep]
    private static bool ReachesPastWindow(int i, Shared<Point2> points, Shared<int> best, ZCurve curve, int direction)
    {
        int next = i + (direction * (Window + 1));
        return next >= 0 & next < points.Length && !IsPast(curve.Code(points[next]), curve.Code(new Disc(points, i, best[i]).Corner(direction)), direction);
    }

    /// <summary>Moves an edge between leaves away from the point, in spans that grow while their boxes miss the disc and shrink where they meet it.</summary>
    [ParallelStep]
    private static void SearchPastWindow(
        int i, Shared<int> open, Shared<Point2> points, Shared<int> indices, Shared<Box> boxes, Shared<long> firstCodes, ZCurve curve, int direction,
        [Partitioned("no point is open twice")] Shared<int> best)
    {
        int centre = open[i], backwards = direction < 0 ? 1 : 0;
        int edge = ((centre + (direction * (Window + 1))) / BoxTree.LeafSize) + backwards, span = 1;
        var disc = new Disc(points, centre, best[centre]);
        for (bool goesOn = true; goesOn;)
        {
            long cornerCode = curve.Code(disc.Corner(direction));
            int leaf = -1;
            while (goesOn & leaf < 0)
            {
                bool meets = disc.Meets(boxes[BoxTree.Node(edge, span, direction)], points);
                if (meets & span > 1)
                {
                    span >>= 1;
                }
                else
                {
                    leaf = meets ? edge - backwards : -1;
                    edge += direction * span;
                    span = (edge & span) == 0 ? 2 * span : span;
                    goesOn = edge > 0 & edge < firstCodes.Length && !IsPast(firstCodes[edge], cornerCode, direction);
                }
            }

            if (leaf >= 0)
            {
                for (int place = 0; place < BoxTree.LeafSize; place++)
                    disc.Offer(BoxTree.Position(leaf, place, points.Length), points, indices);
            }
        }

        best[centre] = disc.Neighbour;
    }

    [ParallelStep]
    private static void Answer(int i, Shared<int> indices, Shared<int> best, [Exclusive("no two sites have one index")] Shared<int> nearest) => nearest[indices[i]] = indices[best[i]];
}
