namespace PramDsl.Geometry;

/// <summary>Compares the directions of two segments, exactly, for all finite doubles.</summary>
internal static class Cross
{
    /// <summary>
    /// The sign of (b - a) × (d - c): 1 if the second segment points to the left of the first. If both point right, it
    /// then has the greater slope.
    /// </summary>
    [UnitOperation]
    public static int Sign(Point2 a, Point2 b, Point2 c, Point2 d)
    {
        double left = (b.X - a.X) * (d.Y - c.Y);
        double right = (b.Y - a.Y) * (d.X - c.X);
        double determinant = left - right;
        if (
            Math.Abs(determinant)
            > (Orientation.RelativeError * (Math.Abs(left) + Math.Abs(right))) + Orientation.UnderflowError
        )
            return determinant > 0 ? 1 : -1;
        if (GridCross.IsExact(a, b, c, d))
            return (determinant > 0 ? 1 : 0) - (determinant < 0 ? 1 : 0);
        return ExactOrientation.Of(new(a.X, b.X, c.X, d.X), new(a.Y, b.Y, c.Y, d.Y));
    }

    /// <summary>The product itself, as a part of a larger polynomial.</summary>
    public static T Product<T>(Point2 a, Point2 b, Point2 c, Point2 d)
        where T : IReal<T> =>
        (T.Difference(b.X, a.X) * T.Difference(d.Y, c.Y)) - (T.Difference(b.Y, a.Y) * T.Difference(d.X, c.X));
}
