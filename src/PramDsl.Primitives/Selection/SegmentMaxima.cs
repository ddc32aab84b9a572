namespace PramDsl.Primitives;

/// <summary>The maxima of segments of any lengths, as a reduction. EREW, O(log n) time, O(n) work.</summary>
[PramAlgorithm(PramModel.Erew)]
internal static partial class SegmentMaxima
{
    public static Shared<T> Of<T, TOrder>(Pram pram, Shared<T> values, TOrder order, Segments segments)
        where T : unmanaged
        where TOrder : unmanaged, IOrder<T>
    {
        Shared<Entry<T>> entries = Enter(pram.Round(values.Length).Map(), values);
        Shared<Entry<T>> winners = Reduction.SegmentedReduce(
            pram,
            entries,
            segments,
            new FirstGreatest<T, TOrder>(order)
        );
        return TakeValue(pram.Round(winners.Length).Map(), winners);
    }

    [ParallelStep]
    private static Entry<T> Enter<T>(int i, Shared<T> values)
        where T : unmanaged => new(values[i], Exists: true);

    [ParallelStep]
    private static T TakeValue<T>(int k, Shared<Entry<T>> winners)
        where T : unmanaged => winners[k].Value;

    private readonly record struct Entry<T>(T Value, bool Exists)
        where T : unmanaged;

    private readonly struct FirstGreatest<T, TOrder>(TOrder order) : IOperator<Entry<T>>
        where T : unmanaged
        where TOrder : unmanaged, IOrder<T>
    {
        public Entry<T> Identity => default;

        public Entry<T> Combine(Entry<T> left, Entry<T> right) =>
            !left.Exists || (right.Exists && order.Precedes(left.Value, right.Value)) ? right : left;
    }
}
