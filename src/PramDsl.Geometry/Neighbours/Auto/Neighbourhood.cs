namespace PramDsl.Geometry.Nearest;

/// <summary>
/// The disc about a point that reaches its best neighbour so far. What its <see cref="Gauge"/> leaves open is decided
/// exactly.
/// </summary>
internal struct Neighbourhood
{
    private readonly Gauge _gauge;
    private Site _rim;
    private double _squaredRadius;

    public Neighbourhood(Shared<Site> sites, int centre, int neighbour)
    {
        _rim = sites[neighbour];
        _gauge = new Gauge(sites[centre].Point, _rim.Point);
        Neighbour = neighbour;
        _squaredRadius = _gauge.Estimate(_rim.Point);
    }

    /// <summary>Its position among the sites.</summary>
    public int Neighbour { get; private set; }

    /// <summary>The upper right (1) or lower left (-1) corner of a square around the disc.</summary>
    public readonly Point2 Corner(int direction) => _gauge.Corner(_squaredRadius, direction);

    /// <summary>False only for a point that is surely outside.</summary>
    public readonly bool MayHold(Point2 point) => !IsSurelyOutside(_gauge.Estimate(point));

    /// <summary>A site of no index wins every tie, so the rim counts.</summary>
    public readonly bool Meets(Box box)
    {
        double estimate = _gauge.Estimate(box);
        return !IsSurelyOutside(estimate)
            && (
                IsSurelyInside(estimate)
                || Distance.IsBetter(_gauge.Centre, Site.None with { Point = box.NearestTo(_gauge.Centre) }, _rim)
            );
    }

    /// <summary>Shrinks to the site at a position if that is a better neighbour.</summary>
    public void Offer(Shared<Site> sites, int position)
    {
        Site site = sites[position];
        double estimate = _gauge.Estimate(site.Point);
        if (IsSurelyOutside(estimate))
            return;
        if (IsSurelyInside(estimate) || Distance.IsBetter(_gauge.Centre, site, _rim))
            (Neighbour, _rim, _squaredRadius) = (position, site, estimate);
    }

    private readonly bool IsSurelyOutside(double estimate) => estimate > Gauge.SurelyBeyond(_squaredRadius);

    private readonly bool IsSurelyInside(double estimate) => _squaredRadius > Gauge.SurelyBeyond(estimate);
}
