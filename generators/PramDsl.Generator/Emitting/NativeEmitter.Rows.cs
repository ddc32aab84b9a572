using PramDsl.Ir;
using PramDsl.Ir.Vectorizing;

namespace PramDsl.Generator.Emitting;

// A round that is a grid runs row by row, and the inside of each row without its range checks.
internal sealed partial class NativeEmitter
{
    /// <summary>How far from a row's ends its inside is looked for.</summary>
    private const int WidestEdge = 4;

    private void WriteRows(Grid grid)
    {
        const string Start = ResultSink.RowStart;
        string columns = Names.Of(grid.Extents[grid.Extents.Count - 1]);
        string outermost = Names.Of(grid.Coordinates[0]);
        _sink.WriteStart();
        _code.Braces("while (from < to)", () =>
        {
            _code.Line($"int {outermost} = from / {columns}, {Start} = {outermost} * {columns};");
            if (grid.Extents is [var rows, _])
                _code.Line(
                    $"int {Names.Of(grid.Coordinates[1])} = {outermost} % {Names.Of(rows)}; {outermost} /= {Names.Of(rows)};"
                );
            _code.Line($"int end = global::System.Math.Min(to - {Start}, {columns});");
            _code.Line($"from -= {Start};");
            if (_interior is var (_, plan))
                WriteInside(plan);
            _code.Line($"if (from < end) {_sink.Continue(_sink.Call("RunRow", "from", "end"))}");
            _code.Line($"from = {Start} + end;");
        });
        _sink.WriteEnd();
    }

    private void WriteInside(VectorPlan plan)
    {
        _code.Line("int first = from, last = end - 1;");
        _code.Line($"while (first < last && first - from < {WidestEdge} && !{IsInside("first", "first")}) first++;");
        _code.Line($"while (first < last && end - last <= {WidestEdge} && !{IsInside("last", "last")}) last--;");
        _code.Line($"int rest = first + ((last + 1 - first) & -{LanesOf(plan)});");
        _code.Braces($"if (rest > first && {IsInside("first", "last")})", () =>
        {
            _code.Line($"if (from < first) {_sink.Continue(_sink.Call("RunRow", "from", "first"))}");
            _code.Line(
                string.Join(
                    " else ",
                    CallsOf("RunInside", plan, "first").Select(call => $"if ({call.When}) {_sink.Continue(call.Call)}")
                )
            );
            _code.Line("from = rest;");
        });

        string IsInside(string first, string last) =>
            $"IsInside{_sink.Suffix}({string.Join(", ", [first, last, .. Row.Select(Names.Of)])})";
    }

    private void WriteRowMethods()
    {
        _code.Line();
        _code.Braces($"private {_sink.Header("RunRow")}", WriteChoiceOfWidth);
        if (_interior is not var (interior, plan))
            return;
        IEnumerable<string> parameters = Row.Prepend(Interior.Last)
            .Prepend(Interior.First)
            .Select(name => "int " + Names.Of(name));
        _code.Line();
        _code.Line(
            $"private bool IsInside{_sink.Suffix}({string.Join(", ", parameters)}) => unchecked({ScalarExpressions.Plain.Bare(interior.Test)});"
        );
        WriteVectorMethods("RunInside", interior.Step, plan, interior.Offsets);
    }
}
