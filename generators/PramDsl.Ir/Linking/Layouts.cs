using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Microsoft.CodeAnalysis;
using PramDsl.Ir.Export;
using PramDsl.Ir.Lowering;

namespace PramDsl.Ir.Linking;

/// <summary>Decides which structs are split into their fields, and lists the leaves of a type.</summary>
internal sealed class Layouts(TypeTable types, Reach reach)
{
    private const int DeepestNesting = 16;

    private static readonly Member[] ComplexParts =
    [
        new("Real", IrType.Double, () => ComplexMath.AsTuple + ".Item1"),
        new("Imaginary", IrType.Double, () => ComplexMath.AsTuple + ".Item2"),
    ];

    private readonly Dictionary<IrType, Member[]?> _fields = [];

    /// <summary>
    /// The leaves of a <see cref="SharedView"/> stand for a <c>Shared</c>; any other type that is not split is its own
    /// leaf.
    /// </summary>
    public IEnumerable<(IrType Type, string Name)> Leaves(IrType type) => Leaves(type, 0);

    public bool IsSplit(IrType type) => type.IsHandle || FieldsOf(type) is not null;

    /// <summary>Whether it is a <c>Complex</c> that is split, and whose arithmetic is that of <see cref="ComplexMath"/>.</summary>
    public bool IsComplex(IrType type) => type == ComplexMath.Type && FieldsOf(type) == ComplexParts;

    public bool HoldsShared(IrType type) => type.IsHandle || type.Arguments.Any(HoldsShared) || HasArrayLeaves(type);

    public bool HasArrayLeaves(IrType type) =>
        Leaves(type).Any(leaf => leaf.Name.EndsWith(SharedView.Leaves[0].Name, StringComparison.Ordinal));

    // A half-typed name is the C# compiler's to report.
    public bool IsUnmanaged(IrType type) =>
        types.Resolve(type) is null or { IsUnmanagedType: true } or { TypeKind: TypeKind.Error };

    /// <summary>The fields of a split struct, each with its name and the path to it.</summary>
    public IEnumerable<Leaf> Parts(IrType type) =>
        (FieldsOf(type) ?? []).Select(field => new Leaf(field.Type, "." + NameOf(field), field.Path()));

    /// <summary>Where a field's leaves start among those of a split struct; null if it has no such field.</summary>
    public int? FirstLeaf(IrType type, string field)
    {
        if (type.IsHandle && field == "Cells")
            return 0;
        Member[] fields = FieldsOf(type) ?? [];
        int index = Array.FindIndex(fields, candidate => candidate.Name == field);
        return index < 0 ? null : fields.Take(index).Sum(earlier => Leaves(earlier.Type).Count());
    }

    /// <summary>Whether generated code can move values of the type to and from their leaves.</summary>
    public bool CanPack(IrType type) => reach.CanName(type) && (FieldsOf(type) ?? []).All(field => CanPack(field.Type));

