using PramDsl.Ir;
using PramDsl.Ir.Vectorizing;

namespace PramDsl.Generator.Emitting.Vector;

// A step with early gathers or chains runs a batch of vectors at a time: a loop for each, and then one for the rest.
internal sealed partial class VectorEmitter
{
    private const int VectorsPerBatch = 32;

    private bool GathersEarly => shape.RegisterBits > Widths.Narrowest && plan.EarlyGathers.All.Count > 0;

    private List<Statement> Early => GathersEarly ? [.. plan.EarlyGathers.All] : [.. plan.EarlyChains.Ends];

    private string Buffer(Statement early, Variable target) =>
        $"{Names.Of(target)}early{Early.FindIndex(statement => ReferenceEquals(statement, early))}";

    private string Slot(Statement early, Variable target) => $"{Names.Unsafe}.Add(ref {Buffer(early, target)}, slot)";

    private void WriteEachVector(ResultSink sink, Action writeVector)
    {
        string id = Names.Of(step.Id);
        if (Early.Count == 0)
        {
            code.Braces($"for (int {id} = from; {id} < to; {id} += {shape.Lanes}) unchecked", writeVector);
            return;
        }

        foreach (Statement early in Early)
        {
            foreach (Variable target in early.Writes())
            {
                (string type, string name) = (shape.TypeOf(target.Type), Buffer(early, target));
                code.Line(
                    $"global::System.Span<{type}> {name}Room = stackalloc {type}[{VectorsPerBatch}]; ref {type} {name} = ref {name}Room[0];"
                );
            }
        }

        string eachVector =
            $"for (int {id} = batch, slot = 0; {id} < batchEnd; {id} += {shape.Lanes}, slot++) unchecked";
        code.Braces("for (int batch = from, batchEnd; batch < to; batch = batchEnd)", () =>
        {
            code.Line($"batchEnd = batch + global::System.Math.Min(to - batch, {VectorsPerBatch * shape.Lanes});");
            foreach (Load gather in plan.EarlyGathers.All)
                code.Braces(eachVector, () => WriteEarlyGather(gather, sink));
            foreach (Assign end in plan.EarlyChains.Ends)
                code.Braces(eachVector, () => WriteEarlyChain(end));
            code.Braces(eachVector, writeVector);
        });
    }

    // If an index is out of range, scalar code throws, since a processor before that one may fail first.
    private void WriteEarlyGather(Load gather, ResultSink sink)
    {
        List<Statement> before = plan.EarlyGathers.Before(gather);
        Declare(before.Append(gather).SelectMany(LaneIsolation.Mentions));
        before.ForEach(Write);
        string words = shape.Class(IrType.Int32);
        code.Line(
            $"if (!{words}.LessThanAll({words}.AsUInt32({_vectors.Spell(gather.Index)}), "
                + $"{words}.Create((uint){NativeEmitter.CellsOf(gather, step, memory)}.Length))) "
                + $"{{ {sink.Finish(sink.Call("RunScalar", "batch", "to"))} }}",
            gather.At
        );
        WriteLoad(gather with { IsInRange = true });
        foreach (Variable target in gather.Writes())
            code.Line($"{Slot(gather, target)} = {Names.Of(target)};");
    }

    private void WriteEarlyChain(Assign end)
    {
        List<Statement> before = plan.EarlyChains.Before(end);
        Declare(before.Append(end).SelectMany(LaneIsolation.Mentions));
        before.ForEach(Write);
        code.Line($"{Slot(end, end.Target)} = {_vectors.Spell(end.Value, ActiveLanes)};", end.At);
    }

    private void WriteGathered(Load gather)
    {
        foreach (Variable target in gather.Writes())
            code.Line($"{Names.Of(target)} = {Slot(gather, target)};", gather.At);
    }
}
