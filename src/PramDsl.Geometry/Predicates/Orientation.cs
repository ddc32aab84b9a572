using System.Runtime.CompilerServices;

namespace PramDsl.Geometry;

/// <summary>
/// Which way three points turn, exactly, for all finite doubles. Steps can use it, and it is vectorised there.
/// </summary>
public static class Orientation
{
    /// <summary>
    /// A little over 3 units of rounding, the bound in Shewchuk's "Adaptive Precision Floating-Point Arithmetic and
    /// Fast Robust Geometric Predicates".
    /// </summary>
    internal const double RelativeError = 3.4e-16;

    /// <summary>More than underflow can lose in the two products.</summary>
    internal const double UnderflowError = 1e-307;

    /// <summary>
    /// 1 if the path through the points turns left, -1 if it turns right, and 0 if they are in line or one is not
    /// finite.
    /// </summary>
    /// <param name="a">The first point.</param>
    /// <param name="b">The second.</param>
    /// <param name="c">The third.</param>
    [UnitOperation]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Of(Point2 a, Point2 b, Point2 c)
    {
        double left = (b.X - a.X) * (c.Y - a.Y);
        double right = (b.Y - a.Y) * (c.X - a.X);
        double determinant = left - right;

        // After an overflow the bound is infinite or NaN, so the test fails.
        if (Math.Abs(determinant) > (RelativeError * (Math.Abs(left) + Math.Abs(right))) + UnderflowError)
            return determinant > 0 ? 1 : -1;
        return OfClose(a.X, a.Y, b.X, b.Y, c.X, c.Y, determinant);
    }

    /// <summary>Steps inline this, and other callers need not.</summary>
    private static int OfClose(double ax, double ay, double bx, double by, double cx, double cy, double determinant) =>
        GridCross.IsExact(new(ax, ay), new(bx, by), new(ax, ay), new(cx, cy))
            ? (determinant > 0 ? 1 : 0) - (determinant < 0 ? 1 : 0)
            : ExactOrientation.Of(ax, ay, bx, by, cx, cy);
}
