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
        var curve = ZCurve.Through(pram.Reduce(points.Length, new Enclose(), i => Box.Of(points[i])));
        return Twins.SetAside(pram, CurveSort.Sort(pram, points, curve), (sites, nearest) =>
        {
            Shared<int> best = BestInWindow(pram, sites);
            Shared<Box> boxes = BoxTree.Build(pram, sites);
            foreach (int direction in (ReadOnlySpan<int>)[1, -1])
                SearchPastWindow(pram, sites, curve, boxes, direction, best);
            pram.For(sites.Length, i =>
            {
                Pram.Exclusive(nearest, "no two sites have one index");
                nearest[sites[i].Index] = sites[best[i]].Index;
            });
        });
    }

    /// <summary>
    /// The position of each site's best neighbour in its window. Points at infinity fill the windows at the ends, and
    /// close races get a round of their own, so that the loop of estimates has no branch.
    /// </summary>
    private static Shared<int> BestInWindow(Pram pram, Shared<Site> sites)
    {
        int n = sites.Length;
        Shared<int> best = pram.AllocateUninitialized<int>(n);
        using PramScope scope = pram.Scope();
        Shared<Point2> padded = pram.Map(n + (2 * Window), i =>
            i >= Window && i < n + Window ? sites[i - Window].Point : new Point2(double.PositiveInfinity, 0)
        );
        Shared<bool> isClose = pram.Map(n, i =>
        {
            int winner = i == 0 ? 1 : i - 1;
            var disc = new Neighbourhood(sites, i, winner);
            double least = double.PositiveInfinity;
            double runnerUp = least;
            for (int turn = -Window; turn < Window; turn++)
            {
                int position = i + (turn < 0 ? turn : turn + 1);
                double estimate = disc.Estimate(padded[Window + position]);
                double loser = estimate < least ? least : estimate;
                winner = estimate < least ? position : winner;
                least = estimate < least ? estimate : least;
                runnerUp = loser < runnerUp ? loser : runnerUp;
            }

            best[i] = winner;
            return !(runnerUp > Neighbourhood.SurelyBeyond(least));
        });
        pram.For(n, i =>
        {
            if (!isClose[i])
                return;
            var disc = new Neighbourhood(sites, i, best[i]);

            // A bit for each place in the window, so that vector lanes take their few rivals together.
            long rivals = 0;
            for (int place = 0; place <= 2 * Window; place++)
                rivals |= place != Window & disc.MayHold(padded[i + place]) ? 1L << place : 0;
            for (; rivals != 0; rivals &= rivals - 1)
            {
                int position = i - Window + (int)long.TrailingZeroCount(rivals);
                if ((uint)position < (uint)n)
                    disc.Offer(sites, position);
            }

            best[i] = disc.Neighbour;
        });
        return best;
    }

    /// <summary>Improves on the best with the sites that follow the window (1), or that precede it (-1).</summary>
    private static void SearchPastWindow(
        Pram pram,
        Shared<Site> sites,
        ZCurve curve,
        Shared<Box> boxes,
        int direction,
        Shared<int> best
    )
    {
        int jump = direction * (Window + 1);
        int backwards = direction < 0 ? 1 : 0;
        Shared<long> firstCodes = pram.Map(Blocks.Count(sites.Length, BoxTree.LeafSize), leaf =>
            curve.Code(sites[leaf * BoxTree.LeafSize].Point)
        );
        Distinct open = pram.Where(sites.Length, i =>
            (uint)(i + jump) < (uint)sites.Length
            && !IsPast(
                curve.Code(sites[i + jump].Point),
                curve.Code(new Neighbourhood(sites, i, best[i]).Corner(direction))
            )
        );

        // An edge between leaves moves away from the point, in spans that grow while their boxes miss the disc and
        // shrink where they meet it.
        pram.For(open.Length, k =>
        {
            // The claim makes this step scalar, which suits searches of such uneven lengths.
            Pram.Partitioned(best, "no point is open twice");
            int centre = open[k];
            int edge = ((centre + jump) / BoxTree.LeafSize) + backwards;
            int span = 1;
            var disc = new Neighbourhood(sites, centre, best[centre]);
            long cornerCode = curve.Code(disc.Corner(direction));
            while (true)
            {
                if (disc.Meets(boxes[BoxTree.Node(edge, span, direction)]))
                {
                    if (span > 1)
                    {
                        span >>= 1;
                        continue;
                    }

                    for (int place = 0; place < BoxTree.LeafSize; place++)
                        disc.Offer(sites, BoxTree.Position(edge - backwards, place, sites.Length));

                    if (best[centre] != disc.Neighbour)
                    {
                        best[centre] = disc.Neighbour;
                        cornerCode = curve.Code(disc.Corner(direction));
                    }
                }

                edge += direction * span;
                span = (edge & span) == 0 ? 2 * span : span;
                if (edge <= 0 || edge >= firstCodes.Length)
                    return;

                // The curve's order, with the site at the edge read only if the codes tie.
                long code = firstCodes[edge];
                if (
                    code == cornerCode
                        ? AlongCurve.PrecedesInCell(disc.Corner(direction), sites[edge * BoxTree.LeafSize].Point)
                            == (direction > 0)
                        : IsPast(code, cornerCode)
                )
                    return;
            }
        });

        // All of a square lies between two of its corners on the curve, so past that corner the curve never returns.
        bool IsPast(long code, long corner) => direction > 0 ? code > corner : code < corner;
    }
}
