using PramDsl.Ir;
using PramDsl.Ir.Vectorizing;
using static PramDsl.Generator.Emitting.Vector.VectorShape;

namespace PramDsl.Generator.Emitting.Vector;

internal sealed partial class VectorEmitter
{
    private readonly Dictionary<(string Cells, Expr Index), string> _runs = [];
    private readonly Dictionary<Statement, string> _stagings = new(ByReference.Instance);

    private static string Reference(Leaf leaf, string cell) =>
        leaf.Type.IsEnum
            ? $"ref {Names.Unsafe}.As<{leaf.Type}, {leaf.Type.Erased}>(ref {Template.Fill(leaf.Path, cell)})"
            : $"ref {Template.Fill(leaf.Path, cell)}";

    /// <summary>
    /// Checks the runs of consecutive cells once for the whole range. If one leaves its array, scalar code throws.
    /// </summary>
    private void WriteRuns(ResultSink sink)
    {
        var from = new ScalarExpressions(variable => variable == step.Id ? "from" : Names.Of(variable));
        foreach ((Access access, Expr index) in plan.Runs.All)
        {
            string cells = NativeEmitter.CellsOf(access, step, memory);
            if (_runs.ContainsKey((cells, index)))
                continue;
            string run = _runs[(cells, index)] = $"run{_runs.Count}";
            code.Line($"int {run}Start = unchecked({from.Bare(index)}); var {run} = {cells}.From({run}Start - from);");
            code.Line(
                $"if (!{cells}.Holds({run}Start, to - from)) {{ {sink.Finish(sink.Call("RunScalar", "from", "to"))} }}"
            );
        }
    }

    /// <summary>In a long loop, too few of the next cells' loads are under way to keep the memory busy.</summary>
    private void WritePrefetches()
    {
        const int LeastOperations = 16;
        const int MostArrays = 4;
        if (plan.Body.Descendants().Sum(Traversal.Operations) < LeastOperations)
            return;
        IEnumerable<Load> loads = plan.Runs.All.Select(run => run.Access).OfType<Load>();
        foreach (IGrouping<int, Load> array in loads.GroupBy(load => load.Array).Take(MostArrays))
            code.Line($"{Names.Lanes}.PrefetchAfter(ref {RunOf(array.Last())});");
    }

    /// <summary>Makes room on the stack for the masked loads whose runs may leave their arrays, unless they are long.</summary>
    private void WriteStagings()
    {
        const int MostBits = 4096;
        IEnumerable<IGrouping<IrType, Load>> types = plan
            .MaskedLoads.Where(load =>
                plan.Stride(load.Index) is > 0 and <= VectorPlan.LongestStride
                && plan.Runs.IndexOf(load) is null
                && Cells(load) * step.Arrays[load.Array].Element.Leaves.Sum(leaf => leaf.Type.Bits) <= MostBits
            )
            .GroupBy(load => step.Arrays[load.Array].Element.Type);
        foreach (IGrouping<IrType, Load> loads in types)
        {
            string name = $"staging{_stagings.Count}";
            string count = $"{loads.Max(Cells)}";
            if (!loads.Key.IsPrimitive)
                count = $"{SuitsStack(loads.Key)} ? {count} : 0";
            code.Line(
                $"global::System.Span<{loads.Key}> {name}Cells = stackalloc {loads.Key}[{count}]; "
                    + $"ref {loads.Key} {name} = ref global::System.Runtime.InteropServices.MemoryMarshal.GetReference({name}Cells);"
            );
            foreach (Load load in loads)
                _stagings[load] = name;
        }

        int Cells(Load load) => shape.Lanes * plan.Stride(load.Index)!.Value;
    }

    /// <summary>A condition that the JIT decides. A struct may declare a size far beyond that of its fields.</summary>
    private static string SuitsStack(IrType cell) => $"{Names.Unsafe}.SizeOf<{cell}>() <= 256";

    /// <summary>A reference to a copy of the cells that the active lanes read.</summary>
    private string Staged(Load load, string cells, int stride)
    {
        string call = $"ref {cells}.Stage(at, {stride}, {ActiveLanes}";
        IrType type = step.Arrays[load.Array].Element.Type;
        return !_stagings.TryGetValue(load, out string? staging) ? $"{call})"
            : type.IsPrimitive ? $"{call}, ref {staging})"
            : $"ref ({SuitsStack(type)} ? {call}, ref {staging}) : {call}))";
    }

    /// <summary>The cell of lane 0, if the access needs no check of its own.</summary>
    private string? RunOf(Access access) =>
        plan.Runs.IndexOf(access) is { } index
            ? $"{_runs[(NativeEmitter.CellsOf(access, step, memory), index)]}.At({Names.Of(step.Id)})"
            : null;

    private string Holds(string cells, int stride) => $"{cells}.Holds(at, {((shape.Lanes - 1) * stride) + 1})";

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
            > 0 and <= VectorPlan.LongestStride => (
                stride == 1 ? "contiguous" : "strided",
                RunOf(load) is { } run
                    ? $"ref {element.Type} cell = ref {run};"
                    : $"int at = {start}; ref {element.Type} cell = ref "
                        + (
                            _region is null
                                ? $"{FirstOfRun(load, cells, stride.Value)};"
                                : $"{Holds(cells, stride.Value)} ? ref {cells}.At(at) : "
                                    + $"{Staged(load, cells, stride.Value)};"
                        ),
                (leaf, bits) =>
                    $"{shape.Helpers}.Load{bits}x{shape.Lanes}({Reference(leaf, "cell")}, "
                    + $"{(stride == 1 ? "" : stride + " * ")}{size})"
            ),
            _ => (
                "gathered",
                $"var at = {CheckedIndices(load, cells)}; ref {element.Type} cell = ref {cells}.At(0);",
                (leaf, bits) => $"{shape.Helpers}.Gather{bits}({Reference(leaf, "cell")}, {size}, at)"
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
                    string call = stride is > 0 and <= VectorPlan.LongestStride
                        ? $"LoadBoth({both}, {stride} * {size}"
                        : $"GatherBoth({both}, {size}, at";
                    code.Line(
                        $"{shape.Helpers}.{call}, out {words} first{index}, out {words} second{index}); "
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
        return access.IsInRange ? indices : $"{shape.Helpers}.Checked({indices}, {cells}.Length)";
    }

    private string Spread(string value, IrType type) =>
        $"{shape.Class(type)}.Create<{shape.Element(type)}>({value}{(type.IsBool ? " ? -1 : 0" : "")})";

    private string Typed(string words, IrType type) =>
        type.IsBool
            ? shape.Resize($"{shape.Class(IrType.Int32)}.GreaterThan({words}, default)", 32, shape.MaskBits)
            : shape.As(words, MaskElement(shape.Element(type).Bits), shape.Element(type));
}