    /// <summary>
    /// Leaves unsplit the structs within a cell, uniform or result that have a field whose type cannot be named.
    /// </summary>
    public void KeepPackable(IrType type)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        IrType[] parts = type.IsHandle ? [type.Element] : [.. (FieldsOf(type) ?? []).Select(field => field.Type)];
        if (type.IsHandle || parts.All(reach.CanName))
            Array.ForEach(parts, KeepPackable);
        else
            _fields[type] = null;
    }

    /// <summary>
    /// A template for the part of a real value that has a type and starts at a leaf; null if there is none.
    /// </summary>
    public string? PathTo(IrType whole, int firstLeaf, IrType part)
    {
        if (firstLeaf == 0 && whole.Erased == part.Erased)
            return "{0}";
        foreach (Member field in FieldsOf(whole) ?? [])
        {
            int count = Leaves(field.Type).Count();
            if (firstLeaf < count)
                return PathTo(field.Type, firstLeaf, part) is { } rest ? Template.Fill(rest, field.Path()) : null;
            firstLeaf -= count;
        }

        return null;
    }

    /// <summary>How generated code reaches each leaf of a real value of the type.</summary>
    public Shape ShapeOf(IrType type)
    {
        if (FieldsOf(type) is null)
            return new Shape(type, [new Leaf(type, "", "{0}")]);
        return new Shape(
            type,
            [
                .. from part in Parts(type)
                from leaf in ShapeOf(part.Type).Leaves
                select new Leaf(leaf.Type, part.Name + leaf.Name, Template.Fill(leaf.Path, part.Path)),
            ]
        );
    }

    private static string NameOf(Member field) =>
        field.Name[0] == '<' ? field.Name.Substring(1, field.Name.IndexOf('>') - 1) : field.Name;

    private static bool Overlaps(INamedTypeSymbol type)
    {
        if (
            type.ContainingModule.GetMetadata()?.GetMetadataReader() is { } metadata
            && MetadataTokens.EntityHandle(type.MetadataToken) is { Kind: HandleKind.TypeDefinition } handle
        )
            return (metadata.GetTypeDefinition((TypeDefinitionHandle)handle).Attributes & TypeAttributes.ExplicitLayout)
                != 0;
        return type.GetAttributes()
            .Any(attribute =>
                attribute
                    is {
                        AttributeClass.Name: "StructLayoutAttribute",
                        ConstructorArguments: [{ Value: (int)LayoutKind.Explicit or (short)LayoutKind.Explicit }]
                    }
            );
    }

    // The depth only matters for a struct that contains itself, which is a compile error that must not hang the
    // compiler.
    private IEnumerable<(IrType Type, string Name)> Leaves(IrType type, int depth) =>
        type.IsHandle ? SharedView.Leaves.Concat(type.Sizes.Select(size => (IrType.Int32, "." + size)))
        : FieldsOf(type) is not { } fields ? [(type.Erased, "")]
        : depth > DeepestNesting ? throw new InsufficientExecutionStackException()
        : fields.SelectMany(field =>
            Leaves(field.Type, depth + 1).Select(leaf => (leaf.Type, $".{NameOf(field)}{leaf.Name}"))
        );

    private Member[]? FieldsOf(IrType type)
    {
        if (type.Tag != TypeTag.Named || type.IsHandle)
            return null;
        if (!_fields.TryGetValue(type, out Member[]? fields))
            _fields[type] = fields = types.Resolve(type)
                is INamedTypeSymbol { TypeKind: TypeKind.Struct, SpecialType: SpecialType.None } symbol
                ? SplitFields(symbol)
                : null;
        return fields;
    }

    private Member[]? SplitFields(INamedTypeSymbol type)
    {
        if (types.Of(type) == ComplexMath.Type && ComplexMath.Describes(type.ContainingAssembly.Identity))
            return ComplexParts;

        // A tuple also lists its elements under other names, and those past the seventh, which live in Rest.
        IFieldSymbol[] fields =
        [
            .. type.InstanceFields()
                .Where(field => !type.IsTupleType || !type.OriginalDefinition.GetMembers(field.Name).IsEmpty),
        ];
        bool allPublic = fields.Length > 0 && fields.All(field => field.DeclaredAccessibility == Accessibility.Public);

        // A reference assembly may hold placeholders for private fields, so those are only trusted in code built with
        // PramDsl.
        bool isKnown =
            allPublic
            || SymbolEqualityComparer.Default.Equals(type.ContainingAssembly, types.Compilation.Assembly)
            || ExportTable.Of(type.ContainingAssembly).Exists;
        bool isPlain =
            fields.All(field =>
                field is { IsFixedSizeBuffer: false, RefKind: RefKind.None } && reach.CanReference(field)
            )
            && type.InlineArrayLength() is null
            && !type.GetMembers().Any(member => member is IEventSymbol { IsStatic: false });
        return isKnown && isPlain && !Overlaps(type.OriginalDefinition)
            ?
            [
                .. fields.Select(field => new Member(field.Name, types.Of(field.Type), () =>
                    reach.FieldReference(field)
                )),
            ]
            : null;
    }

    /// <summary>A field of a split struct. Its path is only made on demand, since that may declare an accessor.</summary>
    private sealed record Member(string Name, IrType Type, Func<string> Path);
}
