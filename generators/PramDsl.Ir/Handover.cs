using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;

namespace PramDsl.Ir;

/// <summary>
/// Passes the steps that the generator compiled on to the analyzers. Theirs is another compilation, so a step is taken
/// only if that differs in nothing but our own generated files.
/// </summary>
internal static class Handover
{
    private static readonly ConditionalWeakTable<SyntaxTree, ConcurrentDictionary<int, Entry>> Steps = new();
    private static readonly ConditionalWeakTable<Compilation, Origin> Origins = new();
    private static readonly ConditionalWeakTable<object, object> Tokens = new();

    public static CompiledStep Leave(IMethodSymbol step, Compilation compilation, CompiledStep compiled)
    {
        // A problem may come of not seeing generated code.
        if (compiled is { Step: not null, Problems.Count: 0 } && step.Locations is [{ SourceTree: { } file } at, ..])
            Steps.GetOrCreateValue(file)[at.SourceSpan.Start] = new Entry(OriginOf(compilation), compiled);
        return compiled;
    }

    public static CompiledStep? Take(IMethodSymbol step, Compilation compilation) =>
        step.Locations is [{ SourceTree: { } file } at, ..]
        && Steps.TryGetValue(file, out ConcurrentDictionary<int, Entry>? inFile)
        && inFile.TryGetValue(at.SourceSpan.Start, out Entry? entry)
        && entry.Origin == OriginOf(compilation)
            ? entry.Compiled
            : null;

    private static Origin OriginOf(Compilation compilation) =>
        Origins.GetValue(compilation, static key => new Origin(
            key.AssemblyName,
            key.Options.WithSyntaxTreeOptionsProvider(null),
            [
                .. key
                    .SyntaxTrees.Where(file => !GeneratedFiles.IsOurs(file))
                    .Concat<object>(key.References)
                    .Select(part => Tokens.GetOrCreateValue(part)),
            ]
        ));

    /// <param name="Name">The assembly's.</param>
    /// <param name="Options">The compiler's.</param>
    /// <param name="Parts">A token for each file and reference, so that an editor can let old ones go.</param>
    private sealed record Origin(string? Name, CompilationOptions Options, EquatableArray<object> Parts);

    private sealed record Entry(Origin Origin, CompiledStep Compiled);
}
