using Microsoft.CodeAnalysis;
using PramDsl.Ir.Lowering;

namespace PramDsl.Ir.Effects;

/// <summary>The names of members, and the parts that they play in the language.</summary>
internal static class Members
{
    /// <summary>The type and the member, as messages show them.</summary>
    public static string ShortName(this ISymbol member) =>
        member switch
        {
            IMethodSymbol { MethodKind: MethodKind.Constructor } => $"new {member.ContainingType.Name}",
            IMethodSymbol { AssociatedSymbol: { } owner } => owner.ShortName(),
            IFieldSymbol { AssociatedSymbol: { } owner } => owner.ShortName(),
            _ => $"{member.ContainingType?.Name}.{member.Name}",
        };

    public static bool IsSameDefinition(this ISymbol first, ISymbol second) =>
        SymbolEqualityComparer.Default.Equals(first.OriginalDefinition, second.OriginalDefinition);

    /// <summary>A machine, or a round of one.</summary>
    public static bool IsMachine(this ITypeSymbol? type) =>
        type.IsPramType("Pram")
        || type.IsPramType("Round")
        || type.IsPramType("ReducingRound")
        || type.IsPramType("MappingRound")
        || type.IsPramType("KeepingRound");

    /// <summary>Whether the type of its receiver or of a parameter passes a test.</summary>
    public static bool IsGiven(this IMethodSymbol method, Func<ITypeSymbol, bool> test)
    {
        foreach (IParameterSymbol parameter in method.Parameters)
        {
            if (test(parameter.Type))
                return true;
        }

        return method is { IsStatic: false, ContainingType: { } receiver } && test(receiver);
    }

    public static bool TakesMachine(this IMethodSymbol method) =>
        method.Parameters.Any(parameter => parameter.Type.IsMachine());

    public static bool IsSharedIndexer(this IMethodSymbol method) =>
        method
            is { AssociatedSymbol: IPropertySymbol { IsIndexer: true } }
                or { Name: "Combine" or "Start" or "Length" or "End" }
        && method.ContainingType.IsHandle();

    /// <summary>The innermost class around a member that declares a model.</summary>
    public static INamedTypeSymbol? Algorithm(this ISymbol member) =>
        member.ContainingType?.Nesting().LastOrDefault(type => type.DeclaredModel() is not null);

    public static IEnumerable<IMethodSymbol> Steps(this INamedTypeSymbol type) =>
        type.GetMembers().OfType<IMethodSymbol>().Where(method => method.IsStep());
}
