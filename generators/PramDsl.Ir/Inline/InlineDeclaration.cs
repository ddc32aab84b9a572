using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using PramDsl.Ir.Effects;
using PramDsl.Ir.Lowering;

namespace PramDsl.Ir;

/// <summary>The rules for writing an inline step, and the signature of one that keeps them.</summary>
internal sealed class InlineDeclaration
{
    private readonly InlineStep _step;
    private readonly List<IOperation> _code;
    private readonly ITypeParameterSymbol[] _usedTypeParameters;

    public InlineDeclaration(InlineStep step)
    {
        (_step, _code) = (step, InlineStep.CodeOf(step.Lambda));
        Captures = Capture.In(_code);
        _usedTypeParameters =
        [
            .. UsedTypes.SelectMany(ParametersIn).Distinct<ITypeParameterSymbol>(SymbolEqualityComparer.Default),
        ];
    }

    public Capture[] Captures { get; }

    /// <summary>The host's own, unless the step uses none of them.</summary>
    public ITypeParameterSymbol[] TypeParameters =>
        _step.Host is IMethodSymbol host && _usedTypeParameters.Any(used => used.DeclaringMethod is not null)
            ? [.. host.TypeParameters]
            : [];

    private INamedTypeSymbol Owner => _step.Lambda.Symbol.ContainingType;

    private IEnumerable<ITypeSymbol> SignatureTypes =>
        Captures.Select(capture => capture.Type).Concat(_step.Call.TargetMethod.TypeArguments);

    private IEnumerable<ITypeSymbol?> UsedTypes =>
        _code
            .SelectMany(function => function.Syntax.DescendantNodes().OfType<SimpleNameSyntax>())
            .Select(name => _step.Call.SemanticModel!.GetSymbolInfo(name).Symbol as ITypeSymbol)
            .Concat(SignatureTypes);

    public IEnumerable<Problem> Check(Compilation compilation, CancellationToken cancellation)
    {
        return
        [
            .. StepDeclaration.CheckContainers(Owner, _step.Name, _step.At, cancellation),
            .. Captures.Select(CheckCapture).OfType<Problem>(),
            .. _code.SelectMany(Capture.Evaluated).Select(CheckUse).OfType<Problem>(),
            .. CheckCall(compilation).Select(message => Wrong(_step.At, message)),
        ];
    }

    public Signature SignatureOf(IEnumerable<Capture> captures, TypeTable types)
    {
        IMethodSymbol launch = _step.Call.TargetMethod;
        ITypeSymbol result = _step.Lambda.Symbol.ReturnType;
        string name = $"Inline{Identifier.Hash(_step.Host.GetDocumentationCommentId() ?? ""):x8}_{_step.Number}_";
        return new Signature(
            StepDeclaration.NamespaceOf(Owner),
            StepDeclaration.ContainersOf(Owner),
            "private",
            name,
            name,
            [.. TypeParameters.Select(parameter => types.Of(parameter).ToString())],
            Template.FillTypes(types.Constraints(TypeParameters, allowsRefStructs: false)),
            [.. captures.Select(capture => new LaunchParameter(capture.Variable.Name, types.Of(capture.Type), null))],
            types.Of(result),
            types.Of(result).ToString(),
            Obsolescence: null,
            _step.At.ToSpan(),
            TouchedStructs.Of(SignatureTypes, Owner, types)
        )
        {
            Title = _step.Name,
            Dimensions = _step.Lambda.Symbol.Parameters.Length,
            Inline = new InlineLaunch(
                launch.Name switch
                {
                    "Map" => RoundKind.Mapping,
                    "Reduce" => RoundKind.Reducing,
                    "Where" => RoundKind.KeepingIds,
                    _ => RoundKind.Plain,
                },
                types.Of(Owner),
                launch.TypeArguments is [_, var operation] ? types.Of(operation) : null
            )
            {
                IsOverSegments = _step.Segments is not null,
            },
        };
    }

    private static Problem Wrong(Location at, string message) => new(ProblemKind.MalformedInline, message, at.ToSpan());

