using PramDsl.Geometry.Cascading;

namespace PramDsl.Geometry.OutputSensitive;

/// <summary>
/// How an output-sensitive algorithm ends: by sorting the m points that may still be corners. O(log n) time, O(n + m
/// log m) work.
/// </summary>
[PramAlgorithm(PramModel.CrcwCommon)]
internal static partial class DirectHull
{
    /// <summary>
    /// The hull of the flagged points and the sites of some padded arrays. They are taken in the input's order, so the
    /// first of equal points is still the first.
    /// </summary>
    public static FoundHull Of(
        Pram pram,
        Shared<Point2> points,
        Shared<bool> mayBeCorner,
        bool isFallback,
        params Shared<Site>[] remainders
    )
    {
        foreach (Shared<Site> sites in remainders)
        {
            pram.For(sites.Length, i =>
            {
                if (sites[i].Index is >= 0 and var index)
                    mayBeCorner[index] = true;
            });
        }

        Shared<int> indices = Compaction.Indices(pram, mayBeCorner);
        FoundHull found = CascadingHull.Find(pram, Gathering.Gather(pram, points, indices));
        return new FoundHull(() => Gathering.Gather(pram, indices, found.Pack())) { UsedFallback = isFallback };
    }
}
