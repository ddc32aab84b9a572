using PramDsl.Ir.Analyses.Logic;

namespace PramDsl.Ir.Analyses.Symbolic;

/// <summary>
/// A variable that a loop changes: its value before the loop, and the symbol for it at the head of any one iteration.
/// </summary>
/// <param name="Variable">The variable.</param>
/// <param name="Initial">Its value before the loop.</param>
/// <param name="Head">Its value at the head.</param>
/// <param name="Clean">That no overflow went into the value at the head.</param>
internal sealed record Carried(Variable Variable, Value Initial, Symbol Head, Formula Clean);

/// <summary>
/// Lets one pass over a loop's body stand for every iteration, by finding what holds at the head of each.
/// </summary>
internal sealed class LoopSummary
{
    private const int MaxFactsRestated = 60;

    private readonly SymbolTable _symbols;
    private readonly Translator _translator;
    private readonly Route _head;
    private readonly List<Carried> _steering = [];

    /// <summary>Moves the state to the head of an unknown iteration.</summary>
    public LoopSummary(
        SymbolTable symbols,
        Translator translator,
        List<Statement> body,
        State state,
        HashSet<Variable> steering,
        Func<Access, bool> isQuestioned
    )
    {
        (_symbols, _translator) = (symbols, translator);

        // Without an access that may be questioned, only the last iteration matters, and that is the same for all who
        // start alike.
        bool uniform =
            !body.Any(statement => statement is Outside || (statement is Access access && isQuestioned(access)))
            && body.SelectMany(statement => statement.Reads().Concat(statement.Writes()))
                .All(read => !state.Variables.TryGetValue(read, out Value? value) || symbols.IsUniform(value.Number));
        Scope = new LoopScope(symbols.NextId, symbols.Free(Interval.Of(IrType.UInt64), uniform).Value);
        foreach (Variable variable in body.SelectMany(statement => statement.Writes()).Distinct())
        {
            if (!state.Variables.TryGetValue(variable, out Value? initial))
                continue;
            Symbol head = symbols.Free(
                Interval.Of(variable.Type),
                uniform,
                variable.Name.Length > 0 ? $"'{variable.Name}', which a loop changes" : "a value that a loop changes"
            );
            head.IsLoopVariable = true;
            bool steers = variable.Type.IsInteger && steering.Contains(variable);
            Formula clean = steers ? Formula.Less(0, symbols.Free(new Interval(0, 1)).Value) : Formula.True;
            state.Variables[variable] = new Value(head.Value, clean);
            if (steers)
                _steering.Add(new Carried(variable, initial, head, clean));
        }

        state.Route = _head = new Route(state.Route, Formula.True, Formula.True);
    }

    public LoopScope Scope { get; }

    /// <param name="again">The state at the end of the body, or null if it never repeats.</param>
    /// <param name="invariants">The budget for a search for invariants, or null for no search.</param>
    public void Close(State? again, Budget? invariants)
    {
        Formula isFirst = Formula.AtMost(Scope.Iteration, 0);
        Dictionary<Carried, Polynomial> strides = [];
        foreach (Carried carried in _steering)
        {
            Polynomial stride = again is null ? 0 : again.Variables[carried.Variable].Number - carried.Head.Value;
            if (_symbols.IsOlderThan(stride, Scope.FirstSymbol) && stride.Degree < Monomial.MaxDegree)
                _head.Fact &= Progression(carried, strides[carried] = stride);
        }

        List<Carried> irregular = [.. _steering.Where(carried => !strides.ContainsKey(carried))];
        _head.Fact &= isFirst.Implies(
            Formula.All(
                irregular.Select(carried =>
                    Formula.Equal(carried.Head.Value, Initial(carried))
                    & carried.Clean.Implies(carried.Initial.NoOverflow)
                )
            )
        );
        if (again is null)
            return;
        Formula sums = Formula.All(
            irregular.Select(carried =>
                Triangular(carried, again.Variables[carried.Variable].Number - carried.Head.Value, strides)
            )
        );
        _head.Fact &= sums;

        // A later iteration knows that the first went all the way round: its test passed and its indices were in range.
        Formula round = again.Route.KnownSince(_head);
        _head.Fact &=
            isFirst
            | Formula.All([
                Restate(round, _steering, Initial),
                .. _steering
                    .Where(carried => round.Conjuncts.Contains(carried.Clean))
                    .Select(carried => carried.Initial.NoOverflow),
            ]);
        if (invariants is null)
            return;

        // So did the one just before it, which bounds a loop that tests at its end.
        _head.Fact &=
            isFirst
            | Restate(again.Route.ConditionSince(_head), [.. _steering.Except(irregular)], carried =>
                _symbols.Wrap(carried.Head.Value - strides[carried], carried.Head.Range)
            );
        _head.Fact &= new Invariants(_symbols, _translator, Scope, _steering, again, invariants).Find(
            sums.IsTrue ? irregular : _steering,
            _head
        );
    }

