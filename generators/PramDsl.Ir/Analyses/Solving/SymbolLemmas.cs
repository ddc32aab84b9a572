using PramDsl.Ir.Analyses.Logic;
using static PramDsl.Ir.Analyses.Logic.Formula;

namespace PramDsl.Ir.Analyses.Solving;

/// <summary>Truths about functions, powers of two and bitwise operations, chosen to fit an assignment.</summary>
internal sealed class SymbolLemmas(SymbolTable symbols, Case known, Assignment assignment, Budget budget)
{
    private readonly List<Symbol> _open =
    [
        .. known.Active.Where(symbol =>
            symbol.Kind is SymbolKind.Function or SymbolKind.Power or SymbolKind.And or SymbolKind.Xor
        ),
    ];

    private IEnumerable<Symbol> Wrong =>
        _open.Where(symbol =>
            symbol.Kind != SymbolKind.Function && Value(symbol.Value) != Meaning.Evaluate(symbol, assignment.ValueOf)
        );

    /// <summary>
    /// Dividing by a and then by b is dividing by a * b. This saves so much search that it is stated from the start.
    /// </summary>
    public static Formula NestedQuotients(SymbolTable symbols, Formula problem)
    {
        List<Symbol> divisions =
        [
            .. symbols
                .Closure(problem.Values)
                .Where(symbol => symbol.Kind is >= SymbolKind.FloorQuotient and <= SymbolKind.Remainder),
        ];
        List<Symbol> quotients = divisions.FindAll(symbol =>
            symbol.Kind is SymbolKind.Quotient or SymbolKind.FloorQuotient
        );
        return All(
            from inner in quotients
            from outer in divisions
            where outer[0].AsSymbol == inner.Id && inner[1].Degree + outer[1].Degree is > 0 and <= 2
            from whole in quotients
            where whole != inner && whole[0].Equals(inner[0])
            let premises = symbols.Fold(NonNegative(inner[0]) & Less(0, inner[1]) & Less(0, outer[1]))
                & Equal(whole[1], inner[1] * outer[1])
            select !premises | Equal(whole.Value, symbols.Divide(inner.Value, outer[1]).Quotient)
        );
    }

    /// <summary>All that arrays' facts say of the cells in a case.</summary>
    public static IEnumerable<Formula> Facts(Case known)
    {
        List<Symbol> cells = [.. known.Active.Where(symbol => symbol.Recipe.Fact != ArrayFact.None)];
        return from first in cells
            from second in cells
            where first.Id < second.Id && first.Recipe.Name == second.Recipe.Name
            from lemma in FactLemmas.Between(first, second)
            select lemma;
    }

    /// <summary>Lemmas that relate symbols of one kind.</summary>
    public IEnumerable<Formula> General() =>
        Pairs()
            .SelectMany(pair =>
                pair.First.Kind switch
                {
                    SymbolKind.Power => Ordered(pair.First, pair.Second),
                    SymbolKind.Xor => Cancellation(pair.First, pair.Second),
                    _ => Congruence(pair.First, pair.Second).Concat(FactLemmas.Between(pair.First, pair.Second)),
                }
            )
            .Concat(Shares());

    /// <summary>Lemmas that bring in new symbols.</summary>
    public IEnumerable<Formula> Expansions()
    {
        List<Symbol> powers = [.. _open.Where(symbol => symbol.Kind == SymbolKind.Power)];
        foreach (Symbol symbol in Wrong)
        {
            if (symbol.Kind == SymbolKind.Xor)
                yield return Equal(symbol.Value, (symbol[0] + symbol[1]).Plus(-2, symbols.And(symbol[0], symbol[1])));
            if (symbol.Kind == SymbolKind.Power && Value(symbol[0]) > 0 && !Value(symbol.Value).IsEven)
                yield return Less(0, symbol[0]).Implies(Equal(symbols.FloorDivide(symbol.Value, 2).Remainder, 0));
            if (symbol.Kind == SymbolKind.And && powers.Count > 0)
            {
                foreach (
                    Formula lemma in AsMask(symbol, symbol[0], symbol[1]).Concat(AsMask(symbol, symbol[1], symbol[0]))
                )
                    yield return lemma;
            }
        }
    }

    /// <summary>Lemmas that fix a symbol at the present values of its arguments.</summary>
    public IEnumerable<Formula> AtThisPoint()
    {
        foreach (Symbol symbol in Wrong)
        {
            Polynomial right = Meaning.Evaluate(symbol, assignment.ValueOf);
            Polynomial first = Value(symbol[0]);
            if (symbol.Kind == SymbolKind.Power)
            {
                // Bounding the exponent by the power's value skips the exponents in between.
                int needed = (Value(symbol.Value) - 1).BitLength;
                if (needed > 0)
                    yield return Less(symbol[0], needed).Implies(AtMost(symbol.Value, Integer.PowerOfTwo(needed - 1)));
                yield return AtMost(first, symbol[0]).Implies(AtMost(right, symbol.Value));
            }
            else if (symbol.Kind == SymbolKind.And)
            {
                (Polynomial value, Polynomial mask) = symbols.IsUniform(symbol[0])
                    ? (symbol[1], symbol[0])
                    : (symbol[0], symbol[1]);
                if (symbols.Masked(value, Value(mask)) is { } masked)
                    yield return Equal(mask, Value(mask)).Implies(Equal(symbol.Value, masked));
                yield return (Equal(symbol[0], first) & Equal(symbol[1], Value(symbol[1]))).Implies(
                    Equal(symbol.Value, right)
                );
            }
        }
    }

