using System.Numerics;
using PramDsl.Ir.Analyses.Logic;

namespace PramDsl.Ir.Analyses.Solving;

/// <summary>
/// Truths about products, all of one form: the signs of two factors give the sign of their product.
/// With the factors j - i - 1 and width, it says that rows i and j of a table lie a whole width apart.
/// </summary>
internal sealed class ProductLemmas(SymbolTable symbols, Case known, Assignment assignment, Budget budget)
{
    private const int MaxFormsToPair = 8;

    private readonly List<Monomial> _products =
        [.. known.Rows.SelectMany(row => row.Value.Terms).Select(term => term.Monomial).Where(monomial => monomial.Degree > 1).Distinct()];

    private IEnumerable<Monomial> Wrong => _products.Where(product => assignment.ValueOf(product) != assignment.ProductOfFactors(product));

    /// <summary>Lemmas around zero, of which there are finitely many.</summary>
    public IEnumerable<Formula> General()
    {
        List<Monomial> scales = [.. Wrong.SelectMany(Scales).Distinct().OrderBy(scale => !symbols.IsUniform(Polynomial.Of(scale)))];
        foreach (Monomial scale in scales)
        {
            foreach (Polynomial form in Forms(scale))
            {
                budget.Spend(2);
                if (Broken(form, Polynomial.Of(scale), [(0, 0), (1, 0), (-1, 0)]) is { } lemma)
                    yield return lemma;
            }
        }
    }

    /// <summary>The planes that touch a product at the present values of its factors.</summary>
    public IEnumerable<Formula> AtThisPoint()
    {
        foreach (Monomial product in Wrong)
        {
            foreach (Monomial scale in Scales(product))
            {
                Monomial rest = product.Without(scale)!.Value;
                BigInteger x = assignment.ValueOf(rest), y = assignment.ValueOf(scale);
                if (Broken(Polynomial.Of(rest), Polynomial.Of(scale), [(1, 1), (x, 0), (0, y), (x, y)]) is { } lemma)
                    yield return lemma;
            }
        }
    }

    private static Polynomial Primitive(Polynomial form) => form.WithoutConstant.FloorDivide(form.Content * form.Terms[0].Coefficient.Sign);

    /// <summary>Each factor, and the product of the uniform ones.</summary>
    private IEnumerable<Monomial> Scales(Monomial product)
    {
        List<Monomial> factors = [.. product.Factors.Select(Monomial.Of)];
        Monomial uniform = factors.Where(factor => symbols[factor[0]].IsUniform).Aggregate(default(Monomial), (all, factor) => all * factor);
        return uniform.Degree > 1 && uniform != product ? [uniform, .. factors] : factors;
    }

    /// <summary>What is worth multiplying by a scale: what the rows multiply it by, differences of those, and rows over the same terms.</summary>
    private IEnumerable<Polynomial> Forms(Monomial scale)
    {
        budget.Spend(known.Rows.Count() / 2);
        List<Monomial> partners = [.. _products.Select(product => product.Without(scale)).OfType<Monomial>().Where(rest => rest.Degree > 0)];
        List<Polynomial> cofactors = [.. known.Rows.Where(row => row.Value.Degree > 1).Select(row => row.Value.Cofactor(scale)).Where(form => !form.IsConstant).Select(Primitive).Distinct()];
        List<Polynomial> singles = [.. partners.Take(MaxFormsToPair).Select(Polynomial.Of)];
        IEnumerable<Polynomial> rows = known.Rows.Select(row => row.Value).Where(row => row.Terms.Length > 1 && row.Terms.All(term => partners.Contains(term.Monomial)));
        IEnumerable<Polynomial> differences = singles.SelectMany((first, k) => singles.Skip(k + 1).Select(second => first - second));
        return cofactors.Where(form => form.Terms.Length > 1).Concat(rows).Concat(differences).Concat(partners.Select(Polynomial.Of)).Distinct();
    }

    /// <summary>The sign rule for (left - x)(right - y), at the first of the points (x, y) where the assignment breaks it.</summary>
    private Formula? Broken(Polynomial left, Polynomial right, (BigInteger X, BigInteger Y)[] points)
    {
        BigInteger a = left.Evaluate(assignment.ValueOf), b = right.Evaluate(assignment.ValueOf), product = (left * right).Evaluate(assignment.ValueOf);
        foreach ((BigInteger x, BigInteger y) in product == a * b ? [] : points)
        {
            int leftSign = (a - x).Sign, rightSign = (b - y).Sign, sign = (product - (x * b) - (y * a) + (x * y)).Sign;
            if (sign == 0 || sign == leftSign * rightSign)
                continue;

            // A factor that is zero counts as whichever sign contradicts the product's.
            rightSign = rightSign != 0 ? rightSign : leftSign != 0 ? -sign * leftSign : 1;
            Polynomial first = (left - x).Times(-sign * rightSign), second = (right - y).Times(rightSign);
            return Formula.Any(!Formula.NonNegative(second), !Formula.NonNegative(first), Formula.NonNegative(first * second));
        }

        return null;
    }
}
