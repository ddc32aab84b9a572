using PramDsl.Geometry.Sorted;

namespace PramDsl.Geometry.Polygon;

/// <summary>What comes before and after the recursion of <see cref="PolygonHull"/>, in every model.</summary>
[PramAlgorithm(PramModel.Erew)]
internal static partial class PolygonRounds
{
    /// <summary>A compaction of the slots, from that of the smallest corner on.</summary>
    public static Shared<int> Pack(Pram pram, Tour tour, Shared<EdgeEnds> ends, int first)
    {
        Distinct slots = pram.Where(ends.Length, slot => ends[slot].From == slot);
        int before = pram.Where(first, slot => ends[slot].From == slot).Length;
        return pram.Map(slots.Length, k => tour.VertexAt(slots[(k + before) % slots.Length]));
    }

    public static FoundHull BySorting(Pram pram, Shared<Point2> points)
    {
        Shared<int> corners = Sites.IndicesOf(pram, ErewHull.Corners(pram, points));
        Shared<HullLink> links = pram.Map(points.Length, _ => new HullLink(-1, -1));
        pram.For(corners.Length, k =>
        {
            Pram.Exclusive(links, "no corner repeats");
            links[corners[k]] = new HullLink(corners.Cyclic(k - 1), corners.Cyclic(k + 1));
        });
        return new FoundHull(() => corners) { Links = links, UsedFallback = true };
    }

    /// <summary>
    /// An end of the path may take either slot. So may a repeat, which only counts where a stretch begins with it.
    /// Copies of the last vertex fill the last blocks.
    /// </summary>
    [ParallelStep]
    public static Site TakeSlot(
        int i,
        Tour tour,
        [Exclusive("only the first of a run of repeats walks along it")] Shared<Point2> points,
        Point2 last
    )
    {
        if (i >= points.Length)
            return new Site(last, i);
        Point2 point = points[i];
        Point2 before = i > 0 ? points[i - 1] : point;
        Point2 after = point;
        for (int next = i + 1; next < points.Length && after.Coincides(point) && !before.Coincides(point); next++)
            after = points[next];
        return new Site(point, Orientation.Of(before, point, after) >= 0 ? i : tour.Opposite(i));
    }

    [ParallelStep]
    public static HullLink Link(int vertex, Tour tour, Shared<EdgeEnds> ends)
    {
        return At(vertex) is { IsCorner: true } link ? link : At(tour.Opposite(vertex));

        HullLink At(int slot) =>
            ends[slot] is var (from, to) && from == slot
                ? new HullLink(tour.VertexAt(ends.Cyclic(slot - 1).From), tour.VertexAt(to))
                : new HullLink(-1, -1);
    }
}
