using System.Runtime.CompilerServices;

namespace PramDsl.Geometry.Spatial;

/// <summary>
/// The orientation of four distinct sites, as if each had moved a little so that no four are in a plane. A site moves
/// infinitely less than any of smaller index, and most along z, then y, then x. This is the method of Edelsbrunner and
/// Mücke, "Simulation of simplicity".
/// </summary>
internal static class Perturbed
{
    /// <summary>Whether the last site sees the triangle of the other three counter-clockwise.</summary>
    public static bool Sees(Site3 a, Site3 b, Site3 c, Site3 d)
    {
        int sign = Orientation3.Of(a.Point, b.Point, c.Point, d.Point);
        return (sign != 0 ? sign : BreakTie(a, b, c, d)) > 0;
    }

    /// <summary>Sorts the sites by index. Each exchange changes the sign.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    [UnitOperation]
    private static int BreakTie(in Site3 a, in Site3 b, in Site3 c, in Site3 d) =>
        a.Index > b.Index ? -BreakTie(b, a, c, d)
        : b.Index > c.Index ? -BreakTie(a, c, b, d)
        : c.Index > d.Index ? -BreakTie(a, b, d, c)
        : LeadingTerm(a.Point, b.Point, c.Point, d.Point);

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
