using PramDsl.Geometry.HalfPlanes;

namespace PramDsl.Geometry.Kernel;

/// <summary>
/// How far a boundary has turned when it reaches an edge, without rounding: whole half turns, and then the edge's own
/// direction. The count is even at a lower edge and odd at an upper one.
/// </summary>
internal readonly record struct Curvature(int HalfTurns, Border Edge)
{
    /// <summary>Within one revolution, rising curvature is the order <see cref="ByDirection"/>.</summary>
    public int Revolution => HalfTurns >> 1;

    /// <summary>The sign of this curvature minus the other, minus so many half turns.</summary>
    public int Compare(Curvature other, int halfTurns = 0)
    {
        long ahead = (long)HalfTurns - other.HalfTurns - halfTurns;
        if (ahead != 0)
            return Math.Sign(ahead);
        int turn = other.Edge.TurnTo(Edge);
        return halfTurns % 2 == 0 ? turn : -turn;
    }
}

/// <summary>The greatest curvature and of equal ones the first, or the smallest and of equal ones the last.</summary>
internal readonly struct Extreme(bool isGreatest) : IOperator<Curvature>
{
    public Curvature Identity => new(isGreatest ? int.MinValue : int.MaxValue, default);

    public Curvature Combine(Curvature left, Curvature right) => right.Compare(left) > 0 == isGreatest ? right : left;
}
