namespace PramDsl.Geometry;

/// <summary>A point in the plane.</summary>
/// <param name="X">Its first coordinate.</param>
/// <param name="Y">Its second coordinate.</param>
public readonly record struct Point2(double X, double Y)
{
    /// <summary>Equality as geometry needs it, which unlike the record's own is vectorised in steps.</summary>
    internal bool Coincides(Point2 other) => X == other.X & Y == other.Y;
}
