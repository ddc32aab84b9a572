using PramDsl.Ir;

namespace PramDsl.Generator.Emitting;

/// <summary>How one executor reaches shared memory and counts time.</summary>
/// <param name="Read">An expression for the cell at an index.</param>
/// <param name="Write">A statement that writes a value at an index. A combining write has its operator too.</param>
/// <param name="Tick">A statement that counts a unit of time, if the executor counts.</param>
internal sealed record MemorySpelling(
    Func<Load, string, string> Read,
    Func<Store, string, string, string> Write,
    string? Tick = null
);

/// <summary>
/// Writes statements for one processor. The simulator, the scalar executors and lane-by-lane code all use it.
/// </summary>
internal sealed class ScalarStatements(CodeWriter code, Step step, MemorySpelling memory, ScalarExpressions expressions)
{
    /// <summary>Statements that declare a variable and fill it from its leaves.</summary>
    public static string Pack(Shape shape, string whole, IEnumerable<string> values) =>
        $"{shape.Type} {whole} = default;"
        + string.Concat(
            shape.Leaves.Zip(values, (leaf, value) =>
                $" {Template.Fill(leaf.Path, whole)} = {Named(leaf.Type, value)};"
            )
        );

    public static string Unpack(Leaf leaf, string whole) =>
        leaf.Type.IsEnum ? $"({leaf.Type.Erased}){Template.Fill(leaf.Path, whole)}" : Template.Fill(leaf.Path, whole);

    public void Declare(IEnumerable<Variable> variables)
    {
        foreach (IGrouping<IrType, Variable> group in variables.Distinct().GroupBy(variable => variable.Type))
            code.Line(
                $"{group.Key} {string.Join(", ", group.Select(variable => $"{expressions.Name(variable)} = default"))};"
            );
    }

    /// <summary>
    /// Declares what the statements assign and the other variables named, then writes the statements.
    /// </summary>
    public void WriteWithDeclarations(EquatableArray<Statement> body, IEnumerable<Variable> others)
    {
        Declare(
            body.Descendants()
                .SelectMany(statement => statement.Reads().Concat(statement.Writes()))
                .Concat(others)
                .Except(step.UniformInputs.Append(step.Id))
        );
        Write(body);
    }

    public void Write(EquatableArray<Statement> body)
    {
        foreach (Statement statement in body)
            Write(statement);
    }

    public void Write(Statement statement)
    {
        switch (statement)
        {
            case If branch:
                code.Braces($"if ({expressions.Bare(branch.Condition)})", branch.At, () => Write(branch.Then));
                if (branch.Else.Count > 0)
                    code.Braces("else", () => Write(branch.Else));
                break;
            case Block block:
                Write(block.Body);
                code.Line($"{Names.Label(block.Label)}: ;");
                break;
            case Loop loop:
                code.Braces("while (true)", () => Write(loop.Body));
                break;
            case PerLane region:
                Write(region.Body);
                break;
            case Tick:
                if (memory.Tick is not null)
                    code.Line(memory.Tick);
                break;
            default:
                code.Line(Simple(statement), statement.At);
                break;
        }
    }

    public string Spell(Store store, string index, IReadOnlyList<string> values)
    {
        Shape shape = step.Arrays[store.Array].Element;
        if (store.Operator is { } operation)
            return $"{{ {Pack(shape, "cell", values)} {Pack(operation, "combiner", values.Skip(shape.Leaves.Count))} "
                + $"{memory.Write(store, index, "cell, combiner")} }}";
        return shape.IsWhole && shape.Leaves[0].Type == shape.Type
            ? memory.Write(store, index, Named(shape.Type, values[0]))
            : $"{{ {Pack(shape, "cell", values)} {memory.Write(store, index, "cell")} }}";
    }

    private static string Named(IrType type, string value) => type.IsEnum ? $"({type})({value})" : value;

    private string Simple(Statement statement) =>
        statement switch
        {
            Assign assign => $"{expressions.Name(assign.Target)} = {expressions.Bare(assign.Value)};",
            Load load => Spell(load),
            Store store => Spell(store, expressions.Bare(store.Index), [.. store.Values.Select(expressions.Bare)]),
            Outside outside => $"{(outside.Target is null ? "" : expressions.Name(outside.Target) + " = ")}"
                + $"{Fill(outside.Code, outside.Operands)};",
            Exit exit => $"goto {Names.Label(exit.Label)};",
            Throw raise => $"throw {Fill(raise.Exception, raise.Operands)};",
            _ => throw new ArgumentException(
                $"{statement.GetType().Name} does not survive linking.",
                nameof(statement)
            ),
        };

    private string Fill(string template, EquatableArray<Expr> operands) =>
        Template.Fill(template, index => expressions.Spell(operands[index]));

    private string Spell(Load load)
    {
        Shape shape = step.Arrays[load.Array].Element;
        string read = memory.Read(load, expressions.Bare(load.Index));
        if (shape.IsWhole && load.Targets[0] is { } target)
            return $"{expressions.Name(target)} = {Unpack(shape.Leaves[0], read)};";
        IEnumerable<string> copies = shape.Leaves.Zip(load.Targets, (leaf, into) =>
            into is null ? "" : $" {expressions.Name(into)} = {Unpack(leaf, "cell")};"
        );
        return $"{{ {shape.Type} cell = {read};{string.Concat(copies)} }}";
    }
}
