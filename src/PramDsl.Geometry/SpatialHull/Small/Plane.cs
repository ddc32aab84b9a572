namespace PramDsl.Geometry.Spatial.Small;

/// <summary>A plane in rounded arithmetic. Heights above it are six times the volume over its three points.</summary>
internal readonly record struct Plane(Point3 Normal, double Offset)
{
    /// <summary>Seen from above, the points go counter-clockwise.</summary>
    public static Plane Through(Point3 a, Point3 b, Point3 c)
    {
        (Point3 u, Point3 v) = (b.Minus(a), c.Minus(a));
        Point3 normal = u.HalfCross(v).Minus(v.HalfCross(u));
        return new Plane(normal, normal.Dot(a));
    }

    public double Height(Point3 point) => Normal.Dot(point) - Offset;
}
