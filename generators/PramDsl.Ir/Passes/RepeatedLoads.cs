namespace PramDsl.Ir.Passes;

/// <summary>
/// Reads each cell once where the source reads it again. Nobody else's write shows before the round ends, so only the
/// processor's own can change what it finds.
/// </summary>
internal static class RepeatedLoads
{
    public static EquatableArray<Statement> Remove(EquatableArray<Statement> body) => Visit(body, []);

    /// <summary>The loads given are those that have run on every way here, and whose targets still hold.</summary>
    private static EquatableArray<Statement> Visit(EquatableArray<Statement> body, List<Load> held)
    {
        var output = new List<Statement>();
        foreach (Statement statement in body)
        {
            if (statement is Load load && held.Find(earlier => Covers(earlier, load)) is { } source)
            {
                output.AddRange(Copies(source, load));
                Forget(held, load);
                continue;
            }

            if (statement is Loop)
                Forget(held, statement);
            output.Add(statement.WithBodies(nested => Visit(nested, [.. held])));
            Forget(held, statement);
            if (statement is Load first && !first.Writes().Intersect(first.Reads()).Any())
                held.Add(first);
        }

        return [.. output];
    }

    // The copies are made one after another, so none may overwrite the source of the next.
    private static bool Covers(Load earlier, Load later) =>
        earlier.Array == later.Array
        && earlier.Index == later.Index
        && later.Targets.Zip(earlier.Targets, (wanted, found) => wanted is null || found is not null).All(has => has)
        && !later.Writes().Intersect(earlier.Writes()).Any();

    private static IEnumerable<Statement> Copies(Load source, Load load) =>
        load
            .Targets.Zip(source.Targets, (target, value) =>
                target is null ? null : new Assign(target, value!) { At = load.At, InStep = load.InStep }
            )
            .OfType<Statement>();

    private static void Forget(List<Load> held, Statement statement)
    {
        if (held.Count == 0)
            return;
        List<Statement> all = new[] { statement }.Descendants();
        HashSet<Variable> assigned = [.. all.SelectMany(inner => inner.Writes())];
        HashSet<int> written = [.. all.OfType<Store>().Select(store => store.Array)];
        held.RemoveAll(load =>
            written.Contains(load.Array) || load.Writes().Concat(load.Reads()).Any(assigned.Contains)
        );
    }
}
