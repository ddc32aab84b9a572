namespace PramDsl.Ir.Analyses.Logic;

internal readonly record struct Term(Monomial Monomial, Integer Coefficient);

/// <summary>A polynomial over the unbounded integers, in a normal form: terms in order, none of them zero.</summary>
internal sealed class Polynomial : IEquatable<Polynomial>
{
    private int _hash;
    private Polynomial? _varying;
    private Polynomial? _negated;

    private Polynomial(Term[] terms, Integer constant) => (Terms, Constant) = (terms, constant);

    public Term[] Terms { get; }

    public Integer Constant { get; }

    public bool IsConstant => Terms.Length == 0;

    public int Degree => IsConstant ? 0 : Terms[Terms.Length - 1].Monomial.Degree;

    public Polynomial WithoutConstant => Constant.IsZero ? this : _varying ??= new Polynomial(Terms, Integer.Zero);

    /// <summary>The id of the symbol, if the polynomial is nothing else.</summary>
    public int? AsSymbol =>
        Terms is [{ Coefficient.IsOne: true, Monomial.Degree: 1 } term] && Constant.IsZero ? term.Monomial[0] : null;

    public IEnumerable<int> Symbols => Terms.SelectMany(term => term.Monomial.Factors);

    /// <summary>The greatest common divisor of the coefficients, without the constant.</summary>
    public Integer Content
    {
        get
        {
            Integer divisor = Integer.Zero;
            for (int k = 0; k < Terms.Length && !divisor.IsOne; k++)
                divisor = Integer.GreatestCommonDivisor(divisor, Terms[k].Coefficient);
            return divisor;
        }
    }

    public static implicit operator Polynomial(Integer constant) => new([], constant);

    public static implicit operator Polynomial(int constant) => new([], constant);

    public static Polynomial operator +(Polynomial left, Polynomial right) => left.Plus(Integer.One, right);

    public static Polynomial operator -(Polynomial left, Polynomial right) => left.Plus(Integer.MinusOne, right);

    public static Polynomial operator -(Polynomial value) => value._negated ??= value.Times(Integer.MinusOne);

    public static Polynomial operator *(Polynomial left, Polynomial right)
    {
        Polynomial product = left.Times(right.Constant);
        foreach (Term factor in right.Terms)
        {
            Term[] shifted =
            [
                .. left
                    .Terms.Select(term => term with { Monomial = term.Monomial * factor.Monomial })
                    .OrderBy(term => term.Monomial.Key),
            ];
            product = product.Plus(
                factor.Coefficient,
                new Polynomial(shifted, Integer.Zero).Plus(left.Constant, Of(factor.Monomial))
            );
        }

        return product;
    }

    public static Polynomial Of(Constant constant) => (Integer)Arithmetic.ValueOf(constant);

    /// <summary>The sum of some terms with different monomials.</summary>
    public static Polynomial Of(IEnumerable<Term> terms) => new([.. terms.OrderBy(term => term.Monomial.Key)], 0);

    public static Polynomial Of(Monomial monomial) =>
        monomial.Degree == 0 ? 1 : new Polynomial([new Term(monomial, Integer.One)], Integer.Zero);

    /// <summary>This plus a multiple of another.</summary>
    public Polynomial Plus(Integer factor, Polynomial other)
    {
        Integer constant = Constant + (factor * other.Constant);
        if (other.IsConstant || factor.IsZero)
            return new Polynomial(Terms, constant);
        var sum = new Term[Terms.Length + other.Terms.Length];
        int count = 0;
        int mine = 0;
        foreach (Term term in other.Terms)
        {
            while (mine < Terms.Length && Terms[mine].Monomial.Key < term.Monomial.Key)
                sum[count++] = Terms[mine++];
            Integer coefficient = factor * term.Coefficient;
            if (mine < Terms.Length && Terms[mine].Monomial == term.Monomial)
                coefficient += Terms[mine++].Coefficient;
            if (!coefficient.IsZero)
                sum[count++] = new Term(term.Monomial, coefficient);
        }

        while (mine < Terms.Length)
            sum[count++] = Terms[mine++];
        Array.Resize(ref sum, count);
        return new Polynomial(sum, constant);
    }

    public Polynomial Times(Integer factor) => factor.IsOne ? this : ((Polynomial)0).Plus(factor, this);

    /// <summary>Divides each coefficient and the constant, rounding down.</summary>
    public Polynomial FloorDivide(Integer divisor) =>
        divisor.IsOne
            ? this
            : new(
                [
                    .. Terms
                        .Select(term => term with { Coefficient = Integer.FloorDivide(term.Coefficient, divisor) })
                        .Where(term => !term.Coefficient.IsZero),
                ],
                Integer.FloorDivide(Constant, divisor)
            );

    /// <summary>The terms that pass a test, without the constant.</summary>
    public Polynomial Where(Func<Term, bool> keep) => new([.. Terms.Where(keep)], Integer.Zero);

    public Integer CoefficientOf(Monomial monomial)
    {
        foreach (Term term in Terms)
        {
            if (term.Monomial == monomial)
                return term.Coefficient;
        }

        return Integer.Zero;
    }

    /// <summary>What the terms that have the factor multiply it by.</summary>
    public Polynomial Cofactor(Monomial factor)
    {
        Polynomial sum = 0;
        foreach (Term term in Terms)
        {
            if (term.Monomial.Without(factor) is { } rest)
                sum = sum.Plus(term.Coefficient, Of(rest));
        }

        return sum;
    }

    /// <summary>
    /// Replaces the symbols for which there is a replacement. The same object comes back if there is none.
    /// </summary>
    public Polynomial Substitute(Func<int, Polynomial?> replacement)
    {
        Polynomial result = this;
        foreach (Term term in Terms)
        {
            Polynomial? replaced = null;
            Monomial kept = default;
            for (int k = 0; k < term.Monomial.Degree; k++)
            {
                if (replacement(term.Monomial[k]) is { } value)
                    replaced = replaced is null ? value : replaced * value;
                else
                    kept *= Monomial.Of(term.Monomial[k]);
            }

            if (replaced is not null)
                result = result.Plus(
                    term.Coefficient,
                    (kept.Degree == 0 ? replaced : replaced * Of(kept)) - Of(term.Monomial)
                );
        }

        return result;
    }

    public Integer Evaluate(Func<Monomial, Integer> valueOf)
    {
        Integer sum = Constant;
        foreach (Term term in Terms)
            sum += term.Coefficient * valueOf(term.Monomial);
        return sum;
    }

    public bool IsNegationOf(Polynomial other) =>
        Terms.Length == other.Terms.Length && Constant == -other.Constant && Equals(-other);

    public bool Equals(Polynomial? other)
    {
        if (other is null || Terms.Length != other.Terms.Length || Constant != other.Constant)
            return false;
        for (int k = 0; k < Terms.Length; k++)
        {
            if (Terms[k].Monomial != other.Terms[k].Monomial || Terms[k].Coefficient != other.Terms[k].Coefficient)
                return false;
        }

        return true;
    }

    public override bool Equals(object? obj) => Equals(obj as Polynomial);

    public override int GetHashCode()
    {
        if (_hash != 0)
            return _hash;
        int hash = Constant.GetHashCode();
        foreach (Term term in Terms)
            hash = unchecked(
                (((hash * 486187739) + term.Monomial.Key.GetHashCode()) * 31) + term.Coefficient.GetHashCode()
            );
        return _hash = hash;
    }

    public override string ToString() =>
        string.Concat(Terms.Select(term => $"{term.Coefficient}*{term.Monomial} + ")) + Constant;
}
