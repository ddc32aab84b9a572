using PramDsl.Ir;
using PramDsl.Ir.Vectorizing;
using static PramDsl.Generator.Emitting.Vector.VectorShape;

namespace PramDsl.Generator.Emitting.Vector;

internal sealed partial class VectorEmitter
{
    /// <summary>How many more fields, over all lanes, the loop may store without a loop over its lanes.</summary>
    private int _fieldsLeft = 3 * VectorPlan.MostFieldsStored;

    private string Storable(Expr value) => value.Type.IsBool ? $"-{_vectors.Mask(value, 32)}" : _vectors.Spell(value);

    private void WriteStore(Store store) =>
        code.Braces(() =>
        {
            string cells = NativeEmitter.CellsOf(store, step, memory);
            int? stride = plan.Stride(store.Index) is > 0 and <= VectorPlan.LongestStride and var even ? even : null;
            string[] values = [.. store.Values.Select((_, index) => $"value{index}")];
            code.Line(
                (
                    stride is null
                        ? $"var at = {_vectors.Spell(store.Index)};"
                        : $"int at = {ScalarExpressions.Plain.Bare(store.Index)};"
                ) + string.Concat(store.Values.Zip(values, (value, name) => $" var {name} = {Storable(value)};")),
                store.At
            );

            string otherwise = "";
            foreach (
                (string? condition, string write) in stride is null ? [] : VectorStores(store, stride.Value, values)
            )
            {
                code.Line(
                    condition is null ? otherwise + write : $"{otherwise}if ({condition}) {{ {write} }}",
                    store.At
                );
                if (condition is null)
                    return;
                otherwise = "else ";
            }

            if (Scatter(store, cells, stride) is { } atOnce)
            {
                code.Line($"{otherwise}if ({Names.Lanes}.CanScatter) {atOnce};", store.At);
                otherwise = "else ";
            }

            string spill = string.Concat(
                values.Concat(stride is null ? ["at"] : []).Select(name => $"var {name}Lanes = {name}; ")
            );
            string scatter = _uniform.Spell(
                store,
                stride is null ? Lane("atLanes") : $"at + {(stride == 1 ? "" : stride + " * ")}lane",
                [.. store.Values.Zip(values, (value, name) => ReadLane(name + "Lanes", value.Type))]
            );
            code.Line($"{otherwise}{{ {spill}{EachActiveLane} {scatter} }}", store.At);
        });

    /// <summary>A call that stores eight lanes without a loop over the active ones, if that is of use.</summary>
    private string? Scatter(Store store, string cells, int? stride) =>
        shape is { RegisterBits: 256, IsWide: false }
        && step.Arrays[store.Array].Element.IsWhole
        && (_region is not null || memory.SetsFlag(store))
            ? $"{(memory.SetsFlag(store) ? Names.Flags(store) : Names.Lanes)}.Scatter({cells}, "
                + $"{(stride is null ? "at" : _vectors.Spell(store.Index))}, value0, "
                + $"{_region?.Mask ?? $"{MaskType}.AllBitsSet"})"
            : null;

