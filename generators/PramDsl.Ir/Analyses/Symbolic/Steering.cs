namespace PramDsl.Ir.Analyses.Symbolic;

internal static class Steering
{
    /// <summary>The variables that may flow into an index or a condition.</summary>
    public static HashSet<Variable> Variables(Step step)
    {
        List<Statement> statements = step.Assumptions.Concat(step.Body).Descendants();
        ILookup<Variable, Expr> sources = statements
            .OfType<Assign>()
            .ToLookup(assign => assign.Target, assign => assign.Value);
        var waiting = new Stack<Expr>(
            statements
                .OfType<Access>()
                .Select(access => access.Index)
                .Concat(statements.OfType<If>().Select(branch => branch.Condition))
        );
        var found = new HashSet<Variable>();
        while (waiting.Count > 0)
        {
            Expr expr = waiting.Pop();
            foreach (
                Expr source in expr is Variable variable && found.Add(variable) ? sources[variable] : expr.Operands()
            )
                waiting.Push(source);
        }

        return found;
    }
}
