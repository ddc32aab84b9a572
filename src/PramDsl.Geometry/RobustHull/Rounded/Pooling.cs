namespace PramDsl.Geometry.Robust;

/// <summary>How the tiles of a block pool what they have found. EREW, O(log n) time.</summary>
[PramAlgorithm(PramModel.Erew)]
internal static partial class Pooling
{
    /// <summary>Gives each tile the combination of its block's values, in order and in place, by a butterfly.</summary>
    public static Shared<T> Pool<T, TOperator>(this Level level, Pram pram, Shared<T> values, TOperator operation)
        where T : unmanaged
        where TOperator : unmanaged, IOperator<T>
    {
        for (int half = 1; half < level.PerBlock; half *= 2)
            Exchange(pram.Round(level.Count / 2), values, half, operation);
        return values;
    }

    [ParallelStep]
    private static void Exchange<T, TOperator>(int i, Shared<T> values, int half, TOperator operation)
        where T : unmanaged
        where TOperator : unmanaged, IOperator<T>
    {
        Pram.Assume(half > 0);
        int left = (2 * half * (i / half)) + (i % half);
        values[left] = values[left + half] = operation.Combine(values[left], values[left + half]);
    }
}
