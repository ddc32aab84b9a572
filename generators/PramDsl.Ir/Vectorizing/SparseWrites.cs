namespace PramDsl.Ir.Vectorizing;

/// <summary>
/// Finds the steps that try a log before they take a snapshot: those that may write few cells, and that lose little as
/// scalar code.
/// </summary>
internal static class SparseWrites
{
    /// <summary>A gather is no quicker in lanes, and takes as long as about so many operations that are.</summary>
    private const int OperationsPerGather = 6;

    /// <param name="step">The step in its native form.</param>
    /// <param name="memory">Its buffering.</param>
    /// <param name="vectors">Null if it is scalar anyway.</param>
    public static bool AreLikely(Step step, MemoryPlan memory, VectorPlan? vectors)
    {
        // The rounding of a reduction would depend on which chunks were scalar.
        if (
            memory.AlwaysLogs
            || memory.Arrays.Count(buffering => buffering == Buffering.Snapshot) != 1
            || step.Result is { Shape.Type.IsBool: false }
        )
            return false;
        List<Statement> all = (vectors?.Body ?? step.Body).Descendants();
        bool alwaysWrites = step.Body.OfType<Store>().Any(store => memory.Arrays[store.Array] == Buffering.Snapshot);
        if (alwaysWrites || all.OfType<Loop>().Any())
            return false;
        return vectors is null
            || all.Sum(Traversal.Operations)
                < OperationsPerGather * all.OfType<Load>().Count(load => vectors.Stride(load.Index) is null);
    }
}
