using PramDsl.Ir;

namespace PramDsl.Generator.Emitting;

/// <summary>
/// Where the native methods put what processors return: nowhere, in marks, or with an operator into a running total or
/// an array.
/// </summary>
/// <param name="code">The file.</param>
/// <param name="step">The step.</param>
/// <param name="operatorType">The name of the operator's type parameter.</param>
/// <param name="row">For methods that run part of one row of a grid, the coordinates of that row.</param>
internal sealed class ResultSink(CodeWriter code, Step step, string operatorType, IEnumerable<Variable>? row = null)
{
    /// <summary>The position in the round of a row's first processor.</summary>
    public const string RowStart = "rowStart";

    private readonly string[] _row = row is null ? [] : [RowStart, .. row.Select(Names.Of)];

    public bool Marks => step.Result?.Shape.Type == IrType.Bool;

    public bool Reduces => step.Result is not null && !Marks;

    /// <summary>The array of results, if it <see cref="Fills"/> one.</summary>
    public string Results => $"{Names.Unsafe}.BitCast<{operatorType}, {Filling}>(operation)";

    /// <summary>A condition, which the JIT decides, for whether results go to an array.</summary>
    public string Fills => $"typeof({operatorType}) == typeof({Filling})";

    /// <summary>Another such condition, for whether each lane can keep a total of its own.</summary>
    public string CombinesLanes =>
        $"{Names.Lanes}.CombinesLanes<{operatorType}>()"
        + (Type.Tag == TypeTag.Parameter ? $" && {Names.Vectors}Vector128<{Type}>.IsSupported" : "");

    /// <summary>Ends the names of a specialization's methods.</summary>
    public string Suffix { get; init; } = "";

    private IrType Type => step.Result?.Shape.Type ?? IrType.Void;

    private string Filling => $"{Names.Runtime}Filling<{Type}>";

    public string Header(string name)
    {
        string range = "int from, int to" + string.Concat(_row.Select(parameter => ", int " + parameter));
        return Reduces
            ? $"{Type} {Named(name)}<{operatorType}>({range}, {operatorType} operation) where {operatorType} "
                + $": unmanaged, global::PramDsl.IOperator<{Type}>"
            : $"void {Named(name)}({range}{(Marks ? $", {Names.Runtime}Marks marks" : "")})";
    }

    public string Call(string name, string from, string to) =>
        $"{Named(name)}({string.Join(", ", [from, to, .. _row])}{(Reduces ? ", operation" : Marks ? ", marks" : "")})";

    public string Finish(string call) => Reduces ? $"return {call};" : $"{call}; return;";

    /// <summary>A statement that makes a call, and adds its total to the running one.</summary>
    public string Continue(string call) => Reduces ? $"total = operation.Combine(total, {call});" : $"{call};";

    /// <summary>Makes one of some calls and then perhaps another, combining their totals in order.</summary>
    public void WriteSequence(IReadOnlyList<(string When, string Call)> choices, string hasSecond, string second)
    {
        IEnumerable<(string When, string Call)> tested = choices.Take(choices.Count - 1);
        string last = choices[choices.Count - 1].Call;
        code.Line(
            Reduces
                ? $"{Type} total = {string.Concat(tested.Select(choice => $"{choice.When} ? {choice.Call} : "))}{last};"
                : $"{string.Concat(tested.Select(choice => $"if ({choice.When}) {choice.Call}; else "))}{last};"
        );
        code.Line(
            Reduces
                ? $"return {hasSecond} ? operation.Combine(total, {second}) : total;"
                : $"if ({hasSecond}) {second};"
        );
    }

    public void WriteStart()
    {
        if (Reduces)
            code.Line($"{Type} total = operation.Identity;");
    }

    public void WriteEnd()
    {
        if (Reduces)
            code.Line("return total;");
    }

    /// <summary>A statement that takes one processor's result.</summary>
    public string Add(string id, IReadOnlyList<string> leaves) =>
        Marks
            ? $"marks.Add({Position(id)}, {leaves[0]} ? 1U : 0U);"
            : $"{{ {ScalarStatements.Pack(step.Result!.Shape, "returned", leaves)} if ({Fills}) {CellOf(id)} = returned; "
                + "else total = operation.Combine(total, returned); }";

    public void WriteMarkingStart()
    {
        if (_row is [])
            code.Line("ulong pending = 0;");
    }

    /// <summary>A statement that takes a bit for each of a vector's processors.</summary>
    public string Mark(string id, int lanes, string bits) =>
        _row is []
            ? $"pending = marks.Collect(pending, {id}, {lanes}, {bits});"
            : $"marks.AddUnaligned({Position(id)}, {bits});";

    public void WriteMarkingEnd()
    {
        if (_row is [])
            code.Line("marks.Flush(pending, to);");
    }

    /// <summary>Where a processor's result goes if it <see cref="Fills"/> an array.</summary>
    public string CellOf(string id) => $"{Results}.At({Position(id)})";

    public string Position(string id) => _row is [] ? id : $"{RowStart} + {id}";

    // All specializations share one scalar loop.
    private string Named(string method) => method == "RunScalar" ? method : method + Suffix;
}
