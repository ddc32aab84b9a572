namespace PramDsl.Ir.Analyses.Logic;

internal readonly record struct Term(Monomial Monomial, Integer Coefficient);

/// <summary>A polynomial over the unbounded integers, in a normal form: terms in order, none of them zero.</summary>
internal sealed class Polynomial : IEquatable<Polynomial>
{
    private static readonly Polynomial Zero = 0;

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

    public static Polynomial operator -(Polynomial value)
    {
        if (value._negated is null)
        {
            value._negated = value.Constant.IsZero ? value.Times(-1) : (-value.WithoutConstant).With(-value.Constant);
            value._negated._negated ??= value;
        }

        return value._negated;
    }

    public static Polynomial operator *(Polynomial left, Polynomial right)
    {
        Polynomial product = left.Times(right.Constant);
        foreach (Term factor in right.Terms)
            product = product.Plus(factor.Coefficient, left.Times(factor.Monomial));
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
            return constant == Constant ? this : WithoutConstant.With(constant);
        if (IsConstant && factor.IsOne)
            return other.WithoutConstant.With(constant);
        var sum = new Term[CountOfSum(factor, other)];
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
        return new Polynomial(sum, constant);
    }

    public Polynomial Times(Integer factor) => factor.IsOne ? this : Zero.Plus(factor, this);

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

    /// <summary>The exact quotient by a linear polynomial whose first coefficient is 1; otherwise null.</summary>
    public Polynomial? Over(Polynomial divisor)
    {
        if (divisor is not { Degree: 1, Terms: [{ Coefficient.IsOne: true } lead, ..] })
            return null;
        (Polynomial quotient, Polynomial rest) = (0, this);
        while (rest.Cofactor(lead.Monomial) is var part && !part.Equals(0))
            (quotient, rest) = (quotient + part, rest - (part * divisor));
        return rest.Equals(0) ? quotient : null;
    }

    /// <summary>
    /// Replaces the symbols for which there is a replacement. The same object comes back if there is none.
    /// </summary>
    public Polynomial Substitute(Func<int, Polynomial?> replacement)
    {
        Polynomial? added = null;
        List<Term>? untouched = null;
        for (int position = 0; position < Terms.Length; position++)
        {
            Term term = Terms[position];
            Polynomial? replaced = null;
            Monomial kept = default;
            for (int k = 0, degree = term.Monomial.Degree; k < degree; k++)
            {
                if (replacement(term.Monomial[k]) is { } value)
                    replaced = replaced is null ? value : replaced * value;
                else
                    kept = kept.Degree == 0 ? Monomial.Of(term.Monomial[k]) : kept * Monomial.Of(term.Monomial[k]);
            }

            if (replaced is null)
            {
                untouched?.Add(term);
                continue;
            }

            untouched ??= [.. new ArraySegment<Term>(Terms, 0, position)];
            replaced = replaced.Times(kept);
            added = added is null ? replaced.Times(term.Coefficient) : added.Plus(term.Coefficient, replaced);
        }

        return added is null ? this : new Polynomial([.. untouched!], Constant) + added;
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
        for (int k = 0; k < Terms.Length && Terms != other.Terms; k++)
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

    /// <summary>This, which has no constant, with one. They share what is cached about the terms.</summary>
    private Polynomial With(Integer constant) => constant.IsZero ? this : new(Terms, constant) { _varying = this };

    private Polynomial Times(Monomial factor)
    {
        if (factor.Degree == 0)
            return this;
        var terms = new Term[Terms.Length + (Constant.IsZero ? 0 : 1)];
        for (int k = 0; k < terms.Length; k++)
        {
            Term term =
                k < Terms.Length ? Terms[k] with { Monomial = Terms[k].Monomial * factor } : new(factor, Constant);
            int place = k;
            for (; place > 0 && terms[place - 1].Monomial.Key > term.Monomial.Key; place--)
                terms[place] = terms[place - 1];
            terms[place] = term;
        }

        return new Polynomial(terms, 0);
    }

    private int CountOfSum(Integer factor, Polynomial other)
    {
        int count = Terms.Length + other.Terms.Length;
        int mine = 0;
        foreach (Term term in other.Terms)
        {
            while (mine < Terms.Length && Terms[mine].Monomial.Key < term.Monomial.Key)
                mine++;
            if (mine < Terms.Length && Terms[mine].Monomial == term.Monomial)
                count -= (Terms[mine].Coefficient + (factor * term.Coefficient)).IsZero ? 2 : 1;
        }

        return count;
    }
}
