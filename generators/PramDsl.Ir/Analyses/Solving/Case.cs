using PramDsl.Ir.Analyses.Logic;

namespace PramDsl.Ir.Analyses.Solving;

/// <summary>A disjunction that has yet to be split.</summary>
internal readonly record struct Clause(Formula Formula, Reasons Reasons);

/// <summary>What is known in one case of a search: solved equations, inequalities and open disjunctions.</summary>
internal sealed class Case
{
    private readonly SymbolTable _symbols;
    private readonly bool _readsDigits;
    private readonly Budget _budget;

    /// <summary>By the polynomial without its constant, the tightest inequality on it.</summary>
    private readonly Dictionary<Polynomial, Row> _rows;
    private readonly Dictionary<int, Row> _solved;
    private readonly HashSet<int> _active;
    private readonly HashSet<Monomial> _products;
    private readonly Queue<Clause> _arrivals = [];

    public Case(SymbolTable symbols, bool readsDigits, Budget budget)
    {
        (_symbols, _readsDigits, _budget) = (symbols, readsDigits, budget);
        (_rows, _solved, _active, _products, Clauses) = ([], [], [], [], []);
    }

    public Case(Case parent)
    {
        (_symbols, _readsDigits, _budget) = (parent._symbols, parent._readsDigits, parent._budget);
        (_rows, _solved, _active) = (new(parent._rows), new(parent._solved), new(parent._active));
        (_products, Clauses, Equations) = ([.. parent._products], [.. parent.Clauses], [.. parent.Equations]);
    }

    public List<Clause> Clauses { get; private set; }

    /// <summary>Values that are zero, in the forms that they came in, since solving one hides its structure.</summary>
    public List<Row> Equations { get; } = [];

    public IEnumerable<Row> Rows => _rows.Values;

    /// <summary>The symbols that an asserted inequality has mentioned. Only their definitions take part.</summary>
    public IEnumerable<Symbol> Active => _active.Select(id => _symbols[id]);

    public bool IsActive(Symbol symbol) => _active.Contains(symbol.Id);

    public void Assert(Formula formula, Reasons reasons) => _arrivals.Enqueue(new Clause(formula, reasons));

    public void Activate(Symbol symbol)
    {
        if (!_active.Add(symbol.Id))
            return;
        Assert(
            Formula.AtMost(symbol.Range.Low, symbol.Value) & Formula.AtMost(symbol.Value, symbol.Range.High),
            default
        );
        Assert(_symbols.Definition(symbol), default);
        if (_readsDigits)
            Assert(_symbols.Corollary(symbol), default);
    }

    /// <summary>
    /// Takes in what was asserted, and all that follows without a split. Returns the reasons of a contradiction.
    /// </summary>
    public Reasons? Propagate()
    {
        while (_arrivals.Count > 0)
        {
            while (_arrivals.Count > 0)
            {
                if (Take(_arrivals.Dequeue()) is { } contradiction)
                    return contradiction;
            }

            List<Clause> open = Clauses;
            Clauses = new List<Clause>(open.Count);
            foreach (Clause clause in open.Select(Simplify))
            {
                if (clause.Formula.IsFalse)
                    return clause.Reasons;
                if (clause.Formula.Kind == FormulaKind.Any)
                    Clauses.Add(clause);
                else if (!clause.Formula.IsTrue)
                    _arrivals.Enqueue(clause);
            }
        }

        return null;
    }

    /// <summary>The same value without any symbol that an equation was solved for.</summary>
    public Row Reduce(Polynomial value)
    {
        Reasons reasons = default;
        while (HasSolved(value))
        {
            value = value.Substitute(id =>
            {
                if (!_solved.TryGetValue(id, out Row solution))
                    return null;
                reasons |= solution.Reasons;
                return solution.Value;
            });
        }

        return new Row(value, reasons);
    }

