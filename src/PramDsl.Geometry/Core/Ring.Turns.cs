namespace PramDsl.Geometry;

internal static partial class Ring
{
    /// <summary>Whether the edge from a position goes <see cref="LeftToRight"/>.</summary>
    public static bool GoesRight(this Shared<Site> ring, int position) =>
        LeftToRight.Precedes(ring.At(position), ring.At(position + 1));

    /// <summary>Where a convex ring that starts at its smallest vertex, either way around, stops going right.</summary>
    public static int Rightmost(Pram pram, Shared<Site> ring) =>
        pram.Reduce(ring.Length, new Max<int>(), i => ring.GoesRight(i) ? i + 1 : 0);
}
