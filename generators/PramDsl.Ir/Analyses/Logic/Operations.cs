namespace PramDsl.Ir.Analyses.Logic;

/// <summary>
/// Arithmetic on unbounded integers. What is no polynomial becomes a symbol, which <see cref="Meaning"/> explains.
/// </summary>
internal static class Operations
{
    public static readonly Interval Exponents = new(0, 63);

    public static Polynomial Multiply(this SymbolTable symbols, Polynomial left, Polynomial right)
    {
        if (left.IsConstant || right.IsConstant)
            return left * right;
        if (symbols.IsUniform(left) != symbols.IsUniform(right))
            (left, right) = (symbols.AsOneTerm(left), symbols.AsOneTerm(right));
        else if (symbols.IsUniform(left) && (left.AsSymbol is null || right.AsSymbol is null))
            symbols.NoteProduct(left, right);
        foreach (int id in left.Symbols.Concat(right.Symbols))
            symbols[id].IsFactor = true;
        return left * right;
    }

    public static Polynomial Choose(
        this SymbolTable symbols,
        Formula condition,
        Polynomial whenTrue,
        Polynomial whenFalse,
        Interval? range = null
    ) =>
        condition.IsTrue || whenTrue.Equals(whenFalse) ? whenTrue
        : condition.IsFalse ? whenFalse
        : symbols
            .Derive(
                new Recipe(SymbolKind.Choice, [whenTrue, whenFalse], Condition: condition),
                range ?? symbols.RangeOf(whenTrue).Hull(symbols.RangeOf(whenFalse))
            )
            .Value;

    public static Polynomial Min(this SymbolTable symbols, Polynomial left, Polynomial right)
    {
        Interval a = symbols.RangeOf(left);
        Interval b = symbols.RangeOf(right);
        return symbols.Choose(
            symbols.Fold(Formula.AtMost(left, right)),
            left,
            right,
            a.Hull(b) with
            {
                High = Integer.Min(a.High, b.High),
            }
        );
    }

    public static Polynomial Max(this SymbolTable symbols, Polynomial left, Polynomial right) =>
        -symbols.Min(-left, -right);

    public static Polynomial Wrap(this SymbolTable symbols, Polynomial value, Interval range) =>
        range.Contains(symbols.RangeOf(value)) ? value
        : value.IsConstant ? range.Wrap(value.Constant)
        : symbols.Derive(SymbolKind.Wrapped, range, value, range.Low, range.High);

    /// <summary>Division that rounds down. The divisor must be positive.</summary>
    public static (Polynomial Quotient, Polynomial Remainder) FloorDivide(
        this SymbolTable symbols,
        Polynomial dividend,
        Polynomial divisor
    )
    {
        Polynomial whole = 0;
        if (divisor.IsConstant)
        {
            whole = (
                dividend.Where(term => (term.Coefficient % divisor.Constant).IsZero) + dividend.Constant
            ).FloorDivide(divisor.Constant);
            dividend = dividend.Plus(-divisor.Constant, whole);
        }

        Interval above = symbols.RangeOf(dividend);
        Interval below = symbols.RangeOf(divisor);
        Integer least = Integer.Max(below.Low, 1);
        var quotients = new Interval(
            Integer.FloorDivide(above.Low, above.Low.Sign < 0 ? least : below.High),
            Integer.FloorDivide(above.High, above.High.Sign < 0 ? below.High : least)
        );
        if (quotients.Count.IsOne)
            return (whole + quotients.Low, dividend.Plus(-quotients.Low, divisor));
        Polynomial quotient = symbols.Derive(SymbolKind.FloorQuotient, quotients, dividend, divisor);
        symbols.Multiply(quotient, divisor);
        return (
            whole + quotient,
            symbols.Derive(SymbolKind.FloorRemainder, new Interval(0, below.High - 1), dividend, divisor)
        );
    }

    /// <summary>Division as C# does it.</summary>
    public static (Polynomial Quotient, Polynomial Remainder) Divide(
        this SymbolTable symbols,
        Polynomial dividend,
        Polynomial divisor
    )
    {
        Interval above = symbols.RangeOf(dividend);
        Interval below = symbols.RangeOf(divisor);
        if (above.Low.Sign >= 0 && below.Low.Sign > 0)
            return symbols.FloorDivide(dividend, divisor);
        Interval remainders = above.Hull(default);
        Interval quotients =
            below.Low.Sign > 0
                ? new(remainders.Low / below.Low, remainders.High / below.Low)
                : new(-above.Magnitude, above.Magnitude);
        if (below.Low.Sign > 0)
            remainders = remainders.Intersect(new Interval(1 - below.High, below.High - 1));
        Polynomial quotient = symbols.Derive(SymbolKind.Quotient, quotients, dividend, divisor);
        symbols.Multiply(quotient, divisor);
        return (quotient, symbols.Derive(SymbolKind.Remainder, remainders, dividend, divisor));
    }

    /// <summary>The remainder that a difference spells out, as x - x / d * d does in so many bits; or null.</summary>
    public static Polynomial? AsRemainder(this SymbolTable symbols, Polynomial left, Polynomial right, Interval type)
    {
        foreach (Symbol quotient in right.Symbols.Select(id => symbols[id]))
        {
            if (
                quotient.Kind is not (SymbolKind.FloorQuotient or SymbolKind.Quotient)
                || !quotient[0].Equals(symbols.Wrap(left, type))
                || !quotient[1].Equals(symbols.Wrap(symbols.Unwrapped(quotient[1]), type))
                || symbols.Unwrapped(quotient[1]).Degree >= Monomial.MaxDegree
                || !right.Equals(symbols.Multiply(quotient.Value, symbols.Unwrapped(quotient[1])))
            )
                continue;
            return quotient.Kind == SymbolKind.Quotient
                ? symbols.Divide(quotient[0], quotient[1]).Remainder
                : symbols.FloorDivide(quotient[0], quotient[1]).Remainder;
        }

        return null;
    }

    /// <summary>Two to an exponent, which must always be from 0 to 63.</summary>
    public static Polynomial Power(this SymbolTable symbols, Polynomial exponent)
    {
        if (exponent.IsConstant)
            return Integer.PowerOfTwo((int)exponent.Constant);
        if (exponent.Constant.Sign > 0 && symbols.RangeOf(exponent.WithoutConstant).Low.Sign >= 0)
            return symbols.Power(exponent.WithoutConstant) * symbols.Power(exponent.Constant);
        Interval range = symbols.RangeOf(exponent).Intersect(Exponents);
        return symbols.Derive(
            SymbolKind.Power,
            new Interval(Integer.PowerOfTwo((int)range.Low), Integer.PowerOfTwo((int)range.High)),
            exponent
        );
    }

    public static Polynomial Logarithm(this SymbolTable symbols, Polynomial value) =>
        symbols.Derive(
            SymbolKind.Logarithm,
            new Interval(0, Exponents.Clamp(symbols.RangeOf(value).High.BitLength - 1)),
            value
        );

    /// <summary>A uniform value as a multiple of one symbol.</summary>
    public static Polynomial AsOneTerm(this SymbolTable symbols, Polynomial value)
    {
        if ((value.Terms.Length == 1 && value.Constant.IsZero) || !symbols.IsUniform(value))
            return value;
        Integer scale = Integer.GreatestCommonDivisor(value.Content, value.Constant) * value.Terms[0].Coefficient.Sign;
        Polynomial unit = value.FloorDivide(scale);
        return symbols.Derive(SymbolKind.Alias, symbols.RangeOf(unit), unit).Times(scale);
    }
}
