namespace PramDsl.Ir.Analyses.Traps;

/// <summary>Where a step's values may come from, and which of its statements may follow which.</summary>
internal sealed class Flow
{
    private readonly Step _step;
    private readonly ILookup<Variable, Statement> _definitions;
    private readonly Dictionary<Statement, Statement[]> _surroundings = new(new SameStatement());

    public Flow(Step step)
    {
        _step = step;
        _definitions = step
            .Body.Descendants()
            .SelectMany(statement => statement.Writes(), (statement, variable) => (statement, variable))
            .ToLookup(pair => pair.variable, pair => pair.statement);
        Note(step.Body, []);

        void Note(EquatableArray<Statement> body, Statement[] around)
        {
            foreach (Statement statement in body)
            {
                _surroundings[statement] = around;
                foreach (EquatableArray<Statement> nested in statement.Bodies())
                    Note(nested, [.. around, statement]);
            }
        }
    }

    /// <summary>The statements of one kind that enclose a statement, outermost first.</summary>
    public IEnumerable<T> Around<T>(Statement statement) => _surroundings[statement].OfType<T>();

    public bool IsWithin(Statement statement, Statement outer) =>
        _surroundings[statement].Any(around => ReferenceEquals(around, outer));

    /// <summary>The expression that a variable stands for, if it is assigned only once.</summary>
    public Expr Resolve(Expr expr) =>
        expr is Variable variable && _definitions[variable].ToList() is [Assign only] && only.Value != expr
            ? Resolve(only.Value)
            : expr;

    /// <summary>All that goes into some values.</summary>
    /// <param name="values">The values.</param>
    /// <param name="entersIndex">Picks the loads whose index counts too. Without it, none does.</param>
    /// <param name="except">A part whose own sources do not count.</param>
    public Sources SourcesOf(IEnumerable<Expr> values, Func<Load, bool>? entersIndex = null, Expr? except = null)
    {
        var sources = new Sources([], []);
        var waiting = new Stack<Expr>(values);
        while (waiting.Count > 0)
        {
            Expr expr = waiting.Pop();
            if (expr == except || !sources.Parts.Add(expr))
                continue;
            foreach (Expr source in expr is Variable variable ? Behind(variable) : expr.Operands())
                waiting.Push(source);
        }

        return sources;

        List<Expr> Behind(Variable variable)
        {
            List<Statement> definitions = [.. _definitions[variable]];
            sources.Loads.AddRange(definitions.OfType<Load>());
            return
            [
                .. definitions
                    .Where(definition => definition is not Load load || entersIndex?.Invoke(load) == true)
                    .SelectMany(definition => definition.Inputs()),
                // A branch that chooses among the assignments goes into the value, as in "old || mine".
                .. definitions
                    .SelectMany(Around<If>)
                    .Where(branch => definitions.Exists(other => !IsOnOneSide(other, definitions, branch)))
                    .Select(branch => branch.Condition),
            ];
        }
    }

    /// <summary>Whether the sources hold a variable that a loop carries from one iteration to the next.</summary>
    public bool MovesWith(Sources sources, Loop loop) =>
        sources
            .Parts.OfType<Variable>()
            .Select(variable => _definitions[variable])
            .Any(all => all.Any(one => IsWithin(one, loop)) && all.Any(one => !IsWithin(one, loop)));

    public bool MovesWithALoop(Sources sources, Statement statement) =>
        Around<Loop>(statement).Any(loop => MovesWith(sources, loop));

    /// <summary>The loads that one processor may make after a store.</summary>
    public List<Load> LoadsAfter(Store store)
    {
        var found = new SortedDictionary<int, Load>();
        var exited = new HashSet<int>();
        Walk(_step.Body, isAfter: false);
        return [.. found.Values];

        bool Walk(EquatableArray<Statement> body, bool isAfter)
        {
            foreach (Statement statement in body)
            {
                switch (statement)
                {
                    case Load load when isAfter:
                        found[load.Site] = load;
                        break;
                    case Store other:
                        isAfter |= other.Site == store.Site;
                        break;
                    case If branch:
                        isAfter = Walk(branch.Then, isAfter) | Walk(branch.Else, isAfter);
                        break;
                    case Block block:
                        isAfter = Walk(block.Body, isAfter) | exited.Remove(block.Label);
                        break;
                    case Loop loop:
                        if (Walk(loop.Body, isAfter) && !isAfter)
                            Walk(loop.Body, isAfter: true);
                        return false;
                    case Exit exit when isAfter:
                        exited.Add(exit.Label);
                        return false;
                    case Throw:
                        return false;
                }
            }

            return isAfter;
        }
    }

    private bool IsOnOneSide(Statement definition, List<Statement> all, If branch) =>
        IsWithin(definition, branch) && (all.Count == 1 || IsInThen(definition, branch) == IsInThen(all[0], branch));

    private bool IsInThen(Statement statement, If branch) =>
        branch.Then.Any(top => ReferenceEquals(top, statement) || IsWithin(statement, top));

    // Two statements that read alike are equal as records.
    private sealed class SameStatement : IEqualityComparer<Statement>
    {
        public bool Equals(Statement x, Statement y) => ReferenceEquals(x, y);

        public int GetHashCode(Statement obj) => System.Runtime.CompilerServices.RuntimeHelpers.GetHashCode(obj);
    }
}

/// <summary>The expressions and loads that a value is computed from.</summary>
internal sealed record Sources(HashSet<Expr> Parts, List<Load> Loads)
{
    public bool Has(Load load) => Loads.Exists(other => other.Site == load.Site);
}
