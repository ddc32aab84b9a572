using PramDsl.Ir.Analyses.Logic;

namespace PramDsl.Ir.Analyses.Solving;

/// <summary>
/// Decides linear inequalities over the integers, taking each monomial as a variable. Equations and integer gaps are
/// handled as in Pugh, "The Omega test"; two bounds are combined only once they clash, as in Korovin, Tsiskaridze and
/// Voronkov, "Conflict resolution".
/// </summary>
internal sealed class LinearSolver(Budget budget)
{
    /// <summary>Each elimination can double a coefficient's digits, which the budget does not count.</summary>
    private static readonly Integer LargestCoefficient = Integer.PowerOfTwo(1024);

    private readonly Dictionary<Monomial, Integer> _values = [];

    /// <summary>
    /// After a success, a solution with values near zero. A variable that is absent may take any value.
    /// </summary>
    public Dictionary<Monomial, Integer> Solution => _values;

    /// <summary>
    /// The rows that a refutation may use. A variable that is bounded on one side only can satisfy all its rows.
    /// </summary>
    public static List<Row> Essential(List<Row> rows)
    {
        var signs = new Dictionary<Monomial, int>();
        do
        {
            signs.Clear();
            foreach (Row row in rows)
            {
                foreach (Term term in row.Value.Terms)
                    signs[term.Monomial] =
                        signs.TryGetValue(term.Monomial, out int sign) && sign != term.Coefficient.Sign
                            ? 0
                            : term.Coefficient.Sign;
            }
        } while (rows.RemoveAll(row => Array.Exists(row.Value.Terms, term => signs[term.Monomial] != 0)) > 0);
        return rows;
    }

    /// <summary>The reasons why the rows have no solution, or null if they have one.</summary>
    public Reasons? Refute(IReadOnlyList<Row> rows)
    {
        budget.Descend();
        budget.Spend(rows.Count);
        var tightest = new Dictionary<Polynomial, Row>(rows.Count);
        foreach (Row row in rows)
        {
            if (row.Value.IsConstant)
            {
                if (row.Value.Constant.Sign < 0)
                    return row.Reasons;
                continue;
            }

            Polynomial value = Lowest(row.Value);
            if (!tightest.TryGetValue(value.WithoutConstant, out Row known) || value.Constant < known.Value.Constant)
                tightest[value.WithoutConstant] = row with { Value = value };
        }

        Row? equation = null;
        foreach (Row row in tightest.Values)
        {
            if (
                row.Value.Terms[0].Coefficient.Sign < 0
                || !tightest.TryGetValue(-row.Value.WithoutConstant, out Row opposite)
            )
                continue;
            int gap = (row.Value.Constant + opposite.Value.Constant).Sign;
            if (gap < 0)
                return row.Reasons | opposite.Reasons;
            if (gap == 0 && (equation is null || Size(Smallest(row.Value)) < Size(Smallest(equation.Value.Value))))
                equation = row with { Reasons = row.Reasons | opposite.Reasons };
        }

        return equation is { } found ? Eliminate(found, [.. tightest.Values]) : Search(tightest);
    }

    private static Polynomial Lowest(Polynomial value) =>
        Array.Exists(value.Terms, term => Size(term) > LargestCoefficient)
            ? throw new TooHardException()
            : value.FloorDivide(value.Content);

    private static Integer Size(Term term) => Integer.Abs(term.Coefficient);

    private static Term Smallest(Polynomial value) =>
        value.Terms.Aggregate((best, term) => Size(term) <= Size(best) ? term : best);

    /// <summary>
    /// Solves an equation for a variable or, if no coefficient is 1, shrinks them by a change of variable as Euclid's
    /// algorithm does.
    /// </summary>
    private Reasons? Eliminate(Row equation, List<Row> rows)
    {
        Term pivot = Smallest(equation.Value);
        bool solves = Size(pivot).IsOne;
        Polynomial shift = -equation.Value.FloorDivide(pivot.Coefficient);
        if (!solves)
            shift += Polynomial.Of(pivot.Monomial);
        for (int k = 0; k < rows.Count; k++)
        {
            if (rows[k].Value.CoefficientOf(pivot.Monomial) is { IsZero: false } coefficient)
                rows[k] = new Row(
                    rows[k].Value.Plus(coefficient, shift),
                    solves ? rows[k].Reasons | equation.Reasons : rows[k].Reasons
                );
        }

        Reasons? refutation = Refute(rows);
        if (refutation is null)
            _values[pivot.Monomial] = ValueOf(pivot.Monomial) + shift.Evaluate(ValueOf);
        return refutation;
    }

    private Reasons? Search(Dictionary<Polynomial, Row> rows)
    {
        List<Row> given = [.. rows.Values];
        var ladder = new Ladder(given);
        var narrow = new List<Clash>();
        Reasons? refutation = null;
        while (refutation is null)
        {
            if (ladder.Climb(budget) is not { } clash)
            {
                _values.Clear();
                ladder.CopyTo(_values);
                return null;
            }

            // If the bounds leave room but no integer, first try where they are sure to leave one.
            Row learned = clash.Shadow;
            if (ladder.Satisfies(learned.Value))
            {
                narrow.Add(clash);
                learned = learned with { Value = learned.Value - ((clash.Rise - 1) * (clash.Fall - 1)) };
            }

            if (learned.Value.IsConstant)
            {
                refutation = learned.Reasons;
                break;
            }

            learned = learned with { Value = Lowest(learned.Value) };
            rows[learned.Value.WithoutConstant] = learned;
            if (
                !rows.TryGetValue(-learned.Value.WithoutConstant, out Row opposite)
                || (learned.Value.Constant + opposite.Value.Constant).Sign > 0
            )
                ladder.Add(learned);
            else if ((refutation = Refute([.. rows.Values])) is null)
                return null;
        }

        // Any solution that is left lies close to a bound of one of the narrow pairs.
        foreach (Clash clash in narrow)
        {
            Polynomial bound = (clash.Rise <= clash.Fall ? clash.Lower : clash.Upper).Value;
            refutation |= clash.Shadow.Reasons;
            for (Integer slack = 0; slack < Integer.Min(clash.Rise, clash.Fall) - 1; slack++)
            {
                refutation |= Refute([.. given, new Row(bound - slack, default), new Row(slack - bound, default)]);
                if (refutation is null)
                    return null;
            }
        }

        return refutation;
    }

    private Integer ValueOf(Monomial variable) =>
        _values.TryGetValue(variable, out Integer value) ? value : _values[variable] = Integer.Zero;
}
