namespace PramDsl.Primitives;

/// <summary>Turns a problem end for end, so that a forward primitive solves it. EREW, O(1) time, O(n) work.</summary>
[PramAlgorithm(PramModel.Erew)]
internal static partial class Mirror
{
    /// <summary>The same segments of so many values in the mirror, where each starts at what was its end.</summary>
    public static Starts Of(Pram pram, Starts starts, int values) =>
        Starts.Of(StartsAtEnd(pram.Round(values).Map(), SegmentLayout.Flags(pram, starts, values)));

    [ParallelStep]
    public static void CopyBack<T>(int i, Shared<T> mirrored, Shared<T> values)
        where T : unmanaged => values[i] = mirrored[mirrored.Length - 1 - i];

    [ParallelStep]
    private static bool StartsAtEnd(int i, Shared<bool> startsSegment) =>
        i == 0 || startsSegment[startsSegment.Length - i];
}

/// <summary>An operator for values that come last first.</summary>
internal readonly struct Mirrored<T, TOperator>(TOperator operation) : IOperator<T>
    where T : unmanaged
    where TOperator : unmanaged, IOperator<T>
{
    public T Identity => operation.Identity;

    public T Combine(T left, T right) => operation.Combine(right, left);
}
