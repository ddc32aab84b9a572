namespace PramDsl.Ir;

/// <summary>A place in the source, without a reference to its syntax tree. Lines count from 1.</summary>
internal readonly record struct SourceSpan(string Path, int Start, int Length, int Line);

internal abstract record Statement
{
    /// <summary>The source that the statement comes from, which may lie in a helper.</summary>
    public SourceSpan At { get; init; }

    /// <summary>The same place as the step's author sees it: for a helper's statement, the call in the step.</summary>
    public SourceSpan InStep { get; init; }
}

internal sealed record Assign(Variable Target, Expr Value) : Statement;

/// <summary>An access to one whole cell. It faults unless the index is within the array.</summary>
/// <param name="Site">
/// Numbers the step's accesses from 0 in program order; a helper's access has a site for each call.
/// </param>
/// <param name="Array">An index into <see cref="Step.Arrays"/>. A slice's offset is already part of the index.</param>
/// <param name="Index">An int.</param>
internal abstract record Access(int Site, int Array, Expr Index) : Statement
{
    /// <summary>Whether an earlier check makes the one against the array's length needless.</summary>
    public bool IsInRange { get; init; }
}

/// <summary>
/// Reads a cell into one target for each leaf of the element's <see cref="Shape"/>; an unused leaf has none.
/// </summary>
internal sealed record Load(int Site, int Array, Expr Index, EquatableArray<Variable?> Targets)
    : Access(Site, Array, Index);

/// <summary>Writes a cell from one value for each leaf of the element's <see cref="Shape"/>.</summary>
internal sealed record Store(int Site, int Array, Expr Index, EquatableArray<Expr> Values) : Access(Site, Array, Index)
{
    /// <summary>For a combining write, the shape of its operator, whose leaves follow the cell's among the values.</summary>
    public Shape? Operator { get; init; }
}

/// <summary>
/// C# that the IR does not look into, such as an opaque call. It never touches shared memory.
/// </summary>
/// <param name="Target">Receives the value of the code, if it has one.</param>
/// <param name="Code">
/// An expression or statement, with <c>{0}</c>, <c>{1}</c>... for the operands; see <see cref="Template"/>.
/// </param>
/// <param name="Operands">What the code reads.</param>
/// <param name="Changes">The operands that it may also write.</param>
/// <param name="Description">How a diagnostic names it, such as "the call to Math.Sin".</param>
internal sealed record Outside(
    Variable? Target,
    string Code,
    EquatableArray<Expr> Operands,
    EquatableArray<Variable> Changes,
    string Description
) : Statement
{
    /// <summary>False only if it is known to finish. A witness never passes through code that may throw.</summary>
    public bool MayThrow { get; init; } = true;

    /// <summary>
    /// Whether it only fetches a field, an element or a length, from its operands or a read-only static.
    /// </summary>
    public bool OnlyReads { get; init; }

    /// <summary>
    /// The method that it calls, if that depends on the step's type parameters and the operands are its arguments.
    /// </summary>
    public Method? OpenCallee { get; init; }
}

internal sealed record If(Expr Condition, EquatableArray<Statement> Then, EquatableArray<Statement> Else) : Statement;

/// <summary>
/// Runs its body; an <see cref="Exit"/> with its label goes on after it. Return, break and continue are all exits.
/// </summary>
internal sealed record Block(int Label, EquatableArray<Statement> Body) : Statement;

/// <summary>
/// Repeats its body until an <see cref="Exit"/> leaves an enclosing block. A for loop is
/// <c>start; Block a { Loop { If (!test) Exit a; Tick; Block b { body }; advance } }</c>, less the blocks that nothing
/// exits.
/// </summary>
internal sealed record Loop(EquatableArray<Statement> Body) : Statement;

internal sealed record Exit(int Label) : Statement;

/// <summary>One unit of simulated time: a loop iteration, an opaque call or a unit operation.</summary>
internal sealed record Tick : Statement;

/// <summary>Ends the run. <paramref name="Exception"/> is a <see cref="Template"/> over the operands.</summary>
internal sealed record Throw(string Exception, EquatableArray<Expr> Operands) : Statement
{
    /// <summary>The exception of a test that no launch fails, and that is only there for the checker.</summary>
    public const string Impossible = "new global::System.InvalidOperationException()";
}

/// <summary>
/// Statements that vector code runs for one lane after another. Only a vector plan has them, and nothing exits out of
/// one.
/// </summary>
internal sealed record PerLane(EquatableArray<Statement> Body, string Reason) : Statement;
