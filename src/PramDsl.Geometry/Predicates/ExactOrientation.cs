using System.Runtime.CompilerServices;

namespace PramDsl.Geometry;

/// <summary>
/// The sign of a cross product that the floating-point filter cannot decide, by the cheapest exact means that applies.
/// </summary>
internal static class ExactOrientation
{
    /// <summary>
    /// Within this factor of 1, every product of coordinates or their differences is finite, and its rounding error is
    /// a double too.
    /// </summary>
    private const double Limit = 1e120;

    /// <summary>
    /// About 80 times the square of a unit of rounding: well above what the refined estimate leaves out.
    /// </summary>
    private const double RefinedRelativeError = 1e-30;

    /// <summary>The turn of three points. Compiled steps of other assemblies call this by name, so it must stay.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static int Of(double ax, double ay, double bx, double by, double cx, double cy)
    {
        Coordinates x = new(ax, bx, ax, cx);
        Coordinates y = new(ay, by, ay, cy);

        // The repeated point is checked once.
        return (x with { C = 0 }).AreModerate(Limit) && (y with { C = 0 }).AreModerate(Limit)
            ? OfModerate(x, y)
            : Of(x, y);
    }

    /// <summary>The sign of (b - a) × (d - c); 0 if a coordinate is not finite.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static int Of(Coordinates x, Coordinates y) =>
        Coordinates.TryModerate(ref x, Limit) && Coordinates.TryModerate(ref y, Limit) ? OfModerate(x, y)
        : x.AreFinite && y.AreFinite ? Coordinates.Cross<Dyadic>(x, y).Sign
        : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int OfModerate(Coordinates x, Coordinates y)
    {
        Exact ux = Exact.Sum(x.B, -x.A);
        Exact uy = Exact.Sum(y.B, -y.A);
        Exact vx = Exact.Sum(x.D, -x.C);
        Exact vy = Exact.Sum(y.D, -y.C);
        Exact left = Exact.Product(ux.Rounded, vy.Rounded);
        Exact right = Exact.Product(uy.Rounded, vx.Rounded);

        // On a grid the differences are exact. Rounding keeps order, so the errors only matter on a tie.
        if (ux.Error == 0 && uy.Error == 0 && vx.Error == 0 && vy.Error == 0)
            return Math.Sign(left.Rounded == right.Rounded ? left.Error - right.Error : left.Rounded - right.Rounded);
        if ((ux == vx && uy == vy) || (left.Rounded == 0 && right.Rounded == 0))
            return 0;

        double estimate = (left.Rounded - right.Rounded) + ((ux * vy).Error - (uy * vx).Error);
        return Math.Abs(estimate) > RefinedRelativeError * (Math.Abs(left.Rounded) + Math.Abs(right.Rounded))
            ? Math.Sign(estimate)
            : ByExpansion(x, y);
    }

    private static int ByExpansion(Coordinates x, Coordinates y) =>
        Expansion.Cross(x, y, stackalloc double[Expansion.PartsOfCross]).Sign;
}
