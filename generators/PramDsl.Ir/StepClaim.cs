using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using PramDsl.Ir.Effects;
using PramDsl.Ir.Lowering;

namespace PramDsl.Ir;

/// <summary>A claim on one of a step's arrays, or on all within a struct.</summary>
/// <param name="Path">The array or the struct, as in "graph.Targets"; null if the claim names something else.</param>
/// <param name="Kind">What is claimed.</param>
/// <param name="At">The attribute or the call.</param>
internal sealed record StepClaim(string? Path, Claim Kind, SyntaxNode? At)
{
    public static IEnumerable<StepClaim> Of(IMethodSymbol step, Compilation compilation, CancellationToken cancellation)
    {
        IEnumerable<StepClaim> attributes =
            from parameter in step.Parameters
            from kind in (Claim[])[Claim.Exclusive, Claim.Partitioned]
            let attribute = parameter.PramAttribute(kind.ToString())
            where attribute is not null
            select new StepClaim(parameter.Name, kind, attribute.ApplicationSyntaxReference?.GetSyntax(cancellation));
        IEnumerable<StepClaim> calls =
            from code in SourceCode.Of(compilation).CodeOf(step, cancellation).Take(1)
            from call in code.Descendants().OfType<IInvocationOperation>()
            where call.TargetMethod.IsClaim()
            select Of(call);
        return MayCall(step.PartialImplementationPart ?? step, cancellation) ? attributes.Concat(calls) : attributes;
    }

    public static StepClaim Of(IInvocationOperation call) =>
        new(
            PathOf(call.Arguments.FirstOrDefault(argument => argument.Parameter?.Ordinal == 0)?.Value),
            call.TargetMethod.Name == nameof(Claim.Exclusive) ? Claim.Exclusive : Claim.Partitioned,
            call.Syntax
        );

    public bool Covers(string array) => array == Path || array.StartsWith(Path + ".", StringComparison.Ordinal);

    // Few steps do, and binding a body takes time.
    private static bool MayCall(IMethodSymbol step, CancellationToken cancellation) =>
        step
            .DeclaringSyntaxReferences.SelectMany(reference => reference.GetSyntax(cancellation).DescendantNodes())
            .OfType<InvocationExpressionSyntax>()
            .Any(call =>
                InlineStep.NameOf(call)?.Identifier.ValueText is nameof(Claim.Exclusive) or nameof(Claim.Partitioned)
            );

    /// <summary>The name that a step gives the array which some code leads to.</summary>
    public static string? PathOf(IOperation? value) =>
        value switch
        {
            null => null,
            IMemberReferenceOperation { Instance: { } grid, Member.Name: "Cells" } when grid.Type.IsHandle() => PathOf(
                grid
            ),
            IFieldReferenceOperation field => Within(
                field.Instance,
                field.Field.CorrespondingTupleField ?? field.Field
            ),
            IPropertyReferenceOperation { Property.GetMethod: { } getter } property when getter.IsAutomatic(default) =>
                Within(property.Instance, property.Property),
            _ => Capture.Of(value)?.Variable.Name,
        };

    private static string? Within(IOperation? whole, ISymbol member) =>
        PathOf(whole) is { } path ? $"{path}.{member.Name}" : null;
}
