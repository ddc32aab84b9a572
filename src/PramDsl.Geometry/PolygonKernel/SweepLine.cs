namespace PramDsl.Geometry.Kernel;

/// <summary>
/// The edges that a sweep's line meets, from the bottom up, for one processor. Each has a slot, which is in a ring of
/// neighbours and in a treap (Seidel and Aragon, "Randomized Search Trees"). Slot 0 stands for none: it closes the
/// ring, and the root is its upper child. All operations take O(1) expected time, but for the search's O(log n).
/// </summary>
internal readonly struct SweepLine(Shared<SweptEdge> edges, Shared<int> slots, Shared2D<int> links, long seed)
{
    public const int None = 0;

    // The columns of the links. A child and a neighbour have two each, for the lower and the upper one.
    private const int Child = 0;
    private const int Neighbour = 2;
    private const int Parent = 4;
    private const int Priority = 5;
    private const int Columns = 6;

    private const int Lower = 0;
    private const int Upper = 1;

    public readonly Shared<SweptEdge> Edges = edges;

    /// <summary>By number, the last slot of each edge that the line has reached.</summary>
    public readonly Shared<int> Slots = slots;
    private readonly Shared2D<int> _links = links;
    private readonly long _seed = seed;

    /// <summary>An empty line for so many edges.</summary>
    public static SweepLine Allocate(Pram pram, int count) =>
        new(
            pram.AllocateUninitialized<SweptEdge>(count + 1),
            pram.AllocateUninitialized<int>(count + 1),
            pram.AllocateGrid<int>(count + 1, Columns),
            pram.Seed
        );

    public int Below(int slot) => _links[slot, Neighbour + Lower];

    public int Above(int slot) => _links[slot, Neighbour + Upper];

    /// <summary>The highest edge that passes strictly under a point.</summary>
    public int Under(Point2 point)
    {
        int under = None;
        for (int slot = _links[None, Child + Upper]; slot != None; )
        {
            if (Edges[slot].SideOf(point) > 0)
                (under, slot) = (slot, _links[slot, Child + Upper]);
            else
                slot = _links[slot, Child + Lower];
        }

        return under;
    }

    /// <summary>In place of the slot's edge, if it has one.</summary>
    public void Put(SweptEdge edge, int slot) => (Edges[slot], Slots[edge.Number]) = (edge, slot);

    /// <summary>Puts an edge just above another, and gives its slot.</summary>
    public int Insert(SweptEdge edge, int below)
    {
        int slot = TakeSlot();
        int above = Above(below);
        int priority = (int)PramRandom.NextBits(_seed, edge.Position);
        Put(edge, slot);
        (_links[slot, Child + Lower], _links[slot, Child + Upper], _links[slot, Priority]) = (None, None, priority);
        Join(below, slot);
        Join(slot, above);
        bool fitsBelow = _links[below, Child + Upper] == None;
        Adopt(fitsBelow ? below : above, fitsBelow ? Upper : Lower, slot);
        while (_links[slot, Parent] is var parent and not None && _links[parent, Priority] < priority)
            Lift(slot);
        return slot;
    }

    /// <summary>Takes an edge away, and gives the slot that was below it.</summary>
    public int Remove(int slot)
    {
        int lower;
        int upper;
        while (((lower, upper) = (_links[slot, Child + Lower], _links[slot, Child + Upper])) is (not None, not None))
            Lift(_links[lower, Priority] > _links[upper, Priority] ? lower : upper);
        int parent = _links[slot, Parent];
        Adopt(parent, SideOf(slot, parent), lower == None ? upper : lower);
        int below = Below(slot);
        Join(below, Above(slot));
        (_links[slot, Parent], _links[None, Parent]) = (_links[None, Parent], slot);
        return below;
    }

    /// <summary>Slot 0 needs no parent or priority. In their place it lists the free slots and counts the used ones.</summary>
    private int TakeSlot()
    {
        int free = _links[None, Parent];
        if (free == None)
            return ++_links[None, Priority];
        _links[None, Parent] = _links[free, Parent];
        return free;
    }

    /// <summary>Rotates a slot into its parent's place.</summary>
    private void Lift(int slot)
    {
        int parent = _links[slot, Parent];
        int grandparent = _links[parent, Parent];
        int side = SideOf(slot, parent);
        Adopt(grandparent, SideOf(parent, grandparent), slot);
        Adopt(parent, side, _links[slot, Child + Upper - side]);
        Adopt(slot, Upper - side, parent);
    }

    private int SideOf(int child, int parent) => _links[parent, Child + Upper] == child ? Upper : Lower;

    private void Adopt(int parent, int side, int child)
    {
        _links[parent, Child + side] = child;
        if (child != None)
            _links[child, Parent] = parent;
    }

    private void Join(int below, int above) =>
        (_links[below, Neighbour + Upper], _links[above, Neighbour + Lower]) = (above, below);
}
