namespace PramDsl.Geometry.Robust;

/// <summary>
/// An edge of a polygon, in the array on which its ridgepiece is built. A cell belongs to an edge rather than to a
/// vertex, so chains that share a vertex share no cell.
/// </summary>
/// <param name="From">The vertex at this position.</param>
/// <param name="To">The next.</param>
/// <param name="Turn">Its direction in plain doubles, which rises through each <see cref="Ring.Quarter"/>.</param>
/// <param name="Span">
/// An edge of the ridgepiece that passes over k edges has k in the first of them and -k in the last. So it is positive
/// just if the vertex remains.
/// </param>
internal readonly record struct Link(Point2 From, Point2 To, double Turn, int Span)
{
    /// <summary>The edges of the lower left and the upper right chain grow less steep as they turn.</summary>
    public static Link Of(Point2 from, Point2 to, int span = 1) =>
        new(from, to, (Ring.Quarter(from, to) % 2 == 0 ? -1 : 1) * Rounding.Steepness(from, to), span);
}

/// <summary>The order of directions along one monotone chain of a convex polygon.</summary>
internal readonly record struct ByTurn(bool IsRounded) : IOrder<Link>
{
    public bool Precedes(Link left, Link right) =>
        IsRounded ? left.Turn < right.Turn : Cross.Sign(left.From, left.To, right.From, right.To) > 0;
}