    private Integer Value(Polynomial value) => assignment.ValueOf(value);

    private IEnumerable<(Symbol First, Symbol Second)> Pairs()
    {
        foreach (var alike in _open.GroupBy(symbol => (symbol.Kind, symbol.Recipe.Name, symbol.Recipe.Arguments.Count)))
        {
            foreach (Symbol first in alike)
            {
                budget.Spend(alike.Count());
                foreach (Symbol second in alike.Where(second => second.Id > first.Id))
                    yield return (first, second);
            }
        }
    }

    private IEnumerable<Formula> Congruence(Symbol first, Symbol second) =>
        IfAlike([.. first.Recipe.Arguments], [.. second.Recipe.Arguments], first.Value, second.Value);

    /// <summary>Any two of a, b and a ^ b give the third.</summary>
    private IEnumerable<Formula> Cancellation(Symbol first, Symbol second)
    {
        Polynomial[] x = [first[0], first[1], first.Value];
        Polynomial[] y = [second[0], second[1], second.Value];
        return from k in Enumerable.Range(0, 3)
            from m in Enumerable.Range(0, 3)
            from turn in Enumerable.Range(1, 2)
            from lemma in IfAlike(
                [x[(k + 1) % 3], x[(k + 2) % 3]],
                [y[(m + turn) % 3], y[(m + 3 - turn) % 3]],
                x[k],
                y[m]
            )
            orderby lemma.Size
            select lemma;
    }

    private IEnumerable<Formula> IfAlike(
        Polynomial[] these,
        Polynomial[] those,
        Polynomial result,
        Polynomial otherResult
    ) =>
        Value(result) != Value(otherResult) && these.Select(Value).SequenceEqual(those.Select(Value))
            ? [Equal(result, otherResult) | !All(these.Zip(those, Equal))]
            : [];

    /// <summary>
    /// For the bounds k * n / p of even shares: they grow with k, and stay within n while k is within p.
    /// </summary>
    private IEnumerable<Formula> Shares()
    {
        List<Symbol> shares =
        [
            .. known.Active.Where(symbol =>
                symbol.Kind is SymbolKind.FloorQuotient or SymbolKind.Quotient && symbol[0].Degree == 2
            ),
        ];
        foreach (Symbol share in shares)
        {
            Formula positive = symbols.Fold(Less(0, share[1]));
            foreach (
                Symbol other in shares.Where(other =>
                    other != share && other.Kind == share.Kind && other[1].Equals(share[1])
                )
            )
                yield return (positive & AtMost(share[0], other[0])).Implies(AtMost(share.Value, other.Value));
            foreach (int id in share[0].Symbols.Distinct())
            {
                Polynomial whole = symbols[id].Value;
                Polynomial part = share[0].Cofactor(Monomial.Of(id));
                if ((whole * part).Equals(share[0]))
                    yield return (positive & symbols.Fold(NonNegative(whole)) & AtMost(part, share[1])).Implies(
                        AtMost(share.Value, whole)
                    );
            }
        }
    }

    /// <summary>A greater power of two is a multiple of twice the smaller.</summary>
    private IEnumerable<Formula> Ordered(Symbol first, Symbol second)
    {
        (Symbol low, Symbol high) = Value(first[0]) <= Value(second[0]) ? (first, second) : (second, first);
        Integer distance = Value(high[0] - low[0]);
        if (distance <= 1)
            yield return Equal(high.Value, low.Value.Times(distance + 1)) | !Equal(high[0], low[0] + distance);
        if (distance > 1 && Value(low.Value).Sign > 0 && !(Value(high.Value) % (2 * Value(low.Value))).IsZero)
            yield return Less(low[0], high[0])
                .Implies(
                    AtMost(low.Value.Times(2), high.Value)
                        & Equal(symbols.FloorDivide(high.Value, low.Value.Times(2)).Remainder, 0)
                );
    }

    /// <summary>For an operand that only the solver can show to be a mask.</summary>
    private IEnumerable<Formula> AsMask(Symbol and, Polynomial value, Polynomial mask)
    {
        if (!symbols.IsUniform(mask) || symbols.IsUniform(value))
            yield break;
        foreach ((int sign, int offset) in new[] { (1, 1), (-1, 0), (1, 0), (-1, -1) })
        {
            Polynomial candidate = mask.Times(sign) + offset;
            Polynomial power = symbols.Power(symbols.Logarithm(candidate));
            if (Value(candidate).IsPowerOfTwo && symbols.Masked(value, (power - offset).Times(sign)) is { } masked)
                yield return (Equal(candidate, power) & Equal(and.Value, masked)) | !Equal(candidate, power);
        }
    }
}
