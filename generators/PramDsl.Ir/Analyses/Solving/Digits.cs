using PramDsl.Ir.Analyses.Logic;

namespace PramDsl.Ir.Analyses.Solving;

/// <summary>
/// Reads a sum as a number in mixed radix: some terms are multiples of a constant, and the rest are too small to carry
/// into them. A linear solver would find the same only by trying the small ones value by value.
/// </summary>
internal static class Digits
{
    private const int MostTermsToCut = 10;
    private const int MostTermsInCut = 3;

    /// <summary>
    /// Two values that are both zero exactly when the given one is, or null if it has no such parts. If it cannot be
    /// zero, they are 1.
    /// </summary>
    public static (Polynomial High, Polynomial Low)? Split(Polynomial value, Func<Monomial, Interval> rangeOf)
    {
        foreach (Radix radix in Radixes(value, rangeOf))
        {
            if (radix.Carry * radix.Size < radix.Low.Low)
                return (1, 1);
            if ((radix.Carry - 1) * radix.Size < radix.Low.Low && radix.High is var high)
                return (high, value.Plus(-radix.Size, high));
        }

        return null;
    }

    /// <summary>A value of a few high terms that is at least zero if the given one is; or null.</summary>
    public static Polynomial? Cut(Polynomial value, Func<Monomial, Interval> rangeOf) =>
        value.Terms.Length is <= 2 or > MostTermsToCut
            ? null
            : Radixes(value, rangeOf)
                .Where(radix => radix.Terms.Count is > 1 and <= MostTermsInCut && radix.Low.Count <= 2 * radix.Size)
                .Select(radix => radix.High)
                .FirstOrDefault();

    /// <summary>The single bits that must be set, or clear, for a value to be at least zero.</summary>
    public static Formula ForcedBits(Polynomial value, SymbolTable symbols)
    {
        if (value.Terms.Length < 2 || !Array.Exists(value.Terms, IsBit))
            return Formula.True;
        Integer slack = symbols.RangeOf(value).High;
        return Formula.All(
            value
                .Terms.Where(term => IsBit(term) && Integer.Abs(term.Coefficient) > slack)
                .Select(term => Formula.Equal(Polynomial.Of(term.Monomial), term.Coefficient.Sign > 0 ? 1 : 0))
        );

        bool IsBit(Term term) => term.Monomial.Degree == 1 && symbols[term.Monomial[0]].Kind == SymbolKind.Bit;
    }

    /// <summary>Each common divisor of the largest coefficients, from the greatest down.</summary>
    private static IEnumerable<Radix> Radixes(Polynomial value, Func<Monomial, Interval> rangeOf)
    {
        if (value.Terms.Length < 2 || Array.TrueForAll(value.Terms, term => Integer.Abs(term.Coefficient).IsOne))
            yield break;
        Term[] terms = [.. value.Terms];
        Array.Sort(terms, static (a, b) => Integer.Abs(b.Coefficient).CompareTo(Integer.Abs(a.Coefficient)));
        var lows = new Interval[terms.Length + 1];
        lows[terms.Length] = new(value.Constant, value.Constant);
        for (int k = terms.Length - 1; k > 0; k--)
            lows[k] = lows[k + 1] + rangeOf(terms[k].Monomial).Times(terms[k].Coefficient);
        Integer radix = 0;
        for (int k = 1; k < terms.Length && !radix.IsOne; k++)
        {
            radix = Integer.GreatestCommonDivisor(radix, terms[k - 1].Coefficient);
            if (!(terms[k].Coefficient % radix).IsZero)
                yield return new Radix(radix, new ArraySegment<Term>(terms, 0, k), lows[k]);
        }
    }

    /// <param name="Size">Divides the coefficients of the high terms.</param>
    /// <param name="Terms">Those terms.</param>
    /// <param name="Low">The range of the rest.</param>
    private readonly record struct Radix(Integer Size, ArraySegment<Term> Terms, Interval Low)
    {
        /// <summary>The most that the rest can carry.</summary>
        public Integer Carry => Integer.FloorDivide(Low.High, Size);

        public Polynomial High => Polynomial.Of(Terms).FloorDivide(Size) + Carry;
    }
}
