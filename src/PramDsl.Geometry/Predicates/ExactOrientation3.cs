using System.Runtime.CompilerServices;

namespace PramDsl.Geometry.Spatial;

/// <summary>
/// The orientation of four points that the floating-point filter cannot decide, by the cheapest exact means that
/// applies.
/// </summary>
internal static class ExactOrientation3
{
    /// <summary>
    /// Within this factor of 1, every product of three differences is finite, and all its rounding errors are doubles.
    /// </summary>
    private const double Limit = 1e75;

    /// <summary>
    /// About 800 times the square of a unit of rounding: well above what the refined estimate leaves out.
    /// </summary>
    private const double RefinedRelativeError = 1e-29;

    /// <summary>Compiled steps of other assemblies call this by its full name, so that and its parameters must stay.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static int Of(
        double ax,
        double bx,
        double cx,
        double dx,
        double ay,
        double by,
        double cy,
        double dy,
        double az,
        double bz,
        double cz,
        double dz
    )
    {
        Coordinates x = new(ax, bx, cx, dx);
        Coordinates y = new(ay, by, cy, dy);
        Coordinates z = new(az, bz, cz, dz);
        return x.AreEqual || y.AreEqual || z.AreEqual ? 0 : OfTilted(x, y, z);
    }

    /// <summary>Whether two of the points are one, or they make two lines along an axis.</summary>
    private static bool ArePaired(in Coordinates x, in Coordinates y, in Coordinates z)
    {
        (int inX, int inY, int inZ) = (Ties(x), Ties(y), Ties(z));
        return (inX & inY & inZ) != 0 || AreParallel(inX & inY) || AreParallel(inY & inZ) || AreParallel(inZ & inX);

        static bool AreParallel(int ties) => (ties & (ties >> 3)) != 0;

        // A bit for each pair that is equal. The other two points' bit is three places away.
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static int Ties(in Coordinates p) =>
            (p.A == p.B ? 1 : 0)
            | (p.A == p.C ? 2 : 0)
            | (p.A == p.D ? 4 : 0)
            | (p.C == p.D ? 8 : 0)
            | (p.B == p.D ? 16 : 0)
            | (p.B == p.C ? 32 : 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool AreIntegers(in Coordinates p) =>
        p.A == Math.Floor(p.A) && p.B == Math.Floor(p.B) && p.C == Math.Floor(p.C) && p.D == Math.Floor(p.D);

    private static int OfTilted(Coordinates x, Coordinates y, Coordinates z) =>
        Coordinates.TryModerate(ref x, Limit)
        && Coordinates.TryModerate(ref y, Limit)
        && Coordinates.TryModerate(ref z, Limit)
            ? OfModerate(x, y, z)
        : x.AreFinite && y.AreFinite && z.AreFinite ? Determinant<Dyadic>(x, y, z).Sign
        : 0;

    /// <summary>Tries about twice the precision first.</summary>
    private static int OfModerate(in Coordinates x, in Coordinates y, in Coordinates z)
    {
        (double rounded, double error) = Determinant<Exact>(x, y, z);
        double bound = RefinedRelativeError * Determinant<Estimate>(x, y, z).Magnitude;
        if (Math.Abs(rounded + error) > bound)
            return Math.Sign(rounded + error);

        // The volume is now within twice the bound of 0, and that of integers is an integer.
        bool isZero = (bound < 0.25 && AreIntegers(x) && AreIntegers(y) && AreIntegers(z)) || ArePaired(x, y, z);
        return isZero ? 0 : ByExpansion(x, y, z);
    }

    /// <summary>(a - c) · ((b - a) × (d - c)), which is the same volume.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static T Determinant<T>(in Coordinates x, in Coordinates y, in Coordinates z)
        where T : IReal<T>
    {
        return Term(x, y, z) + Term(y, z, x) + Term(z, x, y);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static T Term(in Coordinates f, in Coordinates p, in Coordinates q) =>
            T.Difference(f.A, f.C) * Coordinates.Cross<T>(p, q);
    }

    private static int ByExpansion(Coordinates x, Coordinates y, Coordinates z)
    {
        var sum = new Expansion(stackalloc double[3 * 4 * Expansion.PartsOfCross]);
        Span<double> cross = stackalloc double[Expansion.PartsOfCross];
        for (int axis = 0; axis < 3; axis++)
        {
            sum.AddMultiple(Expansion.Cross(y, z, cross), Exact.Sum(x.A, -x.C));
            (x, y, z) = (y, z, x);
        }

        return sum.Sign;
    }
}
