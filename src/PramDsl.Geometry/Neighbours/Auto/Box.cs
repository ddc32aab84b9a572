namespace PramDsl.Geometry.Nearest;

/// <summary>A rectangle with sides along the axes.</summary>
internal readonly record struct Box(Point2 Low, Point2 High)
{
    public static Box Of(Point2 point) => new(point, point);

    public Box With(Box other) => new(Least(Low, other.Low), Most(High, other.High));

    public Point2 NearestTo(Point2 point) => Least(Most(point, Low), High);

    private static Point2 Least(Point2 a, Point2 b) => new(Math.Min(a.X, b.X), Math.Min(a.Y, b.Y));

    private static Point2 Most(Point2 a, Point2 b) => new(Math.Max(a.X, b.X), Math.Max(a.Y, b.Y));
}

internal readonly struct Enclose : IOperator<Box>
{
    private const double Far = double.PositiveInfinity;

    public Box Identity => new(new Point2(Far, Far), new Point2(-Far, -Far));

    public Box Combine(Box left, Box right) => left.With(right);
}