    /// <summary>Whether the case already has it that a value is zero.</summary>
    public bool IsZero(Polynomial value) => IsNoted(value) || Reduce(value).Value.Equals(0);

    /// <summary>The present form of an inequality, if a row says as much.</summary>
    public Polynomial? AsRow(Polynomial value) =>
        Formula.NonNegative(Reduce(value).Value) is { Kind: FormulaKind.NonNegative, Value: var form }
        && _rows.TryGetValue(form.WithoutConstant, out Row row)
        && row.Value.Constant <= form.Constant
            ? form
            : null;

    private bool IsNoted(Polynomial zero) =>
        Equations.Exists(known => known.Value.Equals(zero) || known.Value.Equals(-zero));

    private bool HasSolved(Polynomial value)
    {
        foreach (Term term in value.Terms)
        {
            for (int k = 0; k < term.Monomial.Degree; k++)
            {
                if (_solved.ContainsKey(term.Monomial[k]))
                    return true;
            }
        }

        return false;
    }

    private Reasons? Take(Clause arrival)
    {
        _budget.Spend();
        if (arrival.Formula.Kind == FormulaKind.NonNegative)
            return Add(arrival.Formula.Value, arrival.Reasons);
        if (arrival.Formula.Kind == FormulaKind.Any)
        {
            Clauses.Add(arrival);
            return null;
        }

        Formula[] parts = arrival.Formula.Parts;
        for (int k = 0; k < parts.Length; k++)
        {
            if (k + 1 < parts.Length && parts[k].IsOpposite(parts[k + 1]) && Splits(parts[k].Value, arrival.Reasons))
                k++;
            else if (Take(arrival with { Formula = parts[k] }) is { } contradiction)
                return contradiction;
        }

        return null;
    }

    /// <summary>Asserts the digits of an equation one by one, or else notes it as a whole.</summary>
    private bool Splits(Polynomial zero, Reasons reasons)
    {
        if (!_readsDigits)
            return false;
        Reasons bounds = default;
        if (Digits.Split(zero, monomial => RangeOf(monomial, ref bounds)) is not var (high, low))
        {
            if (!IsNoted(zero))
                Equations.Add(new Row(zero, reasons));
            return false;
        }

        Assert(Formula.Equal(high, 0) & Formula.Equal(low, 0), reasons | bounds);
        return true;
    }

    /// <summary>The range of a monomial, as narrow as single rows make it.</summary>
    private Interval RangeOf(Monomial monomial, ref Reasons reasons)
    {
        Polynomial unit = Unit(monomial);
        Interval range = _symbols.RangeOf(unit);
        if (_rows.TryGetValue(unit, out Row row) && -row.Value.Constant > range.Low)
            (range, reasons) = (range with { Low = -row.Value.Constant }, reasons | row.Reasons);
        if (_rows.TryGetValue(-unit, out row) && row.Value.Constant < range.High)
            (range, reasons) = (range with { High = row.Value.Constant }, reasons | row.Reasons);
        return range;
    }

    private Polynomial Unit(Monomial monomial) =>
        monomial.Degree == 1 ? _symbols[monomial[0]].Value : Polynomial.Of(monomial);

    private Reasons? Add(Polynomial value, Reasons reasons)
    {
        foreach (int id in value.Symbols)
            Activate(_symbols[id]);
        Row reduced = Reduce(value);
        reasons |= reduced.Reasons;
        if (reduced.Value.IsConstant)
            return reduced.Value.Constant.Sign < 0 ? reasons : null;
        value = reduced.Value.FloorDivide(reduced.Value.Content);
        if (_rows.TryGetValue(value.WithoutConstant, out Row known) && known.Value.Constant <= value.Constant)
            return null;
        _rows[value.WithoutConstant] = new Row(value, reasons);
        foreach (Term term in value.Degree > 1 ? value.Terms : [])
        {
            if (
                term.Monomial.Degree > 1
                && _products.Add(term.Monomial)
                && _symbols.RangeOf(Polynomial.Of(term.Monomial)).Low is { Sign: >= 0 } least
            )
                Assert(Formula.AtMost(least, Polynomial.Of(term.Monomial)), default);
        }

        int gap = _rows.TryGetValue(-value.WithoutConstant, out Row opposite)
            ? (value.Constant + opposite.Value.Constant).Sign
            : 1;
        if (gap > 0 && _readsDigits)
            Cut(value, reasons);
        else if (gap == 0 && !Splits(value, reasons | opposite.Reasons))
            Solve(value, reasons | opposite.Reasons);
        return gap < 0 ? reasons | opposite.Reasons : null;
    }

