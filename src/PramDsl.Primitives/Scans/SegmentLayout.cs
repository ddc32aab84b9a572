namespace PramDsl.Primitives;

/// <summary>What the segmented primitives need of <see cref="Segments"/>. EREW, O(1) time, O(n) work.</summary>
[PramAlgorithm(PramModel.Erew)]
internal static partial class SegmentLayout
{
    /// <summary>With no segment above this share of the items, threads stay busy with whole segments.</summary>
    private const int LeastShares = 32;
    private const int AlwaysShort = 4096;

    /// <summary>Throws unless the segments can be used on the machine and cover just so many values.</summary>
    public static void Require(Pram pram, Segments segments, int values)
    {
        ArgumentNullException.ThrowIfNull(pram);
        segments.Checked(pram, nameof(segments));
        if (segments.Total != values)
            throw new ArgumentException(
                $"The segments have {segments.Total} items, but there are {values} values.",
                nameof(segments)
            );
    }

    /// <summary>A new array that is true at the first item of each segment.</summary>
    public static Shared<bool> Flags(Pram pram, Segments segments)
    {
        Shared<bool> startsSegment = pram.Allocate<bool>(segments.Total);
        FlagStart(pram.Round(segments.Count), segments, startsSegment);
        return startsSegment;
    }

    /// <summary>Whether a native processor for each segment is quicker than a scan of all the items.</summary>
    public static bool SuitsLoops(Pram pram, Segments segments) =>
        pram.Grain == PramGrain.Coarse
        && Length(pram.Round(segments.Count).Reduce(new Max<int>()), segments)
            <= Math.Max(AlwaysShort, segments.Total / LeastShares);

    [ParallelStep]
    private static void FlagStart(int k, Segments segments, Shared<bool> startsSegment)
    {
        int start = segments.Start(k);
        if (start < segments.End(k))
            startsSegment[start] = true;
    }

    [ParallelStep]
    private static int Length(int k, Segments segments) => segments.Length(k);
}
