using Microsoft.CodeAnalysis;

namespace PramDsl.Ir.Lowering;

/// <summary>Translates between the compiler's type symbols and the IR's types.</summary>
internal sealed class TypeTable(Compilation compilation, IEnumerable<ITypeParameterSymbol> openParameters)
{
    private static readonly SpecialType[] Specials =
    [
        SpecialType.System_Boolean,
        SpecialType.System_SByte,
        SpecialType.System_Byte,
        SpecialType.System_Int16,
        SpecialType.System_UInt16,
        SpecialType.System_Char,
        SpecialType.System_Int32,
        SpecialType.System_UInt32,
        SpecialType.System_Int64,
        SpecialType.System_UInt64,
        SpecialType.System_Single,
        SpecialType.System_Double,
        SpecialType.System_Void,
    ];

    private readonly Dictionary<string, INamedTypeSymbol?> _definitions = [];
    private readonly Dictionary<INamedTypeSymbol, IrType> _named = new(SymbolEqualityComparer.Default);

    public Compilation Compilation => compilation;

    public IrType Of(ITypeSymbol? type) =>
        type switch
        {
            ITypeParameterSymbol parameter => new IrType(TypeTag.Parameter, NameOf(parameter)),
            IArrayTypeSymbol array => new IrType(
                TypeTag.Array,
                $"[{new string(',', array.Rank - 1)}]",
                [Of(array.ElementType)]
            ),
            INamedTypeSymbol { MetadataName.Length: > 0 } named => _named.TryGetValue(named, out IrType? known)
                ? known
                : _named[named] = OfNamed(named),

            // No symbol has this name, so the type counts as one that generated code cannot spell.
            _ => new IrType(TypeTag.Named, type?.ToDisplayString() is { Length: > 0 } spelling ? spelling : "?"),
        };

    public ITypeSymbol? Resolve(IrType type)
    {
        if (type.Tag == TypeTag.Parameter)
            return openParameters.LastOrDefault(parameter => NameOf(parameter) == type.Name);
        if (type.Name.Length == 0)
            return compilation.GetSpecialType(Specials[(int)type.Tag]);

        ITypeSymbol[] arguments = [.. type.Arguments.Select(Resolve).OfType<ITypeSymbol>()];
        if (arguments.Length < type.Arguments.Count)
            return null;
        if (type.Tag == TypeTag.Array)
            return compilation.CreateArrayTypeSymbol(arguments[0], type.Name.Length - 1);
        return Definition(type.Name) is { } definition ? Construct(definition, arguments) : null;
    }

    /// <summary>The where clauses of the type parameters, as a <see cref="Template"/>.</summary>
    public string Constraints(IEnumerable<ITypeParameterSymbol> parameters, bool allowsRefStructs = true) =>
        string.Concat(
            parameters.Select(parameter =>
            {
                string?[] constraints =
                [
                    parameter.HasUnmanagedTypeConstraint ? "unmanaged"
                    : parameter.HasValueTypeConstraint ? "struct"
                    : parameter.HasReferenceTypeConstraint ? "class"
                    : null,
                    .. parameter.ConstraintTypes.Select(type => Template.Of(Of(type))),
                    parameter.HasConstructorConstraint ? "new()" : null,
                    parameter.AllowsRefLikeType && allowsRefStructs ? "allows ref struct" : null,
                ];
                string list = string.Join(", ", constraints.OfType<string>());
                return list.Length == 0 ? "" : $" where {Template.Of(Of(parameter))} : {list}";
            })
        );

    /// <summary>Each open type parameter, with each number of 32 or 64 bits that is sure to meet its constraints.</summary>
    public IEnumerable<(IrType Parameter, IrType Number)> AllowedNumbers() =>
        from parameter in openParameters
        where !parameter.HasReferenceTypeConstraint
        from tag in Enumerable.Range((int)TypeTag.Int32, TypeTag.Double - TypeTag.Int32 + 1)
        let number = new IrType((TypeTag)tag)
        let choice = new Dictionary<string, IrType> { [NameOf(parameter)] = number }
        where
            parameter.ConstraintTypes.All(asked =>
                Resolve(number)!.AllInterfaces.Select(Of).Contains(Of(asked).Substitute(choice))
            )
        select (Of(parameter), number);

    // One that hides an enclosing type's needs a name of its own. Those around a step keep theirs, which generated code
    // uses.
    private static string NameOf(ITypeParameterSymbol parameter)
    {
        ISymbol? owner = parameter.ContainingSymbol;
        int hidden = owner?.ContainingType?.AllTypeParameters().Count(outer => outer.Name == parameter.Name) ?? 0;
        bool keepsName =
            hidden == 0 || (owner is INamedTypeSymbol type ? HoldsSteps(type) : ((IMethodSymbol)owner!).IsStep());
        return keepsName ? parameter.Name : parameter.Name + new string('_', hidden);
    }

    private static bool HoldsSteps(INamedTypeSymbol type) =>
        type.DeclaredModel() is not null || type.GetTypeMembers().Any(HoldsSteps);

    private static INamedTypeSymbol Construct(INamedTypeSymbol definition, ITypeSymbol[] arguments)
    {
        int outer = arguments.Length - definition.Arity;
        if (outer > 0)
            definition = Construct(definition.ContainingType, [.. arguments.Take(outer)])
                .GetTypeMembers(definition.Name, definition.Arity)[0];
        return definition.Arity == 0 ? definition : definition.Construct([.. arguments.Skip(outer)]);
    }

    private IrType OfNamed(INamedTypeSymbol type)
    {
        int tag = Array.IndexOf(Specials, (type.EnumUnderlyingType ?? type).SpecialType);
        if (tag >= 0 && type.EnumUnderlyingType is null)
            return new IrType((TypeTag)tag);

        string prefix = type.ContainingNamespace is { IsGlobalNamespace: false } space
            ? space.ToDisplayString().Replace("@", "") + "."
            : "";
        string name = prefix + string.Join("+", type.Nesting().Select(level => level.MetadataName));
        _definitions[name] = type.OriginalDefinition;
        return new IrType(
            tag >= 0 ? (TypeTag)tag : TypeTag.Named,
            name,
            [.. type.Nesting().SelectMany(level => level.TypeArguments).Select(Of)]
        );
    }

    public INamedTypeSymbol? Definition(string name)
    {
        if (!_definitions.TryGetValue(name, out INamedTypeSymbol? definition))
            _definitions[name] = definition = compilation.GetTypeByMetadataName(name)
                ?? compilation.GetTypesByMetadataName(name).FirstOrDefault();
        return definition;
    }
}
