using System.Globalization;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using PramDsl.Ir.Lowering;

namespace PramDsl.Ir.Linking;

/// <summary>
/// What generated code, which lives in the step's class, can name. Inlined helpers bring along private
/// members of other types; for those it declares accessors in a support class.
/// </summary>
internal sealed class Reach(TypeTable types, IMethodSymbol step, string supportClass, CancellationToken cancellation)
{
    private const string Services = "global::System.Runtime.CompilerServices";

    private static readonly Regex ArgumentHole = new(@"(?:ref |out )?\{(\d+)\}");

    private readonly Rehearsal _rehearsal = new(types.Compilation, step, cancellation);
    private readonly List<(string Name, string Code)> _declarations = [];
    private readonly Dictionary<string, string> _names = [];
    private readonly Dictionary<IrType, bool> _nameable = [];

    // The runtime matches an accessor's type parameters with its target's, so an enclosing generic class would spoil
    // it.
    private bool HasAccessors => !step.ContainingType.AllTypeParameters().Any();

    /// <summary>
    /// Only those that the step's code names: an inlining that was given up may have declared some that cannot compile.
    /// </summary>
    public EquatableArray<string> DeclarationsFor(Step linked)
    {
        IEnumerable<Shape> shapes = linked
            .Arrays.Select(array => array.Element)
            .Concat(linked.Uniforms.Append(linked.Result).OfType<Port>().Select(port => port.Shape))
            .Concat(linked.Accesses.OfType<Store>().Select(store => store.Operator).OfType<Shape>());
        string code = string.Join(
            " ",
            linked
                .Assumptions.Concat(linked.Body)
                .Descendants()
                .Select(statement => (statement as Outside)?.Code ?? (statement as Throw)?.Exception)
                .Concat(shapes.SelectMany(shape => shape.Leaves).Select(leaf => leaf.Path))
                .Concat(linked.Arrays.Select(array => array.Source.Path))
                .Concat(linked.Uniforms.Select(port => port.Source?.Path))
        );
        return
        [
            .. _declarations
                .Where(declared => "(<.".Any(next => code.Contains($"{supportClass}.{declared.Name}{next}")))
                .Select(declared => declared.Code),
        ];
    }

    public bool CanName(IrType type) =>
        _nameable.TryGetValue(type, out bool known)
            ? known
            : _nameable[type] = types.Resolve(type) is { } symbol && CanName(symbol) && type.Arguments.All(CanName);

    public bool CanName(ISymbol symbol) => symbol.IsNameableIn(step.ContainingType, types.Compilation);

    /// <summary>
    /// Whether a <see cref="Template"/> compiles in the step's class, for operands of the given types.
    /// </summary>
    public bool Compiles(string code, IEnumerable<IrType> operands, IrType result) =>
        _rehearsal.Bind(Rehearsal.MethodAround(code, operands, result)) is not null;

    public bool CanReference(IFieldSymbol field) => HasAccessors || (field.CanBeReferencedByName && CanName(field));

    /// <summary>A template that makes a writable reference to a struct's field.</summary>
    public string FieldReference(IFieldSymbol field)
    {
        if (field.CanBeReferencedByName && CanName(field))
            return field.IsReadOnly
                ? $"{Services}.Unsafe.AsRef(in {{0}}.{Identifier.Escape(field.Name)})"
                : $"{{0}}.{Identifier.Escape(field.Name)}";

        IFieldSymbol definition = field.OriginalDefinition;
        ITypeParameterSymbol[] parameters = [.. definition.ContainingType.AllTypeParameters()];
        string accessor =
            $"{Attribute("Field", field.Name)} internal static extern ref {types.Of(definition.Type)} Of(ref "
            + $"{types.Of(definition.ContainingType)} owner);";
        string name = Declare("Field", name =>
            "internal static class "
            + $"{name}{TypeList(parameters.Select(types.Of))}"
            + $"{Template.FillTypes(types.Constraints(parameters))} {{ {accessor} }}"
        );
        return $"{name}{TypeList(types.Of(field.ContainingType).Arguments)}.Of(ref {{0}})";
    }

    /// <summary>Code that names a static field; null if nothing can.</summary>
    public string? StaticField(IrType owner, string name, IrType type)
    {
        if (
            CanName(owner)
            && types.Resolve(owner)?.GetMembers(name).FirstOrDefault() is { CanBeReferencedByName: true } field
            && CanName(field)
        )
            return $"{owner}.{Identifier.Escape(name)}";
        return OwnerParameter(owner) is { } parameter && CanName(type)
            ? Declare("Static", accessor =>
                $"{Attribute("StaticField", name)} internal static extern ref {type} {accessor}({parameter});"
            ) + "(default)"
            : null;
    }

