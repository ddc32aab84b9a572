using System.Runtime.CompilerServices;

namespace PramDsl.Geometry.HalfPlanes;

/// <summary>
/// Where the lines of two half-planes meet, if the second turns left from the first. It is never rounded to decide
/// anything: each predicate is a polynomial in the input, which is estimated first and computed exactly if that fails.
/// </summary>
internal readonly record struct Corner(Border In, Border Out)
{
    /// <summary>
    /// 1 if the corner is strictly inside the half-plane, 0 if it is on its line, and -1 if it is outside.
    /// </summary>
    [UnitOperation]
    [MethodImpl(MethodImplOptions.NoInlining)]
    public int Within(Border border) =>
        Given is { } point
            ? border.SideOf(point)
            : Depth<Estimate>(border, border.From).Sign ?? Depth<Dyadic>(border, border.From).Sign;

    /// <summary>
    /// 1 if the corner lies deeper in the half-plane than the other, -1 if less deep, and 0 if they are level.
    /// </summary>
    [UnitOperation]
    [MethodImpl(MethodImplOptions.NoInlining)]
    public int CompareDepth(Corner other, Border border) =>
        Given is { } point && other.Given is { } otherPoint
            ? Cross.Sign(border.From, border.To, otherPoint, point)
            : Deeper<Estimate>(other, border).Sign ?? Deeper<Dyadic>(other, border).Sign;

    /// <summary>Compares by x, then y.</summary>
    public int Compare(Corner other)
    {
        int byX = CompareDepth(other, new Border(default, new Point2(0, -1), 0));
        return byX != 0 ? byX : CompareDepth(other, new Border(default, new Point2(1, 0), 0));
    }

    /// <summary>Each coordinate as the nearest double.</summary>
    [UnitOperation]
    [MethodImpl(MethodImplOptions.NoInlining)]
    public Point2 Rounded()
    {
        if (Given is { } point)
            return point;
        (Point2 from, Point2 to, _) = In;
        Dyadic weight = Weight<Dyadic>();
        Dyadic advance = Advance<Dyadic>();
        return new Point2(Coordinate(from.X, to.X), Coordinate(from.Y, to.Y));

        double Coordinate(Dyadic start, Dyadic end) =>
            Quotient.Nearest((start * weight) + ((end - start) * advance), weight);
    }

    /// <summary>The corner itself, if it is an input point because two edges join there.</summary>
    private Point2? Given => In.To == Out.From ? In.To : null;

    /// <summary>The difference of the depths, times both weights.</summary>
    private T Deeper<T>(in Corner other, in Border border)
        where T : IReal<T> =>
        (Depth<T>(border, In.From) * other.Weight<T>()) - (other.Depth<T>(border, In.From) * Weight<T>());

    /// <summary>The corner's denominator, which is positive.</summary>
    private T Weight<T>()
        where T : IReal<T> => Cross.Product<T>(In.From, In.To, Out.From, Out.To);

    /// <summary>How far along the first line the corner is, times the weight.</summary>
    private T Advance<T>()
        where T : IReal<T> => Cross.Product<T>(In.From, Out.From, Out.From, Out.To);

    /// <summary>How far the corner is to the left of an origin, looking along a border, times the weight.</summary>
    private T Depth<T>(in Border border, Point2 origin)
        where T : IReal<T> =>
        (Cross.Product<T>(border.From, border.To, origin, In.From) * Weight<T>())
        + (Cross.Product<T>(border.From, border.To, In.From, In.To) * Advance<T>());
}
