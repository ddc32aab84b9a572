namespace PramDsl.Ir.Vectorizing;

/// <summary>
/// Confines what has no vector form to as few statements as it can, so that the rest of the step stays vectorised.
/// </summary>
internal sealed class LaneIsolation
{
    private readonly HashSet<Variable> _inputs;
    private int _nextId;

    private LaneIsolation(Step step)
    {
        _inputs = [.. step.UniformInputs];
        _nextId = step.UnusedVariableId();
    }

    public static EquatableArray<Statement> Run(Step step)
    {
        var isolation = new LaneIsolation(step);

        // Nothing exits out of the whole body, so isolating within it cannot fail.
        return isolation.Isolate(step.Body.Rewrite(isolation.Hoist))!.Value;
    }

    public static IEnumerable<Variable> Mentions(Statement statement) => statement.Reads().Concat(statement.Writes());

    private static bool IsDivision(Expr expr) =>
        expr is Binary { Op: BinaryOp.Divide or BinaryOp.Remainder, Type.IsInteger: true };

    private static bool HasDivision(Expr expr) => IsDivision(expr) || expr.Operands().Any(HasDivision);

    /// <summary>Gives each operation without a vector form a statement of its own.</summary>
    private List<Statement> Hoist(Statement statement)
    {
        var output = new List<Statement>();
        output.Add(
            statement is Assign assign
                ? assign with
                {
                    Value = Spelled(Within(assign.Value)),
                }
                : statement.WithInputs(Visit)
        );
        return output;

        Expr Visit(Expr expr) =>
            Spelled(Within(expr)) is var visited && VectorForms.Obstacle(visited) is null ? visited : Separate(visited);

        Expr Spelled(Expr expr) =>
            Spellings.Has(expr) && !expr.Variables().All(_inputs.Contains) ? new Spellings(Separate).Spell(expr) : expr;

        // Vector code spells a dividend up to three times, so a chain of divisions would grow exponentially.
        Expr Within(Expr expr) =>
            expr.WithOperands(operand =>
                Visit(operand) is var visited && IsDivision(expr) && HasDivision(visited) ? Separate(visited) : visited
            );

        Variable Separate(Expr expr)
        {
            var temporary = new Variable(expr.Type, _nextId++, "");
            output.Add(new Assign(temporary, expr) { At = statement.At, InStep = statement.InStep });
            return temporary;
        }
    }

    /// <summary>
    /// Wraps each run of statements through which an opaque value lives. Null if such a run exits, so that more has to
    /// be wrapped.
    /// </summary>
    private EquatableArray<Statement>? Isolate(EquatableArray<Statement> body)
    {
        List<Variable>[] opaque =
        [
            .. body.Select(statement =>
                new[] { statement }
                    .Descendants()
                    .SelectMany(Mentions)
                    .Where(variable => !variable.Type.IsPrimitive)
                    .ToList()
            ),
        ];
        var output = new List<Statement>();
        for (int first = 0, last; first < body.Count; first = last + 1)
        {
            last = first;
            for (int index = first; index <= last; index++)
                last = Math.Max(
                    last,
                    Array.FindLastIndex(opaque, later => later.Intersect(opaque[index].Except(_inputs)).Any())
                );

            if (
                last == first
                && !Mentions(body[first]).Intersect(opaque[first]).Any()
                && IsolateWithin(body[first]) is { } statement
            )
            {
                output.Add(statement);
                continue;
            }

            EquatableArray<Statement> run = [.. body.Skip(first).Take(last - first + 1)];
            if (run.OuterExits().Count > 0)
                return null;
            output.Add(Wrap(run, opaque[first][0]));
        }

        return new EquatableArray<Statement>([.. output]);
    }

    private Statement? IsolateWithin(Statement statement)
    {
        bool failed = false;
        Statement isolated = statement.WithBodies(nested =>
        {
            EquatableArray<Statement>? result = Isolate(nested);
            failed |= result is null;
            return result ?? nested;
        });
        return failed ? null : isolated;
    }

    private static PerLane Wrap(EquatableArray<Statement> run, Variable cause)
    {
        Outside[] outside = [.. run.Descendants().OfType<Outside>()];
        Outside? named = outside.FirstOrDefault(code =>
            code.Description.StartsWith("the call", StringComparison.Ordinal)
        ) ?? outside.FirstOrDefault();
        Statement at = named ?? run[0];
        return new PerLane(
            run,
            named?.Description ?? $"a value of type {cause.Type.ToString().Replace("global::", "")}"
        )
        {
            At = at.At,
            InStep = at.InStep,
        };
    }
}
