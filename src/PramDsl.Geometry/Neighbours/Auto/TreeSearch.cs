namespace PramDsl.Geometry.Nearest;

/// <summary>
/// Looks past a site's window in a <see cref="BoxTree"/>, however many sites its disc holds at first.
/// </summary>
[PramAlgorithm(PramModel.Crew)]
internal static partial class TreeSearch
{
    /// <summary>Improves on the best of each open site.</summary>
    public static void Search(Pram pram, Curve curve, Distinct open, Shared<int> best)
    {
        if (open.Length == 0)
            return;
        using PramScope scope = pram.Scope();
        Shared<Box> boxes = BoxTree.Build(pram, curve.Sites);
        Walk(pram, curve, boxes, open, 1, best);
        Walk(pram, curve, boxes, open, -1, best);
    }

    /// <summary>Through the sites that follow the window (1), or that precede it (-1).</summary>
    private static void Walk(Pram pram, Curve curve, Shared<Box> boxes, Distinct open, int direction, Shared<int> best)
    {
        Shared<Site> sites = curve.Sites;
        int leaves = Blocks.Count(sites.Length, BoxTree.LeafSize);
        int jump = direction * (CurveWindow.Radius + 1);
        int backwards = direction < 0 ? 1 : 0;

        // An edge between leaves moves away from the point, in spans that grow while their boxes miss the disc and
        // shrink where they meet it.
        pram.For(open.Length, k =>
        {
            // The claim makes this step scalar, which suits searches of such uneven lengths.
            Pram.Partitioned(best, "no point is open twice");
            int centre = open[k];
            if ((uint)(centre + jump) >= (uint)sites.Length)
                return;
            int edge = ((centre + jump) / BoxTree.LeafSize) + backwards;
            int span = 1;
            var disc = new Neighbourhood(sites, centre, best[centre]);
            long cornerCode = curve.Cells.Code(disc.Corner(direction));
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
                        cornerCode = curve.Cells.Code(disc.Corner(direction));
                    }
                }

                edge += direction * span;
                span = (edge & span) == 0 ? 2 * span : span;
                if (edge <= 0 || edge >= leaves)
                    return;

                // The curve's order, with the site at the edge read only if the codes tie.
                long code = curve.CodeAt(edge * BoxTree.LeafSize);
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
