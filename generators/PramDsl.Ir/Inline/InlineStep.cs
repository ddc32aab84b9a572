using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using PramDsl.Ir.Effects;
using PramDsl.Ir.Lowering;

namespace PramDsl.Ir;

/// <summary>A lambda that is written in a call to For, Map, Reduce or Where.</summary>
internal sealed record InlineStep(IInvocationOperation Call, IAnonymousFunctionOperation Lambda)
{
    public InvocationExpressionSyntax Syntax => (InvocationExpressionSyntax)Call.Syntax;

    /// <summary>The name of the method called.</summary>
    public Location At => (NameOf(Syntax) ?? (SyntaxNode)Syntax).GetLocation();

    /// <summary>Whether it stands where the generator looks.</summary>
    public bool IsInAlgorithm =>
        Lambda.Symbol.ContainingType.DeclaredModel() is not null && MethodAround(Syntax) is not null;

    /// <summary>The member that holds it, however many lambdas and local functions lie between.</summary>
    public ISymbol Host
    {
        get
        {
            ISymbol host = Lambda.Symbol;
            while (host.ContainingSymbol is not INamedTypeSymbol)
                host = host.ContainingSymbol;
            return host;
        }
    }

    /// <summary>Its place among its host's inline steps, from 1.</summary>
    public int Number => NumberOf(Syntax);

    /// <summary>How messages and costs name it.</summary>
    public string Name => $"{((Host as IMethodSymbol)?.AssociatedSymbol ?? Host).Name.TrimStart('.')}#{Number}";

    /// <summary>The argument whose items the processors are; null if the round is given sizes.</summary>
    public IOperation? Segments =>
        Call.Arguments.FirstOrDefault(argument => argument.Parameter?.Type.IsPramType("Segments") == true)?.Value;

    /// <summary>The arguments that give the size of the round, one for each dimension.</summary>
    public IEnumerable<IOperation> Extents =>
        Enumerable
            .Range(1, Segments is null ? Lambda.Symbol.Parameters.Length : 0)
            .Select(ordinal => Call.Arguments.First(argument => argument.Parameter?.Ordinal == ordinal).Value);

    /// <summary>Null for any other call, and for one that is given no lambda.</summary>
    public static InlineStep? Of(IOperation? operation) =>
        operation is IInvocationOperation { Syntax: InvocationExpressionSyntax } call
        && Launches(call.TargetMethod)
        && call.Arguments.FirstOrDefault(argument => argument.Parameter?.Name == "step")?.Value
            is IDelegateCreationOperation { Target: IAnonymousFunctionOperation lambda }
        && lambda.Syntax.Parent is ArgumentSyntax
            ? new InlineStep(call, lambda)
            : null;

    public static bool Launches(IMethodSymbol method) =>
        method.ContainingType.IsPramType("InlineSteps") && method.DeclaredAccessibility == Accessibility.Public;

    /// <summary>Those in a method of an algorithm's class.</summary>
    public static IEnumerable<InlineStep> In(
        IMethodSymbol method,
        Compilation compilation,
        CancellationToken cancellation
    ) =>
        method.ContainingType?.DeclaredModel() is null
            ? []
            : (method.PartialImplementationPart ?? method)
                .DeclaringSyntaxReferences.Select(reference => reference.GetSyntax(cancellation))
                .Where(IsMethod)
                .SelectMany(declaration => declaration.DescendantNodes().Where(MayBe))
                .Select(call => Of(SourceCode.Of(compilation).OperationOf(call, cancellation)))
                .OfType<InlineStep>();

    /// <summary>Whether code is part of an inline step, or of a local function that one calls.</summary>
    public static bool Holds(IOperation code)
    {
        var functions = new List<IOperation>();
        for (; code.Parent is { } parent; code = parent)
        {
            if (
                parent is IAnonymousFunctionOperation
                && (Of(parent.Parent?.Parent?.Parent)?.Lambda == parent || IsHalfTyped(parent))
            )
                return true;
            if (parent is ILocalFunctionOperation)
                functions.Add(parent);
        }

        return functions.Count > 0
            && code.Descendants()
                .Select(Of)
                .OfType<InlineStep>()
                .Any(step => CodeOf(step.Lambda).Any(functions.Contains));
    }

    /// <summary>A lambda, and the local functions outside it that it leads to.</summary>
    public static List<IOperation> CodeOf(IAnonymousFunctionOperation lambda)
    {
        List<IOperation> code = [lambda];
        for (int next = 0; next < code.Count; next++)
        {
            foreach (IInvocationOperation call in code[next].Descendants().OfType<IInvocationOperation>())
            {
                if (
                    call.TargetMethod.MethodKind == MethodKind.LocalFunction
                    && RootOf(lambda)
                        .Descendants()
                        .OfType<ILocalFunctionOperation>()
                        .FirstOrDefault(declared => declared.Symbol.IsSameDefinition(call.TargetMethod))
                        is { } function
                    && !code.Any(known => known.Syntax.Contains(function.Syntax))
                )
                    code.Add(function);
            }
        }

        return code;
    }

    public static IOperation RootOf(IOperation operation) =>
        operation.Parent is { } parent ? RootOf(parent) : operation;

    /// <summary>A test by syntax alone, which most other calls fail.</summary>
    public static bool MayBe(SyntaxNode node) =>
        node is InvocationExpressionSyntax { ArgumentList.Arguments.Count: > 1 } call
        && NameOf(call)?.Identifier.ValueText is "For" or "Map" or "Reduce" or "Where"
        && LambdaOf(call) is not null;

    public static SimpleNameSyntax? NameOf(InvocationExpressionSyntax call) =>
        call.Expression switch
        {
            MemberAccessExpressionSyntax access => access.Name,
            MemberBindingExpressionSyntax binding => binding.Name,
            var name => name as SimpleNameSyntax,
        };

    public static AnonymousFunctionExpressionSyntax? LambdaOf(InvocationExpressionSyntax call) =>
        call
            .ArgumentList.Arguments.Select(argument => argument.Expression)
            .OfType<AnonymousFunctionExpressionSyntax>()
            .FirstOrDefault();

    /// <summary>What the C# compiler passes as the call's line and source, by which its launcher is found.</summary>
    public static (int Line, string Text) KeyOf(InvocationExpressionSyntax call) =>
        (
            call.SyntaxTree.GetMappedLineSpan(call.ArgumentList.OpenParenToken.Span).StartLinePosition.Line + 1,
            LambdaOf(call)?.ToString() ?? ""
        );

    /// <summary>The method, constructor or accessor around some code; null in an initializer or at the top level.</summary>
    public static SyntaxNode? MethodAround(SyntaxNode code) => code.Ancestors().LastOrDefault(IsMethod);

    public static int NumberOf(InvocationExpressionSyntax call) =>
        1
        + (call.FirstAncestorOrSelf<MemberDeclarationSyntax>() ?? (SyntaxNode)call)
            .DescendantNodes()
            .Where(MayBe)
            .TakeWhile(other => other != call)
            .Count();

    // An error within a lambda keeps its call from binding.
    private static bool IsHalfTyped(IOperation lambda) =>
        lambda.Syntax.Parent?.Parent?.Parent is { } call && MayBe(call) && lambda.Parent is IInvalidOperation;

    private static bool IsMethod(SyntaxNode node) =>
        node
            is BaseMethodDeclarationSyntax
                or AccessorDeclarationSyntax
                or ArrowExpressionClauseSyntax { Parent: BasePropertyDeclarationSyntax };
}
