namespace PramDsl.Geometry.Small;

/// <summary>What one pass tells of some points: the range of x, and how far a determinant of theirs can err.</summary>
internal readonly record struct Extent(Band Across, double Error)
{
    /// <summary>It fails if a point is not finite.</summary>
    public static bool TryMeasure(Shared<Point2> points, out Extent extent)
    {
        (Band across, Band up) = (Band.None, Band.None);
        double nanUnlessFinite = 0;
        for (int i = 0; i < points.Length; i++)
        {
            (double x, double y) = points[i];
            (across, up) = (across.With(x), up.With(y));
            nanUnlessFinite += 0 * x * y;
        }

        // The bound of Orientation.Of for the largest products. After an overflow no determinant exceeds it.
        double product = (across.High - across.Low) * (up.High - up.Low);
        extent = new Extent(across, (Orientation.RelativeError * (product + product)) + Orientation.UnderflowError);
        return nanUnlessFinite == 0;
    }

    /// <summary>Halving keeps differences finite, and the least width does the same for the scale.</summary>
    public Ruler Divided(int parts) =>
        new(Across.Low / 2, (parts - 1) / double.MaxNative((Across.High / 2) - (Across.Low / 2), 1e-290));

    /// <summary><see cref="Orientation.Of"/> for three of the points, without a branch on the sign.</summary>
    public int Side(Point2 a, Point2 b, Point2 c) =>
        Determinant(a, b, c) is var determinant && Math.Abs(determinant) > Error
            ? (int)(BitConverter.DoubleToInt64Bits(determinant) >> 63) | 1
            : ExactOrientation.Of(a.X, a.Y, b.X, b.Y, c.X, c.Y);

    /// <summary>Whether that is 1, for a caller that branches on it.</summary>
    public bool TurnsLeft(Point2 a, Point2 b, Point2 c)
    {
        double determinant = Determinant(a, b, c);
        return determinant > Error
            || (!(determinant < -Error) && ExactOrientation.Of(a.X, a.Y, b.X, b.Y, c.X, c.Y) > 0);
    }

    public bool SurelyTurnsRight(Point2 a, Point2 b, Point2 c) => Determinant(a, b, c) < -Error;

    private static double Determinant(Point2 a, Point2 b, Point2 c) =>
        ((b.X - a.X) * (c.Y - a.Y)) - ((b.Y - a.Y) * (c.X - a.X));
}

/// <summary>Cuts a range into even parts. Rounding keeps order, so a later part has greater numbers.</summary>
internal readonly record struct Ruler(double HalfLow, double Scale)
{
    /// <summary>Adding this leaves the nearest whole number in a double's low bits.</summary>
    private const double Rounder = 1L << 52;

    public int PartOf(double value) => (int)BitConverter.DoubleToInt64Bits((((value / 2) - HalfLow) * Scale) + Rounder);
}
