namespace PramDsl.Geometry.Nearest;

/// <summary>Moves about the vertices of a polygon. EREW, O(log n) time, O(n) work.</summary>
[PramAlgorithm(PramModel.Erew)]
internal static partial class Ring
{
    /// <summary>
    /// The position of the vertex that is first in an order. Of a run of equal vertices it is the one where the ring
    /// enters the run.
    /// </summary>
    public static int First<TOrder>(Pram pram, Shared<Site> ring, TOrder order)
        where TOrder : unmanaged, IOrder<Site> =>
        Math.Max(0, PositionIfNew(pram.Round(ring.Length).Reduce(new Earliest<TOrder>(order)), ring).Index);

    /// <summary>The same ring, from another position.</summary>
    public static Shared<Site> From(Pram pram, Shared<Site> ring, int start)
    {
        Shared<Site> turned = pram.AllocateUninitialized<Site>(ring.Length);
        Broadcast.Copy(pram.Round(ring.Length - start), ring.Slice(start, ring.Length - start), turned);
        Broadcast.Copy(pram.Round(start), ring, turned.Slice(ring.Length - start, start));
        return turned;
    }

    /// <summary>The parts before a position and from it on.</summary>
    public static (Shared<T> Before, Shared<T> After) Cut<T>(Shared<T> items, int position)
        where T : unmanaged => (items.Slice(0, position), items.Slice(position, items.Length - position));

    public static void Reverse<T>(Pram pram, Shared<T> items)
        where T : unmanaged => TakeMirrorImage(pram.Round(items.Length), items);

    public static Site Previous(Shared<Site> ring, int position) =>
        position == 0 ? ring[ring.Length - 1] : ring[position - 1];

    public static Site Next(Shared<Site> ring, int position) =>
        position + 1 == ring.Length ? ring[0] : ring[position + 1];

    /// <summary>1 if the ring turns left at a position, -1 if it turns right, and otherwise 0.</summary>
    public static int Turn(Shared<Site> ring, int position) =>
        Orientation.Of(Previous(ring, position).Point, ring[position].Point, Next(ring, position).Point);

    public static bool IsNew(Shared<Site> ring, int position) => !Previous(ring, position).Coincides(ring[position]);

    [ParallelStep]
    private static Site PositionIfNew(int i, Shared<Site> ring) => new(ring[i].Point, IsNew(ring, i) ? i : -1);

    [ParallelStep]
    private static void TakeMirrorImage<T>(int i, Shared<T> items)
        where T : unmanaged => items[i] = items[items.Length - 1 - i];

    private readonly struct Earliest<TOrder>(TOrder order) : IOperator<Site>
        where TOrder : unmanaged, IOrder<Site>
    {
        public Site Identity => Vertex.Nobody;

        public Site Combine(Site left, Site right) =>
            left.Index < 0 || (right.Index >= 0 && order.Precedes(right, left)) ? right : left;
    }
}

internal readonly struct RightToLeft : IOrder<Site>
{
    public bool Precedes(Site left, Site right) => LeftToRight.Precedes(right.Point, left.Point);
}
