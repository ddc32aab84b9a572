namespace PramDsl.Ir.Vectorizing;

/// <summary>
/// The long chains of floating-point arithmetic that a step begins with, as in an exponential of a logarithm. Each is
/// worked out for a batch of vectors in a loop of its own, which is short enough for the processor to overlap its turns.
/// </summary>
internal sealed class EarlyChains
{
    /// <summary>In operations that each wait for the last.</summary>
    private const int ShortestChain = 14;

    /// <summary>A processor overlaps the turns of a shallower step by itself.</summary>
    private const int LeastDepthOfStep = 40;

    /// <summary>Each takes a buffer on the stack.</summary>
    private const int MostChains = 8;

    /// <summary>Seeking chains takes quadratic time.</summary>
    private const int MostStatements = 400;

    /// <summary>What a chain shares with the rest of the step is done twice, so it may be only this part of it.</summary>
    private const int OperationsPerShared = 16;

    private readonly List<Statement> _start;
    private readonly List<Assign> _ends = [];
    private readonly HashSet<Variable> _neededLater = [];

    public EarlyChains(Step step, VectorPlan plan)
    {
        _start =
        [
            .. plan
                .Body.Take(MostStatements)
                .TakeWhile(statement =>
                    statement is Load load ? plan.Runs.IndexOf(load) is not null : EarlyGathers.IsPure(statement)
                ),
        ];
        Rest = plan.Body;
        if (plan.EarlyGathers.All.Count > 0 || Depth(_start) < LeastDepthOfStep)
            return;

        List<Statement> later = [.. plan.Body.Skip(_start.Count)];
        _neededLater.UnionWith(later.Descendants().SelectMany(LaneIsolation.Mentions));
        _neededLater.UnionWith(step.Result?.Variables ?? []);
        foreach (Assign assign in _start.OfType<Assign>())
        {
            if (_ends.Count < MostChains && assign.Target.Type.IsFloating && plan.Stride(assign.Target) is null)
                TryEndAt(assign);
        }

        Rest = [.. Needed(_start, _neededLater), .. later];
    }

    /// <summary>The assignment that ends each chain.</summary>
    public IReadOnlyList<Assign> Ends => _ends;

    /// <summary>The step without what only the chains need. Their ends are still in it, to be fetched.</summary>
    public EquatableArray<Statement> Rest { get; }

    public bool Has(Statement statement) => _ends.Contains(statement, ByReference.Instance);

    /// <summary>The statements that an end needs. The ends among them have been worked out already.</summary>
    public List<Statement> Before(Assign end) =>
        Needed(_start.TakeWhile(earlier => !ReferenceEquals(earlier, end)), end.Reads());

    private void TryEndAt(Assign end)
    {
        List<Statement> chain = [.. Before(end), end];
        if (Depth(chain) < ShortestChain)
            return;
        int operations = Cost(chain);
        _ends.Add(end);
        if (
            OperationsPerShared * Cost(Needed(_start, _neededLater).Intersect(chain, ByReference.Instance))
            > operations
        )
            _ends.RemoveAt(_ends.Count - 1);
    }

    private int Cost(IEnumerable<Statement> statements) =>
        statements.Where(statement => !Has(statement)).Sum(Traversal.Operations);

    private int Depth(List<Statement> statements)
    {
        var depths = new Dictionary<Variable, int>();
        foreach (Assign assign in statements.OfType<Assign>())
            depths[assign.Target] = Has(assign) ? 0 : Of(assign.Value);
        return depths.Values.DefaultIfEmpty().Max();

        int Of(Expr expr) =>
            expr is Variable variable && depths.TryGetValue(variable, out int depth)
                ? depth
                : expr.Operands().Select(Of).DefaultIfEmpty().Max()
                    + (expr is Binary { Type.IsFloating: true } ? 1 : 0);
    }

    private List<Statement> Needed(IEnumerable<Statement> statements, IEnumerable<Variable> results) =>
        EarlyGathers.Needed(statements, results, Has);
}
