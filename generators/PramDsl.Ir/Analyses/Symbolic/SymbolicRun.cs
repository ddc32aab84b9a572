using PramDsl.Ir.Analyses.Logic;
using PramDsl.Ir.Analyses.Solving;

namespace PramDsl.Ir.Analyses.Symbolic;

/// <summary>Runs a step once for a processor of unknown id, merging its branches, and records each access.</summary>
internal sealed partial class SymbolicRun
{
    /// <summary>A value beyond these limits is forgotten, which keeps every later walk over it short.</summary>
    private const int MaxDepth = 40;
    private const int MaxTerms = 40;
    private const int MaxBitTerms = 70;
    private const int MaxConditionSize = 600;
    private const int MostIterationsFollowed = 65;

    private readonly Step _step;
    private readonly Budget _budget;
    private readonly Reading _reading;
    private readonly Translator _translator;
    private readonly HashSet<Variable> _steering;
    private readonly Dictionary<int, List<State>> _exits = [];
    private readonly HashSet<int> _everWritten;
    private readonly HashSet<int> _writtenArrays = [];
    private readonly List<LoopScope> _loops = [];

    /// <summary>
    /// The opaque values that come from read-only statics. No step changes them, or what they refer to.
    /// </summary>
    private readonly HashSet<Polynomial> _steady = [];

    public SymbolicRun(Step step, Reading reading, Budget budget)
    {
        (_step, _reading, _budget) = (step, reading, budget);
        _steering = Steering.Variables(step);
        _everWritten = [.. step.Accesses.OfType<Store>().Select(store => store.Array)];
        Id = Symbols.Free(new Interval(0, int.MaxValue - 1));
        foreach (Variable input in step.UniformInputs)
            Inputs[input] = Symbols
                .Free(
                    step.Arrays.FirstOrDefault(array => array.Length == input) is { } measured
                        ? new Interval(measured.Total is null ? 0 : 1, int.MaxValue)
                        : Interval.Of(input.Type),
                    uniform: true
                )
                .Value;
        foreach ((Variable input, long value) in reading.Case)
            Inputs[input] = (Integer)value;

        // Powers of two are recognised by the whole words that test them.
        _translator = new Translator(Symbols, isBitwise: false, budget);
        State? assumed = Run(step.Assumptions, Begin(Route.Start()));
        if (assumed is null)
            return;
        Assumptions = assumed.Route.KnownSince(null);
        Learn();
        _translator = new Translator(Symbols, reading.IsBitwise, budget);
        State start = Begin(assumed.Route);
        start.Variables[step.Id] = Id.Value;
        if (Decode(start) is not { } decoded)
            return;
        Coordinates = [.. (step.Grid?.Coordinates ?? []).Select(axis => decoded.Variables[axis].Number)];
        Run([.. step.Body.Skip(step.Preamble.Decoding)], decoded);
    }

    public SymbolTable Symbols { get; } = new();

    public Symbol Id { get; }

    /// <summary>The processor's, if the round is a grid.</summary>
    public Polynomial[] Coordinates { get; } = [];

    /// <summary>The processor's segment and item, if the round is over segments.</summary>
    public Polynomial[] Place { get; private set; } = [];

    public Dictionary<Variable, Polynomial> Inputs { get; } = [];

    public Formula Assumptions { get; } = Formula.False;

    /// <summary>By site. An access that no processor can reach has none.</summary>
    public Dictionary<int, Visit> Visits { get; } = [];

    /// <summary>An access has one visit, so a loop around it cannot be followed iteration by iteration.</summary>
    public static bool MayUnroll(Loop loop) => !loop.Body.Descendants().OfType<Access>().Any();

    public Polynomial LengthOf(Access access) => Inputs[_step.Arrays[access.Array].Length];

    /// <summary>Whether the step's assumptions are shown to imply a claim about its inputs.</summary>
    public bool Follows(Formula claim) =>
        Solver.Solve(Symbols, Assumptions & !claim, _budget.Part(Limits.Lemma)).IsImpossible;

    private State Begin(Route route) =>
        new(route, Inputs.ToDictionary(input => input.Key, input => (Value)input.Value));

    /// <summary>Keeps what the assumptions say of single values where the translation of the body can use it.</summary>
    private void Learn()
    {
        // Twice, since a bound may rest on a later one.
        foreach (Formula fact in Assumptions.Conjuncts.Concat(Assumptions.Conjuncts))
            Symbols.Narrow(fact);
        foreach (Variable input in _reading.IsBitwise ? Inputs.Keys.ToList() : [])
        {
            if (Symbols.RangeOf(Inputs[input]) is { Count.IsOne: true } only)
                Inputs[input] = only.Low;
        }

        List<Symbol> ands = [.. Symbols.All.Where(symbol => symbol.Kind == SymbolKind.And)];
        IEnumerable<Polynomial> inputs = Symbols
            .Closure(ands.Select(and => and.Value))
            .Where(symbol => symbol.Kind == SymbolKind.Free)
            .Select(symbol => symbol.Value);
        foreach (Polynomial value in ands.Select(and => and[0]).Concat(inputs).Distinct().ToList())
        {
            Formula positive = Formula.Less(0, value);
            if (!Follows(positive.Implies(Symbols.IsPowerOfTwo(value))))
                continue;
            bool isPositive = Follows(positive);
            (isPositive ? Symbols.KnownPowers : Symbols.PowersIfPositive).Add(value);
            if (isPositive)
                Symbols.Narrow(positive);
        }
    }