    /// <summary>The ways to write evenly spaced cells at once, best first, each with what must hold for it.</summary>
    private IEnumerable<(string? Condition, string Write)> VectorStores(Store store, int stride, string[] values)
    {
        string cells = NativeEmitter.CellsOf(store, step, memory);
        Shape element = step.Arrays[store.Array].Element;
        string? run = RunOf(store);
        string first = run ?? (_region is null ? FirstOfRun(store, cells, stride) : $"{cells}.At(at)");
        string? holds = run is null && _region is not null ? Holds(cells, stride) : null;
        string? allOn = _region is null ? null : $"{ActiveLanes} == {shape.AllLanes}";
        if (stride == 1 && element.Leaves is [var only])
        {
            IrType type = only.Type.Erased;
            string start = $"ref {Names.Unsafe}.As<{element.Type}, {type}>(ref {first})";
            string? isDense = element.IsWhole ? null : $"{Names.Unsafe}.SizeOf<{element.Type}>() == sizeof({type})";
            bool mayRewrite = plan.Runs.MayRewrite(store) && memory.Arrays[store.Array] == Buffering.InPlace;
            if (_region is not null && type.Bits >= 32 && mayRewrite)
            {
                string old = Typed($"{shape.Helpers}.Load{type.Bits}x{shape.Lanes}({start}, sizeof({type}))", type);
                string blended = _vectors.Blend(type, ActiveMask(type.Bits), "value0", old);
                yield return (isDense, $"{shape.Helpers}.Store({start}, {blended});");
                yield break;
            }

            yield return (All(holds, isDense, allOn), $"{shape.Helpers}.Store({start}, value0);");

            if (_region is not null && shape.RegisterBits == 128)
                yield return (All(holds, isDense), $"{shape.Helpers}.StoreSome({start}, value0, {ActiveLanes});");
            else if (_region is not null && type.Bits >= 32)
            {
                string mask = shape.As(ActiveMask(type.Bits), MaskElement(type.Bits), type);
                yield return (All(holds, isDense), $"{Names.Lanes}.Store({start}, value0, {mask});");
            }
        }
        else if (FieldStores(element, cells, "at", stride, values) is { } fields)
        {
            bool needsCheck = _region is null && run is null && !store.IsInRange;
            yield return (All(holds, allOn), needsCheck ? $"{first}; {fields}" : fields);
        }

        static string? All(params string?[] conditions) =>
            string.Join(" && ", conditions.OfType<string>()) is { Length: > 0 } all ? all : null;
    }

    /// <summary>Statements that store all lanes' results in the array that the round fills; null if there are too many.</summary>
    private string? Filling(ResultSink sink, Port result)
    {
        string id = Names.Of(step.Id);
        string[] values = [.. result.Variables.Select(Storable)];
        return result.Shape is { IsWhole: true, Leaves: [var whole] }
            ? $"{shape.Helpers}.Store({Reference(whole, sink.CellOf(id))}, {values[0]});"
            : FieldStores(result.Shape, sink.Results, sink.Position(id), 1, values);
    }

    /// <summary>Statements that store all lanes to cells in range, by fields; null if there are too many.</summary>
    private string? FieldStores(Shape element, string cells, string at, int stride, string[] values)
    {
        int count = values.Length * shape.Lanes;
        if (count == 0 || count > Math.Min(_fieldsLeft, VectorPlan.MostFieldsStored))
            return null;
        _fieldsLeft -= count;

        string size = $"{Names.Unsafe}.SizeOf<{element.Type}>()";
        string place = $"offset, {(stride == 1 ? "" : stride + " * ")}{size}";
        var statements = new List<string>
        {
            $"ref {element.Type} origin = ref {cells}.At(0); nint offset = (nint)(uint)({at}) * {size};",
        };
        for (int index = 0; index < values.Length; index++)
        {
            Leaf leaf = element.Leaves[index];
            bool isPaired =
                leaf.Type.Bits >= 32
                && index + 1 < values.Length
                && element.Leaves[index + 1].Type.Bits == leaf.Type.Bits;
            statements.Add(
                isPaired
                    ? $"{shape.Helpers}.StoreBoth({Field(index)}, {Field(index + 1)}, {place}, {Words(index)}, {Words(++index)});"
                    : $"{shape.Helpers}.StoreField({Reference(leaf, "origin")}, {place}, {values[index]});"
            );
        }

        return string.Join(" ", statements);

        IrType WordOf(int index) => MaskElement(element.Leaves[index].Type.Bits);

        string Words(int index) => shape.As(values[index], element.Leaves[index].Type.Erased, WordOf(index));

        string Field(int index) =>
            $"ref {Names.Unsafe}.As<{element.Leaves[index].Type}, {WordOf(index)}>(ref {Template.Fill(element.Leaves[index].Path, "origin")})";
    }
}
