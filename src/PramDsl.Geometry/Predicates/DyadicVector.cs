namespace PramDsl.Geometry;

/// <summary>A vector in the plane, without rounding.</summary>
internal readonly record struct DyadicVector(Dyadic X, Dyadic Y)
{
    public Dyadic Squared => Dot(this);

    public static DyadicVector Between(Point2 from, Point2 to) => new((Dyadic)to.X - from.X, (Dyadic)to.Y - from.Y);

    public Dyadic Dot(DyadicVector other) => (X * other.X) + (Y * other.Y);

    public Dyadic Cross(DyadicVector other) => (X * other.Y) - (Y * other.X);
}
