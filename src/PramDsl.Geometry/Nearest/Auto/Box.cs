namespace PramDsl.Geometry.Nearest;

/// <summary>A rectangle with sides along the axes. Coordinates are never NaN, so plain comparisons do, and cost less than Math.Min and Math.Max.</summary>
internal readonly record struct Box(Point2 Low, Point2 High)
{
    public static Box Empty => new(new Point2(double.PositiveInfinity, double.PositiveInfinity), new Point2(double.NegativeInfinity, double.NegativeInfinity));

    public static Box Of(Point2 point) => new(point, point);

    public Box With(Box other) => new(Least(Low, other.Low), Most(High, other.High));

    public Point2 NearestTo(Point2 point) => Least(Most(point, Low), High);

    private static Point2 Least(Point2 a, Point2 b) => new(a.X < b.X ? a.X : b.X, a.Y < b.Y ? a.Y : b.Y);

    private static Point2 Most(Point2 a, Point2 b) => new(a.X > b.X ? a.X : b.X, a.Y > b.Y ? a.Y : b.Y);
}

internal readonly struct Enclose : IOperator<Box>
{
    public Box Identity => Box.Empty;

    public Box Combine(Box left, Box right) => left.With(right);
}
