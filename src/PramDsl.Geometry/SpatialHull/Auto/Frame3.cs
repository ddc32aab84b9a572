namespace PramDsl.Geometry.Spatial;

/// <summary>Moves a centre to the origin, and scales each axis so that a box fits between -1 and 1.</summary>
internal readonly record struct Frame3(Point3 Centre, Point3 Factors)
{
    private const double MostFactor = 1e300;

    public static Frame3 Around(Point3 centre, Extent3 extent) =>
        new(
            centre,
            new Point3(
                Factor(centre.X, extent.Low.X, extent.High.X),
                Factor(centre.Y, extent.Low.Y, extent.High.Y),
                Factor(centre.Z, extent.Low.Z, extent.High.Z)
            )
        );

    public Point3 Map(Point3 point) =>
        new((point.X - Centre.X) * Factors.X, (point.Y - Centre.Y) * Factors.Y, (point.Z - Centre.Z) * Factors.Z);

    private static double Factor(double centre, double low, double high) =>
        Math.Min(MostFactor, 1 / Math.Max(high - centre, centre - low));
}

/// <summary>The bounding box and the mean of some points. It is its own operator.</summary>
internal readonly record struct Extent3(Point3 Low, Point3 High, Point3 Mean) : IOperator<Extent3>
{
    public Point3 Middle => new((Low.X / 2) + (High.X / 2), (Low.Y / 2) + (High.Y / 2), (Low.Z / 2) + (High.Z / 2));

    Extent3 IOperator<Extent3>.Identity =>
        new(
            new Point3(double.MaxValue, double.MaxValue, double.MaxValue),
            new Point3(double.MinValue, double.MinValue, double.MinValue),
            default
        );

    /// <summary>That of one point, with its share in the mean.</summary>
    public static Extent3 Of(Point3 point, double share) =>
        new(point, point, new Point3(point.X * share, point.Y * share, point.Z * share));

    public Extent3 Combine(Extent3 left, Extent3 right) =>
        new(
            new(
                Math.Min(left.Low.X, right.Low.X),
                Math.Min(left.Low.Y, right.Low.Y),
                Math.Min(left.Low.Z, right.Low.Z)
            ),
            new(
                Math.Max(left.High.X, right.High.X),
                Math.Max(left.High.Y, right.High.Y),
                Math.Max(left.High.Z, right.High.Z)
            ),
            new(left.Mean.X + right.Mean.X, left.Mean.Y + right.Mean.Y, left.Mean.Z + right.Mean.Z)
        );
}
