using PramDsl.Ir;
using PramDsl.Ir.Analyses.Traps;
using PramDsl.Ir.Vectorizing;

namespace PramDsl.Analyzers;

/// <summary>Says which accesses make the native back end log, copy, gather or scatter, and what would spare it that.</summary>
internal static class MemoryHints
{
    public static IEnumerable<(SourceSpan At, string Message)> Logs(Step step, MemoryPlan memory, string name) =>
        from cause in memory.Causes(Buffering.Log)
        select (
            cause.InStep,
            $"The step {name} runs one processor at a time on each thread: its writes to {NameOf(cause, step)} are logged, because "
                + (
                    cause is Load
                        ? "this read may meet either its own write or another processor's. Read before writing, and keep the "
                            + "processor's own value in a local"
                    : step.Model == Model.CrcwPriority
                        ? "the lowest id must win where they collide. Use CrcwArbitrary if any may win, or Combine with Min"
                    : "two structs could mix where they collide. Write an index or another primitive, and fetch the rest in "
                        + "the next round"
                )
        );

    public static IEnumerable<(SourceSpan At, string Message)> Snapshots(Step step, MemoryPlan memory) =>
        from cause in memory.Causes(Buffering.Snapshot)
        select (
            cause.InStep,
            $"This may read a cell that another processor writes, so {NameOf(cause, step)} is read from a snapshot: a round "
                + "copies all of it, or may log its writes if they are few. Where most cells change, write to a second "
                + "array and swap the two"
        );

    /// <param name="step">The step that the plan is for.</param>
    /// <param name="plan">Its vector code.</param>
    /// <param name="statements">Those of the plan that are worth a hint.</param>
    public static IEnumerable<(SourceSpan At, string Message)> Scattered(
        Step step,
        VectorPlan plan,
        IEnumerable<Statement> statements
    )
    {
        var flow = new Lazy<Flow>(() => new Flow(step with { Body = plan.Body }));
        return from access in statements.OfType<Access>()
            where
                plan.Stride(access.Index) is not (> 0 and <= VectorPlan.LongestStride)
                && !access.Inputs().All(plan.IsUniform)
            group access by (access.InStep, access.Array, IsRead: access is Load) into place
            select (
                place.Key.InStep,
                $"This {(place.Key.IsRead ? "read of" : "write to")} {NameOf(place.First(), step)} is a "
                    + $"{(place.Key.IsRead ? "gather" : "scatter")}, which takes one cell at a time: {Why(place.First())}"
                    + (plan.Widths.Least == Widths.Widest ? ". Without AVX-512 the step is scalar code" : "")
            );

        string Why(Access access) =>
            plan.Stride(access.Index) switch
            {
                0 => "all lanes write one cell. Return the value to a Reduce instead",
                int stride =>
                    $"its index moves by {stride} from one processor to the next. Let rising ids reach consecutive cells",
                null when flow.Value.SourcesOf([access.Index]).Loads.Exists(load => !plan.IsUniform(load.Index)) =>
                    "its index comes from memory. Keep what is used together in one struct",
                null =>
                    "its index does not rise by a small constant with the id. Index by the id plus a uniform, or by a "
                        + "grid's last coordinate",
            };
    }

    private static string NameOf(Access access, Step step) => step.Arrays[access.Array].Name;
}
