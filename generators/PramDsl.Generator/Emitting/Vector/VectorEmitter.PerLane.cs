using PramDsl.Ir;
using PramDsl.Ir.Vectorizing;

namespace PramDsl.Generator.Emitting.Vector;

internal sealed partial class VectorEmitter
{
    private string EachActiveLane => _region is null
        ? $"for (int lane = 0; lane < {shape.Lanes}; lane++)"
        : $"foreach (int lane in new {Names.Runtime}LaneSet({ActiveLanes}))";

    private string InLane(Variable variable) => plan.Stride(variable) switch
    {
        null => VectorShape.ReadLane(Names.Of(variable), variable.Type, "lane"),
        0 => Names.Of(variable),
        int stride => $"({Names.Of(variable)} + ({Constants.Spell(Constant.Of(stride))} * lane))",
    };

    /// <summary>Runs a statement as scalar code for each active lane, on copies of that lane's values.</summary>
    private void WritePerLane(Statement statement)
    {
        List<Statement> all = new[] { statement }.Descendants();
        List<Variable> copied = [.. all.SelectMany(LaneIsolation.Mentions).Distinct().Where(variable => !plan.IsUniform(variable))];
        List<Variable> vectors = [.. copied.Where(variable => variable.Type.IsPrimitive && !plan.IsLaneLocal(variable))];
        var expressions = new ScalarExpressions(variable => copied.Contains(variable) ? Names.Of(variable) + "lane" : Names.Of(variable));
        var scalar = new ScalarStatements(code, step, NativeEmitter.DirectMemory(step, memory), expressions);

        code.Braces($"{EachActiveLane} // lane by lane: {VectorForms.Obstacle(statement)}", () =>
        {
            scalar.Declare(copied.Except(vectors));
            foreach (Variable variable in vectors)
                code.Line($"{variable.Type} {expressions.Name(variable)} = {(statement is PerLane || statement.Reads().Contains(variable) ? InLane(variable) : "default")};");
            scalar.Write(statement);
            foreach (Variable variable in vectors.Intersect(all.SelectMany(inner => inner.Writes())))
                code.Line($"{Names.Of(variable)} = {VectorShape.WithLane(Names.Of(variable), variable.Type, "lane", expressions.Name(variable))};");
        });
    }
}
