using PramDsl.Ir.Analyses.Logic;

namespace PramDsl.Ir.Analyses.Solving;

/// <summary>
/// Settles what the inequalities of a case already decide: the side of a division's or a wrap's definition that holds,
/// the sign of a product, and the bounds that both sides of a choice keep. Rows and columns can be told apart only once those are known.
/// </summary>
internal sealed class Signs(SymbolTable symbols)
{
    private const int LargestClause = 16;
    private const int MostPasses = 6;

    private readonly HashSet<Monomial> _signed = [];
    private readonly HashSet<Polynomial> _bounded = [];
    private int _passes;

    /// <summary>False if nothing new was found.</summary>
    public bool Settle(Case known, Assignment assignment, Func<IEnumerable<Row>, Reasons?> refute)
    {
        if (_passes == MostPasses || !known.Equations.Exists(equation => equation.Value.Degree > 1))
            return false;
        bool isNew = SettleClauses(known, assignment, refute) | SettleProducts(known) || BoundChoices(known, refute);
        _passes = isNew ? _passes + 1 : MostPasses;
        return isNew;
    }

    private static bool SettleClauses(Case known, Assignment assignment, Func<IEnumerable<Row>, Reasons?> refute)
    {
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

        return isNew;
    }

    private bool SettleProducts(Case known)
    {
        bool isNew = false;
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

        return isNew;
    }

    /// <summary>A coordinate that wraps round by a test, as in x &lt; 0 ? x + n : x, is from 0 to n - 1 either way.</summary>
    private bool BoundChoices(Case known, Func<IEnumerable<Row>, Reasons?> refute)
    {
        bool isNew = false;
        foreach (
            Symbol choice in known
                .Active.Where(symbol => symbol is { Kind: SymbolKind.Choice, IsUniform: false })
                .ToList()
        )
        {
            // What stands only in an open clause has no definition in the case yet.
            foreach (
                Symbol part in choice.Recipe.Symbols.Select(id => symbols[id]).Where(part => !known.IsActive(part))
            )
            {
                known.Activate(part);
                isNew = true;
            }

            IEnumerable<Polynomial> bounds = symbols
                .Closure([choice[0], choice[1]], opens: symbol => !symbol.IsUniform)
                .Where(symbol => symbol is { IsUniform: true, IsFactor: true })
                .Select(size => size.Value - 1 - choice.Value)
                .Prepend(choice.Value);
            foreach (Polynomial bound in bounds.Where(bound => !_bounded.Contains(bound)))
            {
                Formula condition = choice.Recipe.Condition!;
                if (Keeps(condition, choice[0]) is not { } first || Keeps(!condition, choice[1]) is not { } second)
                    continue;
                known.Assert(Formula.NonNegative(bound), first | second);
                isNew |= _bounded.Add(bound);

                Reasons? Keeps(Formula side, Polynomial value) =>
                    refute(
                        side.Conjuncts.Where(part => part.Kind == FormulaKind.NonNegative)
                            .Select(part => part.Value)
                            .Append(-1 - bound.Substitute(id => id == choice.Id ? value : null))
                            .Select(known.Reduce)
                    );
            }
        }

        return isNew;
    }
}
