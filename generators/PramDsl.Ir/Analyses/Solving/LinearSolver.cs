using System.Numerics;
using PramDsl.Ir.Analyses.Logic;

namespace PramDsl.Ir.Analyses.Solving;

/// <summary>
/// Decides linear inequalities over the integers, taking each monomial as a variable. It follows Pugh, "The Omega test",
/// but tries the dark shadow only for a pair of bounds that has been seen to hold no integer.
/// </summary>
internal sealed class LinearSolver(Budget budget)
{
    private readonly Dictionary<Monomial, BigInteger> _values = [];

    /// <summary>After a success, a solution with values near zero. A variable that is absent may take any value.</summary>
    public Dictionary<Monomial, BigInteger> Solution => _values;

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

            Polynomial value = row.Value.FloorDivide(row.Value.Content);
            if (!tightest.TryGetValue(value.WithoutConstant, out Row known) || value.Constant < known.Value.Constant)
                tightest[value.WithoutConstant] = row with { Value = value };
        }

        Row? equation = null;
        foreach (Row row in tightest.Values)
        {
            if (row.Value.Terms[0].Coefficient.Sign < 0 || !tightest.TryGetValue(-row.Value.WithoutConstant, out Row opposite))
                continue;
            int gap = (row.Value.Constant + opposite.Value.Constant).Sign;
            if (gap < 0)
                return row.Reasons | opposite.Reasons;
            if (gap == 0 && (equation is null || Size(Smallest(row.Value)) < Size(Smallest(equation.Value.Value))))
                equation = row with { Reasons = row.Reasons | opposite.Reasons };
        }

        if (tightest.Count > 0)
            return equation is { } found ? Eliminate(found, [.. tightest.Values]) : Project([.. tightest.Values]);
        _values.Clear();
        return null;
    }

    private static BigInteger Size(Term term) => BigInteger.Abs(term.Coefficient);

    private static Term Smallest(Polynomial value) => value.Terms.Aggregate((best, term) => Size(term) <= Size(best) ? term : best);

    /// <summary>The variable whose projection loses no precision, if there is one, and makes the fewest rows.</summary>
    private static Monomial Cheapest(List<Row> rows)
    {
        var uses = new Dictionary<Monomial, (int Lower, int Upper, int SteepLower, int SteepUpper)>();
        foreach (Row row in rows)
        {
            foreach (Term term in row.Value.Terms)
            {
                uses.TryGetValue(term.Monomial, out var use);
                int steep = Size(term).IsOne ? 0 : 1;
                uses[term.Monomial] = term.Coefficient.Sign > 0
                    ? use with { Lower = use.Lower + 1, SteepLower = use.SteepLower + steep }
                    : use with { Upper = use.Upper + 1, SteepUpper = use.SteepUpper + steep };
            }
        }

        (Monomial best, long least) = (default, long.MaxValue);
        foreach (var use in uses)
        {
            long cost = ((long)use.Value.Lower * use.Value.Upper) + (1000L * use.Value.SteepLower * use.Value.SteepUpper);
            if (cost < least || (cost == least && use.Key.Key > best.Key))
                (best, least) = (use.Key, cost);
        }

        return best;
    }

    private static Row Shadow(Monomial variable, Row lower, Row upper) =>
        new(lower.Value.Times(-upper.Value.CoefficientOf(variable)).Plus(lower.Value.CoefficientOf(variable), upper.Value), lower.Reasons | upper.Reasons);

    /// <summary>Solves an equation for a variable or, if no coefficient is 1, shrinks them by a change of variable as Euclid's algorithm does.</summary>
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
                rows[k] = new Row(rows[k].Value.Plus(coefficient, shift), solves ? rows[k].Reasons | equation.Reasons : rows[k].Reasons);
        }

        Reasons? refutation = Refute(rows);
        if (refutation is null)
            _values[pivot.Monomial] = ValueOf(pivot.Monomial) + shift.Evaluate(ValueOf);
        return refutation;
    }

    private Reasons? Project(List<Row> rows)
    {
        Monomial variable = Cheapest(rows);
        List<Row> lowers = [], uppers = [], projected = [];
        foreach (Row row in rows)
            (row.Value.CoefficientOf(variable).Sign switch { > 0 => lowers, < 0 => uppers, _ => projected }).Add(row);
        budget.Spend(2 * lowers.Count * uppers.Count);
        foreach (Row lower in lowers)
            projected.AddRange(uppers.Select(upper => Shadow(variable, lower, upper)));

        var narrow = new List<(Row Lower, Row Upper)>();
        Reasons? refutation;
        while ((refutation = Refute(projected)) is null)
        {
            if (Place(variable, lowers, uppers) is not var (lower, upper))
                return null;
            narrow.Add((lower, upper));
            Row shadow = Shadow(variable, lower, upper);
            projected.Add(shadow with { Value = shadow.Value - ((lower.Value.CoefficientOf(variable) - 1) * (-upper.Value.CoefficientOf(variable) - 1)) });
        }

        // Any solution that is left lies close to a bound of one of the narrow pairs.
        foreach ((Row lower, Row upper) in narrow)
        {
            Row bound = lower.Value.CoefficientOf(variable) <= -upper.Value.CoefficientOf(variable) ? lower : upper;
            refutation |= lower.Reasons | upper.Reasons;
            for (BigInteger slack = 0; slack < BigInteger.Abs(bound.Value.CoefficientOf(variable)) - 1; slack++)
            {
                refutation |= Refute([.. rows, new Row(bound.Value - slack, default), new Row(slack - bound.Value, default)]);
                if (refutation is null)
                    return null;
            }
        }

        return refutation;
    }

    /// <summary>Gives the variable the value nearest zero between its bounds, or returns two bounds with no integer between them.</summary>
    private (Row Lower, Row Upper)? Place(Monomial variable, List<Row> lowers, List<Row> uppers)
    {
        _values[variable] = BigInteger.Zero;
        (Row Row, BigInteger Room)? below = Tightest(lowers), above = Tightest(uppers);
        if (below is { } low && above is { } high && -low.Room > high.Room)
            return (low.Row, high.Row);
        _values[variable] = below is { Room.Sign: < 0 } ? -below.Value.Room : above is { Room.Sign: < 0 } ? above.Value.Room : BigInteger.Zero;
        return null;

        // How far from zero each row lets the variable move in the direction that it limits.
        (Row, BigInteger)? Tightest(List<Row> bounds) => bounds.Count == 0 ? null : bounds
            .Select(row => (Row: row, Room: Integers.FloorDivide(row.Value.Evaluate(ValueOf), BigInteger.Abs(row.Value.CoefficientOf(variable)))))
            .Aggregate((best, next) => next.Room < best.Room ? next : best);
    }

    private BigInteger ValueOf(Monomial variable) => _values.TryGetValue(variable, out BigInteger value) ? value : _values[variable] = BigInteger.Zero;
}
