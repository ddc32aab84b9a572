using PramDsl.Ir.Analyses.Witnesses;

namespace PramDsl.Ir.Analyses.Advice;

/// <summary>An integer that the author of a step can name.</summary>
internal sealed record Named(string Text, Expr Value)
{
    /// <summary>Two numbers below this can be added without overflow.</summary>
    public const int Large = 1 << 30;

    public static Named Of(int value) => new(Constants.Spell(Constant.Of(value)), Constant.Of(value));

    /// <summary>
    /// The integer uniforms and lengths that the body reads. A field in lower case may be private, so it is left out.
    /// </summary>
    public static IEnumerable<Named> In(Step step)
    {
        HashSet<Variable> read = Inputs.Read(step with { Assumptions = [] });
        IEnumerable<Named> uniforms =
            from port in step.Uniforms
            from part in port.Variables.Zip(port.Shape.Leaves, (variable, leaf) => (Variable: variable, Leaf: leaf))
            where
                port.Source?.Parameter is not null
                && part.Leaf.Type is { IsInteger: true, IsEnum: false, Bits: >= 32 }
                && (port.Name + part.Leaf.Name)
                    .Split('.')
                    .Skip(1)
                    .All(field => field.Length > 0 && char.IsUpper(field[0]))
            select new Named(Identifier.Escape(port.Name) + part.Leaf.Name, part.Variable);
        IEnumerable<Named> lengths =
            from array in step.Arrays
            where array.Source.Parameter is not null && array.Fact != ArrayFact.Rising
            select new Named($"{Identifier.Escape(array.Name)}.Length", array.Length);
        return uniforms.Concat(lengths).Where(named => read.Contains((Variable)named.Value));
    }

    public Condition Is(BinaryOp op, Named other) =>
        new($"{Text} {op.Token()} {other.Text}", Operators.Apply(op, Value, other.Value));

    public Condition Is(BinaryOp op, int other) => Is(op, Of(other));

    public Condition IsPowerOfTwo()
    {
        Expr lowestCleared = Operators.Apply(
            BinaryOp.And,
            Value,
            Operators.Apply(BinaryOp.Subtract, Value, Constant.Of(1))
        );
        Condition test = (this with { Value = lowestCleared }).Is(BinaryOp.Equal, 0).And(Is(BinaryOp.Greater, 0));
        return test with { Text = $"{Value.Type}.IsPow2({Text})" };
    }
}

/// <summary>A test, as C# and as IR.</summary>
internal sealed record Condition(string Text, Expr Test)
{
    public Condition And(Condition other) => new($"{Text} && {other.Text}", new Binary(BinaryOp.And, Test, other.Test));
}
