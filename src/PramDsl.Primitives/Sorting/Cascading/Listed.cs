namespace PramDsl.Primitives.Cascading;

/// <summary>An item on its way through a tree, with its place in that tree's input, which breaks ties.</summary>
internal readonly record struct Sent<T>(T Value, int Origin)
    where T : unmanaged
{
    public bool Precedes<TOrder>(Sent<T> other, TOrder order)
        where TOrder : unmanaged, IOrder<T> =>
        Origin < other.Origin ? !order.Precedes(other.Value, Value) : order.Precedes(Value, other.Value);
}

/// <summary>A cell of a node's list.</summary>
/// <param name="Item">Its item.</param>
/// <param name="From">The neighbour that sent it, or none in the cell that ends the list.</param>
/// <param name="Upto">How many items from each neighbour come no later.</param>
/// <param name="Ranks">The same for the samples that they send next.</param>
internal readonly record struct Listed<T>(Sent<T> Item, Port From, Tally Upto, Tally Ranks = default)
    where T : unmanaged
{
    public bool IsEnd => From == Port.None;

    public bool IsUp => From is Port.Left or Port.Right;
}
