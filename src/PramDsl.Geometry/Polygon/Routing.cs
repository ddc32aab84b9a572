using PramDsl.Primitives;

namespace PramDsl.Geometry.Polygon;

/// <summary>The three ways in which processors share data. All other steps of a merge are exclusive, so these alone make its model.</summary>
internal abstract class Routing
{
    /// <summary>The items at the given positions, where only the requests of one segment may name the same item.</summary>
    public abstract Shared<T> Gather<T>(Pram pram, Shared<T> items, Shared<int> indices, int segmentLength)
        where T : unmanaged;

    /// <summary>Each segment so many times over, and then the next.</summary>
    public abstract Shared<T> Repeat<T>(Pram pram, Shared<T> items, int times, int segmentLength = 1)
        where T : unmanaged;

    /// <summary>The first greatest item of each segment.</summary>
    public abstract Shared<T> Best<T, TOrder>(Pram pram, Shared<T> items, TOrder order, int segmentLength)
        where T : unmanaged
        where TOrder : unmanaged, IOrder<T>;
}

/// <summary>EREW: each takes the logarithm of its segment or of its copies.</summary>
internal sealed class ExclusiveRouting : Routing
{
    public override Shared<T> Gather<T>(Pram pram, Shared<T> items, Shared<int> indices, int segmentLength) => ConcurrentReads.Gather(pram, items, indices, segmentLength);

    public override Shared<T> Repeat<T>(Pram pram, Shared<T> items, int times, int segmentLength = 1) => Repetition.ByDoubling(pram, items, times, segmentLength);

    public override Shared<T> Best<T, TOrder>(Pram pram, Shared<T> items, TOrder order, int segmentLength) => Maximum.ByTournamentOfSegments(pram, items, order, segmentLength);
}

/// <summary>Common CRCW: each takes constant time.</summary>
internal sealed class CommonRouting : Routing
{
    public override Shared<T> Gather<T>(Pram pram, Shared<T> items, Shared<int> indices, int segmentLength) => Gathering.Gather(pram, items, indices);

    public override Shared<T> Repeat<T>(Pram pram, Shared<T> items, int times, int segmentLength = 1) => ConcurrentRepetition.AtOnce(pram, items, times, segmentLength);

    public override Shared<T> Best<T, TOrder>(Pram pram, Shared<T> items, TOrder order, int segmentLength) => Maximum.InConstantTimeOfSegments(pram, items, order, segmentLength);
}
