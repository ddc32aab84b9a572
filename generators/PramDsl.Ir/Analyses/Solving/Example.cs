using PramDsl.Ir.Analyses.Logic;

namespace PramDsl.Ir.Analyses.Solving;

/// <summary>
/// Takes the free symbols and the functions from an assignment, and computes everything else as it really is.
/// </summary>
internal sealed class Example(SymbolTable symbols, Assignment assignment)
{
    private readonly Dictionary<int, Integer> _values = [];
    private readonly Dictionary<(string Name, EquatableArray<Integer> Arguments), Integer> _calls = [];

    public Integer ValueOf(Polynomial value) =>
        value.Evaluate(monomial =>
            monomial.Factors.Aggregate(Integer.One, (product, id) => product * ValueOf(symbols[id]))
        );

    public bool Satisfies(Formula formula) => formula.Holds(ValueOf);

    private Integer ValueOf(Symbol symbol) =>
        _values.TryGetValue(symbol.Id, out Integer known)
            ? known
            : _values[symbol.Id] = symbol.Kind switch
            {
                SymbolKind.Free => assignment.ValueOf(symbol.Value),
                SymbolKind.Function => Call(symbol),
                _ => Meaning.Evaluate(symbol, ValueOf),
            };

    private Integer Call(Symbol function)
    {
        (string, EquatableArray<Integer>) call = (function.Recipe.Name, [.. function.Recipe.Arguments.Select(ValueOf)]);
        return _calls.TryGetValue(call, out Integer known) ? known : _calls[call] = assignment.ValueOf(function.Value);
    }
}
