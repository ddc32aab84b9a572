namespace PramDsl.Geometry.Nearest;

/// <summary>
/// The disc about a point that reaches its best neighbour so far. It estimates distances in units of its first radius,
/// so that the estimates decide nearly everything at any scale. What they leave open is decided exactly.
/// </summary>
internal struct Neighbourhood
{
    private readonly Point2 _centre;
    private readonly double _scale;
    private Site _rim;
    private double _squaredRadius;

    public Neighbourhood(Shared<Site> sites, int centre, int neighbour)
    {
        _centre = sites[centre].Point;
        _rim = sites[neighbour];
        double size = Math.Abs(_rim.Point.X - _centre.X) + Math.Abs(_rim.Point.Y - _centre.Y);

        // In a disc this large a difference may overflow. NaN makes every estimate undecided.
        _scale = size > 1e307 ? double.NaN : 1 / (size + 1e-300);
        Neighbour = neighbour;
        _squaredRadius = Estimate(_rim.Point);
    }

    /// <summary>Its position among the sites.</summary>
    public int Neighbour { get; private set; }

    /// <summary>A point whose estimate is above this is farther than one with the given estimate.</summary>
    public static double SurelyBeyond(double estimate) =>
        (estimate * (1 + (2 * Distance.RelativeError))) + Distance.UnderflowError;

    /// <summary>Of the squared distance from the centre.</summary>
    public readonly double Estimate(Point2 point) =>
        Distance.Squared((point.X - _centre.X) * _scale, (point.Y - _centre.Y) * _scale);

    /// <summary>The upper right (1) or lower left (-1) corner of a square around the disc.</summary>
    public readonly Point2 Corner(int direction)
    {
        double radius = Math.Sqrt(SurelyBeyond(_squaredRadius)) / _scale;
        double reach = direction * (radius >= 0 ? radius : double.PositiveInfinity);
        return new Point2(_centre.X + reach, _centre.Y + reach);
    }

    /// <summary>False only for a point that is surely outside.</summary>
    public readonly bool MayHold(Point2 point) => !(Estimate(point) > SurelyBeyond(_squaredRadius));

    /// <summary>A site of no index wins every tie, so the rim counts.</summary>
    public readonly bool Meets(Box box) => IsBetter(Site.None with { Point = box.NearestTo(_centre) });

    /// <summary>Shrinks to the site at a position if that is a better neighbour.</summary>
    public void Offer(Shared<Site> sites, int position)
    {
        Site site = sites[position];
        if (IsBetter(site))
            (Neighbour, _rim, _squaredRadius) = (position, site, Estimate(site.Point));
    }

    private readonly bool IsBetter(Site site) =>
        MayHold(site.Point)
        && (_squaredRadius > SurelyBeyond(Estimate(site.Point)) || Distance.IsBetter(_centre, site, _rim));
}
