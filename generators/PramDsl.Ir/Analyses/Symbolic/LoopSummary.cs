using PramDsl.Ir.Analyses.Logic;

namespace PramDsl.Ir.Analyses.Symbolic;

/// <summary>A variable that a loop changes: its value before the loop, and the symbol for it at the head of any one iteration.</summary>
/// <param name="Variable">The variable.</param>
/// <param name="Initial">Its value before the loop.</param>
/// <param name="Head">Its value at the head.</param>
/// <param name="Clean">That no overflow went into the value at the head.</param>
internal sealed record Carried(Variable Variable, Value Initial, Symbol Head, Formula Clean);

/// <summary>Lets one pass over a loop's body stand for every iteration, by finding what holds at the head of each.</summary>
internal sealed class LoopSummary
{
    private const int MaxFirstIterationSize = 200;

    private readonly SymbolTable _symbols;
    private readonly Translator _translator;
    private readonly Route _head;
    private readonly List<Carried> _steering = [];

    /// <summary>Moves the state to the head of an unknown iteration.</summary>
    public LoopSummary(SymbolTable symbols, Translator translator, List<Statement> body, State state, HashSet<Variable> steering)
    {
        (_symbols, _translator) = (symbols, translator);

        // Without an access inside, only the last iteration matters, and that is the same for all who start alike.
        bool uniform = !body.Any(statement => statement is Access or Outside)
            && body.SelectMany(statement => statement.Reads().Concat(statement.Writes())).All(read => !state.Variables.TryGetValue(read, out Value? value) || symbols.IsUniform(value.Number));
        Scope = new LoopScope(symbols.NextId, symbols.Free(Interval.Of(IrType.UInt64), uniform).Value);
        foreach (Variable variable in body.SelectMany(statement => statement.Writes()).Distinct(VariableComparer.Instance))
        {
            if (!state.Variables.TryGetValue(variable, out Value? initial))
                continue;
            Symbol head = symbols.Free(Interval.Of(variable.Type), uniform, variable.Name.Length > 0 ? $"'{variable.Name}', which a loop changes" : "a value that a loop changes");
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
        List<Carried> irregular = [];
        foreach (Carried carried in _steering)
        {
            Polynomial stride = again is null ? 0 : again.Variables[carried.Variable].Number - carried.Head.Value;
            if (_symbols.IsOlderThan(stride, Scope.FirstSymbol) && stride.Degree < Monomial.MaxDegree)
                _head.Fact &= Progression(carried, stride);
            else
                irregular.Add(carried);
        }

        _head.Fact &= isFirst.Implies(Formula.All(irregular.Select(carried => Formula.Equal(carried.Head.Value, Initial(carried)) & carried.Clean.Implies(carried.Initial.NoOverflow))));
        if (again is null)
            return;
        _head.Fact &= isFirst | FirstIteration(again.Route.KnownSince(_head));
        if (invariants is not null)
            _head.Fact &= new Invariants(_symbols, _translator, Scope, _steering, again, invariants).Find(irregular, _head);
    }

    private Polynomial Initial(Carried carried) => _translator.Exact(carried.Initial, carried.Variable.Type);

    private Formula Progression(Carried carried, Polynomial stride)
    {
        carried.Head.Mystery = null;
        Polynomial ideal = carried.Initial.Number + _symbols.Multiply(Scope.Iteration, stride);
        Formula wrapped = Formula.Equal(carried.Head.Value, _symbols.Wrap(ideal, carried.Head.Range));
        return carried.Variable.Type.IsSigned && !Translator.LooksLikeHash(ideal)
            ? Formula.Choose(carried.Clean, Formula.Equal(carried.Head.Value, ideal) & carried.Initial.NoOverflow, wrapped)
            : wrapped;
    }

    /// <summary>A later iteration knows that the first went all the way round: its test passed and its indices were in range.</summary>
    private Formula FirstIteration(Formula round)
    {
        var first = new Renaming(_symbols, symbol => symbol.Id >= Scope.FirstSymbol);
        first.Set(_symbols[Scope.FirstSymbol], 0);
        foreach (Carried carried in _steering)
            first.Set(carried.Head, Initial(carried));
        Formula simple = Formula.All(round.Conjuncts.Where(fact => fact.Kind == FormulaKind.NonNegative).Take(MaxFirstIterationSize));
        Formula renamed = Budget.Try(() => first.Apply(simple)) ?? Formula.True;

        // What is said of values that only the first iteration has cannot help a later one.
        return Formula.All([
            .. renamed.Conjuncts.Where(fact => _symbols.IsOlderThan(fact.Value, Scope.FirstSymbol)),
            .. _steering.Where(carried => round.Conjuncts.Contains(carried.Clean)).Select(carried => carried.Initial.NoOverflow)]);
    }
}
