namespace PramDsl.Geometry.Nearest;

/// <summary>
/// Estimates squared distances from a centre, in units of the distance to one other point, so that the estimates
/// decide nearly everything at any scale.
/// </summary>
internal readonly struct Gauge
{
    private readonly double _scale;

    public Gauge(Point2 centre, Point2 other)
    {
        Centre = centre;
        double size = Math.Abs(other.X - centre.X) + Math.Abs(other.Y - centre.Y);

        // In a disc this large a difference may overflow. NaN makes every estimate undecided.
        _scale = size > 1e307 ? double.NaN : 1 / (size + 1e-300);
    }

    public Point2 Centre { get; }

    /// <summary>A point whose estimate is above this is farther than one with the given estimate.</summary>
    public static double SurelyBeyond(double estimate) =>
        (estimate * (1 + (2 * Distance.RelativeError))) + Distance.UnderflowError;

    public double Estimate(Point2 point) =>
        Distance.Squared((point.X - Centre.X) * _scale, (point.Y - Centre.Y) * _scale);

    /// <summary>That of the box's nearest point, or NaN after an overflow.</summary>
    public double Estimate(Box box) =>
        Distance.Squared(Gap(box.Low.X, Centre.X, box.High.X) * _scale, Gap(box.Low.Y, Centre.Y, box.High.Y) * _scale);

    /// <summary>
    /// The upper right (1) or lower left (-1) corner of a square around all points up to an estimate.
    /// </summary>
    public Point2 Corner(double estimate, int direction)
    {
        double radius = Math.Sqrt(SurelyBeyond(estimate)) / _scale;
        double reach = direction * (radius >= 0 ? radius : double.PositiveInfinity);
        return new Point2(Centre.X + reach, Centre.Y + reach);
    }

    /// <summary>Adding a number to its magnitude takes no branch, and is quicker than a maximum with 0.</summary>
    private static double Gap(double low, double value, double high) =>
        ((low - value + Math.Abs(low - value)) + (value - high + Math.Abs(value - high))) * 0.5;
}
