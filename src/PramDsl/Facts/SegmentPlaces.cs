using PramDsl.Simulation;

namespace PramDsl.Facts;

/// <summary>
/// The segments of a round that has a processor for each of their items. On the simulator it also has the arrays that
/// tell each processor its segment, its place in it, and where it ends.
/// </summary>
internal sealed record SegmentPlaces(
    Segments Segments,
    Shared<int> Segment = default,
    Shared<int> Item = default,
    Shared<int> End = default
)
{
    /// <summary>A processor as the simulator's messages name it.</summary>
    public unsafe string Name(int id) => $"({Segment.First[id]}, {Item.First[id]})";
}

/// <summary>
/// Each segment that has items tells the first, and a scan tells the others. EREW, O(log n) time and O(n) work for n
/// segments and items.
/// </summary>
[PramAlgorithm(PramModel.Erew)]
internal static partial class PlaceFinding
{
    /// <summary>The places of the items, in three new arrays.</summary>
    public static SegmentPlaces Of(Pram pram, Segments segments)
    {
        using PramScope scope = pram.Scope();
        Shared<Stretch> stretches = pram.Allocate<Stretch>(segments.Total);
        TellFirst(pram.Round(segments.Count), segments, stretches);
        TreeRounds.Scan(pram, stretches, new Latest());
        var places = new SegmentPlaces(segments, NewArray(), NewArray(), NewArray());
        TakeApart(pram.Round(segments.Total), stretches, places.Segment, places.Item, places.End);
        return places;

        Shared<int> NewArray() => scope.Keep(pram.AllocateUninitialized<int>(segments.Total));
    }

    [ParallelStep]
    private static void TellFirst(int k, Segments segments, Shared<Stretch> stretches)
    {
        (int start, int end) = (segments.Start(k), segments.End(k));
        if (start < end)
            stretches[start] = new Stretch(k, start, end);
    }

    [ParallelStep]
    private static void TakeApart(
        int i,
        Shared<Stretch> stretches,
        Shared<int> segment,
        Shared<int> item,
        Shared<int> end
    )
    {
        Stretch own = stretches[i];
        (segment[i], item[i], end[i]) = (own.Segment, i - own.Start, own.End);
    }

    /// <summary>The default value stands for an item that has not been told.</summary>
    private readonly record struct Stretch(int Segment, int Start, int End);

    private readonly struct Latest : IOperator<Stretch>
    {
        public Stretch Identity => default;

        public Stretch Combine(Stretch left, Stretch right) => right.End > 0 ? right : left;
    }
}
