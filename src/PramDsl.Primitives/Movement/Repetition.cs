namespace PramDsl.Primitives;

/// <summary>
/// Copies each segment of an array so many times over, so that each of its readers has a copy. EREW, O(log times) time,
/// linear work.
/// </summary>
[PramAlgorithm(PramModel.Erew)]
internal static partial class Repetition
{
    /// <summary>One processor makes so many sooner than rounds could double them.</summary>
    private const int FirstCopies = 4;

    public static Shared<T> ByDoubling<T>(Pram pram, Shared<T> items, int times, int segmentLength)
        where T : unmanaged
    {
        Shared<T> copies = pram.AllocateUninitialized<T>(checked(items.Length * times));
        int first = pram.Grain == PramGrain.Fine ? Math.Min(times, FirstCopies) : times;
        PlaceFirst(pram.Round(items.Length), items, segmentLength, segmentLength * times, first, copies);
        for (int made = first, more; made < times; made += more)
        {
            more = Math.Min(made, times - made);
            CopyOnwards(
                pram.Round(items.Length * more),
                more * segmentLength,
                made * segmentLength,
                times * segmentLength,
                copies
            );
        }

        return copies;
    }

    [ParallelStep]
    private static void PlaceFirst<T>(
        int i,
        Shared<T> items,
        int length,
        int stride,
        int count,
        [Exclusive("a segment's copies stay within its stride")] Shared<T> copies
    )
        where T : unmanaged
    {
        Pram.Assume(length > 0 && count > 0 && count <= stride / length);
        T item = items[i];
        for (int copy = 0; copy < count; copy++)
            copies[(i / length * stride) + (copy * length) + (i % length)] = item;
    }

    [ParallelStep]
    private static void CopyOnwards<T>(int i, int length, int distance, int stride, Shared<T> copies)
        where T : unmanaged
    {
        Pram.Assume(length > 0 && length <= distance && distance <= stride - length);
        int source = (i / length * stride) + (i % length);
        copies[source + distance] = copies[source];
    }
}
