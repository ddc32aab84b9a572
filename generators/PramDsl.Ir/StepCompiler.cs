using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using PramDsl.Ir.Linking;
using PramDsl.Ir.Lowering;

namespace PramDsl.Ir;

/// <summary>A malformed declaration has no signature; a step that the language cannot express has no IR.</summary>
internal sealed record CompiledStep(Signature? Signature, Step? Step, EquatableArray<Problem> Problems);

/// <summary>The front end: checks a step's declaration, then lowers, links and simplifies it.</summary>
internal static class StepCompiler
{
    // Several analyzers ask for the same step.
    private static readonly ConditionalWeakTable<
        Compilation,
        ConcurrentDictionary<IMethodSymbol, CompiledStep>
    > Compiled = new();

    public static CompiledStep Compile(IMethodSymbol method, Compilation compilation, CancellationToken cancellation) =>
        KnownIn(compilation)
            .GetOrAdd(method, _ =>
                Handover.Take(method, compilation) ?? CompileAnew(method, compilation, cancellation)
            );

    public static CompiledStep Compile(InlineStep step, Compilation compilation, CancellationToken cancellation) =>
        KnownIn(compilation)
            .GetOrAdd(step.Lambda.Symbol, lambda =>
                Handover.Take(lambda, compilation) ?? CompileAnew(step, compilation, cancellation)
            );

    /// <summary>Remembers nothing, so all that the step reads is noted in <see cref="CodeReads"/>.</summary>
    public static CompiledStep CompileAnew(
        IMethodSymbol method,
        Compilation compilation,
        CancellationToken cancellation
    )
    {
        cancellation.ThrowIfCancellationRequested();
        EquatableArray<Problem> malformed = [.. StepDeclaration.Check(method, compilation, cancellation)];
        if (malformed.Count > 0)
            return new CompiledStep(null, null, malformed);

        var types = new TypeTable(compilation, [.. method.AllTypeParameters()]);
        Signature signature = StepDeclaration.SignatureOf(method, types);
        return Attempt(method, signature, compilation, cancellation, () =>
            FunctionLowering.Lower(types, method, cancellation) is { } function
                ? new StepLinker(method, signature, types, cancellation).Link(new LoweredStep(function))
                : Failure(signature, ProblemKind.CompileError, "The step has no body")
        );
    }

    /// <inheritdoc cref="CompileAnew(IMethodSymbol, Compilation, CancellationToken)"/>
    public static CompiledStep CompileAnew(InlineStep step, Compilation compilation, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        if (!step.IsInAlgorithm)
            return new CompiledStep(null, null, []);
        var declaration = new InlineDeclaration(step);
        EquatableArray<Problem> malformed = [.. declaration.Check(compilation, cancellation)];
        if (malformed.Count > 0)
            return new CompiledStep(null, null, malformed);

        IMethodSymbol lambda = step.Lambda.Symbol;
        Capture[] captures = declaration.Captures;
        if (captures.Any(capture => capture.Type.TypeKind == TypeKind.Error))
            return new CompiledStep(null, null, []);
        var types = new TypeTable(compilation, [.. lambda.AllTypeParameters(), .. declaration.TypeParameters]);
        return Attempt(lambda, declaration.SignatureOf(captures, types), compilation, cancellation, () => Link([]));

        // C# does not capture a variable that only dead code names, so the launcher must not look for one.
        CompiledStep Link(string[] unused)
        {
            Capture[] used = [.. captures.Where(capture => !unused.Contains(capture.Variable.Name))];
            var linker = new StepLinker(lambda, declaration.SignatureOf(used, types), types, cancellation);
            CompiledStep linked = linker.Link(
                FunctionLowering.Lower(types, step, [.. used.Union(captures)], new HostFacts(step, used), cancellation)
            );
            return unused is [] && linker.Unused is not [] ? Link(linker.Unused) : linked;
        }
    }

    private static ConcurrentDictionary<IMethodSymbol, CompiledStep> KnownIn(Compilation compilation) =>
        Compiled.GetValue(compilation, _ => new(SymbolEqualityComparer.Default));

    private static bool AsksForEveryWidth(Compilation compilation) =>
        compilation
            .Assembly.GetAttributes()
            .Any(attribute =>
                attribute.AttributeClass?.Name == "AssemblyMetadataAttribute"
                && attribute.ConstructorArguments is [{ Kind: TypedConstantKind.Primitive, Value: "PramEveryWidth" }, _]
            );

    private static CompiledStep Failure(Signature signature, ProblemKind kind, string message) =>
        new(signature, null, [new Problem(kind, message, signature.At)]);

#pragma warning disable CA1068 // The lambda reads best last.
    private static CompiledStep Attempt(
        IMethodSymbol method,
        Signature signature,
        Compilation compilation,
        CancellationToken cancellation,
        Func<CompiledStep> link
    )
#pragma warning restore CA1068
    {
        if ((StepDeclaration.CheckLanguage(method) ?? StepDeclaration.CheckScope(method, compilation)) is { } unfit)
            return new CompiledStep(signature, null, [unfit]);
        try
        {
            CompiledStep linked = link();
            if (linked.Step is { } step && AsksForEveryWidth(compilation))
                linked = linked with { Step = step with { TakesEveryWidth = true } };
            return linked.Problems.Any(problem => problem.Kind == ProblemKind.Unsupported) && IsHalfTyped()
                ? Failure(signature, ProblemKind.CompileError, "The step does not compile")
                : linked;
        }
        catch (InsufficientExecutionStackException)
        {
            return Failure(
                signature,
                ProblemKind.Unsupported,
                "The step is too large or too deeply nested once its helpers are inlined"
            );
        }
        catch (Exception fault) when (fault is not OperationCanceledException)
        {
            return Failure(
                signature,
                IsHalfTyped() ? ProblemKind.CompileError : ProblemKind.Unsupported,
                $"PramDsl could not compile this step or one of its helpers: {fault.Message}"
            );
        }

        // Half-typed code yields operations of shapes that valid code never has.
        bool IsHalfTyped() =>
            method.DeclaringSyntaxReferences.Any(reference =>
                compilation
                    .GetSemanticModel(reference.SyntaxTree)
                    .GetDiagnostics(reference.Span, cancellation)
                    .Any(diagnostic => diagnostic.DefaultSeverity == DiagnosticSeverity.Error)
            );
    }
}
