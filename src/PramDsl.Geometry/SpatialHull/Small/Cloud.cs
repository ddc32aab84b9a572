using System.Numerics;
using System.Runtime.CompilerServices;

namespace PramDsl.Geometry.Spatial.Small;

/// <summary>
/// One processor's points, with rounded copies that are moved and stretched to fill the unit cube. There one bound
/// serves the height of every point above every plane, and nothing overflows.
/// </summary>
internal readonly struct Cloud(Shared<Point3> points, Shared<Point3> scaled, double doubt)
{
    /// <summary>
    /// A height is off by at most 41 units of rounding: 24 from the normal, 3 from the copies and 14 from the two dot
    /// products. This is twice that.
    /// </summary>
    private const double HeightError = 1e-14;

    /// <summary>With so many steps along each side of the cube, a height has at most 51 bits.</summary>
    private const double LatticeSteps = 1 << 16;

    public readonly Shared<Point3> Points = points;
    public readonly Shared<Point3> Scaled = scaled;

    /// <summary>A height that is nearer to 0 than this may have the wrong sign.</summary>
    public readonly double Doubt = doubt;

    public int Count => Points.Length;

    /// <summary>Makes the copies, which are of no use if a point is not finite. There must be a point.</summary>
    public static bool TryScale(Shared<Point3> points, Shared<Point3> scaled, out Cloud cloud)
    {
        Point3 low = points[0];
        Point3 high = low;
        double zeroIfFinite = 0;
        for (int i = 0; i < points.Length; i++)
        {
            (double x, double y, double z) = points[i];
            low = new(double.MinNative(low.X, x), double.MinNative(low.Y, y), double.MinNative(low.Z, z));
            high = new(double.MaxNative(high.X, x), double.MaxNative(high.Y, y), double.MaxNative(high.Z, z));
            zeroIfFinite += (x - x) + (y - y) + (z - z);
        }

        var scale = new Point3(ScaleFor(high.X - low.X), ScaleFor(high.Y - low.Y), ScaleFor(high.Z - low.Z));
        Point3 origin = Times(low, scale);
        bool isLattice = true;
        for (int i = 0; i < points.Length; i++)
        {
            Point3 point = points[i];
            scaled[i] = Times(point, scale).Minus(origin);
            if (isLattice)
                isLattice = IsStep(point.X, scale.X) & IsStep(point.Y, scale.Y) & IsStep(point.Z, scale.Z);
        }

        cloud = new Cloud(points, scaled, isLattice ? 0 : HeightError);
        return zeroIfFinite == 0;
    }

    public Plane PlaneOf(int a, int b, int c) => Plane.Through(Scaled[a], Scaled[b], Scaled[c]);

    public bool AreEqual(int first, int second) =>
        Points[first] is var a && Points[second] is var b && (a.X == b.X) & (a.Y == b.Y) & (a.Z == b.Z);

    /// <summary>The exact sign of the last point's height above the others, and whether that took arithmetic.</summary>
    public (int Sign, bool IsHard) ExactSide(int a, int b, int c, int point) =>
        ExactSide(Points[a], Points[b], Points[c], Points[point]);

    /// <summary>A power of two that brings an extent below 1, even if the extent has overflowed.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static double ScaleFor(double extent) =>
        extent == 0 ? 1 : Math.ScaleB(0.5, -Math.Clamp(Math.ILogB(extent), -1023, 1024));

    private static Point3 Times(Point3 a, Point3 b) => new(a.X * b.X, a.Y * b.Y, a.Z * b.Z);

    /// <summary>A value that underflows must not pass for 0.</summary>
    private static bool IsStep(double value, double scale)
    {
        double steps = value * scale * LatticeSteps;
        return (Math.Floor(steps) == steps) & ((steps != 0) | (value == 0));
    }

    /// <summary>Equal coordinates settle most ties of boxes, prisms and meshes, with no arithmetic.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    [UnitOperation]
    private static (int Sign, bool IsHard) ExactSide(in Point3 a, in Point3 b, in Point3 c, in Point3 d)
    {
        const uint AllPairs = 0b111111;
        uint x = EqualPairs(a.X, b.X, c.X, d.X);
        uint y = EqualPairs(a.Y, b.Y, c.Y, d.Y);
        uint z = EqualPairs(a.Z, b.Z, c.Z, d.Z);
        bool shareCoordinate = x == AllPairs || y == AllPairs || z == AllPairs;
        bool areOnParallels = AreSeveral(x & y) || AreSeveral(x & z) || AreSeveral(y & z);
        return shareCoordinate || areOnParallels || (x & y & z) != 0 ? (0, false) : (Orientation3.Of(a, b, c, d), true);

        static bool AreSeveral(uint pairsAlongAxis) => BitOperations.PopCount(pairsAlongAxis) > 1;
    }

    /// <summary>A bit for each pair of the four.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint EqualPairs(double a, double b, double c, double d) =>
        (uint)(
            (a == b ? 1 : 0)
            | ((a == c ? 1 : 0) << 1)
            | ((a == d ? 1 : 0) << 2)
            | ((b == c ? 1 : 0) << 3)
            | ((b == d ? 1 : 0) << 4)
            | ((c == d ? 1 : 0) << 5)
        );
}
