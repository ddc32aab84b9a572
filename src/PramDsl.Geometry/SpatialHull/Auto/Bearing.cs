namespace PramDsl.Geometry.Spatial;

/// <summary>
/// A vector, as a multiple of a point on the cube between -1 and 1. The cube's six walls are numbered +x, -x, +y, -y,
/// +z, -z, and U and V are the other two coordinates. If the vector is zero or not finite, U or V is NaN, or the reach
/// is not finite.
/// </summary>
internal readonly record struct Bearing(double Wall, double U, double V, double Reach)
{
    public const int Walls = 6;

    public static Bearing Of(Point3 vector)
    {
        (double x, double y, double z) = vector;
        bool isX = Math.Abs(x) >= Math.Abs(y) & Math.Abs(x) >= Math.Abs(z);
        bool isZ = !isX & Math.Abs(z) >= Math.Abs(y);
        double notX = isZ ? z : y;
        double major = isX ? x : notX;
        double inverse = 1 / Math.Abs(major);
        return new Bearing(
            (isX ? 0.0 : 2.0) + (isZ ? 2.0 : 0.0) + (major < 0 ? 1.0 : 0.0),
            (isX ? y : x) * inverse,
            (isZ ? y : z) * inverse,
            Math.Abs(major)
        );
    }

    public static Point3 OnWall(int wall, double u, double v)
    {
        double major = (wall & 1) == 0 ? 1 : -1;
        return wall < 2 ? new Point3(major, u, v)
            : wall < 4 ? new Point3(u, major, v)
            : new Point3(u, v, major);
    }

    /// <summary>Which of some equal strips of a wall holds a U or a V. NaN is in the first.</summary>
    public static double Strip(double coordinate, double strips)
    {
        double strip = Math.Floor((coordinate + 1) * (strips / 2));
        strip = strip > 0 ? strip : 0;
        return strip < strips ? strip : strips - 1;
    }
}
