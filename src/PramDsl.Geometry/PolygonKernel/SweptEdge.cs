namespace PramDsl.Geometry.Kernel;

/// <summary>
/// An edge from left to right, with its position in the ring and its number, from 1, among the edges of a sweep. One
/// that the sweep leaves out has the number 0.
/// </summary>
internal readonly record struct SweptEdge(Point2 Left, Point2 Right, int Position, int Number)
{
    public double Width => Right.X - Left.X;

    /// <summary>1 if the point is above its line, -1 if below, and 0 if on it.</summary>
    public int SideOf(Point2 point) => Orientation.Of(Left, Right, point);

    /// <summary>Whether two edges that the sweep's line meets at once have a point in common.</summary>
    public bool Meets(SweptEdge other) => Straddles(other) && other.Straddles(this);

    private bool Straddles(SweptEdge other) => other.SideOf(Left) * other.SideOf(Right) <= 0;
}
