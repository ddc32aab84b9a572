namespace PramDsl.Geometry;

/// <summary>Compares the heights of two lines, exactly, for all finite doubles.</summary>
internal static class Heights
{
    /// <summary>
    /// 1 if the line cd is above the line ab at some x, -1 if it is below, and 0 if they meet there. Both point right.
    /// If cd points straight up instead, it is below ab on its left.
    /// </summary>
    public static int Rise(Point2 a, Point2 b, Point2 c, Point2 d, double x) =>
        Rise<Estimate>(a, b, c, d, x).Sign ?? Rise<Dyadic>(a, b, c, d, x).Sign;

    /// <summary>The difference of the heights, times both widths.</summary>
    private static T Rise<T>(Point2 a, Point2 b, Point2 c, Point2 d, double x)
        where T : IReal<T> =>
        (Cross.Product<T>(a, b, a, c) * T.Difference(d.X, c.X)) + (Cross.Product<T>(a, b, c, d) * T.Difference(x, c.X));
}
