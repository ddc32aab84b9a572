namespace PramDsl.Ir;

/// <summary>The runtime's <c>PramModel</c>, weakest first.</summary>
internal enum Model
{
    Erew,
    Crew,
    CrcwCommon,
    CrcwArbitrary,
    CrcwPriority,
    CrcwCombining,
}

internal enum Claim
{
    None,
    Exclusive,
    Partitioned,
}

/// <summary>What holds of an array's cells, which nothing can write.</summary>
internal enum ArrayFact
{
    None,

    /// <summary>No value but a negative one occurs twice.</summary>
    Distinct,

    /// <summary>The starts of segments and then their total: the first is 0, and none is below the one before.</summary>
    Rising,
}

/// <summary>One primitive or opaque part of a value.</summary>
/// <param name="Type">Its declared type, so an enum keeps its name.</param>
/// <param name="Name">Its path as the author would write it, such as ".From.X"; empty for a value of one part.</param>
/// <param name="Path">A <see cref="Template"/> that makes a writable reference to it from the whole value.</param>
internal sealed record Leaf(IrType Type, string Name, string Path);

/// <summary>A type, and the leaves that the IR splits its values into.</summary>
internal sealed record Shape(IrType Type, EquatableArray<Leaf> Leaves)
{
    public bool IsWhole => Leaves is [{ Name: "" }];
}

/// <summary>Where a launch finds one of the step's inputs.</summary>
/// <param name="Parameter">The parameter or the captured variable that holds it; null for the launch itself.</param>
/// <param name="Path">A <see cref="Template"/> that leads to it from there.</param>
internal sealed record Source(string? Parameter, string Path = "{0}")
{
    public static Source OfRound(string property) => new(null, "{0}." + property);

    public Source Within(string path) => this with { Path = Template.Fill(path, Path) };
}

/// <param name="Name">As the author would write it, such as "graph.Targets".</param>
/// <param name="Element">The shape of a cell.</param>
/// <param name="Claim">What the author claims of its accesses.</param>
/// <param name="Length">Holds the number of cells.</param>
internal sealed record SharedArray(string Name, Shape Element, Claim Claim, Variable Length)
{
    public Source Source { get; init; } = new(Name);

    public ArrayFact Fact { get; init; }

    /// <summary>For rising starts, the uniform that equals the last cell.</summary>
    public Variable? Total { get; init; }

    /// <summary>For a grid, the uniforms that hold its extents.</summary>
    public EquatableArray<Variable> Extents { get; init; }
}

/// <summary>A value that crosses the step's boundary, with one variable for each leaf.</summary>
internal sealed record Port(string Name, Shape Shape, EquatableArray<Variable> Variables)
{
    /// <summary>Null unless it comes with the launch.</summary>
    public Source? Source { get; init; }

    /// <summary>Whether it is a size of the round or of a grid.</summary>
    public bool IsExtent { get; init; }

    /// <summary>A uniform that generated code works out itself.</summary>
    public static Port Of(Variable value) =>
        new(value.Name, new Shape(value.Type, [new(value.Type, "", "{0}")]), [value]);
}

/// <summary>The layout of a round of several dimensions.</summary>
/// <param name="Coordinates">What the author's code has in place of the id.</param>
/// <param name="Extents">The uniforms that hold the size of each dimension but the first.</param>
internal sealed record Grid(EquatableArray<Variable> Coordinates, EquatableArray<Variable> Extents)
{
    /// <summary>The extents that an inline step's launch works out from other uniforms.</summary>
    public EquatableArray<(Variable Extent, Expr Size)> Sizes { get; init; }
}

/// <summary>
/// The layout of a round with a processor for each item of some segments. The step's decoding loads the three
/// variables, in this order, each from a hidden array at the id; the id is the segment's start plus the item.
/// </summary>
/// <param name="Starts">The rising array among the step's.</param>
/// <param name="Segment">The number of the processor's segment.</param>
/// <param name="Item">The processor's place within it.</param>
/// <param name="End">The start of the next segment.</param>
internal sealed record SegmentedRound(int Starts, Variable Segment, Variable Item, Variable End);

/// <summary>How many statements come before the author's in a step's body.</summary>
/// <param name="Decoding">The first, which give a grid's coordinates, or a segment and an item.</param>
/// <param name="Bounds">The next, which tell the checker the size of the round and are never run.</param>
internal readonly record struct Preamble(int Decoding, int Bounds);

