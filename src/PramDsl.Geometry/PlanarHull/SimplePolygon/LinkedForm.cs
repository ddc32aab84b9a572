namespace PramDsl.Geometry.Polygon;

/// <summary>Turns the last hull into the paper's linked form, and packs that into an array.</summary>
[PramAlgorithm(PramModel.Erew)]
internal static partial class LinkedForm
{
    private const string OwnSlot = "each processor has a slot of its own";

    public static FoundHull Of(Pram pram, ModelParts model, SubHulls whole, Shared<Corner> vertices)
    {
        Ring ring = whole.Ring;
        Shared<HullLink> links = pram.AllocateUninitialized<HullLink>(vertices.Length);
        using (pram.Scope())
        {
            Shared<(int From, int To)> ends = pram.AllocateUninitialized<(int, int)>(ring.Slots);
            FindEnds(
                pram.Round(ring.Slots),
                ring,
                whole.BlockEdges,
                model.Repeat(pram, whole.Arcs, ring.BlockSize),
                ends
            );
            Link(pram.Round(vertices.Length), ring, vertices, ends, links);
        }

        return new FoundHull(() => Pack(pram, ring, vertices, links, pram.Read(whole.Smallest, 0).Slot))
        {
            Links = links,
        };
    }

    /// <summary>A compaction of the slots, from that of the smallest corner on.</summary>
    private static Shared<int> Pack(Pram pram, Ring ring, Shared<Corner> vertices, Shared<HullLink> links, int first)
    {
        using PramScope scope = pram.Scope();
        Shared<int> seated = pram.Allocate<int>(ring.Slots);
        SeatCorner(pram.Round(links.Length), ring, first, vertices, links, seated);
        Shared<int> corners = IsTaken(pram.Round(seated.Length).Keep(seated), seated);
        ToIndex(pram.Round(corners.Length), corners);
        return scope.Keep(corners);
    }

    [ParallelStep]
    private static void FindEnds(
        int i,
        Ring ring,
        Shared<Edge> blockEdges,
        Shared<Arc> arcs,
        Shared<(int From, int To)> ends
    )
    {
        if (i >= ring.Slots)
            return;
        Edge edge = arcs[(ring.BlockSideOf(i) * ring.BlockSize) + (ring.VertexAt(i) % ring.BlockSize)]
            .Over(i, blockEdges[i]);
        ends[i] = (ring.VertexAt(edge.From.Slot), ring.VertexAt(edge.To.Slot));
    }

    [ParallelStep]
    private static void Link(
        int i,
        Ring ring,
        Shared<Corner> vertices,
        [Exclusive(OwnSlot)] Shared<(int From, int To)> ends,
        Shared<HullLink> links
    )
    {
        int slot = vertices[i].Slot;
        (int from, int to) = ends[slot];
        links[i] = from == i ? new HullLink(ends[ring.Distance(1, slot)].From, to) : new HullLink(-1, -1);
    }

    /// <summary>Indices count from 1 here, so that an empty seat is 0.</summary>
    [ParallelStep]
    private static void SeatCorner(
        int i,
        Ring ring,
        int first,
        Shared<Corner> vertices,
        Shared<HullLink> links,
        [Exclusive(OwnSlot)] Shared<int> seated
    )
    {
        if (links[i].IsCorner)
            seated[ring.Distance(first, vertices[i].Slot)] = i + 1;
    }

    [ParallelStep]
    private static bool IsTaken(int i, Shared<int> seated) => seated[i] > 0;

    [ParallelStep]
    private static void ToIndex(int i, Shared<int> corners) => corners[i]--;
}
