using static PramDsl.Ir.Analyses.Logic.Formula;

namespace PramDsl.Ir.Analyses.Logic;

/// <summary>What follows from a symbol's <see cref="Meaning"/> only by a search that is worth sparing.</summary>
internal static class Corollaries
{
    public static Formula Corollary(this SymbolTable symbols, Symbol symbol) =>
        symbol.Kind switch
        {
            SymbolKind.Wrapped => AboutWrapping(symbol, symbols.RangeOf(symbol[0])),
            SymbolKind.Quotient when !symbol[1].IsConstant => symbols.Fold(
                (NonNegative(symbol[0]) & Less(0, symbol[1])).Implies(NonNegative(symbol.Value))
            ),
            SymbolKind.FloorRemainder
            or SymbolKind.Remainder when symbol[1].Equals(2) && IsEven(symbols.Unwrapped(symbol[0])) => Equal(
                symbol.Value,
                0
            ),
            SymbolKind.Xor => symbols.WithinSamePower(symbol),
            _ => True,
        };

    /// <summary>A value with the same low bits, before any wrapping.</summary>
    public static Polynomial Unwrapped(this SymbolTable symbols, Polynomial value) =>
        value.AsSymbol is { } id && symbols[id].Kind == SymbolKind.Wrapped ? symbols[id][0] : value;

    /// <summary>A value that can only leave its type at one end wraps towards the other.</summary>
    private static Formula AboutWrapping(Symbol wrapped, Interval range) =>
        range.Low >= wrapped[1].Constant ? AtMost(wrapped.Value, wrapped[0]) & AtMost(range.Low, wrapped[0])
        : range.High <= wrapped[2].Constant ? AtMost(wrapped[0], wrapped.Value)
        : True;

    /// <summary>A swizzle stays within its row, if the width is a power of two.</summary>
    private static Formula WithinSamePower(this SymbolTable symbols, Symbol xor)
    {
        return All(
            from part in symbols.Closure([xor[0], xor[1]], opens: _ => false).ToList()
            where
                part.Kind is SymbolKind.FloorRemainder or SymbolKind.Remainder
                && !part[1].IsConstant
                && symbols.IsPower(part[1])
            select (Below(xor[0], part[1]) & Below(xor[1], part[1])).Implies(Below(xor.Value, part[1]))
        );

        Formula Below(Polynomial value, Polynomial power) => symbols.Fold(NonNegative(value) & Less(value, power));
    }

    /// <summary>Modulo 2 a square is its root, so twice a triangular number is seen to be even.</summary>
    private static bool IsEven(Polynomial value) =>
        value is { Degree: 2, Constant.IsEven: true }
        && value
            .Terms.Where(term => !term.Coefficient.IsEven)
            .Select(term => term.Monomial)
            .GroupBy(product => product.Degree == 2 && product[0] == product[1] ? Monomial.Of(product[0]) : product)
            .All(alike => alike.Count() == 2);
}
