namespace PramDsl.Ir.Analyses.Logic;

internal enum SymbolKind
{
    /// <summary>Any value in its range.</summary>
    Free,

    /// <summary>Known only to give equal values for equal arguments.</summary>
    Function,

    /// <summary>Its argument under one name, so that a product with it stays one term.</summary>
    Alias,

    /// <summary>The first argument if the condition holds, else the second.</summary>
    Choice,

    /// <summary>
    /// The first argument, brought by a multiple of the range's size into the range that the other two bound.
    /// </summary>
    Wrapped,

    /// <summary>Of a division that rounds down, by a positive divisor.</summary>
    FloorQuotient,
    FloorRemainder,

    /// <summary>Of a division that rounds towards zero. A divisor of zero leaves everything in the remainder.</summary>
    Quotient,
    Remainder,

    /// <summary>Two to an exponent that is always from 0 to 63.</summary>
    Power,

    /// <summary>The binary logarithm, rounded down and kept from 0 to 63.</summary>
    Logarithm,

    /// <summary>The bit of the first argument, in two's complement, at the place that the second gives.</summary>
    Bit,
    And,
    Xor,
}

/// <summary>How a symbol is computed. Symbols with equal recipes are one symbol.</summary>
internal sealed record Recipe(
    SymbolKind Kind,
    EquatableArray<Polynomial> Arguments,
    string Name = "",
    Formula? Condition = null
)
{
    /// <summary>For a function that gives the cells of an array, what holds of them.</summary>
    public ArrayFact Fact { get; init; }

    public IEnumerable<int> Symbols =>
        Arguments.Concat(Condition?.Values ?? []).SelectMany(argument => argument.Symbols);
}

/// <summary>An integer that polynomials are built from.</summary>
internal sealed class Symbol(int id, Recipe recipe, Interval range)
{
    public int Id => id;

    public Recipe Recipe => recipe;

    public SymbolKind Kind => recipe.Kind;

    public Polynomial Value { get; } = Polynomial.Of(Monomial.Of(id));

    public Interval Range { get; set; } = range;

    /// <summary>Whether all processors see one value.</summary>
    public bool IsUniform { get; init; }

    /// <summary>Whether it rests on a symbol that a <see cref="Renaming"/> made. It only guides the solver.</summary>
    public bool IsCopy { get; init; }

    /// <summary>The id of the latest free symbol that it depends on.</summary>
    public int Newest { get; init; }

    /// <summary>How deeply recipes nest in it.</summary>
    public int Depth { get; init; }

    /// <summary>Whether a product has it as a factor. It only guides the solver's choices.</summary>
    public bool IsFactor { get; set; }

    /// <summary>Whether it is a part of a larger number, whose bounds are worth keeping in sight.</summary>
    public bool IsDigit => Kind is SymbolKind.FloorRemainder or SymbolKind.Remainder or SymbolKind.Bit;

    public bool IsLoopVariable { get; set; }

    /// <summary>How a message names it, if the prover cannot know its value.</summary>
    public string? Mystery { get; set; }

    /// <summary>The array that it was read from, if any.</summary>
    public int? Array { get; set; }

    /// <summary>Caches <see cref="Meaning.Definition"/>.</summary>
    public Formula? Definition { get; set; }

    public Polynomial this[int argument] => recipe.Arguments[argument];
}
