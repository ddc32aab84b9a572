namespace PramDsl.Ir;

internal enum TypeTag
{
    Bool,
    SByte,
    Byte,
    Int16,
    UInt16,
    Char,
    Int32,
    UInt32,
    Int64,
    UInt64,
    Single,
    Double,
    Void,
    Named,
    Array,
    Parameter,
}

/// <summary>
/// A type. An enum has the tag of its underlying type and keeps its name; linking erases the name from values.
/// A value that is not primitive after linking is opaque: only loads, stores, copies and <see cref="Outside"/> code
/// touch it.
/// </summary>
/// <param name="Tag">The kind of type.</param>
/// <param name="Name">The metadata name, the name of a type parameter, or an array's brackets.</param>
/// <param name="Arguments">Type arguments, those of enclosing types first; for an array, its element.</param>
internal sealed record IrType(TypeTag Tag, string Name = "", EquatableArray<IrType> Arguments = default)
{
    public static readonly IrType Bool = new(TypeTag.Bool);
    public static readonly IrType Int32 = new(TypeTag.Int32);
    public static readonly IrType UInt32 = new(TypeTag.UInt32);
    public static readonly IrType Int64 = new(TypeTag.Int64);
    public static readonly IrType UInt64 = new(TypeTag.UInt64);
    public static readonly IrType Single = new(TypeTag.Single);
    public static readonly IrType Double = new(TypeTag.Double);
    public static readonly IrType Void = new(TypeTag.Void);

    private static readonly string[] Keywords =
    [
        "bool",
        "sbyte",
        "byte",
        "short",
        "ushort",
        "char",
        "int",
        "uint",
        "long",
        "ulong",
        "float",
        "double",
        "void",
    ];

    public bool IsPrimitive => Tag <= TypeTag.Double;

    public bool IsBool => Tag == TypeTag.Bool;

    public bool IsInteger => Tag is >= TypeTag.SByte and <= TypeTag.UInt64;

    public bool IsFloating => Tag is TypeTag.Single or TypeTag.Double;

    public bool IsSigned => Tag is TypeTag.SByte or TypeTag.Int16 or TypeTag.Int32 or TypeTag.Int64;

    public bool IsEnum => IsPrimitive && Name.Length > 0;

    public bool IsNullable => Name == "System.Nullable`1";

    /// <summary>Whether it is an array of the machine, or a grid.</summary>
    public bool IsHandle => Name == "PramDsl.Shared`1" || Fact != ArrayFact.None || Axes is not [];

    /// <summary>What a handle of this type vouches for.</summary>
    public ArrayFact Fact =>
        Name switch
        {
            "PramDsl.Distinct" => ArrayFact.Distinct,
            "PramDsl.Segments" => ArrayFact.Rising,
            _ => ArrayFact.None,
        };

    /// <summary>The properties of a handle that are leaves of their own, after those of its cells.</summary>
    public string[] Sizes => Fact == ArrayFact.Rising ? ["Total"] : Axes;

    /// <summary>The properties that give a grid's extents.</summary>
    public string[] Axes =>
        Name switch
        {
            "PramDsl.Shared2D`1" => ["Rows", "Columns"],
            "PramDsl.Shared3D`1" => ["Layers", "Rows", "Columns"],
            _ => [],
        };

    /// <summary>The type of a handle's cells.</summary>
    public IrType Element => Arguments is [var element] ? element : Int32;

    /// <summary>The width of a primitive in memory.</summary>
    public int Bits =>
        Tag switch
        {
            TypeTag.Bool or TypeTag.SByte or TypeTag.Byte => 8,
            TypeTag.Int16 or TypeTag.UInt16 or TypeTag.Char => 16,
            TypeTag.Int32 or TypeTag.UInt32 or TypeTag.Single => 32,
            _ => 64,
        };

    /// <summary>The type itself, or an enum's underlying type.</summary>
    public IrType Erased => IsEnum ? new IrType(Tag) : this;

    /// <summary>The type with its arguments left blank, as in a typeof.</summary>
    public IrType Unbound() => this with { Arguments = [.. Arguments.Select(_ => new IrType(TypeTag.Parameter))] };

    public IrType Substitute(IReadOnlyDictionary<string, IrType> arguments) =>
        Tag == TypeTag.Parameter && arguments.TryGetValue(Name, out IrType? argument) ? argument
        : Arguments.Count == 0 ? this
        : this with { Arguments = [.. Arguments.Select(type => type.Substitute(arguments))] };

    public override int GetHashCode() =>
        (int)Tag + (Name.Length == 0 ? 0 : Name.GetHashCode() + Arguments.GetHashCode());

    /// <summary>The type as C# spells it from anywhere.</summary>
    public override string ToString() =>
        Tag switch
        {
            TypeTag.Parameter => Identifier.Escape(Name),
            TypeTag.Array => SpellArray(""),
            _ => Name.Length == 0 ? Keywords[(int)Tag] : SpellName(),
        };

    private string SpellArray(string brackets) =>
        Tag == TypeTag.Array ? Arguments[0].SpellArray(brackets + Name) : this + brackets;

    private string SpellName()
    {
        var parts = new List<string>();
        int used = 0;
        foreach (string part in Name.Split('.', '+'))
        {
            string[] nameAndArity = part.Split('`');
            int arity =
                nameAndArity.Length > 1
                    ? int.Parse(nameAndArity[1], System.Globalization.CultureInfo.InvariantCulture)
                    : 0;
            parts.Add(
                Identifier.Escape(nameAndArity[0])
                    + (arity == 0 ? "" : $"<{string.Join(", ", Arguments.Skip(used).Take(arity))}>")
            );
            used += arity;
        }

        return "global::" + string.Join(".", parts);
    }
}
