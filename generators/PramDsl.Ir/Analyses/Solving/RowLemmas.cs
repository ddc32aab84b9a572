using PramDsl.Ir.Analyses.Logic;

namespace PramDsl.Ir.Analyses.Solving;

/// <summary>
/// Reads an equation as a place in a table of uniform width: if width * rows + columns is zero, and columns is smaller
/// than the width, then both rows and columns are zero.
/// </summary>
internal sealed class RowLemmas(SymbolTable symbols)
{
    private const int MostTermsUnfolded = 2;
    private const int MostFailures = 3;
    private const int NearZero = 1 << 16;

    private readonly HashSet<(Polynomial Equation, int Width)> _triedEagerly = [];
    private readonly HashSet<(Polynomial Equation, int Width)> _made = [];
    private readonly Dictionary<(Polynomial Equation, int Width), int> _failures = [];

    /// <summary>Splits one equation. False if there is none that can be.</summary>
    /// <param name="known">The case, which gets the parts.</param>
    /// <param name="assignment">Its present solution.</param>
    /// <param name="refute">Gives the reasons why some more rows cannot hold in this case, if it finds any.</param>
    /// <param name="isEager">
    /// Whether to try each split once, before any case needs it. Otherwise only those that the assignment breaks.
    /// </param>
    public bool Split(Case known, Assignment assignment, Func<IEnumerable<Row>, Reasons?> refute, bool isEager)
    {
        List<Row> products = known.Equations.FindAll(equation => equation.Value.Degree > 1);
        foreach ((Polynomial equation, Reasons reasons) in products.Concat(Unfolded(known.Equations, products)))
        {
            foreach (int id in Widths(equation))
            {
                _failures.TryGetValue((equation, id), out int failures);
                if (isEager ? !_triedEagerly.Add((equation, id)) : failures == MostFailures)
                    continue;
                Polynomial factored = Factored(equation, symbols[id]);
                Polynomial rows = factored.Cofactor(Monomial.Of(id));
                Polynomial columns = factored - (rows * symbols[id].Value);
                Polynomial width = symbols[id].Value.Times(Integer.GreatestCommonDivisor(rows.Content, rows.Constant));
                if (known.IsZero(columns) && known.IsZero(rows))
                    continue;
                Integer offset = assignment.ValueOf(columns);
                if (
                    Integer.Abs(offset) >= assignment.ValueOf(width)
                    || (!isEager && offset.IsZero && assignment.ValueOf(rows).IsZero)
                )
                    continue;
                Row[] bounds = [.. ScaledBounds(columns, known)];
                if (Exceeds(columns) is { } above && Exceeds(-columns) is { } below)
                {
                    known.Assert(Formula.Equal(columns, 0) & Formula.Equal(rows, 0), reasons | above | below);
                    _made.Add((equation, id));
                    return true;
                }

                _failures[(equation, id)] = failures + 1;

                Reasons? Exceeds(Polynomial side) =>
                    refute(
                        WithMultiples(side - width)
                            .Select(value => new Row(value, default))
                            .Concat(bounds)
                            .Select(row =>
                                known.Reduce(row.Value) is var reduced
                                    ? reduced with
                                    {
                                        Reasons = reduced.Reasons | row.Reasons,
                                    }
                                    : row
                            )
                    );
            }
        }

        return false;
    }

    /// <summary>Allows another eager try at each split that failed, since more is known now.</summary>
    public void TryAgain()
    {
        _triedEagerly.IntersectWith(_made);
        _failures.Clear();
    }

    /// <summary>Writes each uniform that is a multiple of the width as one, as for the plane of a padded grid.</summary>
    private Polynomial Factored(Polynomial equation, Symbol width) =>
        equation.Degree == Monomial.MaxDegree
            ? equation
            : equation.Substitute(id =>
                symbols[id] is { Kind: SymbolKind.Alias } alias
                && alias[0].Degree > 1
                && alias != width
                && alias[0].Over(width.Kind == SymbolKind.Alias ? width[0] : width.Value) is { Degree: 1 } quotient
                    ? symbols.AsOneTerm(quotient) * width.Value
                    : null
            );

    /// <summary>
    /// A value, and what else is at least zero if it is. A quotient is bounded only through its product with the
    /// divisor, so the value is multiplied by each that is never negative.
    /// </summary>
    private IEnumerable<Polynomial> WithMultiples(Polynomial value) =>
        value.Symbols.SelectMany(id => TimesDivisors(symbols[id], [value])).Prepend(value).Distinct();

