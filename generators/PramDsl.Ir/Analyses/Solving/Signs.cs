using PramDsl.Ir.Analyses.Logic;

namespace PramDsl.Ir.Analyses.Solving;

/// <summary>
/// Settles what the inequalities of a case already decide: the side of a division's or a wrap's definition that holds,
/// and the sign of a product. Rows and columns can be told apart only once those are known.
/// </summary>
internal sealed class Signs
{
    private const int LargestClause = 16;
    private const int MostPasses = 6;

    private readonly HashSet<Monomial> _signed = [];
    private int _passes;

    /// <summary>False if nothing new was found.</summary>
    public bool Settle(Case known, Assignment assignment, Func<IEnumerable<Row>, Reasons?> refute)
    {
        if (_passes == MostPasses || !known.Equations.Exists(equation => equation.Value.Degree > 1))
            return false;
        bool isNew = false;
        foreach (Clause clause in known.Clauses.Where(clause => clause.Formula.Size <= LargestClause).ToList())
        {
            Reasons reasons = clause.Reasons;
            List<Formula> open = [];
            foreach (Formula part in clause.Formula.Parts)
            {
                Row[] rows =
                [
                    .. part
                        .Conjuncts.Where(piece => piece.Kind == FormulaKind.NonNegative)
                        .Select(piece => new Row(piece.Value, default)),
                ];
                if (!assignment.Satisfies(part) && refute(rows) is { } refutation)
                    reasons |= refutation;
                else
                    open.Add(part);
            }

            if (open.Count == clause.Formula.Parts.Length)
                continue;
            known.Clauses.Remove(clause);
            known.Assert(Formula.Any(open), reasons);
            isNew = true;
        }

        foreach (
            Monomial product in known.Rows.SelectMany(row => row.Value.Terms).Select(term => term.Monomial).Distinct()
        )
        {
            if (product.Degree < 2 || _signed.Contains(product) || known.Implies(Polynomial.Of(product)) is not null)
                continue;
            Reasons?[] factors = [.. product.Factors.Select(id => known.Implies(Polynomial.Of(Monomial.Of(id))))];
            if (factors.Contains(null))
                continue;
            known.Assert(
                Formula.NonNegative(Polynomial.Of(product)),
                factors.Aggregate((all, next) => all | next)!.Value
            );
            isNew |= _signed.Add(product);
        }

        _passes = isNew ? _passes + 1 : MostPasses;
        return isNew;
    }
}
