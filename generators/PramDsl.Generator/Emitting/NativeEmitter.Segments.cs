using PramDsl.Ir;

namespace PramDsl.Generator.Emitting;

// A round over segments runs a window of ids at a time. The arrays that tell each processor its place exist only for
// that window, on the stack.
internal sealed partial class NativeEmitter
{
    private static readonly string[] PlaceNames = ["Segments", "Items", "Ends"];

    /// <summary>For each of the three hidden arrays, its field if the step reads it.</summary>
    private IEnumerable<string?> Places =>
        Enumerable
            .Range(_step.Arrays.Count - PlaceNames.Length, PlaceNames.Length)
            .Select(array =>
                _step.Accesses.Any(access => access.Array == array) ? Names.Cells(_step.Arrays[array]) : null
            );

    private static Step WithoutUnusedPlaces(Step step)
    {
        if (step.Segmented is null)
            return step;
        HashSet<Variable> read = [.. step.Body.Descendants().SelectMany(statement => statement.Reads())];
        Statement[] decoding =
        [
            .. step.Body.Take(step.Preamble.Decoding).Where(load => load.Writes().Any(read.Contains)),
        ];
        return step with
        {
            Body = [.. decoding, .. step.Body.Skip(step.Preamble.Decoding)],
            Preamble = step.Preamble with { Decoding = decoding.Length },
        };
    }

    private void WriteWindows()
    {
        _sink.WriteStart();
        _code.Line("var executor = this;");
        WriteWindowLoop(
            cells => $"{Names.Unsafe}.AsRef(in executor.{cells})",
            () => _code.Line(_sink.Continue("executor." + _sink.Call("RunWindow", "from", "to")))
        );
        _sink.WriteEnd();
    }

    private void WriteWindowMethod()
    {
        _code.Line();
        _code.Braces($"private {_sink.Header("RunWindow")}", WriteChoiceOfWidth);
    }

    private void WriteWindowLoop(Func<string, string> variableOf, Action runWindow)
    {
        string starts = Names.Cells(_step.Arrays[_step.Segmented!.Starts]);
        string wanted = string.Join(", ", Places.Select(cells => Names.Of(cells is not null)));
        _code.Line($"var window = new {Names.Runtime}SegmentWindow(this.{starts}, from, to);");
        _code.Braces($"while (window.MoveNext({wanted}))", () =>
        {
            _code.Line("from = window.From; to = window.To;");
            foreach ((string? cells, string name) in Places.Zip(PlaceNames, (cells, name) => (cells, name)))
            {
                if (cells is not null)
                    _code.Line($"{variableOf(cells)} = window.{name};");
            }

            runWindow();
        });
    }
}
