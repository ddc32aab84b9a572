namespace PramDsl.Geometry;

/// <summary>
/// What the models do differently. The searches and merges of the hulls for sorted points and polygons are otherwise
/// EREW, and take one of these.
/// </summary>
internal abstract class ModelParts
{
    /// <summary>Each part takes time logarithmic in its segment or copies.</summary>
    public static ModelParts Erew { get; } = new ErewParts();

    /// <summary>Only the maxima take more than constant time.</summary>
    public static ModelParts Crew { get; } = new CrewParts();

    /// <summary>Each part takes constant time, and the maxima of s values take s^(3/2) work.</summary>
    public static ModelParts Common { get; } = new CommonParts();

    /// <inheritdoc cref="ConcurrentReads.Gather{T}(Pram, Shared{T}, Shared{int}, int)"/>
    public abstract Shared<T> Gather<T>(Pram pram, Shared<T> items, Shared<int> indices, int segmentLength)
        where T : unmanaged;

    /// <inheritdoc cref="ConcurrentReads.GatherWithBlocks"/>
    public abstract (Shared<T> Items, Shared<TBlock> OfBlocks) GatherWithBlocks<T, TBlock>(
        Pram pram,
        Shared<T> items,
        Shared<TBlock> ofBlocks,
        int blockSize,
        Shared<int> indices,
        int segmentLength
    )
        where T : unmanaged
        where TBlock : unmanaged;

    /// <summary>A new array with each segment so many times in a row.</summary>
    public abstract Shared<T> Repeat<T>(Pram pram, Shared<T> items, int times, int segmentLength = 1)
        where T : unmanaged;

    /// <inheritdoc cref="Maximum.ByTournamentOfSegments{T, TOrder}(Pram, Shared{T}, TOrder, int)"/>
    public virtual Shared<T> Maxima<T, TOrder>(Pram pram, Shared<T> values, TOrder order, int segmentLength)
        where T : unmanaged
        where TOrder : unmanaged, IOrder<T> => Maximum.ByTournamentOfSegments(pram, values, order, segmentLength);

    private sealed class ErewParts : ModelParts
    {
        public override Shared<T> Gather<T>(Pram pram, Shared<T> items, Shared<int> indices, int segmentLength) =>
            ConcurrentReads.Gather(pram, items, indices, segmentLength);

        public override (Shared<T> Items, Shared<TBlock> OfBlocks) GatherWithBlocks<T, TBlock>(
            Pram pram,
            Shared<T> items,
            Shared<TBlock> ofBlocks,
            int blockSize,
            Shared<int> indices,
            int segmentLength
        ) => ConcurrentReads.GatherWithBlocks(pram, items, ofBlocks, blockSize, indices, segmentLength);

        public override Shared<T> Repeat<T>(Pram pram, Shared<T> items, int times, int segmentLength = 1) =>
            Repetition.ByDoubling(pram, items, times, segmentLength);
    }

    private class CrewParts : ModelParts
    {
        public override Shared<T> Gather<T>(Pram pram, Shared<T> items, Shared<int> indices, int segmentLength) =>
            ConcurrentCopies.Gather(pram, items, 1, indices);

        public override (Shared<T> Items, Shared<TBlock> OfBlocks) GatherWithBlocks<T, TBlock>(
            Pram pram,
            Shared<T> items,
            Shared<TBlock> ofBlocks,
            int blockSize,
            Shared<int> indices,
            int segmentLength
        ) =>
            (
                ConcurrentCopies.Gather(pram, items, 1, indices),
                ConcurrentCopies.Gather(pram, ofBlocks, blockSize, indices)
            );

        public override Shared<T> Repeat<T>(Pram pram, Shared<T> items, int times, int segmentLength = 1) =>
            ConcurrentCopies.Repeat(pram, items, times, segmentLength);
    }

    private sealed class CommonParts : CrewParts
    {
        public override Shared<T> Maxima<T, TOrder>(Pram pram, Shared<T> values, TOrder order, int segmentLength) =>
            Maximum.InConstantTimeOfSegments(pram, values, order, segmentLength, exponent: 0.5);
    }
}