    /// <summary>Some values that are at least zero, times the divisor of a quotient, and on through a quotient of one.</summary>
    private IEnumerable<Polynomial> TimesDivisors(Symbol quotient, Polynomial[] values)
    {
        if (
            quotient.Kind is not (SymbolKind.FloorQuotient or SymbolKind.Quotient)
            || quotient[1] is not { Degree: > 0 } divisor
            || !symbols.IsUniform(divisor)
            || symbols.RangeOf(divisor).Low.Sign < 0
        )
            return [];
        Polynomial[] products =
        [
            .. (quotient.Range.Low.Sign >= 0 ? values.Append(quotient.Value) : values)
                .Where(value => value.Degree + divisor.Degree <= Monomial.MaxDegree)
                .Select(value => value * divisor),
        ];
        return quotient.Kind == SymbolKind.FloorQuotient && divisor.Degree == 1 && quotient[0].AsSymbol is { } inner
            ? products.Concat(TimesDivisors(symbols[inner], [.. products, quotient[0] - (quotient.Value * divisor)]))
            : products;
    }

    /// <summary>For each product of a stride and a coordinate, the stride times the coordinate's uniform bounds.</summary>
    private IEnumerable<Row> ScaledBounds(Polynomial columns, Case known) =>
        from term in columns.Terms
        where term.Monomial.Degree == 2
        from position in Enumerable.Range(0, 2)
        let stride = symbols[term.Monomial[position]]
        let coordinate = symbols[term.Monomial[1 - position]]
        where stride.IsUniform && !coordinate.IsUniform
        let sign = known.Implies(stride.Value)
        where sign is not null
        from bound in coordinate.Kind == SymbolKind.FloorRemainder
            ? [new Row(coordinate[1] - 1 - coordinate.Value, default)]
            : known.Rows.Where(row =>
                row.Value is { Degree: 1, Terms.Length: 2, Constant: var constant }
                && Integer.Abs(constant) <= NearZero
                && row.Value.Symbols.All(id => id == coordinate.Id || symbols[id] is { IsUniform: true })
                && row.Value.Symbols.Contains(coordinate.Id)
            )
        where bound.Value.Degree < Monomial.MaxDegree
        select new Row(bound.Value * stride.Value, bound.Reasons | sign.Value);

    private IEnumerable<int> Widths(Polynomial equation) =>
        equation
            .Terms.Where(term => term.Monomial.Degree > 1)
            .SelectMany(term => term.Monomial.Factors)
            .Where(id => symbols[id].IsUniform)
            .Distinct();

    /// <summary>
    /// Short linear equations, with what others say their symbols are. So two equal remainders become two dividends that
    /// differ by whole rows, and two equal loop variables become starts that differ by whole strides.
    /// </summary>
    private IEnumerable<Row> Unfolded(List<Row> equations, List<Row> products)
    {
        foreach (
            Row equation in equations.Where(equation =>
                equation.Value.Degree == 1
                && equation.Value.Symbols.Count(id => !symbols[id].IsUniform) <= MostTermsUnfolded
            )
        )
        {
            Row unfolded = equation;
            foreach (Term term in equation.Value.Terms.Where(term => !symbols[term.Monomial[0]].IsUniform))
            {
                // The latest is the most particular: a loop's stride, rather than the quotient that it starts from.
                if (
                    products.FindLast(product => Defines(product.Value, term.Monomial)) is
                    { Value: not null } definition
                )
                    unfolded = new Row(
                        unfolded.Value.Plus(
                            -term.Coefficient * definition.Value.CoefficientOf(term.Monomial),
                            definition.Value
                        ),
                        unfolded.Reasons | definition.Reasons
                    );
            }

            if (unfolded.Value.Degree > 1)
                yield return unfolded;
        }
    }

    /// <summary>Whether an equation gives a symbol from what the same processor has.</summary>
    private bool Defines(Polynomial equation, Monomial symbol) =>
        Integer.Abs(equation.CoefficientOf(symbol)).IsOne
        && equation.Symbols.Count(id => id == symbol[0]) == 1
        && equation.Symbols.All(id => symbols[id].IsUniform || symbols[id].IsCopy == symbols[symbol[0]].IsCopy);
}
