using PramDsl.Ir.Analyses.Logic;

namespace PramDsl.Ir.Analyses.Solving;

/// <summary>
/// Truths about products, all of one form: the signs of two factors give the sign of their product.
/// With the factors j - i - 1 and width, it says that rows i and j of a table lie a whole width apart.
/// </summary>
internal sealed class ProductLemmas(SymbolTable symbols, Case known, Assignment assignment, Budget budget)
{
    private const int MaxPartnersToPair = 8;

    private readonly List<Monomial> _products =
    [
        .. known
            .Rows.SelectMany(row => row.Value.Terms)
            .Select(term => term.Monomial)
            .Where(monomial => monomial.Degree > 1)
            .Distinct(),
    ];

    private IEnumerable<Monomial> Wrong =>
        _products.Where(product => assignment.ValueOf(product) != assignment.ProductOfFactors(product));

    /// <summary>
    /// Lemmas around zero, the most promising first. They are finitely many, because only the problem's own
    /// inequalities suggest them.
    /// </summary>
    public IEnumerable<Formula> General(IEnumerable<Polynomial> problem)
    {
        List<Monomial> scales =
        [
            .. Wrong.SelectMany(Scales).Distinct().OrderBy(scale => !symbols.IsUniform(Polynomial.Of(scale))),
        ];
        if (scales.Count == 0)
            yield break;
        List<Polynomial> rows = [.. problem.Select(known.AsRow).OfType<Polynomial>().Distinct()];
        budget.Spend(rows.Count);
        ILookup<bool, Polynomial> byEquation = rows.Where(row => row.Degree > 1)
            .ToLookup(row => known.AsRow(-row) is not null);
        IEnumerable<(Monomial Scale, Polynomial Form)> cofactors = Cofactors(byEquation[true])
            .Concat(Cofactors(byEquation[false]));
        IEnumerable<(Monomial Scale, Polynomial Form)> scaledRows =
            from scale in scales
            let partners = Partners(scale)
            from row in rows
            where row.Terms.All(term => partners.Contains(term.Monomial))
            select (scale, row);
        IEnumerable<(Monomial Scale, Polynomial Form)> differences =
            from scale in scales
            let partners = Partners(scale).Take(MaxPartnersToPair).ToList()
            from first in partners
            from second in partners
            where first.Key < second.Key
            select (scale, Polynomial.Of(first) - Polynomial.Of(second));
        IEnumerable<(Monomial Scale, Polynomial Form)> uniformBounds =
            from scale in scales
            from row in rows
            where
                row is { Terms.Length: 2, Degree: 1 }
                && row.Terms.Any(term => Partners(scale).Contains(term.Monomial))
                && row.Symbols.Any(id => symbols[id] is { IsUniform: true, IsFactor: true })
            select (scale, row);
        IEnumerable<(Monomial Scale, Polynomial Form)> singles = scales.SelectMany(scale =>
            Partners(scale).Select(partner => (scale, Polynomial.Of(partner)))
        );
        foreach (Formula lemma in Triangles().Concat(DifferencesOfSquares()))
            yield return lemma;
        foreach (
            (Monomial scale, Polynomial form) in cofactors
                .Concat(scaledRows)
                .Concat(uniformBounds)
                .Concat(differences)
                .Concat(singles)
        )
        {
            budget.Spend(2);
            if (Broken(form, Polynomial.Of(scale), [(0, 0), (1, 0), (-1, 0)]) is { } lemma)
                yield return lemma;
        }

        IEnumerable<(Monomial, Polynomial)> Cofactors(IEnumerable<Polynomial> values) =>
            from scale in scales
            from value in values
            let cofactor = value.Cofactor(scale)
            where cofactor.Terms.Length > 1
            orderby !symbols.IsUniform(Polynomial.Of(scale)), cofactor.Terms.Length descending
            select (scale, cofactor.FloorDivide(cofactor.Content));
    }

    /// <summary>
    /// Splits on the present value of a factor. Where it keeps that value the product is linear, so a solution is found
    /// soon.
    /// </summary>
    public IEnumerable<Formula> AtThisPoint()
    {
        foreach (Monomial product in Wrong.OrderBy(product => product.Degree))
        {
            Monomial factor = Monomial.Of(
                product.Factors.OrderBy(id => (!symbols[id].IsUniform, symbols[id].Range.Count)).First()
            );
            Polynomial scale = Polynomial.Of(factor);
            Polynomial rest = Polynomial.Of(product.Without(factor)!.Value);
            if (Broken(rest, scale, [(1, 1)]) is { } lemma)
                yield return lemma;
            Integer value = assignment.ValueOf(factor);
            yield return Formula.Any(
                Formula.Equal(scale, value) & Formula.Equal(scale * rest, rest.Times(value)),
                Beyond(value - 1 - scale),
                Beyond(scale - value - 1)
            );

            Formula Beyond(Polynomial distance) =>
                Formula.NonNegative(distance) & Formula.NonNegative(rest).Implies(Formula.NonNegative(distance * rest));
        }
    }

