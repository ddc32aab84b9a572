namespace PramDsl.Ir.Analyses.Logic;

internal enum FormulaKind
{
    /// <summary>A polynomial is at least zero. Its coefficients have no common divisor.</summary>
    NonNegative,
    All,
    Any,
}

/// <summary>A statement about integers, with negation pushed into the inequalities.</summary>
internal sealed class Formula : IEquatable<Formula>
{
    public static readonly Formula True = new(FormulaKind.All, 0, []);
    public static readonly Formula False = new(FormulaKind.Any, 0, []);

    /// <summary>The largest <see cref="Size"/>, which bounds every walk over a formula.</summary>
    private const int MaxSize = 20_000;

    private readonly int _hash;
    private Formula? _negation;

    private Formula(FormulaKind kind, Polynomial value, Formula[] parts)
    {
        (Kind, Value, Parts, Size, _hash) = (kind, value, parts, 1, value.GetHashCode() + (int)kind);
        foreach (Formula part in parts)
            (Size, _hash) = (Size + part.Size, unchecked((_hash * 486187739) + part._hash));
        if (Size > MaxSize)
            throw new TooHardException();
    }

    public FormulaKind Kind { get; }

    public Polynomial Value { get; }

    public Formula[] Parts { get; }

    public int Size { get; }

    public bool IsTrue => ReferenceEquals(this, True);

    public bool IsFalse => ReferenceEquals(this, False);

    public IEnumerable<Formula> Conjuncts => Kind == FormulaKind.All ? Parts : [this];

    /// <summary>The polynomials of all its inequalities.</summary>
    public IEnumerable<Polynomial> Values =>
        Kind == FormulaKind.NonNegative ? [Value] : Parts.SelectMany(part => part.Values);

    public static Formula operator &(Formula left, Formula right) => Join(FormulaKind.All, [left, right]);

    public static Formula operator |(Formula left, Formula right) =>
        left.Equals(!right) ? True : Join(FormulaKind.Any, [left, right]);

    public static Formula operator !(Formula formula) =>
        formula.IsTrue ? False
        : formula.IsFalse ? True
        : formula._negation ??= formula.Kind switch
        {
            FormulaKind.NonNegative => NonNegative(-formula.Value - 1),
            FormulaKind.All => Any(formula.Parts.Select(part => !part)),
            _ => All(formula.Parts.Select(part => !part)),
        };

    public static Formula Of(bool truth) => truth ? True : False;

    public static Formula NonNegative(Polynomial value) =>
        value.IsConstant
            ? Of(value.Constant.Sign >= 0)
            : new Formula(FormulaKind.NonNegative, value.FloorDivide(value.Content), []);

    public static Formula AtMost(Polynomial left, Polynomial right) => NonNegative(right - left);

    public static Formula Less(Polynomial left, Polynomial right) => NonNegative(right - left - 1);

    public static Formula Equal(Polynomial left, Polynomial right)
    {
        Polynomial difference = left - right;
        return !difference.IsConstant && !(difference.Constant % difference.Content).IsZero
            ? False
            : NonNegative(difference) & NonNegative(-difference);
    }

    public static Formula All(params IEnumerable<Formula> parts) => Join(FormulaKind.All, parts);

    public static Formula Any(params IEnumerable<Formula> parts) => Join(FormulaKind.Any, parts);

    public static Formula Choose(Formula condition, Formula whenTrue, Formula whenFalse) =>
        whenTrue.Equals(whenFalse) ? whenTrue
        : whenTrue.IsTrue ? condition | whenFalse
        : whenFalse.IsTrue ? !condition | whenTrue
        : (condition & whenTrue) | (!condition & whenFalse);

    /// <summary>Whether this inequality and another are the two halves of an equation.</summary>
    public bool IsOpposite(Formula other) =>
        Kind == FormulaKind.NonNegative && other.Kind == Kind && Value.IsNegationOf(other.Value);

    /// <summary>What this leaves of a symbol's range, if it bounds that symbol alone and leaves anything.</summary>
    public Interval Narrow(int symbol, Interval range)
    {
        if (Kind != FormulaKind.NonNegative || Value.Terms is not [var term] || term.Monomial != Monomial.Of(symbol))
            return range;
        Interval narrowed = range.Intersect(
            term.Coefficient.Sign > 0 ? range with { Low = -Value.Constant } : range with { High = Value.Constant }
        );
        return narrowed.Count.Sign > 0 ? narrowed : range;
    }

    public Formula Implies(Formula conclusion) => !this | conclusion;

    /// <summary>Replaces each inequality. The same object comes back if none changes.</summary>
    public Formula Map(Func<Formula, Formula> replace)
    {
        if (Kind == FormulaKind.NonNegative)
            return replace(this);
        Formula[]? changed = null;
        for (int k = 0; k < Parts.Length; k++)
        {
            Formula part = Parts[k].Map(replace);
            if (!ReferenceEquals(part, Parts[k]))
                (changed ??= [.. Parts])[k] = part;
        }

        return changed is null ? this : Join(Kind, changed);
    }

    public bool Holds(Func<Polynomial, Integer> valueOf)
    {
        if (Kind == FormulaKind.NonNegative)
            return valueOf(Value).Sign >= 0;
        bool decisive = Kind == FormulaKind.Any;
        foreach (Formula part in Parts)
        {
            if (part.Holds(valueOf) == decisive)
                return decisive;
        }

        return !decisive;
    }

    public bool Equals(Formula? other) =>
        ReferenceEquals(this, other)
        || (
            other is not null
            && _hash == other._hash
            && Kind == other.Kind
            && Value.Equals(other.Value)
            && Parts.SequenceEqual(other.Parts)
        );

    public override bool Equals(object? obj) => Equals(obj as Formula);

    public override int GetHashCode() => _hash;

    public override string ToString() =>
        Kind == FormulaKind.NonNegative ? $"{Value} >= 0" : $"{Kind}({string.Join(", ", Parts.AsEnumerable())})";

    private static Formula Join(FormulaKind kind, IEnumerable<Formula> parts)
    {
        (Formula neutral, Formula absorbing) = kind == FormulaKind.All ? (True, False) : (False, True);
        var flat = new List<Formula>();
        foreach (Formula part in parts)
        {
            if (ReferenceEquals(part, absorbing))
                return absorbing;
            foreach (Formula piece in part.Kind == kind ? part.Parts : [part])
            {
                if (!flat.Contains(piece))
                    flat.Add(piece);
            }
        }

        return flat.Count == 0 ? neutral
            : flat.Count == 1 ? flat[0]
            : new Formula(kind, neutral.Value, [.. flat]);
    }
}
