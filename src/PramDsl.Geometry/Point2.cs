namespace PramDsl.Geometry;

/// <summary>A point in the plane.</summary>
/// <param name="X">Its first coordinate.</param>
/// <param name="Y">Its second coordinate.</param>
public readonly record struct Point2(double X, double Y);
