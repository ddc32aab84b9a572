namespace PramDsl.Ir.Linking;

// The boundary with code that the IR does not look into, where structs are whole and enums have their names.
internal sealed partial class Linker
{
    public const string UnsafeClass = "global::System.Runtime.CompilerServices.Unsafe";

    private (string Code, Expr[] Operands) Spell(string template, EquatableArray<Expr> operands)
    {
        (string Spelling, Expr Operand)[] passed =
        [
            .. operands.Select((operand, index) => ToOutside(Close(operand.Type), ValueOf(operand), index)),
        ];
        return (
            Template.Fill(Template.FillTypes(template, Current.TypeArguments), index => passed[index].Spelling),
            [.. passed.Select(one => one.Operand)]
        );
    }

    // C# treats a constant or a formula unlike a variable: it folds one, and a checked context reaches into the other.
    private (string Spelling, Expr Operand) ToOutside(IrType type, Expr[] leaves, int hole)
    {
        if (layouts.IsSplit(type))
            return (Template.Hole(hole), Pack(type, leaves));
        return (Named(type, Template.Hole(hole)), leaves[0] as Variable ?? Copy(leaves[0]));
    }

    private string Named(IrType type, string value)
    {
        if (type.IsEnum)
            RequireName(type);
        return type.IsEnum ? $"(({type}){value})" : value;
    }

    private Variable Pack(IrType type, Expr[] leaves)
    {
        const string Description = "a struct passed to outside code";
        Variable whole = DefaultWhole(type, Description);
        foreach ((Leaf leaf, Expr value) in BoundaryLeaves(type).Zip(leaves, (leaf, value) => (leaf, value)))
            Emit(
                new Outside(null, $"{leaf.Path} = {Named(leaf.Type, "{1}")}", [whole, value], [whole], Description)
                {
                    MayThrow = false,
                }
            );
        return whole;
    }

    private Variable DefaultWhole(IrType type, string description) =>
        Evaluate(type, new Outside(null, $"default({type})", [], [], description) { MayThrow = false });

    private Expr[] Unpack(IrType type, Variable whole, string description) =>
        BoundaryLeaves(type) is { Count: > 0 } leaves
            ?
            [
                .. leaves.Select(leaf =>
                    Evaluate(
                        leaf.Type,
                        new Outside(null, leaf.Path, [whole], [], description) { MayThrow = false, OnlyReads = true }
                    )
                ),
            ]
            : NewLeaves(type);

    private EquatableArray<Leaf> BoundaryLeaves(IrType type)
    {
        if (layouts.HoldsShared(type))
        {
            Unsupported(
                "A Shared<T> cannot go to or come from code that the compiler does not see into, "
                    + "such as an opaque method, an array or an object"
            );
        }
        else if (!layouts.CanPack(type))
            OutOfReach($"the type of each field of {Shown(type)}");
        else
            return layouts.ShapeOf(type).Leaves;
        return [];
    }

    private Expr[] FromOutside(IrType type, Outside code)
    {
        Variable value = Evaluate(type, code);
        return layouts.IsSplit(type) ? Unpack(type, value, code.Description) : [value];
    }

    private Variable Evaluate(IrType type, Outside code)
    {
        RequireName(type.Erased);
        Variable value = NewVariable(type.Erased);
        Emit(code with { Target = value, Code = type.IsEnum ? $"({type.Erased})({code.Code})" : code.Code });
        return value;
    }
}
