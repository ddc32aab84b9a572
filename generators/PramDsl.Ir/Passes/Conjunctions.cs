namespace PramDsl.Ir.Passes;

/// <summary>
/// Turns <c>if (a &amp;&amp; b)</c>, which is lowered to a flag and a test of it, into one branch inside another. The body
/// then knows what both conditions have read.
/// </summary>
internal static class Conjunctions
{
    public static EquatableArray<Statement> Nest(EquatableArray<Statement> body)
    {
        var output = new List<Statement>();
        foreach (Statement statement in body)
        {
            if (output.Count > 0 && Nested(output[output.Count - 1], statement) is { } both)
                output[output.Count - 1] = both;
            else
                output.Add(statement);
        }

        return [.. output.Select(statement => statement.WithBodies(Nest))];
    }

    // Where the first condition fails, the flag is false and the second branch does nothing. Going backwards, a
    // longer chain ends in this form too, once the flags that are no longer read have been removed.
    private static If? Nested(Statement first, Statement second) =>
        first is If { Else: [Assign cleared] } outer
        && cleared.Value == Constant.False
        && second is If { Else.Count: 0 } inner
        && inner.Condition == cleared.Target
            ? outer with
            {
                Then = [.. outer.Then, inner],
            }
            : null;
}
