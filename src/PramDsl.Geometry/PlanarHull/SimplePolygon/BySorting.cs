namespace PramDsl.Geometry.Polygon;

/// <summary>
/// The hull of a polygon that is not simple: sorts its vertices, and runs the algorithm for sorted points of the same
/// model. O(log n) time, O(n log n) more work.
/// </summary>
internal static class BySorting
{
    public static FoundHull Find(Pram pram, Shared<Point2> points, HullAlgorithm forSorted, HullOptions options)
    {
        Shared<Site> sites = Sites.Numbered(pram, points);
        if (forSorted == HullAlgorithm.SortedErew)
            PipelinedSort.Erew(pram, sites, new LeftToRight());
        else
            PipelinedSort.Crew(pram, sites, new LeftToRight());

        FoundHull found = ConvexHull.Find(pram, Sites.PointsOf(pram, sites), forSorted, options);
        Shared<HullLink> links = pram.AllocateUninitialized<HullLink>(points.Length);
        Renumbering.Relink(pram.Round(points.Length), sites, found.Links.GetValueOrDefault(), links);
        return new FoundHull(Pack) { Links = links, UsedFallback = true };

        Shared<int> Pack()
        {
            Shared<int> corners = found.Pack();
            Renumbering.Renumber(pram.Round(corners.Length), sites, corners);
            return corners;
        }
    }
}

/// <summary>Between positions in the sorted order and indices into the input.</summary>
[PramAlgorithm(PramModel.Erew)]
internal static partial class Renumbering
{
    [ParallelStep]
    public static void Relink(
        int i,
        [Exclusive("a corner follows one other, and precedes one")] Shared<Site> sites,
        Shared<HullLink> sorted,
        [Exclusive("the sort is a permutation")] Shared<HullLink> links
    ) =>
        links[sites[i].Index] =
            sorted[i] is var link && link.IsCorner
                ? new HullLink(sites[link.Previous].Index, sites[link.Next].Index)
                : link;

    [ParallelStep]
    public static void Renumber(int i, [Exclusive("no corner repeats")] Shared<Site> sites, Shared<int> corners) =>
        corners[i] = sites[corners[i]].Index;
}
