namespace PramDsl.Geometry.Nearest;

/// <summary>
/// Coordinates in floats for the points near one of them. Twice as many fit a vector, and they still tell most
/// distances apart at any scale.
/// </summary>
internal readonly record struct Sketch(Point2 HalfOrigin, double Scale)
{
    /// <summary>Several times what rounding takes from a distance, apart from its <see cref="Blur"/>.</summary>
    private const float RelativeError = 1e-6f;

    /// <summary>Below this, no overflow makes a point seem farther than it is.</summary>
    private const float Horizon = 1e18f;

    /// <summary>Its unit is about the distance between the two points. Halving them keeps differences finite.</summary>
    public static Sketch About(Point2 origin, Point2 other) =>
        new(Half(origin), 1 / (Half(other).Minus(Half(origin)).Magnitude() + 1e-300));

    /// <summary>
    /// More than a distance from this point can err by, through underflow and the rounding of coordinates.
    /// </summary>
    public static float Blur(float x, float y) => (2e-7f * (MathF.Abs(x) + MathF.Abs(y))) + (1 / Horizon);

    /// <summary>A bound on a true distance from its sketched one, or the other way round. It is never NaN.</summary>
    public static float AtMost(float distance, float blur) =>
        (distance + blur) * (1 + RelativeError) is var bound && bound < Horizon ? bound : float.PositiveInfinity;

    public (float X, float Y) Map(Point2 point) =>
        ((float)((Half(point).X - HalfOrigin.X) * Scale), (float)((Half(point).Y - HalfOrigin.Y) * Scale));

    /// <summary>In the units of the input.</summary>
    public double Length(float distance) => 2.0 * distance / Scale;

    private static Point2 Half(Point2 point) => new(point.X * 0.5, point.Y * 0.5);
}
