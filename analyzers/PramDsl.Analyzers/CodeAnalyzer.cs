using Microsoft.CodeAnalysis.Diagnostics;

namespace PramDsl.Analyzers;

/// <summary>An analyzer that looks at the code of each member, except generated ones.</summary>
internal abstract class CodeAnalyzer : DiagnosticAnalyzer
{
    public sealed override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.RegisterOperationBlockAction(Analyze);
    }

    protected abstract void Analyze(OperationBlockAnalysisContext code);
}
