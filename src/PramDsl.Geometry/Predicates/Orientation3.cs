using PramDsl.Geometry.Spatial;

namespace PramDsl.Geometry;

/// <summary>
/// Which side of a plane a point is on, exactly, for all finite doubles. Steps can use it, and it is vectorised there.
/// </summary>
public static class Orientation3
{
    /// <summary>
    /// A little over 7 units of rounding, the bound in Shewchuk's "Adaptive Precision Floating-Point Arithmetic and
    /// Fast Robust Geometric Predicates".
    /// </summary>
    private const double RelativeError = 8e-16;

    /// <summary>
    /// What underflow loses in a minor is multiplied by the third factor, so it has to be bounded before that.
    /// </summary>
    private const double LeastMinor = 1e-220;

    /// <summary>
    /// 1 if the first three points go round counter-clockwise as seen from the fourth, -1 if clockwise, and 0 if
    /// all four are in one plane or one is not finite. This is the sign of ((b - a) × (c - a)) · (d - a).
    /// </summary>
    /// <param name="a">The first point of the plane.</param>
    /// <param name="b">The second.</param>
    /// <param name="c">The third.</param>
    /// <param name="d">The point whose side is wanted.</param>
    [UnitOperation]
    public static int Of(Point3 a, Point3 b, Point3 c, Point3 d)
    {
        Point3 u = b.Minus(a);
        Point3 v = c.Minus(a);
        Point3 w = d.Minus(a);
        Point3 plus = u.HalfCross(v);
        Point3 minus = v.HalfCross(u);
        double determinant = w.Dot(plus.Minus(minus));
        double permanent =
            TermBound(w.X, plus.X, minus.X) + TermBound(w.Y, plus.Y, minus.Y) + TermBound(w.Z, plus.Z, minus.Z);

        // After an overflow the bound is infinite or NaN, so the test fails.
        if (Math.Abs(determinant) > (RelativeError * permanent) + Orientation.UnderflowError)
            return determinant > 0 ? 1 : -1;
        return ExactOrientation3.Of(a.X, b.X, c.X, d.X, a.Y, b.Y, c.Y, d.Y, a.Z, b.Z, c.Z, d.Z);
    }

    private static double TermBound(double factor, double left, double right) =>
        Math.Abs(factor) * (Math.Abs(left) + Math.Abs(right) + LeastMinor);
}