/// <summary>
/// A linked step: helpers are inlined, structs are split into leaves, and slices are index arithmetic.
/// The id, the lengths and the uniforms' variables are never assigned.
/// </summary>
/// <param name="Name">The class and the method, as messages show them.</param>
/// <param name="Model">The model that its class declares.</param>
/// <param name="Id">The processor's id, from 0.</param>
/// <param name="Arrays">The shared parameters. One that is written overlaps no other.</param>
/// <param name="Uniforms">The other parameters.</param>
/// <param name="Assumptions">
/// Runs once before the round, on uniforms and lengths alone, and throws when an assumption is false.
/// </param>
/// <param name="Body">What each processor does. It reads no variable that the assumptions assign.</param>
/// <param name="Result">Holds the returned value when the body ends.</param>
/// <param name="Support">Declarations that leaf paths and outside code refer to.</param>
internal sealed record Step(
    string Name,
    Model Model,
    Variable Id,
    EquatableArray<SharedArray> Arrays,
    EquatableArray<Port> Uniforms,
    EquatableArray<Statement> Assumptions,
    EquatableArray<Statement> Body,
    Port? Result,
    EquatableArray<string> Support
)
{
    /// <summary>Whether it gets vector code even where scalar code should be faster, as tests of that code ask.</summary>
    public bool TakesEveryWidth { get; init; }

    public Grid? Grid { get; init; }

    public SegmentedRound? Segmented { get; init; }

    public Preamble Preamble { get; init; }

    /// <summary>Each type parameter, with each number of 32 or 64 bits that its constraints allow.</summary>
    public EquatableArray<(IrType Parameter, IrType Number)> AllowedNumbers { get; init; }

    public bool Combines => Accesses.Any(access => access is Store { Operator: not null });

    /// <summary>The variables that every processor starts with the same value in.</summary>
    public IEnumerable<Variable> UniformInputs =>
        Arrays.Select(array => array.Length).Concat(Uniforms.SelectMany(uniform => uniform.Variables));

    public IEnumerable<Access> Accesses => Body.Descendants().OfType<Access>();

    /// <summary>The step for one row of its grid: the id is the column, and the other coordinates are uniform.</summary>
    public Step ByRows() =>
        Grid is not { Coordinates: var coordinates }
            ? this
            : this with
            {
                Id = coordinates[coordinates.Count - 1],
                Uniforms = [.. Uniforms, .. coordinates.Take(coordinates.Count - 1).Select(Port.Of)],
                Body = [.. Body.Skip(Preamble.Decoding)],
                Preamble = Preamble with { Decoding = 0 },
                Grid = null,
            };

    /// <summary>
    /// A round over segments as a grid, for when all have one length, which is a new last uniform. The other sites keep
    /// their numbers. Any other step stays as it is.
    /// </summary>
    public Step WithEqualSegments()
    {
        if (Segmented is not var (_, segment, item, end))
            return this;
        var length = new Variable(IrType.Int32, UnusedVariableId(), "length");
        Statement Placed(Statement statement) => statement with { At = Body[0].At, InStep = Body[0].InStep };
        Statement[] decoding =
        [
            new Assign(item, new Binary(BinaryOp.Remainder, Id, length)),
            new Assign(segment, new Binary(BinaryOp.Divide, Id, length)),
            new Assign(end, new Binary(BinaryOp.Add, new Binary(BinaryOp.Subtract, Id, item), length)),
        ];
        Statement isPositive = new If(
            new Binary(BinaryOp.Less, length, Constant.Of(1)),
            [Placed(new Throw(Throw.Impossible, []))],
            []
        );
        return this with
        {
            Uniforms = [.. Uniforms, Port.Of(length) with { IsExtent = true }],
            Assumptions = [Placed(isPositive), .. Assumptions],
            Body = [.. decoding.Select(Placed), .. Body.Skip(Preamble.Decoding)],
            Preamble = Preamble with { Decoding = decoding.Length },
            Grid = new Grid([segment, item], [length]),
            Segmented = null,
        };
    }

    public Step Assuming(Expr condition) =>
        this with
        {
            Assumptions = [.. Assumptions, new If(Operators.Not(condition), [new Throw(Throw.Impossible, [])], [])],
        };

    /// <summary>An id above all that the body uses.</summary>
    public int UnusedVariableId() =>
        1
        + Body.Concat(Assumptions)
            .Descendants()
            .SelectMany(statement => statement.Reads().Concat(statement.Writes()))
            .Concat(UniformInputs)
            .Concat(Result?.Variables ?? [])
            .Append(Id)
            .Max(variable => variable.Id);
}
