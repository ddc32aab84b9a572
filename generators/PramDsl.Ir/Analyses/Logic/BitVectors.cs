namespace PramDsl.Ir.Analyses.Logic;

/// <summary>
/// Bitwise operations done bit by bit. Each bit is a polynomial whose value is 0 or 1, so a shuffle of bits, such as a
/// reversal or Morton order, comes out as a plain sum.
/// </summary>
/// <param name="symbols">Where new symbols go.</param>
/// <param name="rangeOf">A symbol's range where the operation stands, which may be narrower than everywhere.</param>
internal sealed class BitVectors(SymbolTable symbols, Func<Symbol, Interval> rangeOf)
{
    private const int MostBits = 128;

    private static readonly Polynomial Zero = 0;
    private static readonly Interval ZeroOrOne = new(0, 1);

    /// <summary>How many bits of a number can differ from its sign.</summary>
    public static int Width(Interval range) => Integer.Max(range.High, ~range.Low).BitLength;

    /// <summary>The sum that gives a value back from its <see cref="SymbolKind.Bit"/> symbols.</summary>
    public static Polynomial Expansion(SymbolTable symbols, Polynomial value)
    {
        Interval range = symbols.RangeOf(value);
        return Sum(Atoms(symbols, value, range, Width(range) + 1), isSigned: true);
    }

    /// <summary>1 if the condition holds, else 0.</summary>
    public static Polynomial BitOf(SymbolTable symbols, Formula condition) =>
        condition is { Kind: FormulaKind.NonNegative } && symbols.RangeOf(condition.Value + 1) == ZeroOrOne
            ? condition.Value + 1
            : symbols.Choose(condition, 1, 0);

    public Polynomial Apply(BinaryOp op, Polynomial left, Polynomial right, IrType type) =>
        Sum(
            [
                .. Of(left, type.Bits)
                    .Zip(Of(right, type.Bits), (a, b) => op == BinaryOp.And ? And(a, b)
                        : op == BinaryOp.Or ? 1 - And(1 - a, 1 - b)
                        : Xor(a, b)),
            ],
            type.IsSigned
        );

    /// <summary>A sum of single bits as a value of a type; null for any other polynomial.</summary>
    public Polynomial? Wrap(Polynomial value, IrType type) =>
        value.Symbols.All(id => symbols[id].Range == ZeroOrOne) && OfDisjointTerms(value, type.Bits) is { } bits
            ? Sum(bits, type.IsSigned)
            : null;

    private static Polynomial Sum(Polynomial[] bits, bool isSigned)
    {
        Polynomial sum = 0;
        for (int k = 0; k < bits.Length; k++)
            sum = sum.Plus(Integer.PowerOfTwo(k) * (isSigned && k == bits.Length - 1 ? -1 : 1), bits[k]);
        return sum;
    }

    private static Polynomial[] Atoms(SymbolTable symbols, Polynomial value, Interval range, int count)
    {
        int width = Width(range);
        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(place =>
                    place >= width && range.Low.Sign >= 0
                        ? Zero
                        : symbols.Derive(SymbolKind.Bit, ZeroOrOne, value, Math.Min(place, width))
                ),
        ];
    }

    private static int? Exponent(Polynomial value) =>
        value.IsConstant && value.Constant.IsPowerOfTwo ? value.Constant.BitLength - 1 : null;

    private Polynomial And(Polynomial a, Polynomial b) =>
        a.IsConstant ? b.Times(a.Constant)
        : b.IsConstant ? a.Times(b.Constant)
        : a.Equals(b) ? a
        : BitOf(symbols, symbols.Fold(Formula.Less(1, a + b)));

    private Polynomial Xor(Polynomial a, Polynomial b)
    {
        // Modulo 2, a parity is the sum that it comes from, and a bit that occurs twice cancels.
        Polynomial sum = (a + b).Substitute(id =>
            symbols[id] is { Kind: SymbolKind.FloorRemainder } parity && parity[1].Equals(2) && IsOfBits(parity[0])
                ? parity[0]
                : null
        );
        Polynomial odd = sum.Plus(-2, sum.FloorDivide(2));
        Polynomial bit = symbols.FloorDivide(odd.WithoutConstant, 2).Remainder;
        return odd.Constant.IsZero ? bit : 1 - bit;
    }

    private bool IsOfBits(Polynomial value) => value.Symbols.All(id => symbols[id].Range == ZeroOrOne);

    private Polynomial[] Of(Polynomial value, int count)
    {
        if (OfDisjointTerms(value, count) is { } bits)
            return bits;
        Polynomial low = symbols.Wrap(
            value,
            symbols.RangeOf(value).Low.Sign < 0 ? Interval.Signed(count) : new(0, Integer.PowerOfTwo(count) - 1)
        );
        return Atoms(symbols, low, symbols.RangeOf(low), count);
    }

    /// <summary>The low bits of a sum in which nothing carries; otherwise null.</summary>
    private Polynomial[]? OfDisjointTerms(Polynomial value, int count)
    {
        if (value.Degree > 1 || count > MostBits)
            return null;
        Polynomial[] bits = [.. Enumerable.Repeat(Zero, count)];
        Integer constant = value.Constant;
        foreach (Term term in value.Terms)
        {
            Symbol symbol = symbols[term.Monomial[0]];
            Polynomial[] own = Of(symbol, count);
            if (term.Coefficient.Sign < 0)
            {
                // A negated number is its complement, less the ones that it is complemented within.
                int width = Array.FindLastIndex(own, bit => !bit.Equals(Zero)) + 1;
                own = [.. own.Select((bit, place) => place < width ? 1 - bit : Zero)];
                constant += term.Coefficient * (Integer.PowerOfTwo(width) - 1);
            }

            if (!Add(own, Integer.Abs(term.Coefficient)))
                return null;
        }

        return Add([1], Integer.Modulo(constant, Integer.PowerOfTwo(count))) ? bits : null;

        bool Add(Polynomial[] part, Integer factor)
        {
            for (int shift = 0; !factor.IsZero && shift < count; shift++, factor >>= 1)
            {
                for (int k = 0; !factor.IsEven && k < part.Length && k + shift < count; k++)
                {
                    if (part[k].Equals(Zero))
                        continue;
                    if (!bits[k + shift].Equals(Zero))
                        return false;
                    bits[k + shift] = part[k];
                }
            }

            return true;
        }
    }

    private Polynomial[] Of(Symbol symbol, int count)
    {
        bool isParity = symbol.Kind == SymbolKind.FloorRemainder && IsOfBits(symbol[0]);
        IEnumerable<Polynomial>? bits = symbol.Kind switch
        {
            SymbolKind.FloorQuotient when Exponent(symbol[1]) is { } shift => OfDisjointTerms(symbol[0], count + shift)
                ?.Skip(shift),
            SymbolKind.FloorRemainder when !isParity && Exponent(symbol[1]) is { } width => OfDisjointTerms(
                symbol[0],
                width
            ),
            SymbolKind.Wrapped when Exponent(symbol[2] - symbol[1] + 1) >= count => OfDisjointTerms(symbol[0], count),
            _ => null,
        };
        bits ??= symbol.Range == ZeroOrOne ? [symbol.Value] : Atoms(symbols, symbol.Value, rangeOf(symbol), count);
        return [.. bits.Concat(Enumerable.Repeat(Zero, count)).Take(count)];
    }
}
