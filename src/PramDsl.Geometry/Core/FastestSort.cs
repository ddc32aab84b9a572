namespace PramDsl.Geometry;

/// <summary>
/// For an algorithm that needs a sort in O(log n) time, and does not care which. Both sorts are stable, so both back
/// ends give the same result.
/// </summary>
internal static class FastestSort
{
    /// <summary>
    /// No value may precede one of an earlier segment. The simulator's time is then logarithmic in a segment's length.
    /// </summary>
    public static void Crew<T, TOrder>(Pram pram, Shared<T> values, TOrder order, int segmentLength = int.MaxValue)
        where T : unmanaged
        where TOrder : unmanaged, IOrder<T>
    {
        if (pram.Grain == PramGrain.Fine)
            PipelinedSort.Crew(pram, values, order, segmentLength);
        else
            Sorting.Sort(pram, values, order);
    }
}
