namespace PramDsl.Geometry.Polygon;

/// <summary>
/// What a merge can ask of the hulls that it joins. Each array has equally many questions for each hull, hull by hull.
/// </summary>
[PramAlgorithm(PramModel.Erew)]
internal static partial class Queries
{
    /// <summary>For each slot, the edge of its child's hull that leaves the last corner at or before it.</summary>
    public static Shared<Edge> EdgesAt(Pram pram, Level level, Shared<int> slots)
    {
        using PramScope scope = pram.Scope();
        Round all = pram.Round(slots.Length);
        int each = slots.Length / level.Children.Count;
        Shared<int> blockSides = pram.AllocateUninitialized<int>(slots.Length);
        FindBlockSide(all, level.Ring, slots, blockSides);
        Shared<Edge> edges = level.Model.Gather(pram, level.Children.BlockEdges, slots, each);
        PreferBridge(all, slots, level.Model.Gather(pram, level.Children.Arcs, blockSides, each), edges);
        return scope.Keep(edges);
    }

    /// <summary>
    /// For each heading, the corner at which the parent's hull has it: the outermost of those at which its children's
    /// do.
    /// </summary>
    public static Shared<Contender> Extremes(Pram pram, Level level, Shared<Heading> headings)
    {
        using PramScope scope = pram.Scope();
        (ModelParts model, SubHulls children) = (level.Model, level.Children);
        int each = headings.Length / (children.Count / level.Ways);
        Shared<Heading> asked = model.Repeat(pram, headings, level.Ways, each);
        Shared<Heading> probing = model.Repeat(pram, asked, level.Probes);
        Round all = pram.Round(asked.Length);

        Shared<Stretch> windows = pram.AllocateUninitialized<Stretch>(asked.Length);
        OpenLap(all, level.Ring, children.Length, each, model.Repeat(pram, children.Smallest, each), windows);
        ManyWaySearch.Narrow(pram, model, windows, (2 * children.Length) - 1, level.Probes, places =>
        {
            Shared<bool> passes = pram.AllocateUninitialized<bool>(places.Length);
            HasTurnedPast(pram.Round(places.Length), probing, EdgesAtPlaces(pram, level, places), passes);
            return passes;
        });

        Shared<int> found = pram.AllocateUninitialized<int>(asked.Length);
        CopyStart(all, windows, found);
        Shared<Contender> contenders = pram.AllocateUninitialized<Contender>(asked.Length);
        Contend(all, asked, EdgesAtPlaces(pram, level, found), level.Ways, each, contenders);
        return scope.Keep(model.Maxima(pram, contenders, new Outwards(), level.Ways));
    }

    private static Shared<Edge> EdgesAtPlaces(Pram pram, Level level, Shared<int> places)
    {
        PlaceToSlot(
            pram.Round(places.Length),
            level.Ring,
            level.Children.Length,
            places.Length / level.Children.Count,
            places
        );
        return EdgesAt(pram, level, places);
    }

    [ParallelStep]
    private static void FindBlockSide(int i, Ring ring, Shared<int> slots, Shared<int> blockSides) =>
        blockSides[i] = ring.BlockSideOf(slots[i]);

    [ParallelStep]
    private static void PreferBridge(int i, Shared<int> slots, Shared<Arc> arcs, Shared<Edge> edges) =>
        edges[i] = arcs[i].Over(slots[i], edges[i]);

    /// <summary>
    /// From the smallest corner on, a hull's edges turn steadily left. The lap's last place is left out, to be the
    /// answer if no other is.
    /// </summary>
    [ParallelStep]
    private static void OpenLap(
        int i,
        Ring ring,
        int length,
        int each,
        Shared<Corner> smallest,
        Shared<Stretch> windows
    )
    {
        int start = ring.PlaceOf(Stretch.Numbered(i / each, length), smallest[i].Slot);
        windows[i] = new Stretch(start, start + (2 * length) - 1);
    }

    [ParallelStep]
    private static void PlaceToSlot(int i, Ring ring, int length, int each, Shared<int> places) =>
        places[i] = ring.SlotAt(Stretch.Numbered(i / each, length), places[i]);

    [ParallelStep]
    private static void HasTurnedPast(int i, Shared<Heading> headings, Shared<Edge> edges, Shared<bool> passes) =>
        passes[i] = headings[i].IsPassedBy(edges[i]);

    [ParallelStep]
    private static void CopyStart(int i, Shared<Stretch> windows, Shared<int> places) => places[i] = windows[i].Start;

    [ParallelStep]
    private static void Contend(
        int i,
        Shared<Heading> headings,
        Shared<Edge> edges,
        int ways,
        int each,
        [Exclusive("it transposes each parent's table of children and headings")] Shared<Contender> contenders
    )
    {
        (Heading heading, Edge edge, int child) = (headings[i], edges[i], i / each);
        contenders[(((child / ways * each) + (i % each)) * ways) + (child % ways)] = new Contender(
            heading.IsPassedBy(edge) ? edge.From : edge.To,
            heading
        );
    }
}
