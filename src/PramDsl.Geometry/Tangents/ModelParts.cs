using PramDsl.Primitives;

namespace PramDsl.Geometry.Tangents;

/// <summary>What the models do differently. The tangent searches and the merges are otherwise EREW, and take one of these.</summary>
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
        Pram pram, Shared<T> items, Shared<TBlock> ofBlocks, int blockSize, Shared<int> indices, int segmentLength)
        where T : unmanaged
        where TBlock : unmanaged;

    /// <summary>A new array with each item so many times in a row.</summary>
    public Shared<T> Repeat<T>(Pram pram, Shared<T> items, int times)
        where T : unmanaged
    {
        Shared<T> copies = pram.AllocateUninitialized<T>(checked(items.Length * times));
        Repeat(pram, items, times, copies);
        return copies;
    }

    /// <inheritdoc cref="Maximum.ByTournamentOfSegments"/>
    public virtual Shared<Edge> Maxima<TOrder>(Pram pram, Shared<Edge> values, TOrder order, int segmentLength)
        where TOrder : unmanaged, IOrder<Edge> => Maximum.ByTournamentOfSegments(pram, values, order, segmentLength);

    protected abstract void Repeat<T>(Pram pram, Shared<T> items, int times, Shared<T> copies)
        where T : unmanaged;

    private sealed class ErewParts : ModelParts
    {
        public override Shared<T> Gather<T>(Pram pram, Shared<T> items, Shared<int> indices, int segmentLength) => ConcurrentReads.Gather(pram, items, indices, segmentLength);

        public override (Shared<T> Items, Shared<TBlock> OfBlocks) GatherWithBlocks<T, TBlock>(
            Pram pram, Shared<T> items, Shared<TBlock> ofBlocks, int blockSize, Shared<int> indices, int segmentLength) =>
            ConcurrentReads.GatherWithBlocks(pram, items, ofBlocks, blockSize, indices, segmentLength);

        protected override void Repeat<T>(Pram pram, Shared<T> items, int times, Shared<T> copies) => ExclusiveCopies.Repeat(pram, items, times, copies);
    }

    private class CrewParts : ModelParts
    {
        public override Shared<T> Gather<T>(Pram pram, Shared<T> items, Shared<int> indices, int segmentLength) => ConcurrentCopies.Gather(pram, items, 1, indices);

        public override (Shared<T> Items, Shared<TBlock> OfBlocks) GatherWithBlocks<T, TBlock>(
            Pram pram, Shared<T> items, Shared<TBlock> ofBlocks, int blockSize, Shared<int> indices, int segmentLength) =>
            (ConcurrentCopies.Gather(pram, items, 1, indices), ConcurrentCopies.Gather(pram, ofBlocks, blockSize, indices));

        protected override void Repeat<T>(Pram pram, Shared<T> items, int times, Shared<T> copies) => ConcurrentCopies.Repeat(pram.Round(copies.Length), items, times, copies);
    }

    private sealed class CommonParts : CrewParts
    {
        public override Shared<Edge> Maxima<TOrder>(Pram pram, Shared<Edge> values, TOrder order, int segmentLength) =>
            Maximum.InConstantTimeOfSegments(pram, values, order, segmentLength, exponent: 0.5);
    }
}

[PramAlgorithm(PramModel.Crew)]
internal static partial class ConcurrentCopies
{
    public static Shared<T> Gather<T>(Pram pram, Shared<T> items, int positionsPerItem, Shared<int> indices)
        where T : unmanaged
    {
        Shared<T> chosen = pram.AllocateUninitialized<T>(indices.Length);
        Fetch(pram.Round(indices.Length), items, positionsPerItem, indices, chosen);
        return chosen;
    }

    [ParallelStep]
    public static void Repeat<T>(int i, Shared<T> items, int times, Shared<T> copies)
        where T : unmanaged => copies[i] = items[i / times];

    [ParallelStep]
    private static void Fetch<T>(int i, Shared<T> items, int positionsPerItem, Shared<int> indices, Shared<T> chosen)
        where T : unmanaged => chosen[i] = indices[i] is >= 0 and var index ? items[index / positionsPerItem] : default;
}

[PramAlgorithm(PramModel.Erew)]
internal static partial class ExclusiveCopies
{
    /// <summary>One processor makes an item's first few copies, and then each round doubles them.</summary>
    public static void Repeat<T>(Pram pram, Shared<T> items, int times, Shared<T> copies)
        where T : unmanaged
    {
        int first = pram.IsSimulator ? Math.Min(times, 4) : times;
        Seed(pram.Round(items.Length), items, times, first, copies);
        for (int made = first, more; made < times; made += more)
        {
            more = Math.Min(made, times - made);
            Double(pram.Round(items.Length * more), copies, times, made, more);
        }
    }

    [ParallelStep]
    private static void Seed<T>(int i, Shared<T> items, int times, int count, Shared<T> copies)
        where T : unmanaged
    {
        Pram.Assume(count <= times);
        T item = items[i];
        for (int k = 0; k < count; k++)
            copies[(i * times) + k] = item;
    }

    [ParallelStep]
    private static void Double<T>(int i, Shared<T> copies, int times, int made, int more)
        where T : unmanaged
    {
        Pram.Assume(more > 0 && more <= times);
        int source = (i / more * times) + (i % more);
        copies[source + made] = copies[source];
    }
}
