using System.Collections.Immutable;
using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using PramDsl.Ir;
using PramDsl.Ir.Analyses;
using PramDsl.Ir.Analyses.Advice;

namespace PramDsl.Analyzers;

/// <summary>Reports each access that breaks its step's model, or that the prover cannot clear.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class ConflictAnalyzer : StepAnalyzer
{
    /// <summary>The property that names the array's parameter.</summary>
    public const string ArrayProperty = "Array";

    /// <summary>
    /// The property that holds a condition for <c>Pram.Assume</c> which clears the access. It is absent if none was
    /// found.
    /// </summary>
    public const string AssumeProperty = "Assume";

    /// <summary>The property that holds where an inline step's lambda starts.</summary>
    public const string LambdaProperty = "Lambda";

    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics =>
        [Rules.ConcurrentWrite, Rules.ConcurrentRead, Rules.Undecided];

    protected override void Analyze(StepContext step)
    {
        if (step.Compiled.Step is not { } linked)
            return;

        // The accesses of a helper share the place of its call, where one report of each kind is enough.
        Dictionary<int, SourceSpan> places = linked.Accesses.ToDictionary(
            access => access.Site,
            access => access.InStep
        );
        IEnumerable<Report> reports = Report
            .On(linked, step.Cancellation)
            .GroupBy(report =>
                (places[report.Finding.Access.Site], report.Finding.Array, report.Finding.Kind, report.Alike)
            )
            .Select(alike => alike.OrderBy(report => report.Finding.Witness is null).First());
        foreach (Report report in reports)
        {
            Finding finding = report.Finding;
            ImmutableDictionary<string, string?> properties = ImmutableDictionary<string, string?>
                .Empty.Add(ArrayProperty, linked.Arrays[finding.Array].Name)
                .Add(LambdaProperty, step.Inline?.Lambda.Syntax.SpanStart.ToString(CultureInfo.InvariantCulture));
            step.Report(
                Diagnostic.Create(
                    finding.Witness is null ? Rules.Undecided
                        : finding.Kind == ConflictKind.Write ? Rules.ConcurrentWrite
                        : Rules.ConcurrentRead,
                    Locate(finding.Access),
                    [Locate(finding.Other), .. report.Alike.Select(alike => Locate(alike.Access))],
                    report.Assumption is { } assumption ? properties.Add(AssumeProperty, assumption) : properties,
                    ConflictMessage.Of(linked, report, step.Inline is not null)
                )
            );
        }

        Location Locate(Access access) => step.Locate(places[access.Site]);
    }
}
