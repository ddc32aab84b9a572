using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using PramDsl.Ir;
using PramDsl.Ir.Passes;
using PramDsl.Ir.Specializing;
using PramDsl.Ir.Vectorizing;

namespace PramDsl.Analyzers;

/// <summary>Points out where, and why, the native back end runs a step without vector instructions.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class LaneByLaneAnalyzer : StepAnalyzer
{
    private const int MostReasons = 3;

    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics => [Rules.LaneByLane];

    protected override void Analyze(StepContext step)
    {
        if (step.Compiled.Step is not { } linked)
            return;

        // Combining is scalar by nature, so there is nothing to mend.
        if (linked.Combines)
            return;

        // A generic step is judged at the last type that it is specialised for, which is double if it does arithmetic.
        Step closed = Specialization.Of(linked, step.Cancellation).LastOrDefault()?.Step ?? linked;
        Step native = closed.ByRows().For(isSimulated: false, step.Cancellation);
        if (
            (LogReason(linked, new MemoryPlan(linked, step.Cancellation)) ?? VectorPlan.ScalarReason(native)) is
            { } reason
        )
        {
            step.Report(
                Diagnostic.Create(
                    Rules.LaneByLane,
                    step.At,
                    $"The step {step.Name} runs one processor at a time on each thread: {reason}"
                )
            );
            return;
        }

        VectorPlan plan = VectorPlan.Of(native, step.Cancellation);
        foreach (
            IGrouping<SourceSpan, Statement> place in Ordinary(plan.Body)
                .Where(plan.RunsPerLane)
                .GroupBy(statement => statement.InStep)
        )
        {
            IEnumerable<string?> reasons = place.Select(VectorForms.Obstacle).Distinct().Take(MostReasons);
            step.Report(
                Diagnostic.Create(
                    Rules.LaneByLane,
                    step.Locate(place.Key),
                    $"This runs lane by lane because of {string.Join(" and ", reasons)}; "
                        + "the rest of the step is vectorised"
                )
            );
        }
    }

    private static string? LogReason(Step step, MemoryPlan memory) =>
        !memory.AlwaysLogs
            ? null
            : "its writes to "
                + $"{step.Arrays.Where((_, array) => memory.Arrays[array] == Buffering.Log).First().Name} are "
                + "logged, because a read may meet "
                + (
                    step.Model >= Model.CrcwArbitrary
                        ? "its own write or another processor's, or because it matters which write wins"
                        : "either its own write or another processor's"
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
