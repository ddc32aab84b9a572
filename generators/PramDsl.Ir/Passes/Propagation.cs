namespace PramDsl.Ir.Passes;

/// <summary>
/// Replaces variables by the constants and variables that they copy, folds, and drops the branches that are never
/// taken.
/// </summary>
internal sealed class Propagation
{
    private readonly ILookup<Variable, Expr?> _sources;
    private readonly bool? _isSimulated;

    /// <summary>The variables that any other has been a copy of.</summary>
    private readonly HashSet<Variable> _copied = [];
    private Dictionary<Variable, Expr> _copies = [];

    private Propagation(EquatableArray<Statement> body, bool? isSimulated)
    {
        _isSimulated = isSimulated;
        _sources = body.Descendants()
            .SelectMany(statement =>
                statement.Writes().Select(variable => (Variable: variable, (statement as Assign)?.Value))
            )
            .ToLookup(write => write.Variable, write => write.Value);
    }

    public static EquatableArray<Statement> Run(EquatableArray<Statement> body, bool? isSimulated) =>
        new Propagation(body, isSimulated).Visit(body);

    private EquatableArray<Statement> Visit(EquatableArray<Statement> body)
    {
        var output = new List<Statement>();
        foreach (Statement statement in body)
        {
            Visit(statement, output);
            if (output.Count > 0 && !output[output.Count - 1].CanComplete())
                break;
        }

        return [.. output];
    }

    private void Visit(Statement statement, List<Statement> output)
    {
        // What outside code may change has to stay the variable itself.
        if (statement is Outside outside)
            Forget(outside.Changes);

        // The C# compiler rejects some constants that would only fault if the code ran, such as a negative length.
        statement = statement.WithInputs(input =>
            Simplify(input) is var simple && (statement is not Outside || simple.Variables().Any()) ? simple : input
        );
        switch (statement)
        {
            case If { Condition: Constant known } branch:
                output.AddRange(Visit(known.Bits != 0 ? branch.Then : branch.Else));
                return;
            case If branch:
                output.Add(VisitBranches(branch));
                return;
            case Block or Loop:
                List<Variable> assigned =
                [
                    .. statement.Bodies().Single().Descendants().SelectMany(inner => inner.Writes()),
                ];
                Dictionary<Variable, Expr> entry = new(_copies);
                if (statement is Loop)
                    Forget(assigned);
                output.Add(statement.WithBodies(Visit));
                _copies = entry;
                Forget(assigned);
                return;
            case Assign assign when assign.Value == assign.Target:
                return;
        }

        Forget(statement.Writes());
        if (statement is Assign { Value: Constant or Variable } copy)
        {
            _copies[copy.Target] = copy.Value;
            _copied.UnionWith(copy.Value.Variables());
        }

        output.Add(statement);
    }

    private If VisitBranches(If branch)
    {
        Dictionary<Variable, Expr> entry = new(_copies);
        EquatableArray<Statement> then = Visit(branch.Then);
        (Dictionary<Variable, Expr> afterThen, _copies) = (_copies, entry);
        EquatableArray<Statement> otherwise = Visit(branch.Else);
        if (!otherwise.CanComplete())
            _copies = afterThen;
        else if (then.CanComplete())
            _copies = _copies
                .Where(copy => afterThen.TryGetValue(copy.Key, out Expr? value) && value == copy.Value)
                .ToDictionary(copy => copy.Key, copy => copy.Value);
        return branch with { Then = then, Else = otherwise };
    }

    private void Forget(IEnumerable<Variable> variables)
    {
        HashSet<Variable>? sources = null;
        foreach (Variable variable in variables)
        {
            _copies.Remove(variable);
            if (_copied.Contains(variable))
                (sources ??= []).Add(variable);
        }

        if (sources is null)
            return;
        foreach (
            KeyValuePair<Variable, Expr> stale in _copies
                .Where(copy => copy.Value is Variable source && sources.Contains(source))
                .ToList()
        )
            _copies.Remove(stale.Key);
    }

    private Expr Simplify(Expr expr) =>
        expr switch
        {
            Variable variable => _copies.TryGetValue(variable, out Expr? copy) ? copy : variable,
            Simulated when _isSimulated is bool known => Constant.Of(known),
            Binary { Op: BinaryOp.Equal, Left: Variable { Type.IsInteger: true } tested, Right: Constant value }
                when !MayBe(tested, value, []) => Constant.False,
            _ => Folding.Fold(expr.WithOperands(Simplify)),
        };

    /// <summary>
    /// False only if the expression chooses among other constants, as the array of a <c>Shared</c> variable does.
    /// </summary>
    private bool MayBe(Expr? expr, Constant value, HashSet<Variable> seen) =>
        expr switch
        {
            Constant constant => constant == value,
            Select select => MayBe(select.WhenTrue, value, seen) || MayBe(select.WhenFalse, value, seen),
            Variable variable when _sources.Contains(variable) => seen.Add(variable)
                && _sources[variable].Any(source => MayBe(source, value, seen)),
            _ => true,
        };
}