    /// <summary>The state after the statements, or null if no processor gets there.</summary>
    private State? Run(EquatableArray<Statement> statements, State? state)
    {
        for (int k = 0; k < statements.Count && state is not null; k++)
        {
            _budget.Descend();
            if (statements[k] is Access access)
                Visit(access, k > 0 ? statements[k - 1] : null, state);
            else
                state = Run(statements[k], state);
        }

        return state;
    }

    private State? Run(Statement statement, State state)
    {
        switch (statement)
        {
            case Assign assign:
                if (assign.Value.CanFault)
                    state.Route = state.Route.Knowing(_translator.Survived(assign.Value, state));
                Set(state, assign.Target, _translator.Translate(assign.Value, state));
                return state;
            case Outside outside:
                Call(outside, state);
                return state;
            case If branch:
                Formula condition = _translator.Truth(branch.Condition, state);
                if (condition.IsTrue || condition.IsFalse)
                    return Run(condition.IsTrue ? branch.Then : branch.Else, state);
                _budget.Spend(state.Variables.Count / 16);
                State? taken = Run(branch.Then, state.When(condition));
                state.Route = state.Route.When(!condition);
                return Merge(taken, Run(branch.Else, state));
            case Block block:
                List<State> exits = _exits[block.Label] = [];
                State? end = Run(block.Body, state);
                return Enumerable.Reverse(exits).Aggregate(end, (later, exit) => Merge(exit, later));
            case Exit exit:
                _exits[exit.Label].Add(state);
                return null;
            case Loop loop:
                Repeat(loop, state);
                return null;
            default:
                return statement is Throw ? null : state;
        }
    }

    private void Set(State state, Variable target, Value value)
    {
        bool small =
            value.Number.Terms.Length <= (_reading.IsBitwise ? MaxBitTerms : MaxTerms)
            && value.Number.Symbols.All(id => Symbols[id].Depth <= MaxDepth);
        state.Variables[target] = small ? value : Forgotten(target.Type);
    }

    private Polynomial Forgotten(IrType type) => Symbols.Free(Interval.Of(type), mystery: "a long computation").Value;

    private void Call(Outside outside, State state)
    {
        // Any other value but a primitive may be a reference to something that has changed since the last call.
        bool isFunction = outside.OnlyReads
            ? outside.Operands.All(operand =>
                operand.Type.IsPrimitive || _steady.Contains(_translator.Translate(operand, state).Number)
            )
            : outside is { Target.Type.IsPrimitive: true, Operands.Count: > 0 }
                && outside.Operands.All(operand => operand.Type.IsPrimitive);
        if (isFunction && outside is { Target: { } target, Changes.Count: 0 })
        {
            string name = $"{outside.Code} {string.Join(" ", outside.Operands.Select(operand => operand.Type.Tag))}";
            Polynomial value = _translator.Function(
                name,
                target.Type,
                outside.Operands.Select(operand => _translator.Translate(operand, state).Number),
                outside.Description
            );
            Set(state, target, value);
            if (!target.Type.IsPrimitive)
                _steady.Add(value);
            return;
        }

        foreach (Variable changed in outside.Writes())
            state.Variables[changed] = Symbols.Free(Interval.Of(changed.Type), mystery: outside.Description).Value;
    }

    private void Repeat(Loop loop, State start)
    {
        List<Statement> body = loop.Body.Descendants();
        _budget.Spend(body.Count);
        if ((_reading.IsBitwise && MayUnroll(loop) ? Unroll(loop, start) : start) is not { } state)
            return;
        _writtenArrays.UnionWith(body.OfType<Store>().Select(store => store.Array));
        var summary = new LoopSummary(Symbols, _translator, body, state, _steering, access =>
            _step.Model == Model.Erew || _everWritten.Contains(access.Array)
        );
        _loops.Add(summary.Scope);
        State? again = Run(loop.Body, state);
        _loops.RemoveAt(_loops.Count - 1);
        summary.Close(again, _reading.FindsInvariants ? _budget : null);
    }

    /// <summary>Runs the iterations that all processors make alike. Null if those are all.</summary>
    private State? Unroll(Loop loop, State? state)
    {
        List<State>[] exits = [.. loop.Body.OuterExits().Select(label => _exits[label])];
        int before = exits.Sum(exit => exit.Count);
        for (int k = 0; k < MostIterationsFollowed && state is not null && exits.Sum(exit => exit.Count) == before; k++)
            state = Run(loop.Body, state);
        return state;
    }

    private State? Merge(State? first, State? second)
    {
        if (first is null || second is null)
            return first ?? second;
        Route fork = Route.Fork(first.Route, second.Route);
        Formula viaFirst = first.Route.ConditionSince(fork);
        Formula viaSecond = second.Route.ConditionSince(fork);
        Formula either = viaFirst | viaSecond;
        Formula known = first.Route.KnownSince(fork) | second.Route.KnownSince(fork);
        _budget.Spend((known.Size + first.Variables.Count) / 8);
        viaFirst = Named(viaFirst);
        second.Route = new Route(
            fork,
            Named(either),
            known.Size <= MaxConditionSize && !known.Equals(either) ? known : Formula.True
        );
        foreach (KeyValuePair<Variable, Value> entry in first.Variables)
        {
            if (!second.Variables.TryGetValue(entry.Key, out Value? other))
                second.Variables[entry.Key] = entry.Value;
            else if (!ReferenceEquals(entry.Value, other))
                Set(second, entry.Key, _translator.Choose(viaFirst, entry.Value, other, entry.Key.Type));
        }

        return second;
    }

    /// <summary>The condition or, if it has grown too large, a new symbol that stands for its truth.</summary>
    private Formula Named(Formula condition) =>
        condition.Size <= MaxConditionSize ? condition : Formula.Less(0, Forgotten(IrType.Bool));
}