    /// <summary>A template that calls the method; null if nothing can.</summary>
    public string? Call(Method method, IMethodSymbol? symbol)
    {
        if (
            !method
                .TypeArguments.Concat(method.Parameters.Select(parameter => parameter.Type))
                .Append(method.Result)
                .All(CanName)
        )
            return null;
        IrType[] operands = [.. method.Parameters.Select(parameter => parameter.Type)];
        if (
            symbol is not null
            && CanName(method.Owner)
            && CanName(symbol)
            && Spellings(method, symbol)
                .FirstOrDefault(code =>
                    Rehearsal.Calls(_rehearsal.Bind(Rehearsal.MethodAround(code, operands, method.Result)), method.Id)
                )
                is { } direct
        )
        {
            return direct;
        }

        // An accessor finds its method by the exact signature.
        bool isStatic =
            method.IsStatic && symbol is null or { RefKind: RefKind.None, IsAbstract: false, IsVirtual: false };
        if (!isStatic || method.TypeArguments.Count > 0 || OwnerParameter(method.Owner) is not { } owner)
            return null;

        // An increment is only given a variable for the sake of C#'s syntax.
        if (
            method.Name.StartsWith("op_", StringComparison.Ordinal)
            && method.Parameters is [{ Passing: Passing.Ref } operand]
        )
            method = method with
            {
                Parameters =
                [
                    operand with
                    {
                        Passing = symbol?.Parameters[0].RefKind == RefKind.In ? Passing.In : Passing.Value,
                    },
                ],
            };
        string name = Declare("Call", accessor =>
            $"{Attribute("StaticMethod", method.Name)} internal static extern {method.Result} "
            + $"{accessor}({string.Join(", ", [owner, .. Parameters(method)])});"
        );
        return $"{name}({string.Join(", ", ["default", .. Arguments(method)])})";
    }

    /// <summary>
    /// A template that calls an interface member through a type parameter of <paramref name="caller"/>. The type
    /// argument may implement the member explicitly, so the call goes through a method that keeps the parameter.
    /// </summary>
    public string? ConstrainedCall(
        Method open,
        IMethodSymbol? symbol,
        Function caller,
        IReadOnlyDictionary<string, IrType> arguments
    )
    {
        IrType[] parameters = [.. caller.TypeParameters.Select(name => new IrType(TypeTag.Parameter, name))];
        IrType[] closed = [.. parameters.Select(parameter => parameter.Substitute(arguments))];
        if (symbol is null || !closed.All(CanName) || !CanName(open.Owner.Substitute(arguments)))
            return null;
        if (Spellings(open, symbol).FirstOrDefault(IsFaithful) is not { } code)
            return null;
        string name = Declare("Via", name => $"internal static {Bridge(name, code)}");
        return $"{name}{TypeList(closed)}({string.Join(", ", Arguments(open))})";

        string Bridge(string name, string code)
        {
            string header = $"{open.Result} {name}{TypeList(parameters)}({string.Join(", ", Parameters(open))})";
            string call = Template.Fill(Template.FillTypes(code), index => $"p{index}");
            string statement = open.Result == IrType.Void ? $"{call};" : $"return {call};";
            return $"{header}{Template.FillTypes(caller.Constraints)} {{ unchecked {{ {statement} }} }}";
        }

        bool IsFaithful(string code) =>
            _rehearsal.Bind(Bridge("Rehearsed", code)) is { } bridge
            && Rehearsal.Calls(bridge, open.Id)
            && bridge.Symbol.TypeParameters.SelectMany(parameter => parameter.ConstraintTypes).All(CanName);
    }

    /// <summary>The ways to write a call, plainest first. Modifiers and names keep it from other overloads.</summary>
    private static IEnumerable<string> Spellings(Method method, IMethodSymbol symbol)
    {
        if (method.Code.Length == 0)
            return [];
        if (symbol.MethodKind is MethodKind.Conversion or MethodKind.UserDefinedOperator or MethodKind.BuiltinOperator)
            return [method.Code];
        return new[] { Spell(isNamed: false), Spell(isNamed: true) }.Distinct();

        string Spell(bool isNamed) => ArgumentHole.Replace(method.Code, argument =>
            {
                int ordinal =
                    int.Parse(argument.Groups[1].Value, CultureInfo.InvariantCulture) - (method.IsStatic ? 0 : 1);
                if (
                    ordinal < 0
                    || ordinal >= symbol.Parameters.Length - (symbol.MethodKind == MethodKind.PropertySet ? 1 : 0)
                )
                    return argument.Value;
                IParameterSymbol parameter = symbol.Parameters[ordinal];
                return (isNamed ? Identifier.Escape(parameter.Name) + ": " : "")
                    + (parameter.RefKind is RefKind.In or RefKind.RefReadOnlyParameter ? "in " : "")
                    + argument.Value;
            });
    }

    private static string Attribute(string kind, string name) =>
        $"[{Services}.UnsafeAccessor({Services}.UnsafeAccessorKind.{kind}, Name = {Template.Quote(name)})]";

    private static string TypeList(IEnumerable<IrType> list) => list.Any() ? $"<{string.Join(", ", list)}>" : "";

    private static string Modifier(Passing passing) =>
        passing switch
        {
            Passing.Ref => "ref ",
            Passing.Out => "out ",
            _ => "",
        };

    private static IEnumerable<string> Parameters(Method method) =>
        method.Parameters.Select(
            (parameter, index) =>
                $"{(parameter.Passing == Passing.In ? "in " : Modifier(parameter.Passing))}{parameter.Type} p{index}"
        );

    private static IEnumerable<string> Arguments(Method method) =>
        method.Parameters.Select((parameter, index) => Modifier(parameter.Passing) + Template.Hole(index));

    private string? OwnerParameter(IrType owner) =>
        !HasAccessors || owner.Arguments.Count > 0
            ? null
            : types.Resolve(owner) switch
            {
                { IsValueType: true } => CanName(owner) ? $"{owner} owner" : null,
                { } type => $"[{Services}.UnsafeAccessorType("
                    + $"{Template.Quote($"{owner.Name}, {type.ContainingAssembly.Name}")})] object owner",
                null => null,
            };

    private string Declare(string kind, Func<string, string> declaration)
    {
        if (!_names.TryGetValue(declaration(kind), out string? name))
        {
            _names[declaration(kind)] = name = kind + _names.Count;
            _declarations.Add((name, declaration(name)));
        }

        return $"{supportClass}.{name}";
    }
}
