namespace PramDsl.Ir.Vectorizing;

/// <summary>Guesses how well the hardware predicts a step's branches, in the unit of <see cref="ScalarCost"/>.</summary>
internal sealed class BranchGuesses
{
    /// <summary>A search goes either way, and its next load waits for that.</summary>
    public const double SearchStalls = 28;

    private const double DataStalls = 4;

    /// <summary>Scattered cells come late, and so does the news that a guess was wrong.</summary>
    private const double GatherStalls = 14;

    private readonly VectorPlan _plan;
    private readonly HashSet<Variable> _fromId;
    private readonly HashSet<Variable> _steering = [];
    private readonly HashSet<Variable> _gathered;
    private readonly List<Load> _chases = [];

    public BranchGuesses(Step step, VectorPlan plan)
    {
        _plan = plan;
        _fromId = [step.Id];
        List<Statement> all = step.Body.Descendants();
        _gathered =
        [
            .. all.OfType<Load>()
                .Except(all.OfType<Loop>().SelectMany(loop => loop.Body.Descendants().OfType<Load>()))
                .Where(load => plan.Stride(load.Index) is null)
                .SelectMany(load => load.Writes()),
        ];
        ILookup<Variable, Assign> assigns = all.OfType<Assign>().ToLookup(assign => assign.Target);
        foreach (Assign assign in all.OfType<Assign>())
        {
            if (assigns[assign.Target].Count() == 1 && FollowsFromId(assign.Value))
                _fromId.Add(assign.Target);
            if (assign.Target.Type.IsBool && assign.Reads().Any(_gathered.Contains))
                _gathered.Add(assign.Target);
        }

        // The variables that a loop both changes and takes its indices from.
        foreach (List<Statement> loop in all.OfType<Loop>().Select(loop => loop.Body.Descendants()))
        {
            ILookup<Variable, Statement> changes = loop.SelectMany(statement =>
                    statement.Writes().Select(variable => (variable, statement))
                )
                .ToLookup(change => change.variable, change => change.statement);
            var pending = new Stack<Variable>(loop.OfType<Load>().SelectMany(load => load.Reads()));
            while (pending.Count > 0)
            {
                if (pending.Pop() is var variable && changes.Contains(variable) && _steering.Add(variable))
                    changes[variable].SelectMany(change => change.Reads()).ToList().ForEach(pending.Push);
            }

            _chases.AddRange(loop.OfType<Load>().Where(load => !plan.IsUniform(load.Index) && Feeds(load, changes)));
        }
    }

    /// <summary>The first load with which a loop follows pointers.</summary>
    public Load? Chase => _chases.FirstOrDefault();

    /// <summary>Whether a condition compares the id with a bound, so that neighbours nearly always agree on it.</summary>
    public bool IsCoherent(Expr condition) =>
        _plan.IsUniform(condition)
        || condition switch
        {
            Unary or Binary { Left.Type.IsBool: true } => condition.Operands().All(IsCoherent),
            Binary => condition
                .Operands()
                .All(side => _plan.Stride(side is Cast cast ? cast.Operand : side) is not null),
            _ => false,
        };

    /// <summary>What wrong guesses cost on average. A pattern in the ids is learnt.</summary>
    public double Stalls(Expr condition) =>
        IsCoherent(condition) || FollowsFromId(condition) ? 0
        : condition.Variables().Any(_gathered.Contains) ? GatherStalls
        : DataStalls;

    /// <summary>Whether data decide on a call and little else, as a filter does before exact arithmetic. Few take it.</summary>
    public bool IsFallback(If branch) =>
        Stalls(branch.Condition) > 0
        && branch.Bodies().Count(side => side.Any(statement => statement is Outside { OnlyReads: false } or PerLane))
            == 1
        && !branch.Bodies().SelectMany(side => side.Descendants()).Any(statement => statement is Access or Loop);

    /// <summary>Whether data choose between two ways to move a loop's index, as in a binary search.</summary>
    public bool IsSearch(Statement statement) =>
        statement switch
        {
            Assign { Value: Select choice } assign => Stalls(choice.Condition) > 0 && _steering.Contains(assign.Target),
            If branch => Stalls(branch.Condition) > 0
                && branch.Bodies().All(_plan.IsPlain)
                && branch.Bodies().SelectMany(side => side).SelectMany(inner => inner.Writes()).Any(_steering.Contains),
            _ => false,
        };

    /// <summary>Whether what a load reads decides its own next index.</summary>
    private static bool Feeds(Load load, ILookup<Variable, Statement> changes)
    {
        var seen = new HashSet<Variable>();
        var pending = new Stack<Variable>(load.Reads());
        while (pending.Count > 0)
        {
            if (pending.Pop() is var variable && seen.Add(variable))
                changes[variable].SelectMany(change => change.Reads()).ToList().ForEach(pending.Push);
        }

        return load.Writes().Any(seen.Contains);
    }

    private bool FollowsFromId(Expr expr) =>
        expr.Variables().All(variable => _fromId.Contains(variable) || _plan.IsUniform(variable));
}
