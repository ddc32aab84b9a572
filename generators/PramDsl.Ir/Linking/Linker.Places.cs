using Microsoft.CodeAnalysis;
using PramDsl.Ir.Lowering;

namespace PramDsl.Ir.Linking;

// Where values lie: in the processor's own variables, or at a location that only C# text names.
internal sealed partial class Linker
{
    private static string Writable(string location) => $"{UnsafeClass}.AsRef(in {location})";

    private static ISymbol? MemberOf(ITypeSymbol? type, string name) =>
        type switch
        {
            null => null,
            ITypeParameterSymbol parameter => parameter
                .ConstraintTypes.Select(constraint => MemberOf(constraint, name))
                .OfType<IFieldSymbol>()
                .FirstOrDefault(),
            _ => type.GetMembers(name).FirstOrDefault() ?? MemberOf(type.BaseType, name),
        };

    private Place PlaceOf(Expr expr)
    {
        IrType type = Close(expr.Type);
        switch (expr)
        {
            case Variable variable:
                if (!Current.Places.TryGetValue(variable.Id, out Place? place))
                    Current.Places[variable.Id] = place = NewPlace(
                        type,
                        variable.Name == Variable.Matched ? "" : variable.Name
                    );
                return place;
            case Field field:
                return FieldOf(PlaceOf(field.Instance), field, type);
            case StaticField field when layouts.IsComplex(field.Owner) && ComplexMath.Named(field.Name) is { } constant:
                OwnPlace copy = NewPlace(type);
                Write(copy, constant);
                return copy;
            case StaticField field:
                return StaticPlace(Close(field.Owner), field.Name, type);
            case Opaque { Code: Opaque.Element, Operands: [var array, var index] }
                when types.Resolve(Close(array.Type)).InlineArrayLength() is not null:
                OutsidePlace whole = AsOutside(PlaceOf(array), isChanged: true);
                return whole with
                {
                    Type = type,
                    Code = $"{whole.Code}[{Template.Hole(whole.Operands.Length)}]",
                    Operands = [.. whole.Operands, Copy(Scalar(index))],
                    MayThrow = true,
                };
            case Opaque opaque:
                return OpaquePlace(opaque, type);
            default:
                OwnPlace temporary = NewPlace(type);
                Write(temporary, ValueOf(expr));
                return temporary;
        }
    }

    private OwnPlace NewPlace(IrType type, string name = "")
    {
        Variable[] leaves = NewLeaves(type, name);
        foreach (Variable leaf in leaves.Where(leaf => !leaf.Type.IsPrimitive))
            RequireName(leaf.Type);
        return new OwnPlace(type, leaves);
    }

    // A library's private field has no symbol. The effect analysis refuses it unless it is read-only.
    private OutsidePlace StaticPlace(IrType owner, string name, IrType type)
    {
        string description = $"the field {name}";
        ISymbol? field = MemberOf(types.Resolve(owner), name);
        bool isFixed =
            field is null
            || (
                field is IFieldSymbol { IsReadOnly: true }
                && !field
                    .GetAttributes()
                    .Any(attribute => attribute.AttributeClass?.Name == nameof(ThreadStaticAttribute))
            );
        return new OutsidePlace(
            type,
            reach.StaticField(owner, name, type) ?? OutOfReach(description),
            [],
            [],
            description
        )
        {
            OnlyReads = isFixed,
        };
    }

    private OutsidePlace OpaquePlace(Opaque opaque, IrType type)
    {
        int problemsBefore = _problems.Count;
        if (opaque.Mentions is { } mentioned)
            RequireName(Close(mentioned));
        (string code, Expr[] operands) = Spell(opaque.Code, opaque.Operands);

        // Literals and elements are the commonest kinds, and mean the same anywhere.
        bool isElement =
            opaque
            is { Code: Opaque.Element or "{0}.Length" }
                or { Operands: [{ Type.Tag: TypeTag.Array }, ..], Description: "an element of an array" };
        bool isLiteral = operands.Length == 0 && opaque.Code[0] == '"';
        IrType[] operandTypes = [.. operands.Select(operand => operand.Type)];
        if (
            !isElement
            && !isLiteral
            && _problems.Count == problemsBefore
            && operandTypes.Append(type).All(reach.CanName)
            && !reach.Compiles(code, operandTypes, type)
        )
            Unsupported($"A step cannot use {opaque.Description} here, since its generated code would not compile");
        return new OutsidePlace(type, code, operands, [], opaque.Description)
        {
            MayThrow = Hazards.MayThrow(opaque with { Type = type, Code = code, Operands = [.. operands] }),
            OnlyReads = isElement,
        };
    }

