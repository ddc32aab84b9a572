using PramDsl.Ir;
using static PramDsl.Generator.Emitting.Vector.VectorShape;

namespace PramDsl.Generator.Emitting.Vector;

internal sealed partial class VectorEmitter
{
    /// <summary>
    /// Cells further apart than this are gathered, which keeps the copy for a run that leaves the array small.
    /// </summary>
    private const int LongestStride = 16;

    private static string Reference(Leaf leaf, string cell) =>
        leaf.Type.IsEnum
            ? $"ref {Names.Unsafe}.As<{leaf.Type}, {leaf.Type.Erased}>(ref {Template.Fill(leaf.Path, cell)})"
            : $"ref {Template.Fill(leaf.Path, cell)}";

    private void WriteLoad(Load load)
    {
        Shape element = step.Arrays[load.Array].Element;
        string cells = NativeEmitter.CellsOf(load, step, memory);
        string size = $"{Names.Unsafe}.SizeOf<{element.Type}>()";
        string start = ScalarExpressions.Plain.Bare(load.Index);
        int? stride = plan.Stride(load.Index);
        (string How, string Setup, Func<Leaf, int, string> Read) access = stride switch
        {
            0 => ("", $"ref {element.Type} cell = ref {cells}[{start}];", (leaf, _) =>
                ScalarStatements.Unpack(leaf, "cell")
            ),
            > 0 and <= LongestStride => (
                stride == 1 ? "contiguous" : "strided",
                $"int at = {start}; ref {element.Type} cell = ref "
                    + (
                        _region is null
                            ? $"{FirstOfRun(load, cells, stride.Value)};"
                            : $"{cells}.Holds(at, {((shape.Lanes - 1) * stride) + 1}) ? ref {cells}.At(at) : "
                                + $"ref {cells}.Stage(at, {stride}, {ActiveLanes});"
                    ),
                (leaf, bits) =>
                    $"{Names.Lanes}.Load{bits}x{shape.Lanes}({Reference(leaf, "cell")}, "
                    + $"{(stride == 1 ? "" : stride + " * ")}{size})"
            ),
            _ => (
                "gathered",
                $"var at = {CheckedIndices(load, cells)}; ref {element.Type} cell = ref {cells}.At(0);",
                (leaf, bits) => $"{Names.Lanes}.Gather{bits}({Reference(leaf, "cell")}, {size}, at)"
            ),
        };

        code.Braces(() =>
        {
            code.Line(access.How.Length == 0 ? access.Setup : $"{access.Setup} // {access.How}", load.At);
            List<(Leaf Leaf, Variable Target)> used =
            [
                .. element
                    .Leaves.Zip(load.Targets, (leaf, target) => (leaf, target!))
                    .Where(pair => pair.Item2 is not null),
            ];
            for (int index = 0; index < used.Count; index++)
            {
                (Leaf leaf, Variable target) = used[index];
                if (
                    stride != 0
                    && leaf.Type.Bits == 64
                    && index + 1 < used.Count
                    && used[index + 1].Leaf.Type.Bits == 64
                )
                {
                    (Leaf nextLeaf, Variable next) = used[++index];
                    string both = $"{Reference(leaf, "cell")}, {Reference(nextLeaf, "cell")}";
                    string words = shape.TypeOf(IrType.Int64);
                    string call = stride is > 0 and <= LongestStride
                        ? $"LoadBoth({both}, {stride} * {size}"
                        : $"GatherBoth({both}, {size}, at";
                    code.Line(
                        $"{Names.Lanes}.{call}, out {words} first{index}, out {words} second{index}); "
                            + $"{Assignment(load, target, Typed($"first{index}", target.Type))} "
                            + $"{Assignment(load, next, Typed($"second{index}", next.Type))}",
                        load.At
                    );
                    continue;
                }

                string read = access.Read(leaf, Math.Max(32, leaf.Type.Bits));
                code.Line(
                    plan.IsUniform(target)
                        ? $"{Names.Of(target)} = {read};"
                        : Assignment(load, target, stride == 0 ? Spread(read, target.Type) : Typed(read, target.Type)),
                    load.At
                );
            }
        });
    }

    /// <summary>The cell of lane 0, where all lanes are running.</summary>
    private string FirstOfRun(Access access, string cells, int stride) =>
        access.IsInRange ? $"{cells}.At(at)" : $"{cells}.Run(at, {stride}, {shape.Lanes})";

    private string CheckedIndices(Access access, string cells)
    {
        string indices = _vectors.Spell(access.Index) + (_region is null ? "" : " & " + ActiveMask(32));
        return access.IsInRange ? indices : $"{Names.Lanes}.Checked({indices}, {cells}.Length)";
    }

    private string Spread(string value, IrType type) =>
        $"{shape.Class(type)}.Create<{shape.Element(type)}>({value}{(type.IsBool ? " ? -1 : 0" : "")})";

