using Microsoft.CodeAnalysis;
using PramDsl.Ir.Analyses.Logic;
using PramDsl.Ir.Lowering;

namespace PramDsl.Ir.Forks;

/// <summary>How the values of a type may lead to shared arrays and machines.</summary>
internal enum Holding
{
    Nothing,

    /// <summary>It is a handle or a machine, or a struct of them.</summary>
    Directly,

    /// <summary>Through an object, whose contents other code may change.</summary>
    ThroughObject,
}

internal static class HoldingTypes
{
    private const int Deepest = 4;

    /// <summary>A machine, or a scope or a round that has no array of its own.</summary>
    public static bool IsMachinePart(this ITypeSymbol? type) =>
        type
            is INamedTypeSymbol { Name: "Pram" or "PramScope" or "Round" or "ReducingRound" or "MappingRound" }
                or INamedTypeSymbol { Name: "KeepingRound", Arity: 0 }
        && type.IsPramType(type.Name);

    public static bool IsRound(this ITypeSymbol? type) =>
        type is not null && type.Name.EndsWith("Round", StringComparison.Ordinal) && type.IsPramType(type.Name);

    public static Holding Holds(this ITypeSymbol? type) => type.Holds(Deepest);

    /// <summary>Whether using a value may run code that was given to it earlier, as a query or a task does.</summary>
    public static bool MayRunCode(this ITypeSymbol? type) =>
        type switch
        {
            { TypeKind: TypeKind.Delegate or TypeKind.Dynamic or TypeKind.FunctionPointer } => true,
            { TypeKind: TypeKind.Interface } => !type.IsCollection(),
            _ => type is { Name: "Lazy" or "Task" or "ValueTask" or "Thread" or "ParallelQuery" } && type.IsFramework(),
        };

    /// <summary>Whether a type names a handle or a machine, in itself, its type arguments or its fields.</summary>
    public static bool ShowsMemory(this ITypeSymbol type, int depth = 2) =>
        type.IsHandle()
        || type.IsMachinePart()
        || type.IsRound()
        || (
            depth > 0
            && !type.IsUnmanagedType
            && type switch
            {
                IArrayTypeSymbol array => array.ElementType.ShowsMemory(depth),
                INamedTypeSymbol named => named
                    .TypeArguments.Concat(named.IsFramework() ? [] : named.InstanceFields().Select(field => field.Type))
                    .Any(inner => inner.ShowsMemory(depth - 1)),
                _ => false,
            }
        );

    public static bool IsFramework(this ISymbol symbol)
    {
        INamespaceSymbol? space = symbol.ContainingNamespace;
        while (space is { ContainingNamespace.IsGlobalNamespace: false })
            space = space.ContainingNamespace;
        return space?.Name == "System" && symbol.OriginalDefinition.DeclaringSyntaxReferences.IsEmpty;
    }

    public static bool IsRuntime(this ISymbol symbol) => symbol.ContainingAssembly?.Name == "PramDsl";

    private static bool IsCollection(this ITypeSymbol type) =>
        type is { Name: "IList" or "ICollection" or "IReadOnlyList" or "IReadOnlyCollection" or "IDictionary" }
        && type is INamedTypeSymbol { IsGenericType: true }
        && type.IsFramework();

    private static Holding Holds(this ITypeSymbol? type, int depth)
    {
        if (type.IsHandle() || type.IsMachinePart())
            return Holding.Directly;
        if (type is null || type.SpecialType is SpecialType.System_Void or SpecialType.System_String)
            return Holding.Nothing;
        if (type is IPointerTypeSymbol pointer)
            return InObject([pointer.PointedAtType]);
        if (type.MayRunCode() || type.TypeKind == TypeKind.Error)
            return Holding.ThroughObject;
        if (type.IsUnmanagedType)
            return Holding.Nothing;
        if (type is IArrayTypeSymbol array)
            return InObject([array.ElementType]);
        if (depth == 0 || type is not INamedTypeSymbol named || type.SpecialType == SpecialType.System_Object)
            return Holding.ThroughObject;
        if (named.NullableValueType() is { } inner)
            return inner.Holds(depth - 1);
        if (named.IsFramework() && !named.IsTupleType)
        {
            ITypeSymbol[] arguments = [.. named.Nesting().SelectMany(level => level.TypeArguments)];
            return arguments.Length > 0 ? InObject(arguments)
                : named.Name is "Random" or "StringBuilder" or "Stopwatch" or "CancellationToken" or "Integer"
                    ? Holding.Nothing
                : Holding.ThroughObject;
        }

        // A reference assembly hides private fields, and so does a primary constructor.
        if (!named.IsValueType)
            return named.IsRuntime() ? Holding.Nothing : Holding.ThroughObject;
        return named.InstanceFields().Select(field => field.Type.Holds(depth - 1)).Append(Holding.Directly).Max();

        Holding InObject(ITypeSymbol[] contents) =>
            depth > 0 && contents.All(content => content.Holds(depth - 1) == Holding.Nothing)
                ? Holding.Nothing
                : Holding.ThroughObject;
    }
}
