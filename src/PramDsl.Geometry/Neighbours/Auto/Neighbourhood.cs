namespace PramDsl.Geometry.Nearest;

/// <summary>
/// The disc about a point that reaches its best neighbour so far. It estimates distances in units of its first radius,
/// so that the estimates decide nearly everything at any scale. What they leave open is decided exactly.
/// </summary>
internal struct Neighbourhood
{
    private const double Margin = 2 * Distance.RelativeError;

    private readonly Point2 _centre;
    private readonly double _scale;
    private double _squaredRadius;

    public Neighbourhood(Shared<Point2> points, int centre, int neighbour)
    {
        _centre = points[centre];
        Point2 point = points[neighbour];
        double size = Math.Abs(point.X - _centre.X) + Math.Abs(point.Y - _centre.Y);

        // In a disc this large a difference may overflow. NaN makes every estimate undecided.
        _scale = size > 1e307 ? double.NaN : 1 / (size + 1e-300);
        Neighbour = neighbour;
        _squaredRadius = Estimate(point);
    }

    /// <summary>Its position among the points.</summary>
    public int Neighbour { get; private set; }

    private readonly double SurelyInside => (_squaredRadius * (1 - Margin)) - Distance.UnderflowError;

    private readonly double SurelyOutside => SurelyBeyond(_squaredRadius);

    /// <summary>A point whose estimate is above this is farther than one with the given estimate.</summary>
    public static double SurelyBeyond(double estimate) => (estimate * (1 + Margin)) + Distance.UnderflowError;

    /// <summary>Of the squared distance from the centre.</summary>
    public readonly double Estimate(Point2 point) =>
        Distance.Squared((point.X - _centre.X) * _scale, (point.Y - _centre.Y) * _scale);

    /// <summary>The upper right (1) or lower left (-1) corner of a square around the disc.</summary>
    public readonly Point2 Corner(int direction)
    {
        double radius = Math.Sqrt(SurelyOutside) / _scale;
        double reach = direction * (radius >= 0 ? radius : double.PositiveInfinity);
        return new Point2(_centre.X + reach, _centre.Y + reach);
    }

    public readonly bool Meets(Box box, Shared<Point2> points)
    {
        Point2 point = box.NearestTo(_centre);
        double squared = Estimate(point);
        return !(squared > SurelyOutside) && (squared < SurelyInside || Compare(point, points[Neighbour]) <= 0);
    }

    /// <summary>Shrinks to the point at a position if that is a better neighbour.</summary>
    public void Offer(int position, Shared<Point2> points, Shared<int> indices)
    {
        Point2 point = points[position];
        double squared = Estimate(point);
        if (squared > SurelyOutside || position == Neighbour)
            return;
        if (
            squared < SurelyInside
            || Compare(point, points[Neighbour]) < (indices[position] < indices[Neighbour] ? 1 : 0)
        )
            (Neighbour, _squaredRadius) = (position, squared);
    }

    private readonly int Compare(Point2 a, Point2 b) =>
        Distance.CompareClose(_centre.X, _centre.Y, a.X, a.Y, _centre.X, _centre.Y, b.X, b.Y);
}
