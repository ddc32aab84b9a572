namespace PramDsl.Geometry;

/// <summary>The points on or to the left of the line through two different points.</summary>
/// <param name="From">A point on the line.</param>
/// <param name="To">A later point on it.</param>
public readonly record struct HalfPlane(Point2 From, Point2 To);
