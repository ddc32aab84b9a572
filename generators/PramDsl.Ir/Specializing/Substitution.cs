using PramDsl.Ir.Linking;

namespace PramDsl.Ir.Specializing;

/// <summary>
/// Rewrites a linked step so that its values of some type parameters are primitives. Cells, results and outside code
/// keep their types, and the bits are reinterpreted on the way in and out. Sites keep their numbers, so what was proved
/// of the step holds of the new one.
/// </summary>
internal sealed class Substitution
{
    private readonly IReadOnlyDictionary<string, IrType> _numbers;
    private readonly string _suffix;
    private readonly HashSet<Variable> _uniforms;
    private readonly List<string> _conditions = [];
    private int _nextId;

    /// <param name="step">The step.</param>
    /// <param name="numbers">A primitive for the name of each type parameter that is replaced.</param>
    /// <param name="suffix">Ends the name of each uniform whose type changes.</param>
    public Substitution(Step step, IReadOnlyDictionary<string, IrType> numbers, string suffix)
    {
        (_numbers, _suffix, _uniforms, _nextId) = (numbers, suffix, [.. step.UniformInputs], step.UnusedVariableId());
        int preamble = step.Preamble.Decoding + step.Preamble.Bounds;
        EquatableArray<Statement> own = [.. step.Body.Skip(preamble)];
        Step = step with
        {
            Arrays = [.. step.Arrays.Select(array => array with { Element = Retyped(array.Element) })],
            Uniforms = [.. step.Uniforms.Select(Retyped)],
            Body = [.. step.Body.Take(preamble), .. own.Rewrite(Rewrite)],
            Result = step.Result is null ? null : Retyped(step.Result),
        };
    }

    public Step Step { get; }

    /// <summary>How many opaque calls have become arithmetic.</summary>
    public int SpelledCalls { get; private set; }

    /// <summary>C# that must hold of the step's operators and orders, whose calls are spelled out.</summary>
    public IEnumerable<string> Conditions => _conditions.Distinct();

    public static string IsExactly(IrType parameter, IrType type) => $"typeof({parameter}) == typeof({type})";

    public static string Reinterpreted(string value, IrType from, IrType to) =>
        from == to ? value : $"{Linker.UnsafeClass}.BitCast<{from}, {to}>({value})";

    private static string Viewed(string place, IrType from, IrType to) =>
        from == to ? place : $"{Linker.UnsafeClass}.As<{from}, {to}>(ref {place})";

    private IrType Retyped(IrType type) => type.Tag == TypeTag.Parameter ? type.Substitute(_numbers) : type;

    private Shape Retyped(Shape shape) =>
        shape with
        {
            Leaves =
            [
                .. shape.Leaves.Select(leaf =>
                    leaf with
                    {
                        Type = Retyped(leaf.Type),
                        Path = Viewed(leaf.Path, leaf.Type, Retyped(leaf.Type)),
                    }
                ),
            ],
        };

    private Port Retyped(Port port) =>
        port with
        {
            Shape = Retyped(port.Shape),
            Variables = [.. port.Variables.Select(Retyped)],
        };

    private Variable Retyped(Variable variable) =>
        Retyped(variable.Type) is var type && type == variable.Type
            ? variable
            : new Variable(type, variable.Id, variable.Name + (_uniforms.Contains(variable) ? _suffix : ""));

    private Expr Retyped(Expr expr) => expr is Variable variable ? Retyped(variable) : expr.WithOperands(Retyped);

    private IEnumerable<Statement> Rewrite(Statement statement) =>
        statement.WithInputs(Retyped) switch
        {
            Tick => [],
            Assign assign => [assign with { Target = Retyped(assign.Target) }],
            Load load =>
            [
                load with
                {
                    Targets = [.. load.Targets.Select(target => target is null ? null : Retyped(target))],
                },
            ],
            Outside => SpelledOut((Outside)statement) ?? [KeptOutside((Outside)statement)],
            var other => [other],
        };

    /// <summary>Null if the code has no spelling in the IR.</summary>
    private List<Statement>? SpelledOut(Outside outside)
    {
        if (outside.Target is null || Retyped(outside.Target) is not { Type.IsPrimitive: true } target)
            return null;
        if (outside.Code == $"default({outside.Target.Type})")
            return [Placed(new Assign(target, Operators.Number(target.Type, 0)))];
        if (outside.OpenCallee?.Substitute(_numbers) is not { } method)
            return null;

        var output = new List<Statement>();
        Expr[] operands = [.. outside.Operands.Select(Retyped)];
        Expr? value = KnownOperations.Behind(method, [.. operands.Skip(1)]) is [_, ..] known
            ? Choice(method.ConstrainedTo!, known)
            : new GenericMath(ThrowIf).ValueOf(method, operands);
        if (value is null)
            return null;
        SpelledCalls++;
        output.Add(Placed(new Assign(target, Operators.Convert(value.CanFault ? Copy(value) : value, target.Type))));
        return output;

        Statement Placed(Statement statement) => statement with { At = outside.At, InStep = outside.InStep };

        void ThrowIf(Expr test, string exception) =>
            output.Add(Placed(new If(test, [Placed(new Throw(exception, []))], [])));

        Variable Copy(Expr copied)
        {
            var copy = new Variable(copied.Type, _nextId++, "");
            output.Add(Placed(new Assign(copy, copied)));
            return copy;
        }

        Expr Choice(IrType parameter, (IrType Type, Expr Value)[] known)
        {
            _conditions.Add($"({string.Join(" || ", known.Select(one => IsExactly(parameter, one.Type)))})");
            return known
                .Skip(1)
                .Aggregate(known[0].Value, (otherwise, one) =>
                    new Select(new Folded(IsExactly(parameter, one.Type)), one.Value, otherwise)
                );
        }
    }

    private Outside KeptOutside(Outside outside)
    {
        // The code may assign a variable, or take a reference to it.
        string code = Template.Fill(outside.Code, index =>
            outside.Operands[index] is Variable { Type: var type }
                ? Viewed(Template.Hole(index), Retyped(type), type)
                : Reinterpreted(
                    Template.Hole(index),
                    Retyped(outside.Operands[index].Type),
                    outside.Operands[index].Type
                )
        );
        Variable? target = outside.Target is null ? null : Retyped(outside.Target);
        return outside with
        {
            Target = target,
            Code = target is null ? code : Reinterpreted(code, outside.Target!.Type, target.Type),
            Operands = [.. outside.Operands.Select(Retyped)],
            Changes = [.. outside.Changes.Select(Retyped)],
            OpenCallee = null,
        };
    }
}
