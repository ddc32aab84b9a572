namespace PramDsl.Geometry;

/// <summary>
/// Makes a hull of two upper chains, which is all that the papers compute. An upper chain goes clockwise from the
/// smallest (x, y) to the largest. The rest of the hull is the upper chain of the points after a half turn.
/// </summary>
[PramAlgorithm(PramModel.Erew)]
internal static partial class UpperChains
{
    public static Site HalfTurn(Site site) => site with { Point = new Point2(-site.Point.X, -site.Point.Y) };

    /// <summary>Each chain holds indices into the input, and has both its ends, or its one point.</summary>
    public static FoundHull Join(Pram pram, Shared<int> upper, Shared<int> turned) =>
        new(() =>
        {
            if (upper.Length == 1)
                return upper;
            Shared<int> corners = pram.AllocateUninitialized<int>(upper.Length + turned.Length - 2);
            CopyBackwards(pram.Round(turned.Length - 1), turned, corners);
            CopyBackwards(pram.Round(upper.Length - 1), upper, corners.Slice(turned.Length - 1, upper.Length - 1));
            return corners;
        });

    [ParallelStep]
    public static void CopyBackwards(int i, Shared<int> chain, Shared<int> corners) =>
        corners[i] = chain[chain.Length - 1 - i];
}
