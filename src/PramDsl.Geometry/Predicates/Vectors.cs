using System.Runtime.CompilerServices;

namespace PramDsl.Geometry;

/// <summary>Points as vectors, in rounded arithmetic.</summary>
internal static class Vectors
{
    public static Point2 Minus(this Point2 a, Point2 b) => new(a.X - b.X, a.Y - b.Y);

    public static double Dot(this Point2 a, Point2 b) => (a.X * b.X) + (a.Y * b.Y);

    /// <summary>That of its larger coordinate.</summary>
    public static double Magnitude(this Point2 a) => Math.Max(Math.Abs(a.X), Math.Abs(a.Y));

    /// <summary>Counter-clockwise, and exactly.</summary>
    public static Point2 QuarterTurn(this Point2 a) => new(-a.Y, a.X);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Point3 Minus(this Point3 a, Point3 b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Dot(this Point3 a, Point3 b) => (a.X * b.X) + (a.Y * b.Y) + (a.Z * b.Z);

    /// <summary>The positive terms of a × b. With the factors exchanged, the negative ones.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Point3 HalfCross(this Point3 a, Point3 b) => new(a.Y * b.Z, a.Z * b.X, a.X * b.Y);
}
