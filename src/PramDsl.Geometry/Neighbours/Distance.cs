using System.Runtime.CompilerServices;

namespace PramDsl.Geometry.Nearest;

/// <summary>Compares distances, exactly, for all finite doubles.</summary>
internal static class Distance
{
    /// <summary>About 9 units of rounding. No estimate of a squared distance here loses more than 7.</summary>
    public const double RelativeError = 1e-15;

    /// <summary>More than underflow can lose in an estimate.</summary>
    public const double UnderflowError = 1e-300;

    /// <summary>Whether the challenger is the better neighbour: nearer, or as near and with a smaller index.</summary>
    public static bool IsBetter(Point2 from, Site challenger, Site holder) =>
        challenger.Index != holder.Index
        && Compare(from, challenger.Point, from, holder.Point) < (challenger.Index < holder.Index ? 1 : 0);

    /// <summary>The sign of |ab| - |cd|.</summary>
    [UnitOperation]
    public static int Compare(Point2 a, Point2 b, Point2 c, Point2 d)
    {
        double first = Squared(b.X - a.X, b.Y - a.Y);
        double second = Squared(d.X - c.X, d.Y - c.Y);

        // After an overflow the bound is infinite, so the test fails.
        if (Math.Abs(first - second) > (RelativeError * (first + second)) + UnderflowError)
            return first > second ? 1 : -1;
        return CompareClose(a.X, a.Y, b.X, b.Y, c.X, c.Y, d.X, d.Y);
    }

    public static double Squared(double x, double y) => (x * x) + (y * y);

    /// <summary>The same sign, for distances that an estimate could not tell apart.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int CompareClose(
        double ax,
        double ay,
        double bx,
        double by,
        double cx,
        double cy,
        double dx,
        double dy
    )
    {
        Exact ux = Exact.Sum(bx, -ax);
        Exact uy = Exact.Sum(by, -ay);
        Exact vx = Exact.Sum(dx, -cx);
        Exact vy = Exact.Sum(dy, -cy);

        // On a grid the differences are exact, and most ties are between segments that mirror each other.
        if (ux.Error == 0 && uy.Error == 0 && vx.Error == 0 && vy.Error == 0)
        {
            double width = Math.Abs(ux.Rounded);
            double height = Math.Abs(uy.Rounded);
            double otherWidth = Math.Abs(vx.Rounded);
            double otherHeight = Math.Abs(vy.Rounded);
            if (width == otherWidth || height == otherHeight)
                return Math.Sign((width - otherWidth) + (height - otherHeight));
            if (width == otherHeight || height == otherWidth)
                return Math.Sign((width - otherHeight) + (height - otherWidth));
        }

        return Refined(ux, uy, vx, vy)
            ?? ByIntegers((Dyadic)bx - ax, (Dyadic)by - ay, (Dyadic)dx - cx, (Dyadic)dy - cy);
    }

    /// <summary>
    /// Decides at any scale, and between points that are close to each other and far from where they are measured.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int? Refined(Exact ux, Exact uy, Exact vx, Exact vy)
    {
        double largest = new Coordinates(ux.Rounded, uy.Rounded, vx.Rounded, vy.Rounded).Magnitude;
        double scale = 1 / Math.Clamp(largest, 1e-300, 1e300);
        (double x, double sizeOfX) = DifferenceOfSquares(ux, vx, scale);
        (double y, double sizeOfY) = DifferenceOfSquares(uy, vy, scale);
        return Math.Abs(x + y) > (2 * RelativeError * (sizeOfX + sizeOfY)) + UnderflowError ? Math.Sign(x + y) : null;
    }

    /// <summary>An estimate of (u - v)(u + v), scaled, and the size that its error is relative to.</summary>
    private static (double Value, double Size) DifferenceOfSquares(Exact u, Exact v, double scale)
    {
        double gap = (u.Rounded - v.Rounded) * scale;
        double restOfGap = (u.Error - v.Error) * scale;
        double sum = (u.Rounded + v.Rounded) * scale;
        double restOfSum = (u.Error + v.Error) * scale;
        return (
            (gap + restOfGap) * (sum + restOfSum),
            (Math.Abs(gap) + Math.Abs(restOfGap)) * (Math.Abs(sum) + Math.Abs(restOfSum))
        );
    }

    private static int ByIntegers(Dyadic ux, Dyadic uy, Dyadic vx, Dyadic vy) =>
        (((ux - vx) * (ux + vx)) + ((uy - vy) * (uy + vy))).Sign;
}
