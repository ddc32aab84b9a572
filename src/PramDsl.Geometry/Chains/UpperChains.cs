namespace PramDsl.Geometry;

/// <summary>
/// Upper chains, which are all that the papers compute. One goes clockwise from the smallest (x, y) to the largest. The
/// rest of the hull is the upper chain of the points after a half turn.
/// </summary>
[PramAlgorithm(PramModel.Crew)]
internal static partial class UpperChains
{
    /// <summary>Each chain holds indices into the input, and has both its ends, or its one point.</summary>
    public static FoundHull Join(Pram pram, Shared<int> upper, Shared<int> turned) =>
        new(() =>
        {
            int length = upper.Length + turned.Length - 2;
            return length == 0
                ? upper
                : pram.Map(length, i => i < turned.Length - 1 ? turned[turned.Length - 1 - i] : upper[length - i]);
        });

    /// <summary>
    /// The hull by an algorithm that gets the distinct points from left to right; of equal points, the first. The sort
    /// is CREW, O(log n) time, O(n log n) work.
    /// </summary>
    public static FoundHull HullBy(Pram pram, Shared<Point2> points, Func<Pram, Shared<Site>, Shared<int>> upperChain)
    {
        Shared<Site> sites = Sites.Numbered(pram, points);
        PipelinedSort.Crew(pram, sites, new LeftToRight());
        Shared<Site> sorted = Sites.WithoutRepeats(pram, sites);
        pram.Free(sites);
        Shared<int> upper = upperChain(pram, sorted);
        Shared<Site> turned = pram.Map(sorted.Length, i => sorted[^(i + 1)].HalfTurned);
        return Join(pram, upper, upperChain(pram, turned));
    }

    /// <summary>
    /// One processor's scan of sites whose x never falls. It leaves their upper chain, without vertical edges, at their
    /// start, and gives its length.
    /// </summary>
    public static int Scan(Shared<Site> sites)
    {
        int height = 0;
        for (int k = 0; k < sites.Length; k++)
        {
            Site site = sites[k];
            if (height > 0 && sites[height - 1].Point is var top && top.X == site.Point.X)
            {
                // Of points with one x, only the first of the highest can be a vertex.
                if (site.Point.Y <= top.Y)
                    continue;
                height--;
            }

            while (height > 1 && Orientation.Of(sites[height - 2].Point, sites[height - 1].Point, site.Point) >= 0)
                height--;
            sites[height++] = site;
        }

        return height;
    }
}