    private string Typed(string words, IrType type) =>
        type.IsBool
            ? Resize($"{shape.Class(IrType.Int32)}.GreaterThan({words}, default)", 32, shape.MaskBits)
            : shape.As(words, MaskElement(shape.Element(type).Bits), shape.Element(type));

    private void WriteStore(Store store) =>
        code.Braces(() =>
        {
            string cells = NativeEmitter.CellsOf(store, step, memory);
            bool isContiguous = plan.Stride(store.Index) == 1;
            string[] values = [.. store.Values.Select((_, index) => $"value{index}")];
            string index = isContiguous
                ? $"int at = {ScalarExpressions.Plain.Bare(store.Index)};"
                : $"var at = {_vectors.Spell(store.Index)};";
            code.Line(
                string.Concat(
                        store
                            .Values.Zip(values, (value, name) =>
                                $"var {name} = "
                                + $"{(value.Type.IsBool ? $"-{_vectors.Mask(value, 32)}" : _vectors.Spell(value))}; "
                            )
                            .Prepend(index + " ")
                    )
                    .TrimEnd(),
                store.At
            );

            if (
                isContiguous
                && _region is null
                && step.Arrays[store.Array].Element is { IsWhole: true, Leaves: [var whole] }
            )
            {
                code.Line($"{Names.Lanes}.Store({Reference(whole, FirstOfRun(store, cells, 1))}, value0);", store.At);
                return;
            }

            string otherwise = "";
            foreach ((string condition, string write) in isContiguous ? WholeVectorStores(store, cells) : [])
            {
                code.Line($"{otherwise}if ({cells}.Holds(at, {shape.Lanes}){condition}) {write};", store.At);
                otherwise = "else ";
            }

            if (Scatter(store, cells) is { } atOnce)
            {
                code.Line($"{otherwise}if ({Names.Lanes}.CanScatter) {atOnce};", store.At);
                otherwise = "else ";
            }

            string spill = string.Concat(
                values.Concat(isContiguous ? [] : ["at"]).Select(name => $"var {name}Lanes = {name}; ")
            );
            string scatter = _uniform.Spell(
                store,
                isContiguous ? "at + lane" : Lane("atLanes"),
                [.. store.Values.Zip(values, (value, name) => ReadLane(name + "Lanes", value.Type))]
            );
            code.Line($"{otherwise}{{ {spill}{EachActiveLane} {scatter} }}", store.At);
        });

    /// <summary>A call that stores eight lanes without a loop over the active ones, if that is of use.</summary>
    private string? Scatter(Store store, string cells) =>
        shape is { RegisterBits: 256, IsWide: false }
        && step.Arrays[store.Array].Element.IsWhole
        && (_region is not null || memory.SetsFlag(store))
            ? $"{(memory.SetsFlag(store) ? Names.Flags(store) : Names.Lanes)}.Scatter({cells}, "
                + $"{(plan.Stride(store.Index) == 1 ? _vectors.Spell(store.Index) : "at")}, value0, "
                + $"{_region?.Mask ?? $"{MaskType}.AllBitsSet"})"
            : null;

    /// <summary>
    /// The ways to write consecutive cells at once, best first, each with what must hold besides their being in range.
    /// </summary>
    private IEnumerable<(string Condition, string Write)> WholeVectorStores(Store store, string cells)
    {
        Shape element = step.Arrays[store.Array].Element;

        // Naming a field would make the JIT probe the cell for null, which reads memory that is about to be overwritten
        // whole.
        string start =
            element.Leaves.Count == 0
                ? ""
                : $"ref {Names.Unsafe}.As<{element.Type}, {element.Leaves[0].Type.Erased}>(ref {cells}.At(at))";
        string size = $"{Names.Unsafe}.SizeOf<{element.Type}>()";
        string allOn = _region is null ? "" : $" && {ActiveLanes} == {shape.AllLanes}";
        if (element.Leaves is [var only])
        {
            IrType type = only.Type.Erased;
            string isDense = element.IsWhole ? "" : $" && {size} == sizeof({type})";
            yield return (isDense + allOn, $"{Names.Lanes}.Store({start}, value0)");
            if (_region is not null && type.Bits >= 32)
            {
                string mask = shape.As(ActiveMask(type.Bits), MaskElement(type.Bits), type);
                yield return (isDense, $"{Names.Lanes}.Store({start}, value0, {mask})");
            }
        }
        else if (element.Leaves is [{ Type.Bits: >= 32 } first, var second] && first.Type.Erased == second.Type.Erased)
        {
            yield return (
                $"{allOn} && {Names.Lanes}.ArePair({Reference(first, $"{cells}.At(0)")}, "
                    + $"{Reference(second, $"{cells}.At(0)")}, {size})",
                $"{Names.Lanes}.StorePairs({start}, value0, value1)"
            );
        }
    }
}
