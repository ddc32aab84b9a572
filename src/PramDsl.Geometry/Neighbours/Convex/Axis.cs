using System.Runtime.CompilerServices;

namespace PramDsl.Geometry.Nearest;

/// <summary>
/// The line through a point in the direction of a segment. It orders sites by their projections onto it, exactly.
/// </summary>
internal readonly record struct Axis(Point2 Through, Point2 From, Point2 To) : IOrder<Site>
{
    public Axis Reversed => new(Through, To, From);

    /// <summary>The line through the same point that goes to the right of this one at a right angle.</summary>
    public Axis Rightwards => new(Through, To.QuarterTurn(), From.QuarterTurn());

    public bool Precedes(Site left, Site right) =>
        Cross.Sign(left.Point, right.Point, From.QuarterTurn(), To.QuarterTurn()) > 0;

    /// <summary>
    /// Whether the closed disc about a centre, with a given point on its rim, has a point on this line.
    /// </summary>
    [UnitOperation]
    public bool Touches(Point2 centre, Point2 rim)
    {
        // Both the distance to the line and the radius are multiplied by the segment's length.
        (Point2 along, Point2 offset, Point2 radius) = (To.Minus(From), centre.Minus(Through), rim.Minus(centre));
        double left = along.X * offset.Y;
        double right = along.Y * offset.X;
        double squaredLength = along.Dot(along);
        double squaredRadius = radius.Dot(radius);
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

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool TouchesExactly(Point2 centre, Point2 rim)
    {
        var along = DyadicVector.Between(From, To);
        Dyadic cross = along.Cross(DyadicVector.Between(Through, centre));
        return ((along.Squared * DyadicVector.Between(centre, rim).Squared) - (cross * cross)).Sign >= 0;
    }
}
