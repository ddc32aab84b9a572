using static PramDsl.Ir.Analyses.Logic.Formula;

namespace PramDsl.Ir.Analyses.Logic;

/// <summary>What each kind of symbol means: its value, and facts that hold whatever its arguments are.</summary>
internal static class Meaning
{
    /// <summary>
    /// The symbol's value, given those of its arguments. A free symbol or a function gets the value nearest zero.
    /// </summary>
    public static Integer Evaluate(Symbol symbol, Func<Polynomial, Integer> valueOf)
    {
        if (symbol.Kind is SymbolKind.Free or SymbolKind.Function)
            return symbol.Range.Clamp(0);
        if (symbol.Recipe.Condition is { } condition)
            return valueOf(symbol[condition.Holds(valueOf) ? 0 : 1]);
        Integer a = valueOf(symbol[0]);
        Integer b = symbol.Recipe.Arguments.Count > 1 ? valueOf(symbol[1]) : 0;
        return symbol.Kind switch
        {
            SymbolKind.Wrapped => new Interval(b, symbol[2].Constant).Wrap(a),
            SymbolKind.FloorQuotient => b.IsZero ? 0 : Integer.FloorDivide(a, b),
            SymbolKind.FloorRemainder => b.IsZero ? a : Integer.Modulo(a, b),
            SymbolKind.Quotient => b.IsZero ? 0 : a / b,
            SymbolKind.Remainder => b.IsZero ? a : a % b,
            SymbolKind.Power => Integer.PowerOfTwo((int)Operations.Exponents.Clamp(a)),
            SymbolKind.Logarithm => Operations.Exponents.Clamp(a.BitLength - 1),
            SymbolKind.Bit => (a >> (int)b) & 1,
            SymbolKind.And => a & b,
            SymbolKind.Xor => a ^ b,
            _ => a,
        };
    }

    /// <summary>
    /// Facts about the symbol. They fix its value, except for functions, powers and bitwise operations, which need
    /// lemmas too.
    /// </summary>
    public static Formula Definition(this SymbolTable symbols, Symbol symbol) =>
        symbol.Definition ??= symbol.Kind switch
        {
            SymbolKind.Alias => Equal(symbol.Value, symbol[0]),
            SymbolKind.Choice => (symbol.Recipe.Condition! & Equal(symbol.Value, symbol[0]))
                | (!symbol.Recipe.Condition! & Equal(symbol.Value, symbol[1])),
            SymbolKind.Wrapped => symbols.DefineWrapped(
                symbol.Value,
                symbol[0],
                new Interval(symbol[1].Constant, symbol[2].Constant)
            ),
            SymbolKind.FloorQuotient or SymbolKind.FloorRemainder => symbols.DefineFloorDivision(symbol[0], symbol[1]),
            SymbolKind.Quotient or SymbolKind.Remainder => symbols.DefineDivision(symbol[0], symbol[1]),
            SymbolKind.Logarithm => symbols.DefineLogarithm(symbol[0], symbols.Power(symbol.Value)),
            SymbolKind.Bit => symbols.DefineBit(symbol),
            SymbolKind.And => symbols.DefineAnd(symbol.Value, symbol[0], symbol[1]),
            _ => True,
        };

    public static Formula IsPowerOfTwo(this SymbolTable symbols, Polynomial value) =>
        Equal(value, symbols.Power(symbols.Logarithm(value)));

    private static Formula DefineWrapped(this SymbolTable symbols, Polynomial wrapped, Polynomial value, Interval range)
    {
        Formula congruent = Equal(wrapped, symbols.FloorDivide(value - range.Low, range.Count).Remainder + range.Low);
        return Any(
            symbols.Within(value, range) & Equal(wrapped, value),
            symbols.Fold(Less(range.High, value)) & congruent,
            symbols.Fold(Less(value, range.Low)) & congruent
        );
    }

    private static Formula DefineFloorDivision(this SymbolTable symbols, Polynomial dividend, Polynomial divisor)
    {
        Interval range = symbols.RangeOf(dividend).Hull(new Interval(-1, 0));
        Polynomial quotient = symbols.Derive(SymbolKind.FloorQuotient, range, dividend, divisor);
        Polynomial remainder = symbols.Derive(
            SymbolKind.FloorRemainder,
            symbols.RangeOf(divisor).Hull(default),
            dividend,
            divisor
        );
        return Equal(dividend, symbols.Multiply(quotient, divisor) + remainder)
            & NonNegative(remainder)
            & Less(remainder, divisor);
    }

    private static Formula DefineDivision(this SymbolTable symbols, Polynomial dividend, Polynomial divisor)
    {
        Interval range = symbols.RangeOf(dividend).Hull(default);
        Polynomial quotient = symbols.Derive(SymbolKind.Quotient, range.Hull(range.Times(-1)), dividend, divisor);
        Polynomial remainder = symbols.Derive(SymbolKind.Remainder, range, dividend, divisor);
        return All(
            Equal(dividend, symbols.Multiply(quotient, divisor) + remainder),
            Choose(symbols.Fold(NonNegative(dividend)), NonNegative(remainder), AtMost(remainder, 0)),
            Any(
                Less(remainder, divisor) & Less(-divisor, remainder) & Less(0, divisor),
                Less(divisor, remainder) & Less(remainder, -divisor) & symbols.Fold(Less(divisor, 0)),
                symbols.Fold(Equal(divisor, 0)) & Equal(quotient, 0)
            )
        );
    }

    /// <summary>The lowest bit speaks for all, and the others only bring it in.</summary>
    private static Formula DefineBit(this SymbolTable symbols, Symbol bit) =>
        bit[1].Equals(0)
            ? Equal(bit[0], BitVectors.Expansion(symbols, bit[0]))
            : NonNegative(symbols.Derive(SymbolKind.Bit, bit.Range, bit[0], 0));

    private static Formula DefineLogarithm(this SymbolTable symbols, Polynomial value, Polynomial power) =>
        Choose(symbols.Fold(Less(0, value)), AtMost(power, value), Equal(power, 1))
        & (Less(value, power.Times(2)) | symbols.Fold(AtMost(Integer.PowerOfTwo(64), value)));

    private static Formula DefineAnd(this SymbolTable symbols, Polynomial and, Polynomial left, Polynomial right)
    {
        Formula facts = Bounds(left, right) & Bounds(right, left);

        // x & (x - 1) clears the lowest set bit, and x & -x keeps nothing else.
        if ((left - right).Equals(1) || (left + right).Equals(0))
        {
            Formula hasOneBit =
                symbols.Within(left, new Interval(1, Integer.PowerOfTwo(63)))
                & Equal(and, (left + right).Equals(0) ? left : 0);
            facts &= hasOneBit.Implies(symbols.IsPowerOfTwo(left));
        }

        return facts;

        // One operand can only clear bits of the other, and has none in common with a multiple of a greater power of
        // two.
        Formula Bounds(Polynomial one, Polynomial other) =>
            All(
                Choose(
                    symbols.Fold(NonNegative(one)),
                    NonNegative(and) & AtMost(and, one),
                    Less(one + other, and) & AtMost(and, other)
                ),
                symbols.Fold(NonNegative(one) & Less(one, symbols.PowerDividing(other))).Implies(Equal(and, 0))
            );
    }
}
