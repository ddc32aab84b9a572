namespace PramDsl.Primitives;

/// <summary>Where segments start, in whichever form the caller has it.</summary>
internal readonly record struct Starts(Shared<bool> Flags, Segments Segments, bool AreFlags)
{
    public static Starts Of(Shared<bool> startsSegment) => new(startsSegment, default, AreFlags: true);

    public static Starts Of(Segments segments) => new(default, segments, AreFlags: false);
}

/// <summary>What the segmented primitives need of their segments. EREW, O(1) time, O(n) work.</summary>
[PramAlgorithm(PramModel.Erew)]
internal static partial class SegmentLayout
{
    /// <summary>With no segment above this share of the items, threads stay busy with whole segments.</summary>
    private const int LeastShares = 32;
    private const int AlwaysShort = 4096;

    /// <summary>Throws unless the segments cover just so many values.</summary>
    public static void Require(Pram pram, Segments segments, int values)
    {
        ArgumentNullException.ThrowIfNull(pram);

        // A launch refuses a default or a freed handle, but without segments there would be none.
        if (segments.Count == 0)
            RequireUsable(pram, segments);
        if (segments.Total != values)
            throw new ArgumentException(
                $"The segments have {segments.Total} items, but there are {values} values.",
                nameof(segments)
            );
    }

    /// <summary>For each of so many values, whether a segment starts there. The array may be new.</summary>
    public static Shared<bool> Flags(Pram pram, Starts starts, int values)
    {
        (Shared<bool> startsSegment, Segments segments, bool areFlags) = (
            starts.Flags,
            starts.Segments,
            starts.AreFlags
        );
        if (areFlags)
        {
            ArgumentOutOfRangeException.ThrowIfNotEqual(startsSegment.Length, values);
            return startsSegment;
        }

        Require(pram, segments, values);
        Shared<bool> flags = pram.Allocate<bool>(values);
        FlagStart(pram.Round(segments.Count), segments, flags);
        return flags;
    }

    /// <summary>Whether the grain is coarse, and a processor for each segment is quicker than a scan of all.</summary>
    public static bool SuitsLoops(Pram pram, Segments segments) =>
        pram.Grain == PramGrain.Coarse
        && Length(pram.Round(segments.Count).Reduce(new Max<int>()), segments)
            <= Math.Max(AlwaysShort, segments.Total / LeastShares);

    private static void RequireUsable(Pram pram, Segments segments) =>
        pram.CheckInput(() => pram.Map(1, k => segments.Start(k)));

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
