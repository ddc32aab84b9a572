using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace PramDsl.Ir.Lowering;

internal static class SymbolExtensions
{
    /// <summary>The libraries that a compilation knows only under an extern alias.</summary>
    private static readonly ConditionalWeakTable<Compilation, HashSet<ISymbol?>> Aliased = new();

    public static AttributeData? PramAttribute(this ISymbol symbol, string name) =>
        symbol.GetAttributes().FirstOrDefault(attribute => attribute.AttributeClass.IsPramType(name + "Attribute"));

    public static bool IsPramType(this ITypeSymbol? type, string name) =>
        type?.Name == name
        && type.ContainingNamespace is { Name: "PramDsl", ContainingNamespace.IsGlobalNamespace: true };

    public static bool IsStep(this IMethodSymbol method) => method.PramAttribute("ParallelStep") is not null;

    /// <summary>Whether it is an array of the machine, or a grid.</summary>
    public static bool IsHandle(this ITypeSymbol? type) =>
        type?.Name is "Shared" or "Shared2D" or "Shared3D" or "Distinct" or "Segments" && type.IsPramType(type.Name);

    /// <summary>Whether it is a handle to cells that nothing can write.</summary>
    public static bool IsFact(this ITypeSymbol? type) => type.IsPramType("Distinct") || type.IsPramType("Segments");

    /// <summary>How many parameters make up a step's id.</summary>
    public static int Dimensions(this IMethodSymbol step) =>
        step.PramAttribute("ParallelStep")?.NamedArguments is [{ Value.Value: int dimensions }] ? dimensions : 1;

    public static bool IsClaim(this IMethodSymbol method) =>
        method.Name is "Exclusive" or "Partitioned" && method.ContainingType.IsPramType("Pram");

    public static bool IsAssume(this IMethodSymbol method) =>
        method.Name == "Assume" && method.ContainingType.IsPramType("Pram");

    public static Model? DeclaredModel(this INamedTypeSymbol type) =>
        type.PramAttribute("PramAlgorithm")?.ConstructorArguments
            is [{ Value: int model and >= 0 and <= (int)Model.CrcwCombining }]
            ? (Model)model
            : null;

    /// <summary>The type and those around it, outermost first.</summary>
    public static IEnumerable<INamedTypeSymbol> Nesting(this INamedTypeSymbol type) =>
        type.ContainingType is { } outer ? [.. outer.Nesting(), type] : [type];

    public static IEnumerable<ITypeParameterSymbol> AllTypeParameters(this INamedTypeSymbol type) =>
        type.Nesting().SelectMany(level => level.TypeParameters);

    public static IEnumerable<ITypeParameterSymbol> AllTypeParameters(this IMethodSymbol method) =>
        method.ContainingType.AllTypeParameters().Concat(method.TypeParameters);

    public static IEnumerable<IFieldSymbol> InstanceFields(this ITypeSymbol type) =>
        type.GetMembers().OfType<IFieldSymbol>().Where(field => !field.IsStatic);

    /// <summary>Whether code in another file, within a type, can name the symbol by way of <c>global::</c>.</summary>
    public static bool IsNameableIn(this ISymbol symbol, INamedTypeSymbol host, Compilation compilation) =>
        (symbol as INamedTypeSymbol ?? symbol.ContainingType)
            ?.Nesting()
            .Any(type => type.IsFileLocal || type.IsAnonymousType || type.TypeKind == TypeKind.Error) != true
        && compilation.IsSymbolAccessibleWithin(symbol, host)
        && !Aliased.GetValue(compilation, AliasedIn).Contains(symbol.ContainingAssembly);

    /// <summary>Whether an accessor only reads or writes its property's field.</summary>
    public static bool IsAutomatic(this IMethodSymbol accessor, CancellationToken cancellation)
    {
        accessor = accessor.OriginalDefinition.PartialImplementationPart ?? accessor.OriginalDefinition;
        return accessor is { IsAbstract: false, IsExtern: false, IsPartialDefinition: false }
            && accessor.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax(cancellation) switch
            {
                null => accessor
                    .GetAttributes()
                    .Any(attribute => attribute.AttributeClass?.Name == "CompilerGeneratedAttribute"),
                var syntax => syntax
                    is ParameterSyntax
                        or AccessorDeclarationSyntax { Body: null, ExpressionBody: null },
            };
    }

    public static ITypeSymbol? NullableValueType(this ITypeSymbol? type) =>
        type is INamedTypeSymbol { OriginalDefinition.SpecialType: SpecialType.System_Nullable_T } nullable
            ? nullable.TypeArguments[0]
            : null;

    public static int? InlineArrayLength(this ITypeSymbol? type) =>
        type is { IsValueType: true }
            ? type.GetAttributes()
                .FirstOrDefault(attribute => attribute.AttributeClass?.Name == "InlineArrayAttribute")
                ?.ConstructorArguments.FirstOrDefault()
                .Value as int?
            : null;

    /// <summary>The static method behind a member of an extension block; any other method is its own.</summary>
    public static IMethodSymbol Implementation(this IMethodSymbol method) =>
        method.OriginalDefinition.AssociatedExtensionImplementation?.OriginalDefinition switch
        {
            null => method,
            { Arity: 0 } implementation => implementation,
            var generic => generic.Construct([.. method.ContainingType.TypeArguments, .. method.TypeArguments]),
        };

    /// <summary>The member of an extension block that a static method implements, if it does.</summary>
    public static IMethodSymbol? ExtensionMember(this IMethodSymbol implementation) =>
        implementation
            .ContainingType.GetTypeMembers()
            .Where(block => block.IsExtension)
            .SelectMany(block => block.GetMembers(implementation.Name))
            .OfType<IMethodSymbol>()
            .FirstOrDefault(member =>
                SymbolEqualityComparer.Default.Equals(
                    member.AssociatedExtensionImplementation?.OriginalDefinition,
                    implementation
                )
            );

    public static string Id(this IMethodSymbol method) =>
        method.OriginalDefinition.GetDocumentationCommentId() ?? method.Name;

    public static SourceSpan ToSpan(this Location location) =>
        new(
            location.SourceTree?.FilePath ?? "",
            location.SourceSpan.Start,
            location.SourceSpan.Length,
            location.GetLineSpan().StartLinePosition.Line + 1
        );

    private static HashSet<ISymbol?> AliasedIn(Compilation compilation) =>
        new(
            compilation
                .References.Where(IsAliased)
                .Select(compilation.GetAssemblyOrModuleSymbol)
                .OfType<IAssemblySymbol>()
                .Where(library => compilation.GetMetadataReference(library) is { } reference && IsAliased(reference)),
            SymbolEqualityComparer.Default
        );

    private static bool IsAliased(MetadataReference reference) =>
        reference.Properties.Aliases is { IsEmpty: false } aliases && !aliases.Contains("global");
}
