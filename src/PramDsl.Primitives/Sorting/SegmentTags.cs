namespace PramDsl.Primitives;

/// <summary>
/// Values tagged with their segments, so that one sort of all sorts each segment. EREW, O(log n) time, O(n) work.
/// </summary>
[PramAlgorithm(PramModel.Erew)]
internal static partial class SegmentTags
{
    public static Shared<Tagged<T>> Attach<T>(Pram pram, Shared<T> values, Segments segments)
        where T : unmanaged => Tag(pram.Round(values.Length).Map(), values, SegmentOfEach(pram, segments));

    public static void Detach<T>(Pram pram, Shared<Tagged<T>> tagged, Shared<T> values)
        where T : unmanaged => Untag(pram.Round(values.Length), tagged, values);

    private static Shared<int> SegmentOfEach(Pram pram, Segments segments) => pram.Map(segments, (k, _) => k);

    [ParallelStep]
    private static Tagged<T> Tag<T>(int i, Shared<T> values, Shared<int> segmentOf)
        where T : unmanaged => new(values[i], segmentOf[i]);

    [ParallelStep]
    private static void Untag<T>(int i, Shared<Tagged<T>> tagged, Shared<T> values)
        where T : unmanaged => values[i] = tagged[i].Value;

    public readonly record struct Tagged<T>(T Value, int Segment)
        where T : unmanaged;

    public readonly struct BySegment<T, TOrder>(TOrder order) : IOrder<Tagged<T>>
        where T : unmanaged
        where TOrder : unmanaged, IOrder<T>
    {
        public bool Precedes(Tagged<T> left, Tagged<T> right) =>
            left.Segment == right.Segment ? order.Precedes(left.Value, right.Value) : left.Segment < right.Segment;
    }
}