    /// <summary>
    /// An equation between quadratics in x and in y is about two rows of a packed triangle. If y is beyond x, its row
    /// starts no earlier than that of x + 1.
    /// </summary>
    private IEnumerable<Formula> Triangles() =>
        from equation in known.Equations
        let doubled = Doubled(equation.Value)
        let squares = doubled.Terms.Where(term => IsSquare(term.Monomial)).ToList()
        from mine in squares
        from theirs in squares
        where mine.Coefficient == -theirs.Coefficient
        let x = symbols[mine.Monomial[0]].Value
        let y = symbols[theirs.Monomial[0]].Value
        let slope = doubled.Cofactor(Monomial.Of(mine.Monomial[0])).Plus(mine.Coefficient, y + 1)
        where slope.Degree == 1
        let lemma = Broken(known.Reduce(y - x - 1).Value, known.Reduce(slope).Value, [(0, 0)])
        where lemma is not null
        select lemma;

    /// <summary>Twice a value, with each half of a quadratic written out. It only suggests lemmas, so it may be off.</summary>
    private Polynomial Doubled(Polynomial value)
    {
        Polynomial doubled = value.Times(2);
        foreach (Term term in value.Terms.Where(term => term.Monomial.Degree == 1))
        {
            if (
                symbols[term.Monomial[0]] is { Kind: SymbolKind.Quotient or SymbolKind.FloorQuotient } half
                && half[1].Equals(2)
            )
                doubled = doubled.Plus(term.Coefficient, symbols.Unwrapped(half[0]).Plus(-2, half.Value));
        }

        return doubled;
    }

    private bool IsSquare(Monomial product) =>
        product.Degree == 2 && product[0] == product[1] && !symbols[product[0]].IsUniform;

    private IEnumerable<Formula> DifferencesOfSquares()
    {
        List<Symbol> roots = [.. _products.Where(IsSquare).Select(square => symbols[square[0]])];
        return roots
            .SelectMany(x =>
                roots
                    .Where(y => x.Id < y.Id)
                    .Select(y => Broken(x.Value - y.Value, x.Value + y.Value, [(0, 0), (1, 0), (-1, 0)]))
            )
            .OfType<Formula>();
    }

    /// <summary>Each factor, and the product of the uniform ones.</summary>
    private IEnumerable<Monomial> Scales(Monomial product)
    {
        List<Monomial> factors = [.. product.Factors.Select(Monomial.Of)];
        Monomial uniform = factors
            .Where(factor => symbols[factor[0]].IsUniform)
            .Aggregate(default(Monomial), (all, factor) => all * factor);
        return uniform.Degree > 1 && uniform != product ? [uniform, .. factors] : factors;
    }

    /// <summary>What the rows multiply a scale by.</summary>
    private List<Monomial> Partners(Monomial scale) =>
        [.. _products.Select(product => product.Without(scale)).OfType<Monomial>().Where(rest => rest.Degree > 0)];

    /// <summary>
    /// The sign rule for (left - x)(right - y), at the first of the points (x, y) where the assignment breaks it.
    /// </summary>
    private Formula? Broken(Polynomial left, Polynomial right, (Integer X, Integer Y)[] points)
    {
        Integer a = left.Evaluate(assignment.ValueOf);
        Integer b = right.Evaluate(assignment.ValueOf);
        Integer product = (left * right).Evaluate(assignment.ValueOf);
        foreach ((Integer x, Integer y) in product == a * b ? [] : points)
        {
            int leftSign = (a - x).Sign;
            int rightSign = (b - y).Sign;
            int sign = (product - (x * b) - (y * a) + (x * y)).Sign;
            if (sign == 0 || sign == leftSign * rightSign)
                continue;

            // A factor that is zero counts as whichever sign contradicts the product's.
            rightSign =
                rightSign != 0 ? rightSign
                : leftSign != 0 ? -sign * leftSign
                : 1;
            Polynomial first = (left - x).Times(-sign * rightSign);
            Polynomial second = (right - y).Times(rightSign);
            return Formula.Any(
                !Formula.NonNegative(second),
                !Formula.NonNegative(first),
                Formula.NonNegative(first * second)
            );
        }

        return null;
    }
}
