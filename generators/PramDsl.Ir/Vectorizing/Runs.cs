namespace PramDsl.Ir.Vectorizing;

/// <summary>
/// The runs of consecutive cells that every processor reaches one of. Each needs one range check for a whole range of
/// processors, which also covers any other access to the same cell.
/// </summary>
internal sealed class Runs
{
    /// <summary>Each takes a register.</summary>
    private const int MostRuns = 16;
    private const int DeepestIndex = 8;

    private readonly Dictionary<Statement, Expr> _indices = new(ByReference.Instance);
    private readonly HashSet<int> _ownedArrays;

    public Runs(Step step, VectorPlan plan)
    {
        Dictionary<Variable, Expr> known = step
            .UniformInputs.Append(step.Id)
            .ToDictionary(input => input, Expr (input) => input);
        ILookup<Variable, Variable> writes = plan
            .Body.Descendants()
            .SelectMany(statement => statement.Writes())
            .ToLookup(variable => variable);
        var found = new List<(Access Access, Expr Index)>();
        foreach (Statement statement in VectorPlan.VectorStatements(plan.Body))
        {
            if (statement is Assign assign && writes[assign.Target].Count() == 1 && Expand(assign.Value) is { } value)
                known[assign.Target] = value;
            if (statement is Access access && plan.Stride(access.Index) == 1 && Expand(access.Index) is { } index)
                found.Add((access, index));
        }

        HashSet<Statement> certain = new(AlwaysReached(plan.Body), ByReference.Instance);
        HashSet<(int, Expr)> runs =
        [
            .. found
                .Where(run => certain.Contains(run.Access))
                .Select(run => (run.Access.Array, run.Index))
                .Distinct()
                .Take(MostRuns),
        ];
        All = [.. found.Where(run => runs.Contains((run.Access.Array, run.Index)))];
        foreach ((Access access, Expr index) in All)
            _indices[access] = index;
        ILookup<int, Expr?> storedAt = plan.Body.Descendants().OfType<Store>().ToLookup(store => store.Array, IndexOf);
        _ownedArrays =
        [
            .. All.Where(run => run.Access is Load && certain.Contains(run.Access))
                .Where(run => storedAt[run.Access.Array].All(index => index == run.Index))
                .Select(run => run.Access.Array),
        ];

        Expr? Expand(Expr expr) =>
            !expr.CanFault
            && expr.Type.IsInteger
            && expr.Variables().All(known.ContainsKey)
            && Replace(expr) is var whole
            && !whole.IsDeep(DeepestIndex)
                ? whole
                : null;

        Expr Replace(Expr expr) => expr is Variable variable ? known[variable] : expr.WithOperands(Replace);
    }

    /// <summary>The accesses to runs, each with its index in terms of the id and the step's inputs.</summary>
    public IReadOnlyList<(Access Access, Expr Index)> All { get; }

    public Expr? IndexOf(Access access) => _indices.TryGetValue(access, out Expr? index) ? index : null;

    /// <summary>
    /// Whether every processor reads the cell that it may store to. If the array is updated in place, no other processor
    /// and no other branch of a fork then writes that cell, so a lane that does not store may write back what it holds.
    /// </summary>
    public bool MayRewrite(Store store) => _ownedArrays.Contains(store.Array);

    private static IEnumerable<Statement> AlwaysReached(EquatableArray<Statement> body)
    {
        foreach (Statement statement in body)
        {
            foreach (Statement reached in statement is Block block ? AlwaysReached(block.Body) : [statement])
                yield return reached;
            if (new[] { statement }.OuterExits().Count > 0)
                yield break;
        }
    }
}
