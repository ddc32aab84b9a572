namespace PramDsl.Geometry.Chains;

/// <summary>
/// The part of a chain that is on a larger hull: the places at which its own edges hold, and the hull's edges before
/// and after those. A chain with no vertex left keeps the edge that passes over it.
/// </summary>
internal readonly record struct Remnant(Stretch Own, Edge Entering, Edge Leaving)
{
    public static Remnant Whole => new(new Stretch(-1, int.MaxValue), default, default);

    public static Remnant Between(Edge entering, Edge leaving) =>
        new(new Stretch(entering.To.Index, leaving.From.Index), entering, leaving);

    public static Remnant Under(Edge edge) => new(new Stretch(int.MaxValue, int.MaxValue), edge, edge);

    /// <summary>The hull's edge over a place, given the chain's own.</summary>
    public Edge EdgeAt(int place, Edge own) =>
        place < Own.Start ? Entering
        : place >= Own.End ? Leaving
        : own;
}
