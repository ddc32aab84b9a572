using PramDsl.Ir;
using PramDsl.Ir.Vectorizing;

namespace PramDsl.Generator.Emitting.Vector;

// Under an operator that commutes, each lane keeps a total of its own: one vector for a number, and two for a Complex.
internal sealed partial class VectorEmitter
{
    private void WriteTotalsStart(ResultSink sink) =>
        WriteTotals(sink, (result, totals) =>
            string.Join(
                " ",
                totals.Select(
                    (name, part) =>
                        $"var {name} = {sink.CombinesLanes} ? {shape.Class(result.Variables[part].Type)}.Create("
                        + $"{(result.Shape.IsWhole ? "total" : "total" + result.Shape.Leaves[part].Name)}) : default;"
                )
            )
        );

    private void WriteTotalsStep(ResultSink sink) => WriteTotals(sink, (result, totals) =>
        {
            IEnumerable<string> updates = totals.Zip(result.Variables, (name, value) =>
                $"{name} = {Names.Lanes}.Combine({name}, "
                + $"{shape.As(_vectors.Spell(value), value.Type, result.Shape.IsWhole ? result.Shape.Type : value.Type)}, operation); "
            );
            return $"if ({sink.CombinesLanes}) {{ {string.Concat(updates)}continue; }}";
        });

    private void WriteTotalsEnd(ResultSink sink) => WriteTotals(sink, (result, totals) =>
        {
            string parts = string.Join(", ", totals.Select(name => name + "[lane]"));
            return $"if ({sink.CombinesLanes}) for (int lane = 0; lane < {shape.Lanes}; lane++) "
                + $"total = operation.Combine(total, {(result.Shape.IsWhole ? parts : $"new {result.Shape.Type}({parts})")});";
        });

    private void WriteTotals(ResultSink sink, Func<Port, string[], string> line)
    {
        if (sink.Reduces && step.Result is { } result && VectorForms.IsTotalledInLanes(result))
            code.Line(line(result, result.Shape.IsWhole ? ["totals"] : ["realTotals", "imaginaryTotals"]));
    }
}
