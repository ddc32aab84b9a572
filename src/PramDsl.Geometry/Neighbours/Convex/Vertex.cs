namespace PramDsl.Geometry.Nearest;

/// <summary>A site with a neighbour: its best so far, or one that it is offered.</summary>
internal readonly record struct Vertex(Site Site, Site Neighbour)
{
    /// <summary>With the better of the two. An offer of none, or of the site itself, is refused.</summary>
    public Vertex Offered(Site other) =>
        !other.IsNone && other.Index != Site.Index && Distance.IsBetter(Site.Point, other, Neighbour)
            ? new Vertex(Site, other)
            : this;
}

/// <summary>Of several offers to one site, the best.</summary>
internal readonly struct BestOffer : IOperator<Vertex>
{
    public Vertex Identity => new(Site.None, Site.None);

    public Vertex Combine(Vertex left, Vertex right) => left.Neighbour.IsNone ? right : left.Offered(right.Neighbour);
}
