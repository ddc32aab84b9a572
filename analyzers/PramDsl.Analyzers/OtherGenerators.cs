using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using PramDsl.Ir;
using PramDsl.Ir.Lowering;

namespace PramDsl.Analyzers;

/// <summary>
/// The files that other source generators wrote. The analyzers see them and our generator does not, so a step that
/// looks sound here may have no executor, or one that lacks a call.
/// </summary>
internal sealed class OtherGenerators
{
    private static readonly ConditionalWeakTable<Compilation, OtherGenerators> Known = new();

    private readonly HashSet<SyntaxTree> _files;
    private readonly Lazy<HashSet<SyntaxNode>> _optionalBodies;

    private OtherGenerators(Compilation compilation)
    {
        string? root = compilation
            .SyntaxTrees.Select(GeneratedFiles.PathOf)
            .Select(path =>
                path.LastIndexOf(GeneratedFiles.OurFolder, StringComparison.Ordinal) is >= 0 and int at
                    ? path.Remove(at)
                    : null
            )
            .FirstOrDefault(folder => folder is not null);
        _files = root is null
            ? []
            : [.. compilation.SyntaxTrees.Where(file => IsAnothers(GeneratedFiles.PathOf(file), root))];
        _optionalBodies = new(() => [.. _files.SelectMany(OptionalBodies)]);
    }

    /// <summary>Why the generator's idea of a step is not what its C# means; null if it is.</summary>
    public static Problem? ProblemOf(StepContext step)
    {
        OtherGenerators others = Known.GetValue(step.Symbols.Compilation, compilation => new(compilation));
        if (
            others._files.Count == 0
            || others.Wrote(step.Method)
            || step.Compiled is not { Step: not null, Signature: { } signature }
        )
            return null;

        bool hasExecutor = !step.Method.ContainingType.GetTypeMembers(signature.Executor).IsEmpty;
        return hasExecutor && !others.InlinesAnOptionalBody(step)
            ? null
            : new Problem(
                ProblemKind.Unsupported,
                "A step cannot use code that another source generator writes in this project. "
                    + "Move that code to a library",
                others.FirstUse(step)?.GetLocation().ToSpan() ?? signature.At
            );
    }

    private static bool IsAnothers(string path, string root) =>
        path.StartsWith(root, StringComparison.Ordinal)
        && path.Substring(root.Length) is var within
        && !within.StartsWith(GeneratedFiles.OurFolder, StringComparison.Ordinal)
        && within.Split('/') is [not "", _, _, ..];

    /// <summary>The bodies of partial methods that need none, so that our generator dropped the calls to them.</summary>
    private static IEnumerable<SyntaxNode> OptionalBodies(SyntaxTree file) =>
        file.GetRoot()
            .DescendantNodes(node => node is not BaseMethodDeclarationSyntax)
            .OfType<MethodDeclarationSyntax>()
            .Where(method =>
                (method.Body ?? (SyntaxNode?)method.ExpressionBody) is not null
                && method.Modifiers.Any(SyntaxKind.PartialKeyword)
                && !method.Modifiers.Any(modifier => SyntaxFacts.IsAccessibilityModifier(modifier.Kind()))
            );

    private bool InlinesAnOptionalBody(StepContext step) =>
        _optionalBodies.Value.Count > 0
        && CodeReads
            .Record(() =>
                step.Inline is { } inline
                    ? StepCompiler.CompileAnew(inline, step.Symbols.Compilation, step.Cancellation)
                    : StepCompiler.CompileAnew(step.Method, step.Symbols.Compilation, step.Cancellation)
            )
            .Reads.Code.Any(code => _optionalBodies.Value.Contains(code.Syntax));

    private bool Wrote(ISymbol? symbol) =>
        ((symbol as IMethodSymbol)?.PartialImplementationPart ?? symbol) is { Locations: [_, ..] places }
        && places.All(place => place.SourceTree is { } file && _files.Contains(file));

    private SimpleNameSyntax? FirstUse(StepContext step)
    {
        SyntaxNode declaration = (step.Method.PartialImplementationPart ?? step.Method)
            .DeclaringSyntaxReferences[0]
            .GetSyntax(step.Cancellation);
#pragma warning disable RS1030 // Only a step that is being refused gets here.
        SemanticModel model = step.Symbols.Compilation.GetSemanticModel(declaration.SyntaxTree);
#pragma warning restore RS1030
        return declaration
            .DescendantNodes()
            .OfType<SimpleNameSyntax>()
            .FirstOrDefault(name => Wrote(model.GetSymbolInfo(name, step.Cancellation).Symbol));
    }
}
