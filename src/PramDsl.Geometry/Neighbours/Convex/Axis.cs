using System.Runtime.CompilerServices;

namespace PramDsl.Geometry.Nearest;

/// <summary>
/// The line through a point in the direction of a segment. It orders sites by their projections onto it, exactly.
/// </summary>
internal readonly record struct Axis(Point2 Through, Point2 From, Point2 To) : IOrder<Site>
{
    public Axis Reversed => new(Through, To, From);

    /// <summary>The line through the same point that goes to the right of this one at a right angle.</summary>
    public Axis Rightwards => new(Through, QuarterTurn(To), QuarterTurn(From));

    public bool Precedes(Site left, Site right) =>
        Cross.Sign(left.Point, right.Point, QuarterTurn(From), QuarterTurn(To)) > 0;

    /// <summary>
    /// Whether the closed disc about a centre, with a given point on its rim, has a point on this line.
    /// </summary>
    [UnitOperation]
    public bool Touches(Point2 centre, Point2 rim)
    {
        // Both the distance to the line and the radius are multiplied by the segment's length.
        double left = (To.X - From.X) * (centre.Y - Through.Y);
        double right = (To.Y - From.Y) * (centre.X - Through.X);
        double squaredLength = Distance.Squared(To.X - From.X, To.Y - From.Y);
        double squaredRadius = Distance.Squared(rim.X - centre.X, rim.Y - centre.Y);
        double reach = Math.Sqrt(squaredLength) * Math.Sqrt(squaredRadius);
        double slack = reach - Math.Abs(left - right);

        // After an overflow the bound is infinite or NaN, so the test fails.
        if (
            Math.Min(squaredLength, squaredRadius) > 1e-280
            && Math.Abs(slack) > 2 * Distance.RelativeError * (reach + Math.Abs(left) + Math.Abs(right))
        )
            return slack > 0;
        return TouchesExactly(centre, rim);
    }

    private static Point2 QuarterTurn(Point2 point) => new(-point.Y, point.X);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool TouchesExactly(Point2 centre, Point2 rim)
    {
        Dyadic ux = (Dyadic)To.X - From.X;
        Dyadic uy = (Dyadic)To.Y - From.Y;
        Dyadic rx = (Dyadic)rim.X - centre.X;
        Dyadic ry = (Dyadic)rim.Y - centre.Y;
        Dyadic cross = (ux * ((Dyadic)centre.Y - Through.Y)) - (uy * ((Dyadic)centre.X - Through.X));
        return ((((ux * ux) + (uy * uy)) * ((rx * rx) + (ry * ry))) - (cross * cross)).Sign >= 0;
    }
}
