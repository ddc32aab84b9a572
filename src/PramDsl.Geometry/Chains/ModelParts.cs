namespace PramDsl.Geometry.Chains;

/// <summary>
/// What the models do differently. The searches and merges of chains are otherwise EREW, and take one of these.
/// This is the EREW form, and the stronger models override it.
/// </summary>
internal class ModelParts
{
    /// <summary>Each part takes time logarithmic in the number of processors that share a value.</summary>
    public static ModelParts Erew { get; } = new();

    /// <summary>Only the maxima take more than constant time.</summary>
    public static ModelParts Crew { get; } = new CrewParts();

    /// <summary>Each part takes constant time, and the maximum of s values takes s^(3/2) work.</summary>
    public static ModelParts Common { get; } = new CommonParts();

    public bool IsExclusive => this == Erew;

    /// <summary>A new grid with the items in each of its rows, so that so many readers have a copy each.</summary>
    public virtual Shared2D<T> Rows<T>(Pram pram, int rows, Shared<T> items)
        where T : unmanaged => Repetition.ByDoubling(pram, items, rows, items.Length).As2D(rows, items.Length);

    public Shared3D<T> Layers<T>(Pram pram, int layers, Shared2D<T> grid)
        where T : unmanaged => Rows(pram, layers, grid.Cells).Cells.As3D(layers, grid.Rows, grid.Columns);

    /// <summary>The first greatest value of each row.</summary>
    public virtual Shared<T> Maxima<T, TOrder>(Pram pram, Shared2D<T> values, TOrder order)
        where T : unmanaged
        where TOrder : unmanaged, IOrder<T> =>
        Maximum.ByTournamentOfSegments(pram, values.Cells, order, values.Columns);

    public Shared<Offer<T>> Cheapest<T>(Pram pram, Shared2D<Offer<T>> offers)
        where T : unmanaged => Maxima(pram, offers, new Cheaper<T>());

    /// <inheritdoc cref="ChainRow.Look"/>
    public virtual void Look(Pram pram, Shared<Probe> probes, BlockedChains chains, bool hasBlock) =>
        BlockedChainRounds.LookIfFirst(pram.Round(probes.Length), probes, chains, hasBlock);

    public virtual void Look(Pram pram, Shared<Probe> probes, Shared<Point2> vertices) =>
        ArrayChains.LookIfFirst(pram.Round(probes.Length), probes, vertices);

    private class CrewParts : ModelParts
    {
        public override void Look(Pram pram, Shared<Probe> probes, BlockedChains chains, bool hasBlock) =>
            ConcurrentSteps.Look(pram.Round(probes.Length), probes, chains);

        public override void Look(Pram pram, Shared<Probe> probes, Shared<Point2> vertices) =>
            ConcurrentSteps.LookInArray(pram.Round(probes.Length), probes, vertices);

        public override Shared2D<T> Rows<T>(Pram pram, int rows, Shared<T> items) =>
            ConcurrentSteps.Copy(pram.Round(rows, items.Length).Map(), items).As2D(rows, items.Length);
    }

    private sealed class CommonParts : CrewParts
    {
        public override Shared<T> Maxima<T, TOrder>(Pram pram, Shared2D<T> values, TOrder order) =>
            Maximum.InConstantTimeOfSegments(pram, values.Cells, order, values.Columns, exponent: 0.5);
    }

    private readonly struct Cheaper<T> : IOrder<Offer<T>>
        where T : unmanaged
    {
        public bool Precedes(Offer<T> left, Offer<T> right) => right.Price < left.Price;
    }
}
