namespace PramDsl.Geometry;

/// <summary>
/// For an algorithm that needs a sort in O(log n) time, and does not care which. Both sorts are stable, so both back
/// ends give the same result.
/// </summary>
internal static class FastestSort
{
    public static void Crew<T, TOrder>(Pram pram, Shared<T> values, TOrder order)
        where T : unmanaged
        where TOrder : unmanaged, IOrder<T>
    {
        if (pram.Grain == PramGrain.Fine)
            PipelinedSort.Crew(pram, values, order);
        else
            Sorting.Sort(pram, values, order);
    }
}
