using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using PramDsl.Ir;
using PramDsl.Ir.Passes;
using PramDsl.Ir.Specializing;
using PramDsl.Ir.Vectorizing;

namespace PramDsl.Analyzers;

/// <summary>Points out where, and why, the native back end runs a step without vector instructions, or buffers it.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class LaneByLaneAnalyzer : StepAnalyzer
{
    private const int MostReasons = 3;

    private static readonly HashSet<string?> InPramMath =
    [
        .. ((string[])["Exp", "Log", "Pow", "Sin", "Cos"]).Select(name => "the call to Math." + name),
    ];

    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics => [Rules.LaneByLane];

    protected override void Analyze(StepContext step)
    {
        // Combining is scalar by nature, so there is nothing to mend.
        if (step.Compiled.Step is not { Combines: false } linked)
            return;
        var memory = new MemoryPlan(linked, step.Cancellation);
        if (memory.AlwaysLogs)
        {
            Report(step, MemoryHints.Logs(linked, memory, step.Name));
            return;
        }

        // A generic step is judged at the last type that it is specialised for, which is double if it does arithmetic.
        Step closed = Specialization.Of(linked, step.Cancellation).LastOrDefault()?.Step ?? linked;
        Step native = NativeForm.Of(closed.ByRows(), step.Cancellation);
        if (VectorPlan.ScalarReason(native) is { } reason)
        {
            string message = $"The step {step.Name} runs one processor at a time on each thread: {reason}";
            step.Report(Diagnostic.Create(Rules.LaneByLane, step.At, message));
            Report(step, MemoryHints.Snapshots(linked, memory));
            return;
        }

        VectorPlan plan = VectorPlan.Of(native, step.Cancellation);
        List<Statement> statements = [.. Ordinary(plan.Body)];
        Report(step, LaneByLane(plan, statements));
        Report(step, MemoryHints.Scattered(native, plan, statements));
        Report(step, MemoryHints.Snapshots(linked, memory));
    }

    private static void Report(StepContext step, IEnumerable<(SourceSpan At, string Message)> hints)
    {
        foreach ((SourceSpan at, string message) in hints)
            step.Report(Diagnostic.Create(Rules.LaneByLane, step.Locate(at), message));
    }

    private static IEnumerable<(SourceSpan At, string Message)> LaneByLane(
        VectorPlan plan,
        List<Statement> statements
    ) =>
        from statement in statements
        where plan.RunsPerLane(statement)
        group VectorForms.Obstacle(statement) by statement.InStep into place
        select (
            place.Key,
            $"This runs lane by lane because of {string.Join(" and ", place.Distinct().Take(MostReasons))}; "
                + $"the rest of the step is vectorised{(plan.Widths.Least == Widths.Widest ? " only with AVX-512" : "")}"
                + (
                    place.Any(InPramMath.Contains)
                        ? ". PramMath has a vector form, which may differ in the last bit"
                        : ""
                )
        );

    /// <summary>The statements of the vector code, less the paths that only throw.</summary>
    private static IEnumerable<Statement> Ordinary(EquatableArray<Statement> body) =>
        OnlyThrows(body)
            ? []
            : body.SelectMany(statement =>
                    statement is not PerLane region
                        ? statement.Bodies().SelectMany(Ordinary).Prepend(statement)
                        : [region]
                )
                .Where(statement => statement is not Throw);

    private static bool OnlyThrows(EquatableArray<Statement> body) =>
        body.Any(Throws) && body.TakeWhile(statement => !Throws(statement)).OuterExits().Count == 0;

    private static bool Throws(Statement statement) =>
        statement is Throw || (statement is If or PerLane && statement.Bodies().All(OnlyThrows));
}
