namespace PramDsl.Ir.Analyses.Logic;

/// <summary>The symbols of one analysis, and what their ranges alone say about polynomials.</summary>
internal sealed class SymbolTable
{
    private static readonly Recipe NoRecipe = new(SymbolKind.Free, []);

    private readonly List<Symbol> _symbols = [];
    private readonly Dictionary<Recipe, Symbol> _byRecipe = [];
    private readonly Dictionary<Polynomial, Interval> _products = [];

    /// <summary>The id of the next new symbol. Ids start at 1.</summary>
    public int NextId => _symbols.Count + 1;

    public IReadOnlyList<Symbol> All => _symbols;

    /// <summary>Values that are powers of two, given the step's assumptions.</summary>
    public HashSet<Polynomial> KnownPowers { get; } = [];

    /// <summary>Values that are powers of two unless they are zero or negative.</summary>
    public HashSet<Polynomial> PowersIfPositive { get; } = [];

    public Symbol this[int id] => _symbols[id - 1];

    public Symbol Free(Interval range, bool uniform = false, string? mystery = null, bool isCopy = false) =>
        Add(
            new Symbol(NextId, NoRecipe, range)
            {
                IsUniform = uniform,
                IsCopy = isCopy,
                Newest = NextId,
                Mystery = mystery,
            }
        );

    /// <summary>The symbol of a recipe, whose value must always lie in the range.</summary>
    public Symbol Derive(Recipe recipe, Interval range)
    {
        if (_byRecipe.TryGetValue(recipe, out Symbol? known))
            return known;
        (bool uniform, int newest, int depth) = (true, 0, 0);
        foreach (int id in recipe.Symbols)
            (uniform, newest, depth) = (
                uniform && this[id].IsUniform,
                Math.Max(newest, this[id].Newest),
                Math.Max(depth, this[id].Depth)
            );
        return _byRecipe[recipe] = Add(
            new Symbol(NextId, recipe, range)
            {
                IsUniform = uniform,
                IsCopy = recipe.Symbols.Any(id => this[id].IsCopy),
                Newest = newest,
                Depth = depth + 1,
            }
        );
    }

    public Polynomial Derive(SymbolKind kind, Interval range, params Polynomial[] arguments) =>
        Derive(new Recipe(kind, new(arguments)), range).Value;

    public bool IsUniform(Polynomial value) => value.Symbols.All(id => this[id].IsUniform);

    /// <summary>Whether the value depends on no free symbol from the given id on.</summary>
    public bool IsOlderThan(Polynomial value, int id) => value.Symbols.All(symbol => this[symbol].Newest < id);

    /// <summary>Keeps the range of a product of sums, which its terms no longer show once it is multiplied out.</summary>
    public void NoteProduct(Polynomial left, Polynomial right) =>
        _products[left * right] = RangeOf(left) * RangeOf(right);

    public Interval RangeOf(Polynomial value)
    {
        var sum = new Interval(value.Constant, value.Constant);
        foreach (Term term in value.Terms)
        {
            Interval product = this[term.Monomial[0]].Range;
            for (int k = 1; k < term.Monomial.Degree; k++)
                product *= this[term.Monomial[k]].Range;
            sum += product.Times(term.Coefficient);
        }

        return value.Degree > 1 && _products.TryGetValue(value, out Interval known) ? sum.Intersect(known) : sum;
    }

    /// <summary>The formula without the inequalities that ranges decide.</summary>
    public Formula Fold(Formula formula) =>
        formula.Map(inequality =>
            RangeOf(inequality.Value) switch
            {
                { Low.Sign: >= 0 } => Formula.True,
                { High.Sign: < 0 } => Formula.False,
                _ => inequality,
            }
        );

    public Formula Within(Polynomial value, Interval range) =>
        Fold(Formula.AtMost(range.Low, value) & Formula.AtMost(value, range.High));

    /// <summary>
    /// Narrows ranges by an inequality that holds throughout the analysis: each lone symbol in it must make up for the
    /// most that the rest can be.
    /// </summary>
    public void Narrow(Formula fact)
    {
        foreach (Term term in fact.Value.Terms.Where(term => term.Monomial.Degree == 1))
        {
            Symbol symbol = this[term.Monomial[0]];
            Polynomial own = symbol.Value.Times(term.Coefficient);
            symbol.Range = Formula.NonNegative(own + RangeOf(fact.Value - own).High).Narrow(symbol.Id, symbol.Range);
        }
    }

    /// <summary>
    /// The symbols in the values and in their recipes, or in those that may be opened, nearest first.
    /// </summary>
    public IEnumerable<Symbol> Closure(IEnumerable<Polynomial> values, Func<Symbol, bool>? opens = null)
    {
        var seen = new HashSet<int>();
        var waiting = new Queue<int>(values.SelectMany(value => value.Symbols).Where(seen.Add));
        while (waiting.Count > 0)
        {
            Symbol symbol = this[waiting.Dequeue()];
            yield return symbol;
            foreach (int id in opens?.Invoke(symbol) == false ? [] : symbol.Recipe.Symbols.Where(seen.Add))
                waiting.Enqueue(id);
        }
    }

    private Symbol Add(Symbol symbol)
    {
        if (symbol.Id > Monomial.MaxSymbol)
            throw new TooHardException();
        _symbols.Add(symbol);
        return symbol;
    }
}
