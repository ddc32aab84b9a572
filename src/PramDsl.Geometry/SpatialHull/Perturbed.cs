using System.Runtime.CompilerServices;

namespace PramDsl.Geometry.Spatial;

/// <summary>
/// The orientation of four distinct sites, as if each had moved a little so that no four are in a plane. A site moves
/// infinitely less than the one before it, and most along z, then y, then x. This is the method of Edelsbrunner and
/// Mücke, "Simulation of simplicity".
/// </summary>
internal static class Perturbed
{
    /// <summary>
    /// Whether the last of four positions among the sites sees the triangle of the other three counter-clockwise.
    /// </summary>
    public static bool Sees(int a, int b, int c, int d, Shared<Site3> sites)
    {
        Point3 p = sites[a].Point;
        Point3 q = sites[b].Point;
        Point3 r = sites[c].Point;
        Point3 s = sites[d].Point;
        int sign = Orientation3.Of(p, q, r, s);
        return (sign != 0 ? sign : BreakTie(a, p, b, q, c, r, d, s)) > 0;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    [UnitOperation]
    private static int BreakTie(int a, Point3 p, int b, Point3 q, int c, Point3 r, int d, Point3 s)
    {
        int sign =
            Order(ref a, ref p, ref b, ref q) * Order(ref c, ref r, ref d, ref s) * Order(ref a, ref p, ref c, ref r);
        sign *= Order(ref b, ref q, ref d, ref s) * Order(ref b, ref q, ref c, ref r);
        return sign * LeadingTerm(p, q, r, s);
    }

    private static int Order(ref int first, ref Point3 p, ref int second, ref Point3 q)
    {
        if (first < second)
            return 1;
        (first, p, second, q) = (second, q, first, p);
        return -1;
    }

    /// <summary>
    /// The first point leaves the plane of the other three. If they are in line, the second leaves the plane that the
    /// first then makes with the last two.
    /// </summary>
    private static int LeadingTerm(Point3 a, Point3 b, Point3 c, Point3 d) =>
        Projection.Turn(b, c, d, View.XY) is var z and not 0 ? -z
        : Projection.Turn(b, c, d, View.XZ) is var y and not 0 ? y
        : Projection.Turn(b, c, d, View.YZ) is var x and not 0 ? -x
        : Projection.Turn(a, c, d, View.XY) is var secondZ and not 0 ? secondZ
        : d.X != c.X ? Math.Sign(d.X - c.X)
        : d.Y != c.Y ? Math.Sign(c.Y - d.Y)
        : Projection.Turn(a, c, d, View.XZ) is var secondY and not 0 ? -secondY
        : Math.Sign(d.Z - c.Z);
}
