namespace PramDsl.Geometry.Robust;

/// <summary>
/// The one geometric test of the ridgepiece construction: a vertex is flat if it lies within t of a chord. The paper
/// measures to the chord's line, which loses the tips of slivers and means nothing when the chord's ends coincide, so
/// this measures to the segment.
/// </summary>
/// <param name="Radius">ε + λ, which is half of t.</param>
/// <param name="Rounding">The scale and error of estimated distances.</param>
/// <param name="IsRounded">
/// Whether to decide in plain doubles. A vertex then counts as flat up to t + 2β, but never fails to within t.
/// </param>
/// <param name="HasDents">
/// Whether the polygon is only weakly convex. A vertex over the inner side of the chord is then flat, however deep it
/// lies.
/// </param>
internal readonly record struct Flatness(
    double Radius,
    Rounding Rounding,
    bool IsRounded = false,
    bool HasDents = false
)
{
    public ByTurn Order => new(IsRounded);

    /// <summary>The chord runs counter-clockwise from a to b.</summary>
    public bool IsFlat(Point2 vertex, Point2 a, Point2 b) =>
        IsRounded
            ? IsFlatWhenRounded(Rounding.Scaled(vertex), Rounding.Scaled(a), Rounding.Scaled(b))
            : !SegmentDistance.Exceeds(vertex, a, b, 2, Radius) || (HasDents && IsDent(vertex, a, b));

    /// <summary>
    /// Ranks the vertices that are not flat by their estimated distance. Any of them would keep the bound, so the
    /// ranking need not be exact.
    /// </summary>
    public double Prominence(Point2 vertex, Point2 a, Point2 b) =>
        IsFlat(vertex, a, b)
            ? double.NegativeInfinity
            : SegmentDistance.Estimate(Rounding.Scaled(vertex), Rounding.Scaled(a), Rounding.Scaled(b)).Value;

    private static bool IsDent(Point2 vertex, Point2 a, Point2 b) =>
        Orientation.Of(a, b, vertex) > 0
        && SegmentDistance.Overshoot(vertex, a, b) < 0
        && SegmentDistance.Overshoot(vertex, b, a) < 0;

    private bool IsFlatWhenRounded(Point2 vertex, Point2 a, Point2 b)
    {
        Point2 chord = b.Minus(a);
        Point2 offset = vertex.Minus(a);
        double along = chord.Dot(offset);
        bool isDent = HasDents && chord.QuarterTurn().Dot(offset) > 0 && along > 0 && along < chord.Dot(chord);
        return isDent
            || SegmentDistance.Estimate(vertex, a, b).Value
                <= (2 * (Radius * Rounding.Scale)) + Rounding.ScaledDistanceError;
    }
}
