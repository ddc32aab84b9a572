namespace PramDsl.Primitives;

/// <summary>Copies each segment of an array so many times over, so that each of its readers has a copy. EREW, O(log times) time, linear work.</summary>
[PramAlgorithm(PramModel.Erew)]
internal static partial class Repetition
{
    public static Shared<T> ByDoubling<T>(Pram pram, Shared<T> items, int times, int segmentLength)
        where T : unmanaged
    {
        Shared<T> copies = pram.AllocateUninitialized<T>(checked(items.Length * times));
        PlaceFirst(pram.Round(items.Length), items, segmentLength, segmentLength * times, copies);
        for (int made = 1, more; made < times; made += more)
        {
            more = Math.Min(made, times - made);
            CopyOnwards(pram.Round(items.Length * more), more * segmentLength, made * segmentLength, times * segmentLength, copies);
        }

        return copies;
    }

    [ParallelStep]
    private static void PlaceFirst<T>(int i, Shared<T> items, int length, int stride, Shared<T> copies)
        where T : unmanaged
    {
        Pram.Assume(length > 0 && length <= stride);
        copies[(i / length * stride) + (i % length)] = items[i];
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

/// <summary>The same copies in one round. CREW.</summary>
[PramAlgorithm(PramModel.Crew)]
internal static partial class ConcurrentRepetition
{
    public static Shared<T> AtOnce<T>(Pram pram, Shared<T> items, int times, int segmentLength)
        where T : unmanaged
    {
        Shared<T> copies = pram.AllocateUninitialized<T>(checked(items.Length * times));
        Fetch(pram.Round(copies.Length), items, segmentLength, segmentLength * times, copies);
        return copies;
    }

    [ParallelStep]
    private static void Fetch<T>(int i, Shared<T> items, int length, int stride, Shared<T> copies)
        where T : unmanaged => copies[i] = items[(i / stride * length) + (i % length)];
}
