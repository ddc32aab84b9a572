using System.Runtime.InteropServices;

namespace PramDsl.Geometry.Nearest.Cascading;

/// <summary>
/// A point and a neighbour that it has met, which bounds the distance to its nearest. The default is no point at all.
/// </summary>
internal readonly record struct Ball(Site Centre, Site Rim)
{
    public bool Exists => Centre.Index != Rim.Index;

    public bool IsShrunkBy(Site other) => Exists && Distance.IsBetter(Centre.Point, other, Rim);

    public Ball Meeting(Ball other) => other.Exists && IsShrunkBy(other.Centre) ? new Ball(Centre, other.Centre) : this;

    /// <summary>Whether the closed ball reaches the vertical line.</summary>
    public bool Reaches(double x) =>
        Distance.Compare(Centre.Point, new Point2(x, Centre.Point.Y), Centre.Point, Rim.Point) <= 0;
}

/// <summary>What the merges move: a point's y, and its rank from left to right, which is its leaf.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 4)]
internal readonly record struct Leaf(double Y, int Rank);

/// <summary>By y. The merges are stable, so points of equal y go from left to right.</summary>
internal readonly struct BottomToTop : IOrder<Leaf>
{
    public static bool Precedes(Point2 lower, Point2 upper) =>
        lower.Y < upper.Y || (lower.Y == upper.Y && lower.X < upper.X);

    public bool Precedes(Leaf left, Leaf right) => left.Y < right.Y;
}
