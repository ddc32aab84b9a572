using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using PramDsl.Generator.Caching;
using PramDsl.Ir;
using PramDsl.Ir.Effects;
using PramDsl.Ir.Lowering;

namespace PramDsl.Generator.Pipeline;

/// <summary>
/// Lowers a step only if something that it rests on has changed, and keeps its draft if the IR comes out the same.
/// </summary>
internal sealed class StepStage(Action<Work, string>? log)
{
    private static readonly CompiledStep NoStep = new(null, null, []);

    // A key is spelled from syntax, because binding the signatures of all steps takes time.
    private readonly Memo<(string Path, string Step), Lowered> _lowered = new();

    /// <summary>Null for a malformed declaration, which gets no file.</summary>
    public PlacedStep? Run(
        IMethodSymbol method,
        MethodDeclarationSyntax node,
        Compilation compilation,
        CancellationToken cancellation
    ) =>
        Place(
            node,
            $"{method.ContainingType}.{method.Name}`{node.Arity}{node.ParameterList}",
            method.Name,
            Outline.Of(compilation, cancellation),
            () => StepSource.Of(method),
            () => Handover.Leave(method, compilation, StepCompiler.CompileAnew(method, compilation, cancellation))
        );

    /// <summary>Null unless the call has a well-formed inline step.</summary>
    public PlacedStep? Run(InvocationExpressionSyntax call, SemanticModel model, CancellationToken cancellation)
    {
        if (
            InlineStep.MethodAround(call) is not { } host
            || host.FirstAncestorOrSelf<TypeDeclarationSyntax>() is not { } owner
            || model.GetDeclaredSymbol(owner, cancellation)?.DeclaredModel() is null
            || Outline.Of(model.Compilation, cancellation) is not { } outline
            || outline.Around(call) is not { } declaration
        )
            return null;
        int number = InlineStep.NumberOf(call);
        return Place(
            call,
            $"{outline.KeyOf(declaration)}#{number}",
            $"{(host as MethodDeclarationSyntax)?.Identifier.ValueText}#{number}",
            outline,
            () => StepSource.Of(call),
            () =>
            {
                Compilation complete = LaunchStubs.For(host, model.Compilation, cancellation);
                return InlineStep.Of(SourceCode.Of(complete).OperationOf(call, cancellation)) is { } step
                    ? Handover.Leave(
                        step.Lambda.Symbol,
                        model.Compilation,
                        StepCompiler.CompileAnew(step, complete, cancellation)
                    )
                    : NoStep;
            }
        );
    }

    private PlacedStep? Place(
        SyntaxNode node,
        string key,
        string name,
        Outline outline,
        Func<StepSource> source,
        Func<CompiledStep> compile
    )
    {
        Lowered lowered = _lowered.Get((node.SyntaxTree.FilePath, key), outline, outline.Around(node), Lower, fresh =>
            fresh.Anchors.Select(anchor => outline.Find(anchor.Declaration)).OfType<Declaration>()
        );
        return lowered.Draft is { } draft
            ? new PlacedStep(draft, [.. lowered.Anchors.Select(anchor => anchor.LineIn(outline))], source())
            : null;

        Lowered Lower(Lowered? old)
        {
            log?.Invoke(Work.LowerStep, name);
            var anchors = new Anchors(outline, node.SyntaxTree);
            CompiledStep compiled = anchors.Detach(compile());
            StepDraft? draft =
                compiled.Signature is not { } signature ? null
                : compiled == old?.Draft?.Compiled ? old.Draft
                : new StepDraft(signature, compiled, log);
            return new Lowered(draft, anchors.All);
        }
    }

    private sealed record Lowered(StepDraft? Draft, EquatableArray<Anchor> Anchors);
}
