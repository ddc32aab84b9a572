namespace PramDsl.Ir;

// The nodes in this file exist only before linking, in a Function: the form that libraries export.

/// <summary>One method, with its type parameters open and its calls unresolved.</summary>
/// <param name="Id">Its documentation id.</param>
/// <param name="TypeParameters">Those of the enclosing types first.</param>
/// <param name="Constraints">Their where clauses, as a <see cref="Template"/>.</param>
/// <param name="Parameters">The receiver first, if there is one.</param>
/// <param name="Result">Holds the returned value when the body ends.</param>
/// <param name="Assumptions">A step's leading assumptions.</param>
/// <param name="Body">The rest of it.</param>
/// <param name="Traits">What its attributes ask for.</param>
internal sealed record Function(
    string Id,
    EquatableArray<string> TypeParameters,
    string Constraints,
    EquatableArray<Variable> Parameters,
    Variable? Result,
    EquatableArray<Statement> Assumptions,
    EquatableArray<Statement> Body,
    FunctionTraits Traits
);

[Flags]
internal enum FunctionTraits
{
    None = 0,
    UnitOperation = 1,
    NoInlining = 2,
}

/// <summary>
/// A member of a struct or an object. An automatic property is its backing field, under the property's spelling.
/// </summary>
internal sealed record Field(IrType Type, Expr Instance, string Name, string Spelling) : Expr(Type);

internal sealed record StaticField(IrType Type, IrType Owner, string Name) : Expr(Type);

internal sealed record Default(IrType Type) : Expr(Type);

/// <summary>
/// A value or a location that only C# text describes, such as an array element. It is read where it is assigned from.
/// </summary>
internal sealed record Opaque(
    IrType Type,
    string Code,
    EquatableArray<Expr> Operands,
    string Description,
    IrType? Mentions = null
) : Expr(Type)
{
    /// <summary>
    /// The code of an element. That of an inline array lies within the first operand, which is then a place.
    /// </summary>
    public const string Element = "{0}[{1}]";

    public const string NullTest = "((object){0} is null)";
}

/// <summary>Assigns to a place: a variable, a field of a place, or an opaque location.</summary>
internal sealed record Put(Expr Place, Expr Value) : Statement;

/// <summary>Makes a variable another name for a place.</summary>
internal sealed record Alias(Variable Name, Expr Place) : Statement;

/// <summary>An argument that the method takes by reference is a place.</summary>
internal sealed record Call(Variable? Target, Method Method, EquatableArray<Expr> Arguments) : Statement;

/// <summary>Code that has no IR. It is an error unless the helper around it can be called instead of inlined.</summary>
internal sealed record Invalid(ProblemKind Kind, string Message) : Statement;

internal enum Passing
{
    Value,
    In,
    Ref,
    Out,
}

internal sealed record MethodParameter(IrType Type, Passing Passing);

/// <summary>What a call names.</summary>
/// <param name="Id">The documentation id of its definition.</param>
/// <param name="Owner">The type that declares it.</param>
/// <param name="Name">Its metadata name.</param>
/// <param name="TypeArguments">Its own, without the owner's.</param>
/// <param name="IsStatic">Otherwise the first parameter is the receiver.</param>
/// <param name="Parameters">How each argument is passed.</param>
/// <param name="Result">What it returns.</param>
/// <param name="ConstrainedTo">The type parameter through which an interface member is called.</param>
/// <param name="Code">
/// A <see cref="Template"/> that calls it; empty if C# cannot, as with a constructor that leaves required members
/// unset.
/// </param>
internal sealed record Method(
    string Id,
    IrType Owner,
    string Name,
    EquatableArray<IrType> TypeArguments,
    bool IsStatic,
    EquatableArray<MethodParameter> Parameters,
    IrType Result,
    IrType? ConstrainedTo,
    string Code
)
{
    public bool IsAccessor =>
        Name.StartsWith("get_", StringComparison.Ordinal) || Name.StartsWith("set_", StringComparison.Ordinal);

    /// <summary>Whether it is called through a type parameter, or given a value of one.</summary>
    public bool IsOpen =>
        ConstrainedTo is { Tag: TypeTag.Parameter }
        || Parameters.Any(parameter => parameter.Type.Tag == TypeTag.Parameter);

    public string DisplayName
    {
        get
        {
            string owner = (ConstrainedTo ?? Owner).ToString().Split('<')[0].Split('.', ':').Last();
            return Name == ".ctor"
                ? $"the constructor of {owner}"
                : $"{owner}.{(IsAccessor ? Name.Substring(4) : Name)}";
        }
    }

    public Method Substitute(IReadOnlyDictionary<string, IrType> arguments) =>
        this with
        {
            Owner = Owner.Substitute(arguments),
            TypeArguments = [.. TypeArguments.Select(type => type.Substitute(arguments))],
            Parameters =
            [
                .. Parameters.Select(parameter => parameter with { Type = parameter.Type.Substitute(arguments) }),
            ],
            Result = Result.Substitute(arguments),
            ConstrainedTo = ConstrainedTo?.Substitute(arguments),
            Code = Template.FillTypes(Code, arguments),
        };
}
