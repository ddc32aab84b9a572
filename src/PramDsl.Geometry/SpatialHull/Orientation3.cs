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
        double ux = b.X - a.X;
        double uy = b.Y - a.Y;
        double uz = b.Z - a.Z;
        double vx = c.X - a.X;
        double vy = c.Y - a.Y;
        double vz = c.Z - a.Z;
        double wx = d.X - a.X;
        double wy = d.Y - a.Y;
        double wz = d.Z - a.Z;
        double yz = uy * vz;
        double zy = uz * vy;
        double zx = uz * vx;
        double xz = ux * vz;
        double xy = ux * vy;
        double yx = uy * vx;
        double determinant = (wx * (yz - zy)) + (wy * (zx - xz)) + (wz * (xy - yx));
        double permanent = TermBound(wx, yz, zy) + TermBound(wy, zx, xz) + TermBound(wz, xy, yx);

        // After an overflow the bound is infinite or NaN, so the test fails.
        if (Math.Abs(determinant) > (RelativeError * permanent) + Orientation.UnderflowError)
            return determinant > 0 ? 1 : -1;
        return ExactOrientation3.Of(a.X, b.X, c.X, d.X, a.Y, b.Y, c.Y, d.Y, a.Z, b.Z, c.Z, d.Z);
    }

    private static double TermBound(double factor, double left, double right) =>
        Math.Abs(factor) * (Math.Abs(left) + Math.Abs(right) + LeastMinor);
}
