namespace PramDsl.Ir.Analyses.Logic;

/// <summary>
/// Bitwise operations on unbounded two's complement integers, as division wherever one operand is a mask.
/// </summary>
internal static class Bitwise
{
    private const int MaxRunsInMask = 3;

    public static Polynomial And(this SymbolTable symbols, Polynomial left, Polynomial right) =>
        symbols.Masked(left, right) ?? symbols.Masked(right, left) ?? symbols.Commutative(SymbolKind.And, left, right);

    public static Polynomial Or(this SymbolTable symbols, Polynomial left, Polynomial right) =>
        left + right - symbols.And(left, right);

    public static Polynomial Xor(this SymbolTable symbols, Polynomial left, Polynomial right) =>
        left.IsConstant && right.IsConstant
            ? left.Constant ^ right.Constant
            : symbols.Commutative(SymbolKind.Xor, left, right);

    /// <summary>The bits of a value under a mask whose form shows where its ones are; otherwise null.</summary>
    public static Polynomial? Masked(this SymbolTable symbols, Polynomial value, Polynomial mask)
    {
        if (mask.IsConstant)
            return value.IsConstant ? value.Constant & mask.Constant : symbols.MaskedByConstant(value, mask.Constant);
        if (value.Degree + mask.Degree > 3)
            return null;
        if (symbols.IsPower(mask + 1))
            return symbols.FloorDivide(value, mask + 1).Remainder;
        if (symbols.IsPower(-mask))
            return symbols.Multiply(symbols.FloorDivide(value, -mask).Quotient, -mask);
        if (symbols.IsPower(mask))
            return symbols.Multiply(symbols.FloorDivide(symbols.FloorDivide(value, mask).Quotient, 2).Remainder, mask);
        return symbols.IsPower(-mask - 1)
            ? value - symbols.And(value, -mask - 1)
            : symbols.MaskedIfPositive(value, mask);
    }

    /// <summary>A power of two that the form of the value shows to divide it.</summary>
    public static Polynomial PowerDividing(this SymbolTable symbols, Polynomial value)
    {
        Integer content = Integer.GreatestCommonDivisor(value.Content, value.Constant);
        Polynomial power = content.IsZero ? 1 : content & -content;
        Symbol? common = value
            .Symbols.Select(id => symbols[id])
            .FirstOrDefault(symbol =>
                symbols.IsPower(symbol.Value) && value.Terms.All(term => term.Monomial.Factors.Contains(symbol.Id))
            );
        return common is not null && value.Constant.IsZero ? power * common.Value : power;
    }

    /// <summary>Whether the form of a value shows it to be a power of two.</summary>
    public static bool IsPower(this SymbolTable symbols, Polynomial value)
    {
        Integer content = Integer.GreatestCommonDivisor(value.Content, value.Constant);
        if (symbols.KnownPowers.Contains(value))
            return true;
        return content.IsPowerOfTwo
            && value.FloorDivide(content) is var unit
            && (
                symbols.KnownPowers.Contains(unit)
                || (
                    unit is { Terms: [{ Coefficient.IsOne: true }], Constant.IsZero: true }
                    && unit.Symbols.All(id =>
                        symbols[id].Kind == SymbolKind.Power || symbols.KnownPowers.Contains(symbols[id].Value)
                    )
                )
            );
    }

    /// <summary>
    /// For a mask made of a symbol that is a power of two only if it is positive, such as half of a power of two.
    /// </summary>
    private static Polynomial? MaskedIfPositive(this SymbolTable symbols, Polynomial value, Polynomial mask)
    {
        if (mask.Terms is not [{ Monomial.Degree: 1 } term])
            return null;
        Symbol symbol = symbols[term.Monomial[0]];
        bool isFraction =
            symbol.Kind == SymbolKind.FloorQuotient
            && symbol.Recipe.Arguments.All(part =>
                part.IsConstant ? part.Constant.IsPowerOfTwo : symbols.IsPower(part)
            );
        if (
            symbols.KnownPowers.Contains(symbol.Value)
            || !(isFraction || symbols.PowersIfPositive.Contains(symbol.Value))
        )
            return null;

        Formula positive = symbols.Fold(Formula.Less(0, symbol.Value));
        Polynomial power = symbols.Choose(
            positive,
            symbol.Value,
            1,
            new Interval(1, Integer.Max(1, symbol.Range.High))
        );
        symbols.KnownPowers.Add(power);
        return symbols.Masked(value, power.Times(term.Coefficient) + mask.Constant) is { } masked
            ? symbols.Choose(
                positive,
                masked,
                symbol.Range.Low.IsZero
                    ? symbols.And(value, mask.Constant)
                    : symbols.Commutative(SymbolKind.And, value, mask)
            )
            : null;
    }

    private static Polynomial? MaskedByConstant(this SymbolTable symbols, Polynomial value, Integer mask)
    {
        if (mask.Sign < 0)
            return symbols.MaskedByConstant(value, ~mask) is { } cleared ? value - cleared : null;
        Polynomial sum = 0;
        for (int runs = 0; !mask.IsZero; runs++)
        {
            if (runs == MaxRunsInMask)
                return null;
            Integer lowest = mask & -mask;
            Integer beyond = (mask + lowest) & ~mask;
            sum = sum.Plus(
                lowest,
                symbols.FloorDivide(symbols.FloorDivide(value, lowest).Quotient, beyond / lowest).Remainder
            );
            mask -= beyond - lowest;
        }

        return sum;
    }

    private static Polynomial Commutative(this SymbolTable symbols, SymbolKind kind, Polynomial left, Polynomial right)
    {
        Interval a = symbols.RangeOf(left);
        Interval b = symbols.RangeOf(right);
        Interval both = a.Hull(b);
        Interval range = Interval.Signed(Integer.Max(both.High, ~both.Low).BitLength + 1);
        if (both.Low.Sign >= 0)
            range = range with { Low = 0 };
        if (kind == SymbolKind.And && (a.Low.Sign >= 0 || b.Low.Sign >= 0))
            range = range.Intersect(new Interval(0, a.Low.Sign >= 0 ? a.High : b.High));
        bool inOrder =
            left - right
            is not { Terms: [{ Coefficient.Sign: < 0 }, ..] }
                and not { IsConstant: true, Constant.Sign: < 0 };
        return inOrder ? symbols.Derive(kind, range, left, right) : symbols.Derive(kind, range, right, left);
    }
}
