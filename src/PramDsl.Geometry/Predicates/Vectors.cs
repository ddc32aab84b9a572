using System.Runtime.CompilerServices;

namespace PramDsl.Geometry;

/// <summary>Points in space as vectors, in rounded arithmetic.</summary>
internal static class Vectors
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Point3 Minus(this Point3 a, Point3 b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Dot(this Point3 a, Point3 b) => (a.X * b.X) + (a.Y * b.Y) + (a.Z * b.Z);

    /// <summary>The positive terms of a × b. With the factors exchanged, the negative ones.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Point3 HalfCross(this Point3 a, Point3 b) => new(a.Y * b.Z, a.Z * b.X, a.X * b.Y);
}
