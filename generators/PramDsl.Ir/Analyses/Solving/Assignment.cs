using PramDsl.Ir.Analyses.Logic;

namespace PramDsl.Ir.Analyses.Solving;

/// <summary>
/// Values that satisfy the inequalities of a case. Until lemmas have mended it, a product or a symbol in it may have a
/// value that its parts do not give.
/// </summary>
internal sealed class Assignment(SymbolTable symbols, Case known, Dictionary<Monomial, Integer> values)
{
    /// <summary>The functions that were asked for while the case knew nothing of them.</summary>
    public List<Symbol> GuessedFunctions { get; } = [];

    public Integer ValueOf(Polynomial value) => known.Reduce(value).Value.Evaluate(ValueOf);

    public bool Satisfies(Formula formula) => formula.Holds(ValueOf);

    public Integer ValueOf(Monomial monomial)
    {
        if (values.TryGetValue(monomial, out Integer value))
            return value;
        if (monomial.Degree > 1)
            return ProductOfFactors(monomial);
        Symbol symbol = symbols[monomial[0]];
        if (known.IsActive(symbol))
            return Integer.Zero;
        if (symbol.Kind == SymbolKind.Function)
            GuessedFunctions.Add(symbol);
        return values[monomial] = Meaning.Evaluate(symbol, ValueOf);
    }

    public Integer ProductOfFactors(Monomial monomial) =>
        monomial.Factors.Aggregate(Integer.One, (product, id) => product * ValueOf(Monomial.Of(id)));
}