    private static IEnumerable<ITypeParameterSymbol> ParametersIn(ITypeSymbol? type) =>
        type switch
        {
            ITypeParameterSymbol parameter => [parameter],
            IArrayTypeSymbol array => ParametersIn(array.ElementType),
            INamedTypeSymbol named => named.Nesting().SelectMany(level => level.TypeArguments).SelectMany(ParametersIn),
            _ => [],
        };

    private IEnumerable<string> CheckCall(Compilation compilation)
    {
        if (_step.Lambda.Symbol.IsAsync)
            yield return "An inline step cannot be async";
        if (_step.Call.Arguments.Any(argument => argument is { Parameter.IsOptional: true, IsImplicit: false }))
            yield return "The compiler gives the line and the source of an inline step. Leave them out";
        if (
            _usedTypeParameters.FirstOrDefault(used => used.DeclaringMethod?.MethodKind == MethodKind.LocalFunction) is
            { } local
        )
            yield return $"An inline step cannot use {local.Name}, a type parameter of a local function. Make that a method";
        if (TypeParameters.FirstOrDefault(StepDeclaration.HasReservedName) is { } reserved)
            yield return $"Generated code needs the name {reserved.Name}, so the type parameter must have another";
        if (StepDeclaration.Unnameable(SignatureTypes, Owner, compilation) is { } hidden)
            yield return $"An inline step cannot use {hidden.Name}, which has no name outside this file";
    }

    private Problem? CheckCapture(Capture capture)
    {
        (ISymbol variable, ITypeSymbol type, IOperation use) = capture;
        string? fault =
            type.IsMachine()
                ? "a processor cannot use the machine. Put what it needs, such as the seed, in a local; "
                    + "in place of a nested round, use a grid or Fork"
            : !StepDeclaration.IsArgument(type) || (type.IsUnmanagedType && type.HoldsReferences())
                ? "it is not an array of the machine, a struct of them, or an unmanaged value"
                    + (
                        type is not IArrayTypeSymbol { ElementType: var element } ? ""
                        : element.HoldsShared() ? ". Take the ones that the step needs into locals first"
                        : ". Put its values in shared memory with Pram.Load"
                    )
            : variable.ContainingSymbol.DeclaringSyntaxReferences.Any(owner =>
                owner.GetSyntax() is TypeDeclarationSyntax
            )
                ? "it belongs to an object. Copy it to a local"
            : HasNamesake(variable) ? "another variable within its reach has that name. Rename one"
            : null;
        return fault is null
            ? null
            : Wrong(use.Syntax.GetLocation(), $"An inline step cannot capture {variable.Name}: {fault}");
    }

    /// <summary>The launcher finds a variable by its name, and the sections of a switch share one closure.</summary>
    private bool HasNamesake(ISymbol variable)
    {
        SyntaxNode? declared = variable.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax();
        SyntaxNode? section = declared?.FirstAncestorOrSelf<SyntaxNode>(node =>
            node is BlockSyntax or SwitchSectionSyntax or SwitchExpressionArmSyntax
        );
        return _step
                .Call.SemanticModel!.LookupSymbols(_step.Syntax.SpanStart, name: variable.Name)
                .Any(found =>
                    found is ILocalSymbol or IParameterSymbol && !found.Locations.SequenceEqual(variable.Locations)
                )
            || (
                section is not (null or BlockSyntax)
                && section
                    .Parent!.DescendantNodes()
                    .OfType<SingleVariableDesignationSyntax>()
                    .Any(other => other != declared && other.Identifier.ValueText == variable.Name)
            );
    }

    private Problem? CheckUse(IOperation operation)
    {
        if (operation is IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ContainingTypeInstance })
            return Wrong(
                operation.Syntax.GetLocation(),
                "An inline step cannot use a member of the object around it. Copy what it needs to a local"
            );
        if (operation is not IArgumentOperation { Parameter.RefKind: RefKind.Ref or RefKind.Out, Value: var place })
            return null;
        while (place is IFieldReferenceOperation { Instance: { } whole })
            place = whole;
        return
            Capture.Of(place) is { Variable: var given }
            && Captures.Any(capture => SymbolEqualityComparer.Default.Equals(capture.Variable, given))
            ? Wrong(operation.Syntax.GetLocation(), Problem.Assigns(given.Name))
            : null;
    }
}