    private Polynomial Initial(Carried carried) => _translator.Exact(carried.Initial, carried.Variable.Type);

    private Formula Progression(Carried carried, Polynomial stride)
    {
        carried.Head.Mystery = null;
        Polynomial ideal = carried.Initial.Number + _symbols.Multiply(Scope.Iteration, stride);
        Formula wrapped = Formula.Equal(carried.Head.Value, _symbols.Wrap(ideal, carried.Head.Range));
        return carried.Variable.Type.IsSigned && !Translator.LooksLikeHash(ideal)
            ? Formula.Choose(
                carried.Clean,
                Formula.Equal(carried.Head.Value, ideal) & carried.Initial.NoOverflow,
                wrapped
            )
            : wrapped;
    }

    /// <summary>The closed form of a variable that adds up counters, as in a search for a triangle's row.</summary>
    private Formula Triangular(Carried carried, Polynomial stride, Dictionary<Carried, Polynomial> strides)
    {
        if (stride.Degree > 1 || !carried.Variable.Type.IsSigned || Translator.LooksLikeHash(stride))
            return Formula.True;
        (Polynomial first, Polynomial growth) = (stride, 0);
        foreach (Carried counter in strides.Keys.Where(counter => counter.Variable.Type == carried.Variable.Type))
        {
            Integer share = stride.CoefficientOf(Monomial.Of(counter.Head.Id));
            (first, growth) = (
                first.Plus(share, counter.Initial.Number - counter.Head.Value),
                growth.Plus(share, strides[counter])
            );
        }

        if (
            !growth.IsConstant
            || first.Degree > 1
            || !_symbols.IsOlderThan(first, Scope.FirstSymbol)
            || Translator.LooksLikeHash(first + (growth * Scope.Iteration))
        )
            return Formula.True;
        Polynomial gain = _symbols.Multiply(Scope.Iteration, first.Times(2) + (growth * (Scope.Iteration - 1)));
        return carried.Clean.Implies(Formula.Equal((carried.Head.Value - carried.Initial.Number).Times(2), gain));
    }

    /// <summary>
    /// What the facts of an iteration say about another one, in which only the given variables' values are known.
    /// </summary>
    private Formula Restate(Formula facts, List<Carried> known, Func<Carried, Polynomial> valueThen)
    {
        var then = new Renaming(_symbols, _ => false);
        foreach (Carried carried in known)
            then.Set(carried.Head, valueThen(carried));
        IEnumerable<Formula> usable = facts
            .Conjuncts.Where(fact => fact.Kind == FormulaKind.NonNegative)
            .Take(MaxFactsRestated)
            .Where(fact =>
                _symbols
                    .Closure([fact.Value], symbol => symbol.Newest >= Scope.FirstSymbol)
                    .All(symbol =>
                        symbol.Kind != SymbolKind.Free
                        || symbol.Id < Scope.FirstSymbol
                        || known.Exists(carried => carried.Head == symbol)
                    )
            );
        return Budget.Try(() => then.Apply(Formula.All(usable))) ?? Formula.True;
    }
}
