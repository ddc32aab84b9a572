namespace PramDsl.Geometry.Nearest;

/// <summary>A site with its best neighbour so far, if it has one.</summary>
internal readonly record struct Vertex(Site Site, Site Neighbour)
{
    public static Site Nobody => new(default, -1);

    public bool HasNeighbour => Neighbour.Index >= 0;

    public Vertex Offered(Site other) =>
        other.Index >= 0 && (!HasNeighbour || Distance.IsBetter(Site.Point, other, Neighbour))
            ? new Vertex(Site, other)
            : this;
}

/// <summary>Of several offers to one site, the best.</summary>
internal readonly struct BestOffer : IOperator<Vertex>
{
    public Vertex Identity => new(Vertex.Nobody, Vertex.Nobody);

    public Vertex Combine(Vertex left, Vertex right) => left.HasNeighbour ? left.Offered(right.Neighbour) : right;
}
