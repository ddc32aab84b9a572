using PramDsl.Ir.Analyses.Logic;

namespace PramDsl.Ir.Analyses.Solving;

/// <summary>
/// Separates indices that are made of the id and constants alone, by trying one period: if adding P to the id adds D
/// to both, it is enough that P processors differ modulo D.
/// </summary>
internal sealed class Periods(SymbolTable symbols, Symbol id, Budget budget)
{
    private const int LongestPeriod = 4096;

    private readonly Dictionary<int, Integer?> _shifts = [];
    private readonly Dictionary<int, Integer> _values = [];
    private int _period = 1;

    /// <summary>The multiple of the period that a failed shift asks for.</summary>
    private Integer _wanted = 1;

    /// <summary>Whether two processors are shown never to reach one cell, one by each index under its conditions.</summary>
    public bool Separate((Polynomial Index, Formula Known) first, (Polynomial Index, Formula Known) second)
    {
        Polynomial common = first.Index.Where(term => symbols.IsUniform(Polynomial.Of(term.Monomial)));
        (first.Index, second.Index) = (first.Index - common, second.Index - common);
        if (!IsOfIdAlone([first.Index, second.Index]))
            return false;

        Integer processors = Integer.Max(Bound(first.Known), Bound(second.Known));
        bool isWhole = processors <= LongestPeriod;
        if ((isWhole ? 0 : Advance(first.Index, second.Index)) is not { } advance || (!isWhole && advance.IsZero))
            return false;
        int count = isWhole ? (int)processors : _period;
        ILookup<Integer, (int Id, Integer Cell)> owners = Cells(first).ToLookup(owner => Residue(owner.Cell));
        return Cells(second).All(use => owners[Residue(use.Cell)].All(owner => owner == use));

        Integer Residue(Integer cell) => isWhole ? cell : Integer.Modulo(cell, Integer.Abs(advance));

        IEnumerable<(int Id, Integer Cell)> Cells((Polynomial Index, Formula Known) access)
        {
            Formula repeats = Formula.All(
                access.Known.Conjuncts.Where(part =>
                    IsOfIdAlone(part.Values) && (isWhole || part.Values.All(value => Shift(value) is { IsZero: true }))
                )
            );
            for (int processor = 0; processor < count; processor++)
            {
                _values.Clear();
                _values[id.Id] = processor;
                if (repeats.Holds(ValueOf))
                    yield return (processor, ValueOf(access.Index));
                budget.Spend(1 + (_values.Count / 16));
            }
        }
    }

    private bool IsOfIdAlone(IEnumerable<Polynomial> values) =>
        symbols
            .Closure(values)
            .All(symbol => symbol == id || symbol.Kind is not (SymbolKind.Free or SymbolKind.Function));

    private Integer Bound(Formula known) =>
        known.Conjuncts.Aggregate(id.Range, (range, part) => part.Narrow(id.Id, range)).High + 1;

    /// <summary>Finds a period, and gives what it adds to both indices.</summary>
    private Integer? Advance(Polynomial first, Polynomial second)
    {
        while (true)
        {
            _shifts.Clear();
            _wanted = 1;
            if (Shift(first) is { } one && Shift(second) is { } other)
                return one == other ? one : null;
            if (_wanted.IsOne || _wanted * _period > LongestPeriod)
                return null;
            _period *= (int)_wanted;
        }
    }

    /// <summary>What one period adds to a value, if that is the same for all processors.</summary>
    private Integer? Shift(Polynomial value)
    {
        Integer sum = 0;
        foreach (Term term in value.Terms)
        {
            foreach (int factor in term.Monomial.Factors)
            {
                if (Shift(symbols[factor]) is not { } shift || (term.Monomial.Degree > 1 && !shift.IsZero))
                    return null;
                sum += term.Coefficient * shift;
            }
        }

        return sum;
    }

    private Integer? Shift(Symbol symbol)
    {
        if (symbol == id)
            return _period;
        if (_shifts.TryGetValue(symbol.Id, out Integer? known))
            return known;
        budget.Descend();
        List<Integer> parts = [];
        foreach (Polynomial part in symbol.Recipe.Arguments.Concat(symbol.Recipe.Condition?.Values ?? []))
        {
            if (Shift(part) is not { } shift)
                return _shifts[symbol.Id] = null;
            parts.Add(shift);
        }

        return _shifts[symbol.Id] = symbol.Kind switch
        {
            _ when parts.TrueForAll(part => part.IsZero) => Integer.Zero,
            SymbolKind.Choice when parts[0] == parts[1] && parts.Skip(2).All(part => part.IsZero) => parts[0],
            SymbolKind.FloorQuotient when symbol[1].IsConstant => InUnits(parts[0], symbol[1].Constant),
            SymbolKind.FloorRemainder when symbol[1].IsConstant => InUnits(parts[0], symbol[1].Constant) * 0,
            SymbolKind.Bit => InUnits(parts[0], Integer.PowerOfTwo((int)symbol[1].Constant + 1)) * 0,
            SymbolKind.And or SymbolKind.Xor when parts[0].IsZero || parts[1].IsZero => OfLowBits(symbol, parts),
            _ => null,
        };
    }

    /// <summary>An operand that repeats and has few bits does not see a shift of the other's higher ones.</summary>
    private Integer? OfLowBits(Symbol symbol, List<Integer> parts)
    {
        Interval low = symbols.RangeOf(symbol[parts[0].IsZero ? 0 : 1]);
        Integer shift = parts[0] + parts[1];
        return low.Low.Sign < 0 || InUnits(shift, Integer.PowerOfTwo(low.High.BitLength)) is null ? null
            : symbol.Kind == SymbolKind.Xor ? shift
            : Integer.Zero;
    }

    private Integer? InUnits(Integer shift, Integer unit)
    {
        if ((shift % unit).IsZero)
            return shift / unit;
        _wanted = unit / Integer.GreatestCommonDivisor(shift, unit);
        return null;
    }

    private Integer ValueOf(Polynomial value)
    {
        Integer sum = value.Constant;
        foreach (Term term in value.Terms)
        {
            Integer product = term.Coefficient;
            for (int k = 0; k < term.Monomial.Degree; k++)
            {
                if (!_values.TryGetValue(term.Monomial[k], out Integer factor))
                    _values[term.Monomial[k]] = factor = Meaning.Evaluate(symbols[term.Monomial[k]], ValueOf);
                product *= factor;
            }

            sum += product;
        }

        return sum;
    }
}
