namespace PramDsl.Ir.Analyses.Logic;

/// <summary>
/// Restates facts for another processor or another iteration, by replacing free symbols in them and in the recipes that
/// they use.
/// </summary>
/// <param name="symbols">Where new symbols go.</param>
/// <param name="renews">Picks the free symbols that get a new one.</param>
internal sealed class Renaming(SymbolTable symbols, Func<Symbol, bool> renews)
{
    private readonly Dictionary<int, Polynomial?> _replacements = [];

    /// <summary>Gives a free symbol a value, which must lie in its range.</summary>
    public void Set(Symbol symbol, Polynomial value) => _replacements[symbol.Id] = value;

    public Polynomial Apply(Polynomial value) => value.Substitute(Replace);

    public Formula Apply(Formula formula) =>
        formula.Map(inequality =>
            Apply(inequality.Value) is var value && ReferenceEquals(value, inequality.Value)
                ? inequality
                : Formula.NonNegative(value)
        );

    private Polynomial? Replace(int id)
    {
        if (_replacements.TryGetValue(id, out Polynomial? known))
            return known;
        Symbol old = symbols[id];
        Symbol renamed =
            old.Kind != SymbolKind.Free ? symbols.Derive(Apply(old.Recipe), old.Range)
            : renews(old) ? symbols.Free(old.Range, old.IsUniform, isCopy: true)
            : old;
        renamed.IsFactor |= old.IsFactor;
        renamed.Mystery ??= old.Mystery;
        return _replacements[id] = renamed == old ? null : renamed.Value;
    }

    private Recipe Apply(Recipe recipe) =>
        recipe with
        {
            Arguments = [.. recipe.Arguments.Select(Apply)],
            Condition = recipe.Condition is null ? null : Apply(recipe.Condition),
        };
}