    private void Cut(Polynomial value, Reasons reasons)
    {
        if (Digits.ForcedBits(value, _symbols) is { IsTrue: false } forced)
            Assert(forced, reasons);
        else if (Digits.Cut(value, monomial => RangeOf(monomial, ref reasons)) is { } cut)
            Assert(Formula.NonNegative(cut), reasons);
    }

    /// <summary>
    /// Uses an equation to remove a symbol everywhere, inside products too, unless that would raise their degree.
    /// </summary>
    private void Solve(Polynomial zero, Reasons reasons)
    {
        Symbol? chosen = zero
            .Terms.Where(term => term.Monomial.Degree == 1 && Integer.Abs(term.Coefficient).IsOne)
            .Select(term => _symbols[term.Monomial[0]])
            .Where(symbol => zero.Degree == 1 || (!symbol.IsFactor && zero.Symbols.Count(id => id == symbol.Id) == 1))
            .OrderBy(symbol => (_readsDigits && symbol.IsDigit, symbol.IsFactor, symbol.IsUniform, -symbol.Id))
            .FirstOrDefault();
        if (chosen is null)
            return;
        _solved[chosen.Id] = new Row(chosen.Value.Plus(-zero.CoefficientOf(Monomial.Of(chosen.Id)), zero), reasons);
        _budget.Spend(_rows.Count / 4);
        foreach (Row row in _rows.Values.Where(row => HasSolved(row.Value)).ToList())
        {
            _rows.Remove(row.Value.WithoutConstant);
            Assert(Formula.NonNegative(row.Value), row.Reasons);
        }
    }

    private Clause Simplify(Clause clause)
    {
        _budget.Spend(clause.Formula.Size / 2);
        Reasons reasons = clause.Reasons;
        Formula simplified = clause.Formula.Map(inequality =>
        {
            Row reduced = Reduce(inequality.Value);
            reasons |= reduced.Reasons;
            Formula result = ReferenceEquals(reduced.Value, inequality.Value)
                ? inequality
                : Formula.NonNegative(reduced.Value);
            if (result.Kind != FormulaKind.NonNegative)
                return result;
            Reasons? proof = Implies(result.Value);
            Reasons? disproof = proof is null ? Implies((!result).Value) : null;
            reasons |= proof ?? disproof ?? default;
            return proof is not null ? Formula.True
                : disproof is not null ? Formula.False
                : result;
        });
        return new Clause(simplified, reasons);
    }

    /// <summary>The reasons why a value is at least zero, if one row or the bounds on its terms show it.</summary>
    public Reasons? Implies(Polynomial value)
    {
        if (_rows.TryGetValue(value.WithoutConstant, out Row row) && row.Value.Constant <= value.Constant)
            return row.Reasons;
        if (value.Terms.Length == 1)
            return null;
        (Integer least, Reasons reasons) = (value.Constant, default);
        foreach (Term term in value.Terms)
        {
            Polynomial unit = Unit(term.Monomial);
            if (!_rows.TryGetValue(term.Coefficient.Sign > 0 ? unit : -unit, out row))
                return null;
            (least, reasons) = (least - (Integer.Abs(term.Coefficient) * row.Value.Constant), reasons | row.Reasons);
        }

        return least.Sign >= 0 ? reasons : null;
    }
}
