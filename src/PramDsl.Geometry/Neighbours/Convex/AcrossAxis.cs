namespace PramDsl.Geometry.Nearest;

/// <summary>The merge step of <see cref="ConvexNeighbours"/>. EREW, O(log n) time, O(n) work.</summary>
[PramAlgorithm(PramModel.Erew)]
internal static partial class AcrossAxis
{
    /// <summary>How many listed vertices a point is offered to on each side of its own place among them.</summary>
    private const int Reach = 4;
    private const string OwnGap = "gaps that are not empty do not overlap";
    private const string ListedOnce = "no vertex is listed twice";

    /// <summary>
    /// Both parts are in order along the axis that separates them. Their vertices' neighbours within each become their
    /// neighbours within both.
    /// </summary>
    public static void Merge(Pram pram, Shared<Vertex> one, Shared<Vertex> other, Axis axis)
    {
        if (one.Length == 0 || other.Length == 0)
            return;
        Improve(pram, one, other, axis);
        Improve(pram, other, one, axis);
    }

    private static void Improve(Pram pram, Shared<Vertex> vertices, Shared<Vertex> others, Axis axis)
    {
        using PramScope scope = pram.Scope();
        Shared<int> listed = DiscTouchesAxis(pram.Round(vertices.Length).KeepIds(), vertices, axis);
        Shared<Gap> gaps = Gaps(pram, vertices, listed, others, axis);
        Shared<bool> startsGap = pram.Allocate<bool>(others.Length);
        MarkGap(pram.Round(gaps.Length), gaps, startsGap);

        // In each round all the points of a gap are offered to the listed vertex at one offset from it: a broadcast,
        // and then a minimum.
        Shared<Site> takers = pram.Allocate<Site>(others.Length);
        Shared<Vertex> offers = pram.AllocateUninitialized<Vertex>(others.Length);
        for (int offset = -Reach; offset < Reach; offset++)
        {
            int skipped = Math.Max(0, -offset);
            int count = Math.Min(gaps.Length - skipped, listed.Length - skipped - offset);
            if (count <= 0)
                continue;
            Shared<Gap> from = gaps.Slice(skipped, count);
            Shared<int> to = listed.Slice(skipped + offset, count);
            Announce(pram.Round(count), from, to, vertices, takers);
            SegmentedBroadcast.FromFirst(pram, takers, startsGap);
            MakeOffer(pram.Round(others.Length), takers, others, offers);
            Scan.SegmentedInclusive(pram, offers, startsGap, new BestOffer());
            TakeBestOffer(pram.Round(count), from, to, offers, vertices);
        }
    }

    /// <summary>The stretches of the other part that lie before each listed vertex, and after the last.</summary>
    private static Shared<Gap> Gaps(
        Pram pram,
        Shared<Vertex> vertices,
        Shared<int> listed,
        Shared<Vertex> others,
        Axis axis
    )
    {
        Shared<Gap> gaps = pram.AllocateUninitialized<Gap>(listed.Length + 1);
        using PramScope scope = pram.Scope();
        Shared<Site> marks = pram.AllocateUninitialized<Site>(listed.Length);
        Shared<Site> sites = pram.AllocateUninitialized<Site>(others.Length);
        MakeMark(pram.Round(listed.Length), listed, vertices, marks);
        SiteOf(pram.Round(others.Length), others, sites);
        Shared<Site> merged = ErewMerging.Merge(pram, marks, sites, axis);
        MakeGap(pram.Round(gaps.Length), IsMark(pram.Round(merged.Length).KeepIds(), merged), others.Length, gaps);
        return gaps;
    }

    [ParallelStep]
    private static bool DiscTouchesAxis(int i, Shared<Vertex> vertices, Axis axis)
    {
        Vertex vertex = vertices[i];
        return !vertex.HasNeighbour || axis.Touches(vertex.Site.Point, vertex.Neighbour.Point);
    }

    [ParallelStep]
    private static void MakeMark(
        int i,
        Shared<int> listed,
        [Exclusive(ListedOnce)] Shared<Vertex> vertices,
        Shared<Site> marks
    ) => marks[i] = new Site(vertices[listed[i]].Site.Point, -1);

    [ParallelStep]
    private static void SiteOf(int i, Shared<Vertex> vertices, Shared<Site> sites) => sites[i] = vertices[i].Site;

    [ParallelStep]
    private static bool IsMark(int i, Shared<Site> merged) => merged[i].Index < 0;

    [ParallelStep]
    private static void MakeGap(int i, Shared<int> placesOfMarks, int others, Shared<Gap> gaps) =>
        gaps[i] = new Gap(
            i == 0 ? 0 : placesOfMarks[i - 1] - (i - 1),
            i < placesOfMarks.Length ? placesOfMarks[i] - i : others
        );

    [ParallelStep]
    private static void MarkGap(int i, Shared<Gap> gaps, [Exclusive(OwnGap)] Shared<bool> startsGap)
    {
        if (gaps[i] is { IsEmpty: false } gap)
            startsGap[gap.Start] = true;
    }

    [ParallelStep]
    private static void Announce(
        int i,
        Shared<Gap> gaps,
        Shared<int> listed,
        [Exclusive(ListedOnce)] Shared<Vertex> vertices,
        [Exclusive(OwnGap)] Shared<Site> takers
    )
    {
        if (gaps[i] is { IsEmpty: false } gap)
            takers[gap.Start] = vertices[listed[i]].Site;
    }

    [ParallelStep]
    private static void MakeOffer(int i, Shared<Site> takers, Shared<Vertex> others, Shared<Vertex> offers) =>
        offers[i] = new Vertex(takers[i], others[i].Site);

    [ParallelStep]
    private static void TakeBestOffer(
        int i,
        Shared<Gap> gaps,
        Shared<int> listed,
        [Exclusive(OwnGap)] Shared<Vertex> offers,
        [Partitioned(ListedOnce)] Shared<Vertex> vertices
    )
    {
        int position = listed[i];
        if (gaps[i] is { IsEmpty: false } gap)
            vertices[position] = vertices[position].Offered(offers[gap.End - 1].Neighbour);
    }

    private readonly record struct Gap(int Start, int End)
    {
        public bool IsEmpty => Start == End;
    }
}