    private Place FieldOf(Place instance, Field field, IrType type)
    {
        int? first = layouts.FirstLeaf(instance.Type, field.Name);
        if (instance is OwnPlace own && first is not null)
            return new OwnPlace(type, [.. own.Leaves.Skip(first.Value).Take(layouts.Leaves(type).Count())])
            {
                Owner = own,
            };
        return OutsideField(instance, field, type);
    }

    private OutsidePlace OutsideField(Place instance, Field field, IrType type)
    {
        ITypeSymbol? owner = types.Resolve(instance.Type);
        bool isInObject = owner is { IsReferenceType: true };
        OutsidePlace outer = AsOutside(instance, isChanged: !isInObject);
        ISymbol? member = MemberOf(owner, field.Spelling);
        string code;
        if (
            layouts.IsSplit(instance.Type)
            && owner?.GetMembers(field.Name).FirstOrDefault() is IFieldSymbol declared
            && !IsReadable(declared)
        )
        {
            RequireName(type);
            code = Template.Fill(reach.FieldReference(declared), Writable(outer.Code));
        }
        else
            code =
                member is not null && IsReadable(member)
                    ? $"{outer.Code}.{Identifier.Escape(field.Spelling)}"
                    : OutOfReach($"the member {field.Spelling}");

        bool isSettable =
            member
            is IFieldSymbol { IsReadOnly: false }
                or IFieldSymbol { RefKind: RefKind.Ref }
                or IPropertySymbol { SetMethod: { IsInitOnly: false, DeclaredAccessibility: Accessibility.Public } };
        bool isInitOnly =
            !outer.IsReadOnly
            && !isInObject
            && member is IPropertySymbol { SetMethod: { IsInitOnly: true } setter }
            && reach.CanName(setter);
        return outer with
        {
            Type = type,
            Code = code,
            IsReadOnly = !isSettable || (outer.IsReadOnly && !isInObject),
            Initialize = isInitOnly
                ? value => $"{outer.Code} = {outer.Code} with {{ {Identifier.Escape(field.Spelling)} = {value} }}"
                : null,
            MayThrow = outer.MayThrow || isInObject || member is IFieldSymbol { RefKind: not RefKind.None },
        };

        bool IsReadable(ISymbol symbol) => symbol.CanBeReferencedByName && reach.CanName(symbol);
    }

    private OutsidePlace AsOutside(Place place, bool isChanged) =>
        place switch
        {
            OutsidePlace outside => outside,
            OwnPlace { Leaves: [var only] } when !layouts.IsSplit(place.Type) => new OutsidePlace(
                place.Type,
                "{0}",
                [only],
                isChanged ? [only] : [],
                "a member of an opaque value"
            )
            {
                OnlyReads = true,
            },
            _ => new OutsidePlace(place.Type, OutOfReach("a member of this struct"), [], [], ""),
        };

    private Expr[] Read(Place place) =>
        place is OutsidePlace outside
            ? FromOutside(
                outside.Type,
                new Outside(null, outside.Code, [.. outside.Operands], [], outside.Description)
                {
                    MayThrow = outside.MayThrow,
                    OnlyReads = outside.OnlyReads,
                }
            )
            : ((OwnPlace)place).Leaves;

    private void Write(Place place, Expr[] values)
    {
        if (place is OwnPlace own)
        {
            foreach ((Variable leaf, Expr value) in own.Leaves.Zip(values, (leaf, value) => (leaf, value)))
                Emit(new Assign(leaf, value));
            return;
        }

        var outside = (OutsidePlace)place;
        if (outside is { IsReadOnly: true, Initialize: null })
            Unsupported("A step cannot initialize a read-only member of an opaque value");
        (string spelling, Expr operand) = ToOutside(outside.Type, values, outside.Operands.Length);
        Emit(
            new Outside(
                null,
                outside.Initialize?.Invoke(spelling) ?? $"{outside.Code} = {spelling}",
                [.. outside.Operands, operand],
                [.. outside.Changes],
                outside.Description
            )
            {
                MayThrow = outside.MayThrow,
            }
        );
    }

    private abstract record Place(IrType Type);

    /// <summary>Some of the processor's own variables.</summary>
    private sealed record OwnPlace(IrType Type, Variable[] Leaves) : Place(Type)
    {
        /// <summary>The struct of which this is a field.</summary>
        public OwnPlace? Owner { get; init; }
    }

    /// <summary>
    /// A location that C# code names. If it lies within a variable, that is its first operand and all that it changes.
    /// </summary>
    private sealed record OutsidePlace(
        IrType Type,
        string Code,
        Expr[] Operands,
        Variable[] Changes,
        string Description
    ) : Place(Type)
    {
        public bool IsReadOnly { get; init; }

        /// <summary>Spells a write to an init-only property.</summary>
        public Func<string, string>? Initialize { get; init; }

        public bool MayThrow { get; init; }

        public bool OnlyReads { get; init; }
    }
}
